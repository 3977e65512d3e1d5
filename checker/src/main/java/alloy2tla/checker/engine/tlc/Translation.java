package alloy2tla.checker.engine.tlc;

import alloy2tla.checker.ctl.Branching;
import alloy2tla.checker.engine.Settings;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Objective;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Reduction;
import alloy2tla.translator.core.UnsupportedException;
import alloy2tla.translator.emit.Emitted;
import alloy2tla.translator.emit.Emitter;
import alloy2tla.translator.plan.Explanation;
import alloy2tla.translator.plan.PlannedMachine;
import alloy2tla.translator.temporal.Automaton;
import alloy2tla.translator.temporal.Machines;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A problem as files for stock TLC, which reports a violation exactly if the problem has a
 * solution.
 *
 * @param module the name of the root module
 * @param files the text of each file, by its name
 * @param explanation the plan, in words
 * @param notes what the user should know about the files
 */
public record Translation(
    String module, Map<String, String> files, String explanation, List<String> notes) {
  public Translation {
    files = Collections.unmodifiableMap(new LinkedHashMap<>(files));
    notes = List.copyOf(notes);
  }

  /** Translates a problem, or throws {@link UnsupportedException}. */
  public static Translation of(Problem problem, Settings settings) {
    Problem restated =
        TraceSearch.restatement(problem, settings).map(Reduction::problem).orElse(problem);
    PlannedMachine planned = MachineSearch.plan(machine(restated), settings);
    Emitted emitted = Emitter.emit(planned);
    List<String> notes =
        planned.machine().objective() instanceof Objective.FairTrace
            ? List.of(
                "this module has a temporal property: give TLC one worker, since with more it can"
                    + " miss a violation")
            : List.of();
    return new Translation(emitted.name(), emitted.files(), Explanation.of(planned), notes);
  }

  private static Machine machine(Problem problem) {
    return switch (problem.semantics()) {
      case STATIC -> Statics.forStockTlc(problem);
      case BRANCHING -> machine(Branching.asInvariant(problem));
      case DEAD_END -> Machines.prefixes(problem).deadEnds();
      case INFINITE, FINITE -> {
        Automaton prefixes = Machines.prefixes(problem);
        yield prefixes.prospect() == Automaton.Prospect.CERTAIN
            ? prefixes.safety()
            : Machines.traces(problem).machine();
      }
    };
  }
}
