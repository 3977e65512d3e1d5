package alloy2tla.checker.portfolio;

import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.Fault;
import alloy2tla.checker.engine.Reason;
import alloy2tla.checker.engine.Settings;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.eval.Replay;
import alloy2tla.translator.logic.Unrolling;
import alloy2tla.translator.temporal.Machines;
import alloy2tla.translator.temporal.Witnesses;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Confirms that a trace ends in a state with no successor. The evaluator cannot try every next
 * state, so the facts as they were lowered are unrolled over the trace and beyond it, and solved as
 * a static problem. No monitor or reduction has a part in that.
 */
final class DeadEndReplay {
  private DeadEndReplay() {}

  /**
   * Why a trace is not known to end in a dead end; nothing if it is, or if the problem asks for
   * none.
   *
   * @throws Fault if the trace can go on
   */
  static Optional<Reason> doubt(Problem problem, Instance trace, Settings settings) {
    if (problem.semantics() != Problem.Semantics.DEAD_END) {
      return Optional.empty();
    }
    List<Constraint> facts = Replay.safetyFacts(problem);
    int lookAhead = facts.stream().mapToInt(f -> Reads.of(f.formula()).primes()).max().orElse(0);
    Problem finite =
        Machines.withPlainBounds(
            Witnesses.of(
                problem
                    .withFacts(facts)
                    .withGoal(Terms.TRUE, Problem.Semantics.FINITE)
                    .withNamedAtoms()));
    Unrolling longer =
        new Unrolling(
            finite.heading(),
            finite.universe(),
            finite.declarations(),
            trace.states().size() + Math.max(1, lookAhead));
    Problem continuations =
        longer.startingWith(trace, longer.problem(finite.facts(), List.of(), Terms.TRUE));
    Decision onward =
        Portfolio.decide(
            continuations,
            settings
                .aside()
                .withDepth(OptionalInt.empty())
                .withEncoding(Settings.Encoding.PLANNED));
    if (!onward.isSat()) {
      return onward.reason().map(why -> unconfirmed(why.code(), why.message()));
    }
    if (problem.facts().stream().anyMatch(fact -> promisesMore(fact.formula()))) {
      return Optional.of(
          unconfirmed(Reason.Code.UNSUPPORTED, "a step makes a promise about later ones"));
    }
    throw new Fault("the trace to a dead end fails its replay: its last state has a successor");
  }

  /** Whether a future operator stands within another, where a finite trace cannot judge it. */
  private static boolean promisesMore(Term fact) {
    return Parts.any(
        fact,
        part ->
            part instanceof Term.Temporal node
                && node.operands().stream()
                    .anyMatch(operand -> Reads.of(operand).has(Term.Temporal.Tense.FUTURE)));
  }

  private static Reason unconfirmed(Reason.Code code, String cause) {
    return new Reason(code, "a dead end was found, but could not be confirmed: " + cause);
  }
}
