package alloy2tla.tlc;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/**
 * One run of TLC: what it reads, what it looks for, and what it may spend. Only a {@link
 * Task.Safety} uses a checkpoint, and only one for a first violation, with no depth limit, is
 * served.
 *
 * @param served where workers connect, if they and not this machine are to make the successors
 * @param types that of each variable, if the steps are to be compiled
 */
public record Job(
    Spec spec,
    Task task,
    Limits limits,
    Optional<Checkpoint> checkpoint,
    Optional<Network> served,
    Optional<Map<String, Type>> types) {
  public Job(Spec spec, Task task, Limits limits) {
    this(spec, task, limits, Optional.empty(), Optional.empty(), Optional.empty());
  }

  public Job withCheckpoint(Checkpoint value) {
    return new Job(spec, task, limits, Optional.of(value), served, types);
  }

  public Job servedAt(Network value) {
    return new Job(spec, task, limits, checkpoint, Optional.of(value), types);
  }

  public Job typed(Optional<Map<String, Type>> value) {
    return new Job(spec, task, limits, checkpoint, served, value);
  }

  /** This job, less some time that has been spent. */
  Job after(Duration spent) {
    return new Job(
        spec,
        task,
        limits.timeout().map(all -> limits.withTimeout(all.minus(spent))).orElse(limits),
        checkpoint,
        served,
        types);
  }

  /** Whether workers on the network do this job. */
  public boolean isDistributed() {
    return served.isPresent()
        && task instanceof Task.Safety safety
        && safety.violations() == 1
        && limits.depth().isEmpty()
        && limits.states().isEmpty();
  }

  /** Whether this job keeps a checkpoint. */
  public boolean isCheckpointed() {
    return checkpoint.isPresent() && task instanceof Task.Safety && !isDistributed();
  }
}
