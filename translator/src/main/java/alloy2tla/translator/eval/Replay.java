package alloy2tla.translator.eval;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Tests an instance against a problem as it was lowered, before any pass has touched it. */
public final class Replay {
  private Replay() {}

  /**
   * A constraint that an instance breaks.
   *
   * @param what the constraint in words, as in "fact Friendship"
   * @param step the step that breaks it, counted from 1; a state counts as the step into it
   */
  public record Breach(String what, Span span, Failure failure, int step) {
    @Override
    public String toString() {
      Span where = failure.span().or(span);
      return what
          + (where.isKnown() ? " (line " + where.line() + ")" : "")
          + (failure.bindings().isEmpty() ? "" : " for " + failure.bindings());
    }
  }

  /**
   * What keeps an instance from being a solution; nothing if it is one. A CTL goal, and that a dead
   * end has no successor, are beyond a single trace and are not tested.
   */
  public static Optional<Breach> breach(Problem problem, Instance instance) {
    Optional<Breach> breach = breachOfModel(problem, instance);
    if (breach.isPresent() || problem.semantics() == Problem.Semantics.BRANCHING) {
      return breach;
    }
    return test(
            new Evaluator(problem.universe(), instance),
            "the command's formula",
            problem.goal(),
            problem.heading().span())
        .findFirst();
  }

  /** The declaration or fact that an instance breaks in the earliest state. */
  public static Optional<Breach> breachOfModel(Problem problem, Instance instance) {
    Evaluator evaluator = new Evaluator(problem.universe(), instance);
    boolean finite = !instance.states().isEmpty() && instance.loop().isEmpty();
    Stream<Breach> declarations =
        problem.declarations().stream()
            .flatMap(
                each ->
                    test(
                        evaluator,
                        "the declaration of " + each.relation(),
                        Terms.always(each.formula()),
                        each.span()));
    Stream<Breach> facts =
        (finite ? safetyFacts(problem) : problem.facts())
            .stream()
                .flatMap(
                    fact ->
                        Terms.conjuncts(fact.formula()).stream()
                            .flatMap(each -> test(evaluator, describe(fact), each, fact.span())));
    return Stream.concat(declarations, facts).min(Comparator.comparingInt(Breach::step));
  }

  /** The facts without their fairness conditions, which no finite trace breaks. */
  public static List<Constraint> safetyFacts(Problem problem) {
    return problem.facts().stream().map(fact -> fact.withFormula(safety(fact.formula()))).toList();
  }

  private static Term safety(Term formula) {
    if (!isLiveness(formula)) {
      return formula;
    }
    List<Term> parts = Terms.conjuncts(Substitution.exposed(formula));
    return parts.size() > 1 ? Terms.and(parts.stream().map(Replay::safety).toList()) : Terms.TRUE;
  }

  private static boolean isLiveness(Term formula) {
    return Parts.any(
        formula,
        each -> each instanceof Term.Temporal node && node.op() == Term.Temporal.Op.EVENTUALLY);
  }

  private static Stream<Breach> test(Evaluator evaluator, String what, Term formula, Span span) {
    return evaluator
        .failure(formula, 0)
        .map(
            failure ->
                new Breach(what, span, failure, failure.state() + (failure.ofStep() ? 1 : 0)))
        .stream();
  }

  private static String describe(Constraint fact) {
    if (fact.kind() != Constraint.Kind.FACT) {
      return fact.name().isEmpty() ? "a declaration" : fact.name();
    }
    return fact.name().isEmpty() ? "a fact" : "fact " + fact.name();
  }
}
