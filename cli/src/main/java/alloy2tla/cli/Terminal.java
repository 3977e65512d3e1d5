package alloy2tla.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import alloy2tla.cli.report.Palette;
import java.io.BufferedReader;
import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The three standard streams, with a status line that gives way to all other output. */
final class Terminal {
  private static final String ERASE_LINE = "\r\u001b[K";
  private static final int STATUS_WIDTH = 79;
  private static final String USUAL_PERIOD = "30";

  private final BufferedReader in;
  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean interactive;
  private final Duration period;
  private final Interruption interruption = new Interruption();
  private volatile Optional<IOException> lostOutput = Optional.empty();
  private final long opened = System.nanoTime();
  private boolean started;
  private Palette palette;
  private boolean statusShown;

  Terminal(
      Reader in, Writer out, Writer err, boolean interactive, Map<String, String> environment) {
    this.in = new BufferedReader(in);
    this.out = new PrintWriter(new Watched(out));
    String seconds = environment.getOrDefault("ALLOY2TLA_PROGRESS_SECONDS", USUAL_PERIOD);
    this.period =
        SearchFlags.duration(
            Double.parseDouble(
                seconds.matches("(?=.*[1-9])\\d+(\\.\\d{1,3})?") ? seconds : USUAL_PERIOD));
    this.err = new PrintWriter(err);
    this.interactive = interactive && !"dumb".equals(environment.get("TERM"));
    this.palette =
        new Palette(this.interactive && environment.getOrDefault("NO_COLOR", "").isEmpty());
  }

  static Terminal ofProcess() {
    return new Terminal(
        new InputStreamReader(System.in, UTF_8),
        // System.out would hide a failure to write.
        new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), UTF_8),
        new OutputStreamWriter(System.err, UTF_8),
        isTerminal(System.console()),
        System.getenv());
  }

  /** Java 22 to 24 give a console even to a pipe, and add a method to tell. */
  private static boolean isTerminal(@Nullable Console console) {
    try {
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException olderJava) {
      return true;
    }
  }

  PrintWriter out() {
    return out;
  }

  PrintWriter err() {
    return err;
  }

  boolean interactive() {
    return interactive;
  }

  /** The time between two progress lines in a log, and after which a command is a long one. */
  Duration period() {
    return period;
  }

  /** The time that the program took to start. Only its first run is told, and so pays for it. */
  synchronized Duration takeStartUp() {
    Duration time = started ? Duration.ZERO : Duration.ofNanos(System.nanoTime() - opened);
    started = true;
    return time;
  }

  Interruption interruption() {
    return interruption;
  }

  /** Why standard output could not be written, if it could not. */
  Optional<IOException> lostOutput() {
    return lostOutput;
  }

  synchronized Palette palette() {
    return palette;
  }

  synchronized void colour(boolean enabled) {
    palette = new Palette(enabled);
  }

  /** Writes results, which end their own lines. */
  synchronized void print(String text) {
    write(out, text);
  }

  /** Writes diagnostics, which end their own lines. */
  synchronized void tell(String text) {
    write(err, text);
  }

  /** Replaces the status line. Only a person sees it: it never reaches a file or a pipe. */
  synchronized void status(String text) {
    if (interactive) {
      write(err, text.length() > STATUS_WIDTH ? text.substring(0, STATUS_WIDTH) : text);
      statusShown = true;
    }
  }

  /** The next line of input, or nothing at its end. */
  Optional<String> ask(String prompt) {
    if (interactive) {
      print(prompt);
    }
    try {
      Optional<String> line = Optional.ofNullable(in.readLine());
      // A terminal echoes what is typed; a script's transcript should read the same.
      line.filter(unused -> !interactive).ifPresent(text -> print(prompt + text + "\n"));
      return line;
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
  }

  synchronized void flush() {
    write(err, "");
    out.flush();
  }

  private void write(PrintWriter stream, String text) {
    if (statusShown) {
      err.print(ERASE_LINE);
      err.flush();
      statusShown = false;
    }
    stream.print(text);
    stream.flush();
  }

  /** Ends the run once its results cannot be written. A PrintWriter alone forgets the cause. */
  private final class Watched extends Writer {
    private final Writer target;

    Watched(Writer target) {
      this.target = target;
    }

    @Override
    public void write(char[] text, int from, int length) {
      try {
        target.write(text, from, length);
        target.flush();
      } catch (IOException cause) {
        lostOutput = Optional.of(cause);
        interruption.request();
      }
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
  }
}
