package alloy2tla.checker.engine.tlc;

import alloy2tla.checker.engine.Fault;
import alloy2tla.checker.engine.Reason;
import alloy2tla.checker.engine.Stats;
import alloy2tla.tlc.Outcome;
import alloy2tla.tlc.Statistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Tells how a run of TLC ended, in the user's terms. */
public final class Endings {
  /**
   * What TLC says when a value is too large for it. Any other error is a fault of the translation.
   */
  private static final List<String> LIMITS =
      List.of(
          "too many elements", "StackOverflow", "Overflow when computing", "too large", "too big");

  private Endings() {}

  public static Stats stats(Outcome outcome) {
    Statistics counts = outcome.statistics();
    return new Stats(
        counts.distinct(),
        counts.generated(),
        Math.max(0, counts.depth()),
        counts.collisionChance(),
        false);
  }

  /**
   * Why a run stopped before it had an answer; nothing if it did not.
   *
   * @throws Fault if TLC could not run the module
   */
  public static Optional<Reason> reason(Outcome outcome) {
    return switch (outcome.ending()) {
      case COMPLETE, FOUND -> Optional.empty();
      case DEPTH -> stopped(Reason.Code.DEPTH, "the search stopped at the depth limit", outcome);
      case STATES ->
          stopped(Reason.Code.LIMIT, "the search stopped at the limit on states", outcome);
      case TIME -> stopped(Reason.Code.TIMEOUT, "time ran out", outcome);
      case MEMORY -> stopped(Reason.Code.MEMORY, outcome.message(), outcome);
      case DISK -> stopped(Reason.Code.DISK, outcome.message(), outcome);
      case KILLED -> stopped(Reason.Code.KILLED, outcome.message(), outcome);
      case CAPACITY -> Optional.of(new Reason(Reason.Code.LIMIT, outcome.message()));
      case CANCELLED -> stopped(Reason.Code.CANCELLED, "the search was cancelled", outcome);
      case REFUSED -> Optional.of(new Reason(Reason.Code.REFUSED, outcome.message()));
      case ERROR -> {
        if (LIMITS.stream().noneMatch(outcome.message()::contains)) {
          throw new Fault("TLC failed on our module: " + outcome.message());
        }
        yield stopped(Reason.Code.LIMIT, "a set is too large for TLC to enumerate", outcome);
      }
    };
  }

  private static Optional<Reason> stopped(Reason.Code code, String cause, Outcome outcome) {
    String pause = cause.matches("[\\w ]*") ? " " : "; the search ended ";
    return Optional.of(new Reason(code, cause + pause + reached(outcome.statistics())));
  }

  private static String reached(Statistics counts) {
    if (counts.equals(Statistics.NONE)) {
      return "before TLC had made a state";
    }
    if (counts.depth() >= 0) {
      return String.format(
          Locale.ROOT,
          "after %,d states, which cover every trace of up to %d steps",
          counts.distinct(),
          counts.depth());
    }
    // Only random walks go past the initial states and cover no depth.
    return String.format(
        Locale.ROOT,
        counts.distinct() > counts.initial()
            ? "after %,d states on random walks"
            : "while making the initial states, after %,d of them",
        counts.distinct());
  }
}
