package alloy2tla.tlc;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;

/**
 * What a job may spend.
 *
 * @param memory the child's heap, in bytes
 * @param timeout counted from the start of the job
 * @param depth no state is made that is more than so many steps from an initial one
 * @param states the search stops soon after it has so many distinct states
 */
public record Limits(
    int workers, long memory, Optional<Duration> timeout, OptionalInt depth, OptionalLong states) {
  /** One worker, 2 GiB, and no other limit. */
  public static final Limits DEFAULT =
      new Limits(1, 2L << 30, Optional.empty(), OptionalInt.empty(), OptionalLong.empty());

  public Limits {
    if (workers < 1 || memory < 1 || depth.orElse(0) < 0) {
      throw new IllegalArgumentException("a limit is out of range");
    }
  }

  public Limits withWorkers(int count) {
    return new Limits(count, memory, timeout, depth, states);
  }

  public Limits withMemory(long bytes) {
    return new Limits(workers, bytes, timeout, depth, states);
  }

  public Limits withTimeout(Duration time) {
    return new Limits(workers, memory, Optional.of(time), depth, states);
  }

  public Limits withDepth(int steps) {
    return new Limits(workers, memory, timeout, OptionalInt.of(steps), states);
  }

  public Limits withStates(long count) {
    return new Limits(workers, memory, timeout, depth, OptionalLong.of(count));
  }
}
