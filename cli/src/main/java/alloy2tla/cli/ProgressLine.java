package alloy2tla.cli;

import alloy2tla.api.Command;
import alloy2tla.api.Options;
import alloy2tla.api.Progress;
import java.time.Duration;
import java.util.Locale;

/** Shows how far a command's search has come, on the terminal's status line. */
final class ProgressLine {
  private ProgressLine() {}

  /** The options of a command that starts now. */
  static Options attach(Options options, Command command, Terminal terminal) {
    if (!terminal.interactive()) {
      return options;
    }
    long start = System.nanoTime();
    terminal.status(command.label() + ": starting");
    return options.withProgress(
        now ->
            terminal.status(
                text(command.label(), now, Duration.ofNanos(System.nanoTime() - start))));
  }

  static String text(String label, Progress now, Duration elapsed) {
    if (now.states() == 0) {
      return label + ": depth " + now.depth();
    }
    long rate = now.states() * 1000 / Math.max(1, elapsed.toMillis());
    return String.format(
        Locale.ROOT,
        "%s: %,d states, %,d/s, depth %d, queue %,d",
        label,
        now.states(),
        rate,
        now.depth(),
        now.queue());
  }
}
