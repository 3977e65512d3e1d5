package alloy2tla.checker.compare;

import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.Settings;
import alloy2tla.checker.portfolio.Decider;
import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.core.View;
import alloy2tla.translator.eval.AtomMatching;
import alloy2tla.translator.eval.Evaluator;
import alloy2tla.translator.eval.Observation;
import alloy2tla.translator.eval.Replay;
import alloy2tla.translator.lower.Lowering;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Whether an instance or trace from outside is one of a model's. The command gives the scope; its
 * goal is not required.
 *
 * @param cause the constraint that is broken, or why there is no answer; empty if it fits
 * @param step the first step that the model forbids, counted from 1; 0 if it is the first state
 */
public record InstanceCheck(Status status, String cause, Span span, OptionalInt step) {
  private static final InstanceCheck FITS =
      new InstanceCheck(Status.FITS, "", Span.NONE, OptionalInt.empty());

  /** The answer. */
  public enum Status {
    FITS,
    BREAKS,
    UNKNOWN
  }

  public static InstanceCheck of(Problem problem, Observation given, Settings settings) {
    Optional<InstanceCheck> malformed =
        problem.views().stream()
            .flatMap(view -> misshapen(view, given).or(() -> changing(view, given)).stream())
            .findFirst();
    if (malformed.isPresent()) {
      return malformed.get();
    }
    Observation observation;
    try {
      observation = AtomMatching.renamed(problem, given);
    } catch (AtomMatching.Misfit misfit) {
      return breaks(String.valueOf(misfit.getMessage()), Span.NONE, OptionalInt.empty());
    }

    return instance(problem, observation)
        .map(instance -> evaluated(problem, observation, instance))
        .orElseGet(() -> searched(problem, observation, settings));
  }

  /** A signature must be there in every state, and have atoms of its own. */
  private static Optional<InstanceCheck> misshapen(View view, Observation given) {
    if (view.kind() != View.Kind.SIGNATURE) {
      return Optional.empty();
    }
    Optional<String> cause =
        isComplete(view, given)
            ? given.atomsEver(view.name()).stream()
                .filter(atom -> atom.kind() != Atom.Kind.NAMED)
                .map(atom -> "the signature " + view.name() + " cannot hold " + atom)
                .findFirst()
            : Optional.of("it has no signature " + view.name());
    return cause.map(each -> breaks(each, Span.NONE, OptionalInt.empty()));
  }

  /** The first step that changes what the model does not declare var. */
  private static Optional<InstanceCheck> changing(View view, Observation given) {
    return IntStream.range(1, view.variable() ? 1 : given.length())
        .filter(state -> !given.value(view.name(), state).equals(given.value(view.name(), 0)))
        .mapToObj(
            state ->
                breaks(view.name() + " changes, but is not var", Span.NONE, OptionalInt.of(state)))
        .findFirst();
  }

  private static boolean isComplete(View view, Observation observation) {
    return IntStream.range(0, observation.length())
        .allMatch(state -> observation.value(view.name(), state).isPresent());
  }

  /** The values of all the relations, if the observation leaves none open. */
  private static Optional<Instance> instance(Problem problem, Observation observation) {
    Map<Relation, Tuples> config = new LinkedHashMap<>();
    List<Map<Relation, Tuples>> states =
        observation.states().stream()
            .<Map<Relation, Tuples>>map(state -> new LinkedHashMap<>())
            .toList();
    for (View view : problem.views()) {
      if (view.value() instanceof Relation relation && isComplete(view, observation)) {
        for (int state = 0; state < observation.length(); state++) {
          (relation.variable() ? states.get(state) : config)
              .put(relation, observation.value(view.name(), state).orElseThrow());
        }
        if (relation.variable()
            && !view.parent().isEmpty()
            && problem.declarations().stream()
                .noneMatch(
                    each ->
                        each.relation().equals(Lowering.home(relation))
                            && each.bound() instanceof Bound.Exactly)) {
          config.put(Lowering.home(relation), Tuples.ofAtoms(observation.atomsEver(view.name())));
        }
      }
    }
    boolean complete =
        problem.declarations().stream()
            .map(Declaration::relation)
            .allMatch(each -> (each.variable() ? states.get(0) : config).containsKey(each));
    return complete
        ? Optional.of(new Instance(config, states, observation.loop()))
        : Optional.empty();
  }

  private static InstanceCheck evaluated(
      Problem problem, Observation observation, Instance instance) {
    Evaluator evaluator = new Evaluator(problem.universe(), instance);
    for (int state = 0; state < observation.length(); state++) {
      for (View view : problem.views()) {
        Tuples expected = evaluator.tuples(view.value(), state);
        if (!observation.value(view.name(), state).orElse(expected).equals(expected)) {
          return breaks(
              view.name() + " must be " + expected + " in the command's scope",
              Span.NONE,
              state == 0 ? OptionalInt.empty() : OptionalInt.of(state));
        }
      }
    }
    return Replay.breachOfModel(problem, instance)
        .map(
            breach ->
                breaks(
                    breach.toString(),
                    breach.failure().span().or(breach.span()),
                    instance.states().isEmpty()
                        ? OptionalInt.empty()
                        : OptionalInt.of(breach.step())))
        .orElse(FITS);
  }

  /** TLC looks for values of what the observation leaves out, along ever longer prefixes. */
  private static InstanceCheck searched(
      Problem problem, Observation observation, Settings settings) {
    Pinning pinning =
        new Pinning(
            problem.withGoal(
                Terms.TRUE,
                observation.states().isEmpty()
                    ? Problem.Semantics.STATIC
                    : Problem.Semantics.INFINITE),
            observation);
    boolean finite = !observation.states().isEmpty() && observation.loop().isEmpty();
    int steps = observation.length() - (finite ? 1 : 0);
    Decision whole =
        Decider.decide(finite ? pinning.prefix(steps) : pinning.whole(), settings.aside());
    if (!whole.isUnsat()) {
      return whole.isSat() ? FITS : unknown(whole);
    }
    if (observation.states().isEmpty()) {
      return breaks(
          "no values of what it leaves out meet the facts", Span.NONE, OptionalInt.empty());
    }
    int allowed = -1;
    int forbidden = finite ? steps : steps + 1;
    while (forbidden - allowed > 1) {
      int middle = (allowed + forbidden) / 2;
      Decision prefix = Decider.decide(pinning.prefix(middle), settings.aside());
      if (prefix.isUnknown()) {
        return unknown(prefix);
      }
      allowed = prefix.isSat() ? middle : allowed;
      forbidden = prefix.isSat() ? forbidden : middle;
    }
    if (forbidden > steps) {
      return breaks(
          "each step is allowed, but the loop cannot go on for ever",
          Span.NONE,
          OptionalInt.empty());
    }
    return breaks(
        forbidden == 0 ? "it is not an initial state" : "the model has no such step",
        Span.NONE,
        OptionalInt.of(forbidden));
  }

  private static InstanceCheck breaks(String cause, Span span, OptionalInt step) {
    return new InstanceCheck(Status.BREAKS, cause, span, step);
  }

  private static InstanceCheck unknown(Decision decision) {
    return new InstanceCheck(
        Status.UNKNOWN, decision.reason().orElseThrow().message(), Span.NONE, OptionalInt.empty());
  }
}
