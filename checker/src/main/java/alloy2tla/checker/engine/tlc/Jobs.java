package alloy2tla.checker.engine.tlc;

import alloy2tla.checker.decode.Specs;
import alloy2tla.checker.decode.VariableTypes;
import alloy2tla.checker.engine.Settings;
import alloy2tla.tlc.Checkpoint;
import alloy2tla.tlc.Job;
import alloy2tla.tlc.Limits;
import alloy2tla.tlc.Network;
import alloy2tla.tlc.Task;
import alloy2tla.translator.emit.Emitted;
import java.util.Optional;

/** Settings in the runner's terms. */
public final class Jobs {
  private Jobs() {}

  /** What a run of TLC that starts now may spend. */
  public static Limits limits(Settings settings) {
    Limits limits =
        Limits.DEFAULT
            .withWorkers(settings.workers())
            .withMemory(settings.memory().orElse(Limits.DEFAULT.memory()));
    limits = settings.deadline().remaining().map(limits::withTimeout).orElse(limits);
    limits =
        settings.states().isPresent() ? limits.withStates(settings.states().getAsLong()) : limits;
    return settings.depth().isPresent() ? limits.withDepth(settings.depth().getAsInt()) : limits;
  }

  /** A run of TLC that starts now, with the checkpoint and the workers that were asked for. */
  static Job of(Emitted emitted, Task task, Settings settings) {
    // The plain encoding is what the rest is tested against, so TLC interprets it.
    boolean compiles = settings.compile() && settings.encoding() != Settings.Encoding.PLAIN;
    return new Job(
        Specs.of(emitted),
        task,
        limits(settings),
        settings
            .checkpoint()
            .map(kept -> new Checkpoint(kept.folder(), kept.resume(), kept.subject())),
        settings.serve().map(at -> Network.of(at.address(), at.keys())),
        compiles ? VariableTypes.of(emitted.legend()) : Optional.empty());
  }
}
