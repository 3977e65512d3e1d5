package alloy2tla.translator.spec;

import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Heading;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.logic.Conjuncts;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A command as premises and a conclusion: a solution meets the premises and breaks the conclusion.
 *
 * @param problem its goal says just that
 */
record Question(Problem problem, Term premises, Term conclusion) {
  /**
   * Splits a problem's goal. If no fact speaks of a step, the premises about the first state and
   * about every step are the system, and become facts.
   */
  static Question of(Problem problem) {
    boolean check = problem.heading().kind() == Heading.Kind.CHECK;
    List<Term> premises = new ArrayList<>();
    Term conclusion = Terms.FALSE;
    if (check && Substitution.exposed(problem.goal()) instanceof Term.Not not) {
      conclusion = not.operand();
      while (Substitution.exposed(conclusion) instanceof Term.Logic logic
          && logic.op() == Term.Logic.Op.IMPLIES) {
        premises.addAll(conjuncts(logic.operands().get(0)));
        conclusion = logic.operands().get(1);
      }
    } else {
      premises.addAll(conjuncts(problem.goal()));
      Optional<Term> event =
          premises.stream()
              .filter(
                  each ->
                      operand(Term.Temporal.Op.EVENTUALLY, each)
                          .filter(Question::isState)
                          .isPresent())
              .findFirst();
      event.ifPresent(premises::remove);
      conclusion =
          event
              .flatMap(each -> operand(Term.Temporal.Op.EVENTUALLY, each))
              .map(each -> Terms.always(Terms.not(each)))
              .orElse(Terms.FALSE);
    }
    List<Term> behaviour = premises.stream().filter(Question::isBehaviour).toList();
    if (problem.facts().stream().anyMatch(fact -> Reads.of(fact.formula()).hasPrime())
        || !Reads.of(Terms.and(behaviour)).hasPrime()) {
      return new Question(problem, Terms.and(premises), conclusion);
    }
    premises.removeAll(behaviour);
    Constraint system =
        new Constraint("", Constraint.Kind.FACT, Terms.and(behaviour), problem.heading().span());
    return new Question(
        problem
            .withFacts(Lists.append(problem.facts(), system))
            .withGoal(Terms.and(Terms.and(premises), Terms.not(conclusion)), problem.semantics()),
        Terms.and(premises),
        conclusion);
  }

  /** The problem whose solutions are the traces that meet the premises. */
  Problem assumed() {
    return problem.withGoal(premises, problem.semantics());
  }

  /** {@code A} of the conclusion {@code always A}, if it is about a step. */
  Optional<Term> action() {
    return operand(Term.Temporal.Op.ALWAYS, conclusion)
        .filter(each -> Reads.of(each).isAboutOneStep() && !Reads.of(each).next().isEmpty());
  }

  private static List<Term> conjuncts(Term formula) {
    return Conjuncts.opening(each -> Reads.of(each).isTemporal()).keepingSinglesWhole().of(formula);
  }

  private static boolean isState(Term formula) {
    return Reads.of(formula).isAboutOneState();
  }

  private static boolean isBehaviour(Term formula) {
    return isState(formula)
        || operand(Term.Temporal.Op.ALWAYS, formula)
            .filter(each -> Reads.of(each).isAboutOneStep())
            .isPresent();
  }

  private static Optional<Term> operand(Term.Temporal.Op op, Term formula) {
    return Substitution.exposed(formula) instanceof Term.Temporal node && node.op() == op
        ? Optional.of(node.operands().get(0))
        : Optional.empty();
  }
}
