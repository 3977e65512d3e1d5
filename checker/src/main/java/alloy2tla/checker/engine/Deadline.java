package alloy2tla.checker.engine;

import java.time.Duration;
import java.util.Optional;

/** The moment by which a command must have its answer. */
public final class Deadline {
  public static final Deadline NEVER = new Deadline(false, 0, 0);

  private static final int RESERVED_PART = 5;
  private static final Duration MOST_RESERVED = Duration.ofSeconds(10);

  private final boolean limited;
  private final long nanos;

  /** The time beyond this deadline that {@link #atLeast} may draw on. */
  private final long reserve;

  private Deadline(boolean limited, long nanos, long reserve) {
    this.limited = limited;
    this.nanos = nanos;
    this.reserve = reserve;
  }

  public static Deadline after(Duration time) {
    return new Deadline(true, System.nanoTime() + time.toNanos(), 0);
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

  /** Whether the reserve has run out too. */
  public boolean isSpent() {
    return limited && nanos + reserve - System.nanoTime() <= 0;
  }

  /** This deadline, or an earlier one if more than {@code time} is left. */
  public Deadline atMost(Duration time) {
    return remaining().filter(left -> left.compareTo(time) <= 0).isPresent() ? this : after(time);
  }

  /** An earlier deadline, which keeps a fifth of the time, up to 10 s, for {@link #atLeast}. */
  public Deadline withReserve() {
    long left = remaining().orElse(Duration.ZERO).toNanos();
    long kept = Math.min(left / RESERVED_PART, MOST_RESERVED.toNanos());
    return new Deadline(limited, nanos - kept, reserve + kept);
  }

  /** This deadline or, if less than {@code time} is left, a later one within its reserve. */
  public Deadline atLeast(Duration time) {
    return remaining().filter(left -> left.compareTo(time) < 0).isPresent()
        ? new Deadline(true, nanos + reserve, 0).atMost(time)
        : this;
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
