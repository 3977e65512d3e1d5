package alloy2tla.checker.engine.tlc;

import alloy2tla.checker.ctl.Branching;
import alloy2tla.checker.engine.Settings;
import alloy2tla.translator.core.Objective;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Reduction;
import alloy2tla.translator.dash.reduce.FewEvents;
import alloy2tla.translator.emit.Emitted;
import alloy2tla.translator.emit.Emitter;
import alloy2tla.translator.emit.Modules;
import alloy2tla.translator.plan.Explanation;
import alloy2tla.translator.plan.Planner;
import alloy2tla.translator.plan.form.PlannedMachine;
import alloy2tla.translator.spec.Specification;
import alloy2tla.translator.spec.Specifications;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Makes the {@link Translation}s of problems, each alone or with their systems shared. */
public final class Translations {
  private Translations() {}

  /**
   * A translation that stands alone.
   *
   * @param parts its system and its question, unless it is of a single instance
   */
  public record Draft(Translation alone, Optional<Modules> parts) {}

  /** Translates a problem, or throws {@link UnsupportedException}. */
  public static Draft draft(Problem given, Settings settings) {
    Problem problem =
        TraceSearch.restatement(given, settings).map(Reduction::problem).orElse(given);
    return switch (problem.semantics()) {
      case STATIC -> draft(MachineSearch.plan(Statics.forStockTlc(problem), settings));
      case BRANCHING -> draft(Branching.asInvariant(problem), settings);
      case INFINITE, FINITE, DEAD_END ->
          draft(
              Specifications.of(
                  FewEvents.limit(problem),
                  settings.encoding() == Settings.Encoding.PLAIN
                      ? Planner.Options.PLAIN
                      : Planner.Options.PLANNED,
                  settings.control()::proceed));
    };
  }

  /** The translations in the same order, each as a module that extends that of its system. */
  public static List<Translation> sharing(List<Draft> drafts) {
    Iterator<Map<String, String>> files =
        Modules.sharing(drafts.stream().flatMap(each -> each.parts().stream()).toList()).iterator();
    List<Translation> shared = new ArrayList<>();
    for (Draft draft : drafts) {
      Translation alone = draft.alone();
      shared.add(
          draft.parts().isEmpty()
              ? alone
              : new Translation(alone.module(), files.next(), alone.explanation(), alone.notes()));
    }
    return shared;
  }

  private static Draft draft(PlannedMachine planned) {
    if (planned.machine().objective() instanceof Objective.Violation
        && planned.machine().declarations().stream().anyMatch(each -> each.relation().variable())) {
      return draft(Specification.of(planned));
    }
    Emitted emitted = Emitter.emit(planned);
    return new Draft(
        new Translation(emitted.name(), emitted.files(), Explanation.of(planned), List.of()),
        Optional.empty());
  }

  private static Draft draft(Specification specification) {
    Modules modules = Emitter.emit(specification);
    List<String> notes =
        specification.isLiveness()
            ? List.of(
                "this module has a temporal property: give TLC one worker, since with more it can miss a violation")
            : List.of();
    return new Draft(
        new Translation(
            modules.name(), modules.alone(), Explanation.of(specification.searched()), notes),
        Optional.of(modules));
  }
}
