package alloy2tla.checker.engine.tlc;

import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.DistinctInstances;
import alloy2tla.checker.engine.Settings;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.plan.witness.WitnessRows;
import alloy2tla.translator.temporal.Machines;
import alloy2tla.translator.timeline.Timeline;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Decides a static problem, on the planned module that {@code translate} writes or on ordered time.
 */
final class Statics {

  /** The most solutions to ask for before any are known. */
  private static final int FIRST_BATCH = 1000;

  /** By how much to ask for more solutions when too many were renamings of others. */
  private static final int GROWTH = 4;

  private final Problem problem;
  private final Machine machine;

  private Statics(Problem problem) {
    this.problem = problem;
    this.machine = Machines.ofStatic(problem);
  }

  /** The machine that {@code translate} writes for a static problem. */
  static Machine forStockTlc(Problem problem) {
    return timeline(problem)
        .map(Timeline::machine)
        .orElseGet(() -> WitnessRows.of(Machines.ofStatic(problem)));
  }

  /**
   * With one step no paths merge, and TLC would list every first state before it took that step.
   */
  private static Optional<Timeline> timeline(Problem problem) {
    return Timeline.of(problem).filter(timeline -> timeline.length() > 2);
  }

  /** The verdict, with instances that are not yet replayed. They may hold the goal's witnesses. */
  static Decision decide(Problem problem, Settings settings) {
    Statics statics = new Statics(problem);
    // A static search has no steps to limit, save or share out.
    Settings own = settings.aside().withDepth(OptionalInt.empty());
    return statics.distinct(own, settings.instances());
  }

  private Decision search(Settings settings) {
    if (settings.encoding() == Settings.Encoding.PLAIN) {
      return planned(settings);
    }

    // Ordered time merges paths, and rows for witnesses copy the other rows, so neither lists
    // solutions.
    return settings.instances() == 1 ? first(settings) : planned(settings);
  }

  private Decision planned(Settings settings) {
    return MachineSearch.run(machine, settings);
  }

  /** Looks for one solution on the machine of {@link #forStockTlc}. */
  private Decision first(Settings settings) {
    Optional<Timeline> timeline = timeline(problem);
    if (timeline.isEmpty()) {
      return MachineSearch.run(WitnessRows.of(machine), settings);
    }
    Decision found = MachineSearch.run(timeline.get().machine(), settings);
    return found.withInstances(found.instances().stream().map(timeline.get()::instance).toList());
  }

  /** Searches until there are so many solutions of which none is a renaming of another. */
  private Decision distinct(Settings settings, int wanted) {
    int asked = Math.min(wanted, FIRST_BATCH);
    Decision found = search(settings.withInstances(asked));
    if (wanted == 1 || !found.isSat()) {
      return found;
    }
    DistinctInstances distinct = new DistinctInstances(problem.universe(), shown());
    found.instances().forEach(distinct::add);

    Decision last = found;
    while (distinct.size() < wanted && last.instances().size() >= asked) {
      asked = (int) Math.min(Integer.MAX_VALUE / 2, (long) asked * GROWTH);
      last = search(settings.withInstances(asked));
      last.instances().forEach(distinct::add);
    }
    List<Instance> instances = distinct.instances().stream().limit(wanted).toList();
    boolean cutShort =
        instances.size() < wanted
            && (last.isUnknown()
                || last.notes().contains(DistinctInstances.CUT_SHORT)
                || settings.deadline().isPast());
    return found
        .withInstances(instances)
        .plusNotes(cutShort ? List.of(DistinctInstances.CUT_SHORT) : List.of());
  }

  /** The relations in which two instances can be seen to differ. */
  private List<Relation> shown() {
    return machine.declarations().stream()
        .filter(
            each ->
                each.role() == Declaration.Role.WITNESS
                    || problem.declarations().stream()
                        .anyMatch(own -> own.relation().equals(each.relation())))
        .map(Declaration::relation)
        .toList();
  }
}
