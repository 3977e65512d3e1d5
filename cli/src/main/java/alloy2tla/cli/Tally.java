package alloy2tla.cli;

import alloy2tla.api.Command;
import alloy2tla.api.Model;
import alloy2tla.api.Result;
import alloy2tla.cli.report.ModelReport;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Collects the results and failures of one model after another, and the status of them all. */
final class Tally {
  private final Verb verb;
  private final List<Result> results = new ArrayList<>();
  private final List<ModelReport.Failure> failures = new ArrayList<>();
  private Status status = Status.OK;
  private boolean empty = true;

  Tally(Verb verb) {
    this.verb = verb;
  }

  /** The value of some work; or nothing, once its failure is told and recorded. */
  <T> Optional<T> attempt(Optional<Command> command, Supplier<T> work) {
    try {
      return Optional.of(work.get());
    } catch (RuntimeException failure) {
      note(verb.report(failure));
      failures.add(new ModelReport.Failure(command, Verb.describe(failure)));
      return Optional.empty();
    }
  }

  void add(Result result) {
    note(Status.of(result));
    results.add(result);
  }

  /** Ends the current model. */
  ModelReport close(Path file, Optional<Model> model) {
    ModelReport report = new ModelReport(file, model, results, failures);
    results.clear();
    failures.clear();
    return report;
  }

  boolean isEmpty() {
    return empty;
  }

  Status status() {
    return status;
  }

  void note(Status more) {
    status = status.and(more);
    empty = false;
  }
}
