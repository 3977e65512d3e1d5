package alloy2tla.tlc;

import alloy2tla.tlc.Outcome.Ending;
import java.util.Map;

/** Tells why a child ended without an outcome. */
final class Deaths {
  private static final int SIGNALLED = 128;

  /** The signals that come from outside. Any other is a crash. */
  private static final Map<Integer, String> SIGNALS =
      Map.of(
          1, "SIGHUP",
          2, "SIGINT",
          9, "SIGKILL (sent by a user, or by a system that is short of memory or limits CPU time)",
          10, "SIGUSR1",
          14, "SIGALRM",
          15, "SIGTERM",
          24, "SIGXCPU (the limit on CPU time)");

  private Deaths() {}

  /** The outcome for an exit status and what the child wrote as it ended. */
  static Outcome of(int status, String said, Statistics reached) {
    String signal = SIGNALS.get(status - SIGNALLED);
    if (signal != null) {
      return Outcome.of(Ending.KILLED, "TLC's process was killed by " + signal, reached);
    }
    return Shortage.in(said)
        .map(cause -> Outcome.of(cause.ending(), cause.message(), reached))
        .orElseGet(
            () ->
                Outcome.of(
                    Ending.ERROR,
                    ("TLC's JVM ended with status " + status + "\n" + said).strip(),
                    reached));
  }
}
