package alloy2tla.cli;

import alloy2tla.api.Command;
import alloy2tla.api.Progress;
import java.time.Duration;
import java.util.Locale;
import java.util.function.Consumer;

/** Says how far the search of a command that starts now has come. A terminal sees each change. */
final class ProgressLine implements Consumer<Progress> {
  private final String label;
  private final Terminal terminal;
  private final long start = System.nanoTime();
  private volatile Progress reached = new Progress(0, 0, 0);

  ProgressLine(Command command, Terminal terminal) {
    this.label = command.label();
    this.terminal = terminal;
    terminal.status(label + ": starting");
  }

  @Override
  public void accept(Progress now) {
    reached = now;
    if (terminal.interactive()) {
      terminal.status(text());
    }
  }

  String text() {
    return text(label, reached, Duration.ofNanos(System.nanoTime() - start));
  }

  static String text(String label, Progress now, Duration elapsed) {
    if (now.states() == 0) {
      return label + (now.depth() == 0 ? ": working" : ": depth " + now.depth());
    }
    long rate = now.states() * 1000 / Math.max(1, elapsed.toMillis());
    return String.format(
        Locale.ROOT,
        // Random walks have neither.
        "%s: %,d states, %,d/s"
            + (now.depth() == 0 && now.queue() == 0 ? "" : ", depth %d, queue %,d"),
        label,
        now.states(),
        rate,
        now.depth(),
        now.queue());
  }
}
