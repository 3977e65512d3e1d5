package alloy2tla.checker.engine.sat;

import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.Progress;
import alloy2tla.checker.engine.Reason;
import alloy2tla.checker.engine.Settings;
import alloy2tla.checker.engine.Stats;
import alloy2tla.sat.circuit.TooLargeException;
import alloy2tla.sat.solver.Watchdog;
import java.util.function.Function;
import java.util.function.Supplier;

/** Keeps one run of an engine to its settings, and to what the scheduler tells it. */
final class Effort implements Watchdog {
  /** About what an operand of a gate comes to take in the circuit and the solver together. */
  private static final int BYTES_PER_OPERAND = 120;

  private final Settings settings;
  private long polls;
  private int covered = -1;

  Effort(Settings settings) {
    this.settings = settings;
  }

  /** The result of some work or, if it is stopped on the way, what is made of the reason. */
  <T> T spentOn(Supplier<T> work, Function<Reason, T> stopped) {
    try {
      return work.get();
    } catch (Stop stop) {
      return stopped.apply(new Reason(stop.code, String.valueOf(stop.getMessage())));
    } catch (TooLargeException tooLarge) {
      return stopped.apply(new Reason(Reason.Code.LIMIT, String.valueOf(tooLarge.getMessage())));
    } catch (OutOfMemoryError full) {
      return stopped.apply(new Reason(Reason.Code.MEMORY, "memory ran out"));
    }
  }

  /** As {@link #spentOn}, for a verdict on traces. An unknown one says how deep it got. */
  Decision decide(Supplier<Decision> work) {
    return spentOn(work, this::undecided);
  }

  Decision undecided(Reason why) {
    String found = covered <= 0 ? "" : "; nothing was found within " + covered + " steps";
    return Decision.unknown(new Reason(why.code(), why.message() + found), stats())
        .withStepsToGoal(covered + 1);
  }

  boolean wantsProof() {
    return settings.proof();
  }

  /** The most operands that a circuit may have. */
  long capacity() {
    long heap = Runtime.getRuntime().maxMemory();
    return Math.min(heap, settings.memory().orElse(heap)) / BYTES_PER_OPERAND;
  }

  /** Notes that no solution has so few steps. */
  void cover(int steps) {
    covered = Math.max(covered, steps);
  }

  void report(Progress.Outlook outlook) {
    settings.control().report(new Progress(0, stats().depth(), 0, outlook));
  }

  Stats stats() {
    return new Stats(0, 0, Math.max(0, covered), 0, false);
  }

  @Override
  public void poll() {
    settings.control().proceed();
    if (settings.control().isCancelled()) {
      throw new Stop(Reason.Code.CANCELLED, "the search was cancelled");
    }
    if (settings.deadline().isPast()) {
      throw new Stop(Reason.Code.TIMEOUT, "time ran out");
    }
    // A question or a conflict costs the solver about what a state costs TLC.
    if (++polls > settings.states().orElse(Long.MAX_VALUE)) {
      throw new Stop(Reason.Code.LIMIT, "the solver's effort is spent");
    }
  }

  private static final class Stop extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final Reason.Code code;

    Stop(Reason.Code code, String message) {
      super(message, null, false, false);
      this.code = code;
    }
  }
}
