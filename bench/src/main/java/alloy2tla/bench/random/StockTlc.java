package alloy2tla.bench.random;

import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.Settings;
import alloy2tla.checker.engine.Stats;
import alloy2tla.checker.engine.tlc.Endings;
import alloy2tla.checker.engine.tlc.Jobs;
import alloy2tla.checker.engine.tlc.Translation;
import alloy2tla.tlc.Job;
import alloy2tla.tlc.Spec;
import alloy2tla.tlc.Task;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.UnsupportedException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;

/**
 * Runs what {@code translate} writes on TLC's own interpreter, with no Java of ours in any
 * operator's place.
 */
public final class StockTlc {
  private StockTlc() {}

  /** The verdict, within the settings' deadline and limit on states. */
  public static Answer answer(Problem problem, Settings settings) {
    Decision decision;
    try {
      decision = decide(Translation.of(problem, settings), settings);
    } catch (UnsupportedException noForm) {
      decision = Decision.unsupported(noForm);
    } catch (CancellationException late) {
      decision = Decision.cancelled();
    }
    return new Answer(decision, Optional.empty());
  }

  private static Decision decide(Translation translation, Settings settings) {
    String name = translation.module();
    String config = Objects.requireNonNull(translation.files().get(name + ".cfg"));
    Spec spec =
        Spec.of(name, Objects.requireNonNull(translation.files().get(name + ".tla")), config);
    Task task =
        config.contains("PROPERTY")
            ? new Task.Liveness()
            : new Task.Safety(1, config.contains("CHECK_DEADLOCK TRUE"));
    var outcome = settings.tlc().orElseThrow().run(new Job(spec, task, Jobs.limits(settings)));
    Stats stats = Endings.stats(outcome);
    if (!outcome.traces().isEmpty()) {
      return Decision.sat(List.of(), stats);
    }
    return Endings.reason(outcome)
        .map(reason -> Decision.unknown(reason, stats))
        .orElseGet(() -> Decision.unsat(stats));
  }
}
