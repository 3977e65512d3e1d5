package alloy2tla.checker.engine;

import java.time.Duration;
import java.util.Optional;

/** The moment by which a command must have its answer. */
public final class Deadline {
  public static final Deadline NEVER = new Deadline(false, 0);

  private final boolean limited;
  private final long nanos;

  private Deadline(boolean limited, long nanos) {
    this.limited = limited;
    this.nanos = nanos;
  }

  public static Deadline after(Duration time) {
    return new Deadline(true, System.nanoTime() + time.toNanos());
  }

  /** The time that is left, never negative; absent if there is no limit. */
  public Optional<Duration> remaining() {
    return limited
        ? Optional.of(Duration.ofNanos(Math.max(0, nanos - System.nanoTime())))
        : Optional.empty();
  }

  public boolean isPast() {
    return limited && nanos - System.nanoTime() <= 0;
  }

  /** This deadline, or an earlier one if more than {@code time} is left. */
  public Deadline atMost(Duration time) {
    return remaining().filter(left -> left.compareTo(time) <= 0).isPresent() ? this : after(time);
  }

  /** This deadline, or a later one if less than {@code time} is left. */
  public Deadline atLeast(Duration time) {
    return remaining().filter(left -> left.compareTo(time) < 0).isPresent() ? after(time) : this;
  }

  /**
   * The deadline of one attempt among several: a share of what is left, and at most {@code cap}.
   */
  public Deadline share(double fraction, Duration cap) {
    return remaining()
        .map(left -> after(Duration.ofNanos((long) (left.toNanos() * fraction))))
        .orElse(this)
        .atMost(cap);
  }
}
