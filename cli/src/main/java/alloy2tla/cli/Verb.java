package alloy2tla.cli;

import alloy2tla.api.Diagnostic;
import alloy2tla.api.InvalidInputException;
import alloy2tla.api.UndecidedException;
import alloy2tla.cli.report.DiagnosticText;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What all verbs share: the terminal, and how each kind of failure is told. */
@Command(
    sortOptions = false,
    abbreviateSynopsis = true,
    optionListHeading = "%n",
    footerHeading = "%nExamples:%n")
abstract class Verb {
  /** When to use colour. */
  enum When {
    AUTO,
    ALWAYS,
    NEVER
  }

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      order = 100,
      description = "Show this help.")
  boolean help;

  @Option(
      names = "--color",
      paramLabel = "WHEN",
      order = 99,
      description = "auto (a terminal, unless NO_COLOR is set), always or never.")
  When colour = When.AUTO;

  @Option(names = "--debug", hidden = true)
  boolean debug;

  final Terminal terminal;

  Verb(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Does the verb's work. What it throws is reported by {@link #report}. */
  abstract Status run();

  final Status execute() {
    if (colour != When.AUTO) {
      terminal.colour(colour == When.ALWAYS);
    }
    return guarded(this::run);
  }

  /** Runs a part of the work whose failure should not stop the rest. */
  final Status guarded(Supplier<Status> work) {
    try {
      return work.get();
    } catch (RuntimeException | Error failure) {
      return report(failure);
    }
  }

  /** Tells the user of a failure, with no stack trace. */
  final Status report(Throwable failure) {
    if (failure instanceof InvalidInputException invalid) {
      show(invalid.diagnostics());
      return Status.BAD_INPUT;
    }
    if (failure instanceof UsageException) {
      complain("error", failure.getMessage());
      return Status.BAD_INPUT;
    }
    if (failure instanceof UndecidedException) {
      complain("unknown", failure.getMessage());
      return Status.UNKNOWN;
    }
    Throwable cause = failure instanceof CompletionException ? failure.getCause() : failure;
    if (cause instanceof OutOfMemoryError) {
      complain("unknown", "memory, address space or threads ran out: " + describe(cause));
      return Status.UNKNOWN;
    }
    complain("internal error", describe(failure) + " (a fault of alloy2tla, not of the model)");
    if (debug) {
      failure.printStackTrace(terminal.err());
    }
    return Status.FAULT;
  }

  static String describe(Throwable failure) {
    return Objects.requireNonNullElse(failure.getMessage(), failure.getClass().getSimpleName());
  }

  final void show(List<Diagnostic> diagnostics) {
    diagnostics.forEach(each -> terminal.tell(DiagnosticText.of(each, terminal.palette())));
  }

  private void complain(String kind, @Nullable String message) {
    terminal.tell("alloy2tla: " + terminal.palette().bad(kind + ":") + " " + message + "\n");
  }
}
