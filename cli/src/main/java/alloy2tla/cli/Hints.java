package alloy2tla.cli;

import alloy2tla.api.Command;
import alloy2tla.api.Diagnostic;
import alloy2tla.api.InvalidInputException;
import alloy2tla.api.Model;
import alloy2tla.api.Result;
import alloy2tla.api.UndecidedException;
import alloy2tla.cli.report.DiagnosticText;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

/** Shows what may explain why a command of a model runs long, or has ended with no verdict. */
final class Hints {
  /** The reasons that a smaller search space could have avoided. */
  private static final Set<String> OUTGROWN =
      Set.of("timeout", "memory", "disk", "limit", "cancelled", "killed");

  private static final Duration MOST_TO_WAIT = Duration.ofSeconds(2);

  private final Model model;
  private final LongRun run;
  private final Terminal terminal;
  private final Set<Diagnostic> shown = ConcurrentHashMap.newKeySet();

  private record Found(List<Diagnostic> warnings, String space) {}

  Hints(Model model, LongRun run, Terminal terminal) {
    this.model = model;
    this.run = run;
    this.terminal = terminal;
    shown.addAll(model.warnings());
  }

  /** The result of a check. Its hints are found ahead, as no time is left once it has run out. */
  Result around(Command command, Supplier<Result> check) {
    if (terminal.interruption().isRequested()) {
      return check.get();
    }
    AtomicBoolean told = new AtomicBoolean();
    Duration ahead = LongRun.shorter(terminal.period(), run.timeForCommand()).dividedBy(2);
    try (Errand<Found> finding =
        new Errand<>(() -> new Found(model.lint(command), model.searchSpace(command)))) {
      List<Future<?>> timers =
          List.of(
              run.heartbeat().after(ahead, finding::start),
              run.heartbeat()
                  .after(terminal.period(), () -> tell(command, finding, MOST_TO_WAIT, told)));
      Result result;
      try {
        result = check.get();
      } finally {
        timers.forEach(timer -> timer.cancel(false));
      }
      if (result.reason().filter(why -> OUTGROWN.contains(why.code())).isPresent()) {
        tell(
            command,
            finding,
            LongRun.shorter(MOST_TO_WAIT, run.timeForReports().dividedBy(2)),
            told);
      }
      return result;
    }
  }

  private void tell(Command command, Errand<Found> finding, Duration most, AtomicBoolean told) {
    try {
      finding.await(most).ifPresent(found -> tell(command, found, told));
    } catch (UndecidedException | InvalidInputException none) {
      // The check meets the same trouble, and reports it.
    }
  }

  private synchronized void tell(Command command, Found found, AtomicBoolean told) {
    if (!told.getAndSet(true)) {
      StringBuilder text = new StringBuilder();
      found.warnings().stream()
          .filter(shown::add)
          .forEach(each -> text.append(DiagnosticText.of(each, terminal.palette())));
      terminal.tell(text + "note: in " + command + ", " + found.space() + "\n");
    }
  }
}
