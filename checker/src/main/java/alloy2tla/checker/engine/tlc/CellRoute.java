package alloy2tla.checker.engine.tlc;

import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.Progress;
import alloy2tla.checker.engine.Reason;
import alloy2tla.checker.engine.Settings;
import alloy2tla.checker.engine.Stats;
import alloy2tla.tlc.Job;
import alloy2tla.tlc.Outcome;
import alloy2tla.tlc.Spec;
import alloy2tla.tlc.Task;
import alloy2tla.tlc.TlaValue;
import alloy2tla.tlc.Trace;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.plan.search.CellProblem;
import java.util.List;
import java.util.Objects;

/** Has TLC run the cell search on a static problem, and reads its answer. */
final class CellRoute implements Route {
  private static final String NOTE =
      "TLC decided this with the cell search (CellSearch.tla, with its deductions in Java), not"
          + " with the module that translate writes";

  private final CellProblem cells;

  CellRoute(CellProblem cells) {
    this.cells = cells;
  }

  @Override
  public Decision decide(Settings settings) {
    Spec spec =
        new Spec(
            CellProblem.MODULE,
            cells.modules(settings.instances(), settings.workers()),
            CellProblem.CONFIG,
            CellProblem.OVERRIDDEN);
    Job job = new Job(spec, new Task.BadStates(settings.instances()), settings.limits());
    Outcome outcome =
        settings.withRunner(
            own ->
                own.tlc()
                    .orElseThrow()
                    .run(
                        job,
                        now ->
                            own.progress()
                                .accept(
                                    new Progress(now.distinct(), 0, 0, Progress.Outlook.OPEN))));
    Stats stats = Endings.stats(outcome);
    if (!outcome.traces().isEmpty()) {
      return Decision.sat(outcome.traces().stream().map(this::instance).toList(), stats)
          .plusNotes(List.of(NOTE));
    }
    return Endings.reason(outcome)
        .map(
            reason -> Decision.unknown(withCoverage(reason, outcome.statistics().initial()), stats))
        .orElseGet(() -> Decision.unsat(stats).plusNotes(List.of(NOTE)));
  }

  /** Until there is a solution, each initial state but the first is a smaller scope with none. */
  private Reason withCoverage(Reason reason, long initialStates) {
    if (reason.code() != Reason.Code.TIMEOUT && reason.code() != Reason.Code.MEMORY) {
      return reason;
    }
    String cause = reason.code() == Reason.Code.TIMEOUT ? "time ran out" : "memory ran out";
    int covered = (int) Math.min(initialStates - 1, cells.sizes().size());
    if (covered <= 0) {
      return new Reason(reason.code(), cause + " before any smaller scope was covered in full");
    }
    int size = cells.sizes().get(covered - 1);
    return new Reason(
        reason.code(),
        cause
            + "; there is no solution with at most "
            + size
            + (size == 1 ? " atom" : " atoms")
            + " in each signature whose scope is not exact");
  }

  private Instance instance(Trace trace) {
    TlaValue.Mapping found =
        (TlaValue.Mapping) Objects.requireNonNull(trace.states().get(0).get("node"));
    TlaValue.SetOf holding =
        (TlaValue.SetOf) found.values().get(found.keys().indexOf(new TlaValue.Text("cells")));
    return cells.instance(
        holding.elements().stream().map(cell -> ((TlaValue.Int) cell).value()).toList());
  }
}
