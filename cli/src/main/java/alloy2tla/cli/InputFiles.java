package alloy2tla.cli;

import alloy2tla.api.Command;
import alloy2tla.api.InvalidInputException;
import alloy2tla.api.Model;
import alloy2tla.api.TextFiles;
import alloy2tla.cli.report.SavedTrace;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Reads back the files that an earlier run wrote. */
final class InputFiles {

  private InputFiles() {}

  /** A saved trace, and the model and command that it is to be read with. */
  record Opened(Model model, Command command, SavedTrace saved) {}

  /**
   * Opens the first trace of a file whose command {@code -c} picks. Unless {@code --scope} says
   * otherwise, the model is loaded with the scope that the trace was found in.
   */
  static Opened trace(Path file, Path modelFile, ModelFlags reading, CommandFlags commands) {
    List<SavedTrace> traces = SavedTrace.read(file.toString(), TextFiles.read(file));
    Model model = reading.load(modelFile);
    List<Command> candidates = commands.required(model);
    for (SavedTrace saved : traces) {
      // A command added above moves the index, and labels may repeat.
      Optional<Command> command =
          candidates.stream()
              .filter(each -> each.label().equals(saved.label()))
              .min(Comparator.comparing(each -> each.index() != saved.index()));
      if (command.isPresent()) {
        boolean rescoped =
            reading.scope == null
                && !saved.scope().isEmpty()
                && !saved.scope().equals(command.get().scope());
        Model scoped =
            rescoped ? Model.load(modelFile, reading.options().withScope(saved.scope())) : model;
        return new Opened(scoped, scoped.commands().get(command.get().index()), saved);
      }
    }
    throw new InvalidInputException(
        file.toString(),
        traces.isEmpty()
            ? "the file holds no trace"
            : "the trace is of a command '"
                + traces.get(0).label()
                + "', which is not among those of "
                + modelFile);
  }
}
