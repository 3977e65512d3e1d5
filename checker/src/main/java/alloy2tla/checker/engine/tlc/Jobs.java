package alloy2tla.checker.engine.tlc;

import alloy2tla.checker.engine.Settings;
import alloy2tla.tlc.Checkpoint;
import alloy2tla.tlc.Job;
import alloy2tla.tlc.Limits;
import alloy2tla.tlc.Network;
import alloy2tla.tlc.Spec;
import alloy2tla.tlc.Task;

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
  static Job of(Spec spec, Task task, Settings settings) {
    return new Job(
        spec,
        task,
        limits(settings),
        settings.checkpoint().map(kept -> new Checkpoint(kept.folder(), kept.resume())),
        settings.serve().map(at -> Network.of(at.address(), at.keys())));
  }
}
