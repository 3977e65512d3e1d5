package alloy2tla.cli.report;

import alloy2tla.api.Command;
import alloy2tla.api.Model;
import alloy2tla.api.Result;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * All that came of checking one file.
 *
 * @param model absent if the file did not load
 */
public record ModelReport(
    Path file, Optional<Model> model, List<Result> results, List<Failure> failures) {
  /** Bad input or a fault of ours, which left a command, or the whole file, with no result. */
  public record Failure(Optional<Command> command, String message) {}

  public ModelReport {
    results = List.copyOf(results);
    failures = List.copyOf(failures);
  }
}
