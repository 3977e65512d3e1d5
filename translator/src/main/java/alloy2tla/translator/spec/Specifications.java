package alloy2tla.translator.spec;

import alloy2tla.sat.solver.Watchdog;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Objective;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Shapes;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.plan.Planner;
import alloy2tla.translator.plan.form.Encoding;
import alloy2tla.translator.records.OnDemand;
import alloy2tla.translator.spec.Specification.Claim;
import alloy2tla.translator.spec.Specification.Proof;
import alloy2tla.translator.temporal.Automaton;
import alloy2tla.translator.temporal.IdlePrimes;
import alloy2tla.translator.temporal.Layers;
import alloy2tla.translator.temporal.Machines;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Chooses the form of a temporal question: the first of these that provably has its answer.
 *
 * <ol>
 *   <li>{@code [][A]_vars} or an invariant, if each trace that breaks it can go on for ever.
 *   <li>The assertion as a temporal property, under the fairness conditions.
 *   <li>That no behaviour meets the fairness conditions, among them those of the goal's monitors.
 * </ol>
 */
public final class Specifications {
  private final Question question;
  private final Planner.Options options;
  private final Watchdog watchdog;
  private final List<Proofs> proofs = new ArrayList<>();

  private Specifications(Problem problem, Planner.Options options, Watchdog watchdog) {
    this.question = Question.of(problem);
    this.options = options;
    this.watchdog = watchdog;
  }

  /** The specification of a problem whose solutions are traces. */
  public static Specification of(Problem problem, Planner.Options options, Watchdog watchdog) {
    Specifications forms = new Specifications(problem, options, watchdog);
    return forms
        .actionProperty()
        .or(forms::invariant)
        .or(forms::assertion)
        .orElseGet(forms::noTrace);
  }

  private Optional<Specification> actionProperty() {
    if (question.action().isEmpty()
        || question.problem().semantics() != Problem.Semantics.INFINITE) {
      return Optional.empty();
    }
    Term action = IdlePrimes.drop(question.action().get());
    Layers layers = Machines.layers(question.assumed(), false);
    if (!layers.whole().target().equals(Terms.TRUE)
        || !goesOn(layers)
        || !prover(layers.system()).alwaysChanges(List.of(), Terms.not(action))) {
      return Optional.empty();
    }
    return stated(layers, new Claim(false, List.of(), new Property.Step(true, action)));
  }

  private Optional<Specification> invariant() {
    Layers layers = Machines.layers(question.problem(), true);
    if (question.problem().semantics() == Problem.Semantics.DEAD_END) {
      return Optional.of(searched(layers, layers.whole().deadEnds().objective(), Proof.FORM));
    }
    proofs.clear();
    if (!goesOn(layers)) {
      return Optional.empty();
    }
    boolean total = proof() == Proof.SCOPE && layers.meanings().isEmpty();
    return Optional.of(
        searched(layers, layers.whole().safety().objective(), total ? Proof.NO_DEADLOCK : proof()));
  }

  private Optional<Specification> assertion() {
    proofs.clear();
    Problem problem = question.problem();
    Optional<Property> conclusion =
        new Assertions(new Shapes(problem.universe(), problem.declarations()))
            .inTla(question.conclusion());
    if (conclusion.isEmpty()) {
      return Optional.empty();
    }
    Layers layers = Machines.layers(question.assumed(), false);
    return claim(layers, layers.whole().fairness(), conclusion.get(), true)
        .flatMap(claim -> stated(layers, claim));
  }

  private Specification noTrace() {
    proofs.clear();
    Layers layers = Machines.layers(question.problem(), false);
    LayerPlans plans = LayerPlans.of(layers, layers.whole().machine().objective(), options);
    Optional<Claim> claim =
        claim(
            layers,
            conditions(plans.whole().machine()),
            Property.FALSE,
            plans.whole().records().isEmpty());
    return specification(layers, plans, claim, claim.isPresent() ? proof() : Proof.FORM);
  }

  /** Whether each trace that has come to the target is the start of a solution. */
  private boolean goesOn(Layers layers) {
    if (layers.whole().prospect() == Automaton.Prospect.CERTAIN) {
      return true;
    }
    if (layers.whole().fairness().isEmpty()) {
      return prover(layers.whole().machine()).isTotal()
          || (!layers.meanings().isEmpty() && hasFuture(layers));
    }
    return hasFuture(layers);
  }

  /** Whether what binds a trace after the target can always be met. */
  private boolean hasFuture(Layers layers) {
    return layers
        .future()
        .filter(
            future -> {
              Proofs prover = prover(future);
              return conditions(future).stream()
                      .allMatch(new Conditions(future, Planner.Options.PLANNED, prover)::isFeasible)
                  && prover.isTotal();
            })
        .isPresent();
  }

  /** The claim under some conditions, of which the system's come first. */
  private Optional<Claim> claim(
      Layers layers, List<Objective.Fairness> all, Property conclusion, boolean steps) {
    Machine system = layers.system();
    Conditions words = new Conditions(system, options, prover(system));
    int own = conditions(system).size();
    return words
        .inTla(all.subList(0, own), steps)
        .flatMap(said -> words.inTla(all.subList(own, all.size()), steps))
        .map(
            premises ->
                new Claim(
                    (all.isEmpty() && conclusion.equals(Property.FALSE))
                        || !prover(layers.whole().machine()).mayStutter(),
                    premises,
                    conclusion));
  }

  /** A claim about atoms, unless the question is better asked of records, which it cannot read. */
  private Optional<Specification> stated(Layers layers, Claim claim) {
    if (options.encoding() == Encoding.PLANNED
        && OnDemand.plan(Machines.traces(question.problem()).machine()).isPresent()) {
      return Optional.empty();
    }
    LayerPlans plans = LayerPlans.onAtoms(layers, options);
    return Optional.of(specification(layers, plans, Optional.of(claim), proof()));
  }

  private Specification searched(Layers layers, Objective objective, Proof proof) {
    return specification(
        layers, LayerPlans.of(layers, objective, options), Optional.empty(), proof);
  }

  private Specification specification(
      Layers layers, LayerPlans plans, Optional<Claim> claim, Proof proof) {
    Machine system = layers.system();
    Optional<List<Property>> fairness =
        new Conditions(system, options, prover(system))
            .inTla(conditions(plans.system().machine()), plans.system().records().isEmpty());
    return new Specification(
        plans.system(),
        fairness.orElse(List.of()),
        plans.whole(),
        plans.added(),
        claim,
        plans.positions(),
        layers.meanings(),
        proof);
  }

  private static List<Objective.Fairness> conditions(Machine machine) {
    return ((Objective.FairTrace) machine.objective()).conditions();
  }

  private Proofs prover(Machine machine) {
    proofs.add(new Proofs(machine, watchdog));
    return Lists.last(proofs);
  }

  private Proof proof() {
    return proofs.stream().anyMatch(Proofs::wasUsed) ? Proof.SCOPE : Proof.FORM;
  }
}
