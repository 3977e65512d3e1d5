package alloy2tla.translator.spec;

import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Objective;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.plan.Planner;
import alloy2tla.translator.plan.form.Encoding;
import alloy2tla.translator.plan.form.Plan;
import alloy2tla.translator.plan.form.PlannedMachine;
import alloy2tla.translator.plan.form.Plans;
import alloy2tla.translator.records.OnDemand;
import alloy2tla.translator.spec.Specification.Added;
import alloy2tla.translator.temporal.Layers;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * The plans of a system, and of what a question adds to it. A question follows the system's plans
 * and tests their results, unless it narrows a choice of theirs: then it is planned with the system
 * anew, so that TLC does not try values only to refuse them.
 *
 * @param positions the flags that the plans leave to a counter
 */
record LayerPlans(
    PlannedMachine system, PlannedMachine whole, Added added, Map<Relation, Integer> positions) {

  /**
   * @param objective that of the whole
   */
  static LayerPlans of(Layers layers, Objective objective, Planner.Options options) {
    Machine whole = layers.whole().machine().withObjective(objective);
    if (options.encoding() == Encoding.PLAIN) {
      return onAtoms(layers.system(), whole, Map.of(), options);
    }
    return OnDemand.plan(whole)
        .flatMap(planned -> onRecords(layers.system(), whole, planned))
        .orElseGet(() -> onAtoms(layers.system(), whole, layers.positions(), options));
  }

  /** Plans with no pool as records. */
  static LayerPlans onAtoms(Layers layers, Planner.Options options) {
    return onAtoms(
        layers.system(),
        layers.whole().machine(),
        options.encoding() == Encoding.PLAIN ? Map.of() : layers.positions(),
        options);
  }

  private static Optional<LayerPlans> onRecords(
      Machine system, Machine whole, PlannedMachine planned) {
    Machine more = added(system, whole);
    boolean ownStep = !more.invariant().isEmpty() || !more.step().isEmpty();
    boolean ownInit =
        !more.config().isEmpty()
            || !more.init().isEmpty()
            || !more.invariant().isEmpty()
            || !whole.declarations().equals(system.declarations());
    Added added =
        new Added(
            ownInit ? Plans.sequence(planned.config(), planned.init()) : Plan.SKIP, ownInit,
            ownStep ? planned.step() : Plan.SKIP, ownStep);
    return OnDemand.plan(system, planned.records().orElseThrow())
        .map(
            own ->
                new LayerPlans(
                    own, both(planned.machine(), own, planned, ownInit), added, Map.of()));
  }

  private static LayerPlans onAtoms(
      Machine system,
      Machine withFlags,
      Map<Relation, Integer> positions,
      Planner.Options options) {
    Machine whole = withoutUpdates(withFlags, positions.keySet());
    Machine more = added(system, whole);
    PlannedMachine own = Planner.plan(system, options);
    Set<Relation> given = new HashSet<>(positions.keySet());
    system.declarations().forEach(each -> given.add(each.relation()));
    boolean configures =
        !more.config().isEmpty()
            || whole.declarations().stream()
                .map(Declaration::relation)
                .anyMatch(each -> !each.variable() && !given.contains(each));
    boolean ownInit = configures || (Plans.chooses(own.init()) && narrows(more.init(), more));
    boolean ownStep = Plans.chooses(own.step()) && narrows(more.step(), more);
    PlannedMachine after = Planner.planGiven(more, options, given);
    PlannedMachine joint =
        ownInit || ownStep ? Planner.planGiven(whole, options, positions.keySet()) : after;
    Added added =
        new Added(
            ownInit
                    ? Plans.sequence(joint.config(), joint.init())
                    : Plans.sequence(after.config(), after.init()),
                ownInit,
            ownStep ? joint.step() : after.step(), ownStep);
    Machine trusted = whole.withDeclarations(joint.machine().declarations());
    return new LayerPlans(own, both(trusted, own, joint, ownInit), added, positions);
  }

  /** A machine with the runs of two, so that one representation suits both. */
  private static PlannedMachine both(
      Machine machine, PlannedMachine system, PlannedMachine whole, boolean ownInit) {
    return new PlannedMachine(
        machine,
        whole.encoding(),
        ownInit ? new Plan.Branch(List.of(system.config(), whole.config())) : system.config(),
        new Plan.Branch(List.of(system.init(), whole.init())),
        new Plan.Branch(List.of(system.step(), whole.step())),
        whole.symmetric(),
        whole.records());
  }

  /** Whether a question asks anything there, besides giving its monitors their values. */
  private static boolean narrows(List<Constraint> section, Machine question) {
    return !question.invariant().isEmpty()
        || section.stream().anyMatch(each -> each.kind() == Constraint.Kind.GOAL);
  }

  private static Machine added(Machine system, Machine whole) {
    return new Machine(
        whole.heading(),
        whole.universe(),
        whole.declarations(),
        without(whole.config(), system.config()),
        without(whole.init(), system.init()),
        without(whole.invariant(), system.invariant()),
        without(whole.step(), system.step()),
        whole.objective());
  }

  private static List<Constraint> without(List<Constraint> all, List<Constraint> some) {
    return all.stream().filter(each -> !some.contains(each)).toList();
  }

  private static Machine withoutUpdates(Machine machine, Set<Relation> flags) {
    List<Constraint> init =
        machine.init().stream().filter(each -> !defines(each, Reads::relations, flags)).toList();
    List<Constraint> step =
        machine.step().stream().filter(each -> !defines(each, Reads::next, flags)).toList();
    return new Machine(
        machine.heading(),
        machine.universe(),
        machine.declarations(),
        machine.config(),
        init,
        machine.invariant(),
        step,
        machine.objective());
  }

  private static boolean defines(
      Constraint constraint, Function<Reads, Set<Relation>> targets, Set<Relation> flags) {
    Set<Relation> given = targets.apply(Reads.of(constraint.formula()));
    return constraint.kind().isImplied() && !given.isEmpty() && flags.containsAll(given);
  }
}
