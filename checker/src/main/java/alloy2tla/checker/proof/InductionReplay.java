package alloy2tla.checker.proof;

import alloy2tla.checker.engine.Fault;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.eval.Replay;
import alloy2tla.translator.logic.NormalForm;

/**
 * Replays a counterexample to induction against the problem as it was lowered. It is one initial
 * state, or one step from any state, so it answers only for a part of each formula: what is said of
 * the static relations, of every state and step, and that the assertion comes to fail. The rest,
 * such as fairness, is taken to hold.
 */
final class InductionReplay {
  private final boolean initial;

  private InductionReplay(boolean initial) {
    this.initial = initial;
  }

  /**
   * @param trace an initial state, or the two states of a step
   * @throws Fault if the trace breaks a declaration or a fact, or keeps the assertion
   */
  static void confirm(Problem problem, Instance trace) {
    InductionReplay replay = new InductionReplay(trace.states().size() == 1);
    Problem weaker =
        problem
            .withFacts(
                problem.facts().stream()
                    .map(fact -> fact.withFormula(replay.weakened(fact.formula())))
                    .toList())
            .withGoal(replay.weakened(problem.goal()), Problem.Semantics.FINITE);
    Replay.breach(weaker, trace)
        .ifPresent(
            breach -> {
              throw new Fault(
                  "a counterexample to induction fails its replay: it breaks " + breach);
            });
  }

  private Term weakened(Term formula) {
    Reads reads = Reads.of(formula);
    if (reads.isAboutOneState()) {
      return initial || reads.isStatic() ? formula : Terms.TRUE;
    }
    if (!reads.isTemporal()) {
      return Terms.TRUE;
    }
    Term root = NormalForm.expose(formula);
    if (root instanceof Term.Logic logic) {
      return Terms.logic(logic.op(), logic.operands().stream().map(this::weakened).toList());
    }
    if (root instanceof Term.Quantified node && isOverFixedAtoms(node)) {
      return Terms.quantified(node.op(), node.bindings(), weakened(node.body()));
    }
    return root instanceof Term.Temporal node && isDecided(node) ? node : Terms.TRUE;
  }

  /** Induction takes no problem with a monitor, so such an {@code eventually} is the target. */
  private static boolean isDecided(Term.Temporal node) {
    Term operand = node.operands().get(0);
    return switch (node.op()) {
      case ALWAYS -> !Reads.of(operand).isTemporal();
      case EVENTUALLY -> Reads.of(operand).isAboutOneState();
      default -> false;
    };
  }

  private static boolean isOverFixedAtoms(Term.Quantified node) {
    return (node.op() == Term.Quantified.Op.ALL || node.op() == Term.Quantified.Op.SOME)
        && node.bindings().stream()
            .allMatch(
                binding -> {
                  Reads bound = Reads.of(binding.bound());
                  return binding.variable().isAtom() && bound.isStatic() && !bound.hasPrime();
                });
  }
}
