package alloy2tla.checker.compare;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.eval.Observation;
import alloy2tla.translator.eval.Replay;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Narrows a problem to one observation of its own atoms, so that TLC can judge that observation.
 */
final class Pinning {
  private final Problem problem;
  private final Observation observation;
  private final Relation at = new Relation("pinned position", "position", 1, true);
  private final Pool positions;

  Pinning(Problem original, Observation observation) {
    this.positions =
        new Pool(
            "Positions",
            "",
            Pool.Kind.NAMED,
            IntStream.rangeClosed(0, observation.length())
                .mapToObj(index -> Atom.named("position " + index))
                .toList());
    this.problem = original.withNamedAtoms();
    this.observation = observation;
  }

  /** The problem whose only solutions look like the whole instance or lasso. */
  Problem whole() {
    if (observation.states().isEmpty()) {
      return plus(problem, List.of(values(false, 0)));
    }
    int last = observation.length() - 1;
    return following(
        problem,
        Stream.concat(
            steps(last),
            Stream.of(
                step(last, observation.loop().orElseThrow(), observation.loop().orElseThrow()))));
  }

  /**
   * The problem that is {@code sat} if the model can take the first steps of the trace, the one
   * that closes its loop included.
   */
  Problem prefix(int steps) {
    Problem finite =
        problem
            .withFacts(Replay.safetyFacts(problem))
            .withGoal(
                Terms.eventually(Terms.equal(at, positions.atoms().get(steps))),
                Problem.Semantics.FINITE);
    return following(finite, steps(steps));
  }

  private Stream<Term> steps(int count) {
    return IntStream.range(0, count)
        .mapToObj(
            from ->
                step(
                    from,
                    from + 1,
                    from + 1 < observation.length() ? from + 1 : observation.loop().orElseThrow()));
  }

  private Term step(int from, int to, int state) {
    return Terms.and(
        Terms.equal(at, positions.atoms().get(from)),
        Terms.equal(Terms.primed(at), positions.atoms().get(to)),
        Terms.and(Terms.conjuncts(values(true, state)).stream().map(Pinning::next).toList()));
  }

  private Problem following(Problem base, Stream<Term> steps) {
    Declaration pointer =
        new Declaration(at, Bound.one(positions), Declaration.Role.DATA, Span.NONE);
    Problem wider =
        base.withUniverse(base.universe().plus(List.of(positions)))
            .withDeclarations(Lists.append(base.declarations(), pointer));
    Term step = Terms.or(steps.toList());
    return plus(
        wider,
        List.of(
            values(false, 0),
            Terms.equal(at, positions.atoms().get(0)),
            values(true, 0),
            Terms.temporal(Term.Temporal.Op.ALWAYS, step)));
  }

  private Term values(boolean variable, int state) {
    return Terms.and(
        problem.views().stream()
            .filter(view -> view.variable() == variable)
            .flatMap(
                view ->
                    observation
                        .value(view.name(), state)
                        .map(value -> Terms.equal(view.value(), value.asTerm()))
                        .stream())
            .toList());
  }

  /** The pins go first, so that the planner meets them first. */
  private static Problem plus(Problem base, List<Term> formulas) {
    return base.withFacts(
        Stream.concat(
                formulas.stream()
                    .map(
                        formula ->
                            new Constraint(
                                "the given instance",
                                Constraint.Kind.STRUCTURE,
                                formula,
                                Span.NONE)),
                base.facts().stream())
            .toList());
  }

  private static Term next(Term pin) {
    return Terms.equal(Terms.primed(Parts.of(pin).get(0)), Parts.of(pin).get(1));
  }
}
