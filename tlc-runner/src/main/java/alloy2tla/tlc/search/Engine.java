package alloy2tla.tlc.search;

import alloy2tla.tlc.Outcome;
import alloy2tla.tlc.Statistics;
import java.io.IOException;
import java.time.Duration;

/** One way to run a loaded spec. It stops when its {@link Halt} is set. */
public interface Engine {
  /** Does the work, on a thread of its own. Returning means that all was visited. */
  void run() throws Throwable;

  /** Wakes any of its threads that wait, once the halt is set. */
  default void wake() {}

  /** May be asked at any time, by any thread. */
  Statistics statistics(Duration elapsed);

  /** What was found, once the halt is set. A thread of the engine may still be running. */
  Outcome outcome(Duration elapsed) throws IOException;
}
