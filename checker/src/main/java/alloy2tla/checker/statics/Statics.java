package alloy2tla.checker.statics;

import alloy2tla.checker.run.Decision;
import alloy2tla.checker.run.MachineSearch;
import alloy2tla.checker.run.Settings;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.plan.search.CellProblem;
import alloy2tla.translator.temporal.Machines;
import java.util.Optional;

/** Decides a static problem. */
public final class Statics {
  private Statics() {}

  /** The verdict, with instances that hold the goal's witnesses too and are not yet replayed. */
  public static Decision decide(Problem problem, Settings settings) {
    Machine machine = Machines.ofStatic(problem);
    Optional<CellProblem> cells =
        settings.encoding() == Settings.Encoding.PLAIN
            ? Optional.empty()
            : CellProblem.of(machine, settings.deadline()::isPast);
    return cells
        .map(each -> new CellRoute(each).decide(settings))
        .orElseGet(() -> MachineSearch.run(machine, settings));
  }
}
