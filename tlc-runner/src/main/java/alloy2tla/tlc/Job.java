package alloy2tla.tlc;

import java.util.Optional;

/**
 * One run of TLC: what it reads, what it looks for, and what it may spend. Only a {@link
 * Task.Safety} uses a checkpoint, and only one for a first violation, with no depth limit, is
 * served.
 *
 * @param served where workers connect, if they and not this machine are to make the successors
 */
public record Job(
    Spec spec,
    Task task,
    Limits limits,
    Optional<Checkpoint> checkpoint,
    Optional<Network> served) {
  public Job(Spec spec, Task task, Limits limits) {
    this(spec, task, limits, Optional.empty(), Optional.empty());
  }

  public Job withCheckpoint(Checkpoint value) {
    return new Job(spec, task, limits, Optional.of(value), served);
  }

  public Job servedAt(Network value) {
    return new Job(spec, task, limits, checkpoint, Optional.of(value));
  }

  /** Whether workers on the network do this job. */
  public boolean isDistributed() {
    return served.isPresent()
        && task instanceof Task.Safety safety
        && safety.violations() == 1
        && limits.depth().isEmpty()
        && limits.states().isEmpty()
        && limits.initialStates().isEmpty();
  }

  /** Whether this job keeps a checkpoint. */
  public boolean isCheckpointed() {
    return checkpoint.isPresent()
        && task instanceof Task.Safety
        && !isDistributed()
        && limits.initialStates().isEmpty();
  }
}
