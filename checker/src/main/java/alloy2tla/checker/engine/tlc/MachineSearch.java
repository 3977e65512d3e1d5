package alloy2tla.checker.engine.tlc;

import alloy2tla.checker.decode.Decoder;
import alloy2tla.checker.decode.Specs;
import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.DistinctInstances;
import alloy2tla.checker.engine.Settings;
import alloy2tla.checker.engine.Stats;
import alloy2tla.tlc.Job;
import alloy2tla.tlc.Outcome;
import alloy2tla.tlc.Statistics;
import alloy2tla.tlc.Task;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Objective;
import alloy2tla.translator.emit.Emitted;
import alloy2tla.translator.emit.Emitter;
import alloy2tla.translator.plan.Explanation;
import alloy2tla.translator.plan.Planner;
import alloy2tla.translator.plan.form.PlannedMachine;
import alloy2tla.translator.records.OnDemand;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * One machine, planned and emitted, to be run by TLC. What it finds holds all the machine's
 * relations, and is not yet replayed.
 */
public final class MachineSearch {
  private final PlannedMachine planned;
  private final Emitted emitted;
  private final Settings settings;

  private MachineSearch(PlannedMachine planned, Emitted emitted, Settings settings) {
    this.planned = planned;
    this.emitted = emitted;
    this.settings = settings;
  }

  /** Looks for what the machine's objective describes. */
  public static Decision run(Machine machine, Settings settings) {
    return run(plan(machine, settings), settings);
  }

  public static Decision run(PlannedMachine planned, Settings settings) {
    if (!(planned.machine().objective() instanceof Objective.FairTrace)) {
      return merging(planned, settings).decide(new Task.Safety(settings.instances(), false));
    }
    // TLC's own check has no depth limit.
    if (settings.cycles() == Settings.Cycles.TLC && settings.depth().isEmpty()) {
      return of(planned, settings).decide(new Task.Liveness());
    }
    MachineSearch search = of(planned, settings, Emitter.Option.FAIRNESS_LABELS);
    return search.decide(new Task.FairCycle(Specs.fairness(search.emitted)));
  }

  public static PlannedMachine plan(Machine machine, Settings settings) {
    settings.control().proceed();
    if (settings.encoding() == Settings.Encoding.PLAIN) {
      return Planner.plan(machine, Planner.Options.PLAIN);
    }
    // Several traces may differ in atoms that no step uses.
    Optional<PlannedMachine> onRecords =
        settings.instances() == 1 ? OnDemand.plan(machine) : Optional.empty();
    return onRecords.orElseGet(() -> Planner.plan(machine, Planner.Options.PLANNED));
  }

  /** A search for a caller that picks the task itself. */
  public static MachineSearch of(
      PlannedMachine planned, Settings settings, Emitter.Option... options) {
    settings.control().proceed();
    Set<Emitter.Option> all = EnumSet.of(Emitter.Option.EMBEDDED, options);
    return new MachineSearch(planned, Emitter.emit(planned, all), settings);
  }

  /**
   * A search that takes states for one if they differ only in what nothing reads, or in the names
   * of atoms. It keeps what is reachable, and in how many steps, but its cycles are not real.
   */
  public static MachineSearch merging(PlannedMachine planned, Settings settings) {
    if (settings.encoding() == Settings.Encoding.PLAIN) {
      return of(planned, settings);
    }
    // Several solutions must differ in all that the user sees.
    return settings.instances() == 1
        ? of(planned, settings, Emitter.Option.HIDE_HISTORY, Emitter.Option.SYMMETRY)
        : of(planned, settings, Emitter.Option.SYMMETRY);
  }

  public Emitted emitted() {
    return emitted;
  }

  /** Runs a task, and takes each trace for a solution. */
  public Decision decide(Task task) {
    return decision(outcome(task));
  }

  public Outcome outcome(Task task) {
    settings.control().proceed();
    if (settings.deadline().isPast()) {
      return Outcome.of(Outcome.Ending.TIME, "", Statistics.NONE);
    }
    Job job = Jobs.of(emitted, task, settings);
    return settings.withRunner(
        own -> own.tlc().orElseThrow().run(job, new Supervision(own.control())));
  }

  /** The verdict of an outcome whose traces are solutions. */
  public Decision decision(Outcome outcome) {
    Stats stats = Endings.stats(outcome);
    Decision decision =
        outcome.traces().isEmpty()
            ? Endings.reason(outcome)
                .map(reason -> Decision.unknown(reason, stats))
                .orElseGet(() -> Decision.unsat(stats))
            : Decision.sat(instances(outcome), stats);
    if (decision.isSat()
        && decision.instances().size() < settings.instances()
        && Endings.reason(outcome).isPresent()) {
      decision = decision.plusNotes(List.of(DistinctInstances.CUT_SHORT));
    }
    return decision.plusExplanation(
        Lists.append(Explanation.of(planned).lines().toList(), evaluation(outcome)));
  }

  private String evaluation(Outcome outcome) {
    if (!outcome.evaluation().isEmpty()) {
      return outcome.evaluation();
    }
    return Outcome.interpreted(
        settings.compile() && settings.encoding() != Settings.Encoding.PLAIN
            ? "they were not reached, or the states cannot be packed"
            : "that was asked for");
  }

  public List<Instance> instances(Outcome outcome) {
    return outcome.traces().stream()
        .map(trace -> new Decoder(emitted.legend()).instance(trace))
        .toList();
  }
}
