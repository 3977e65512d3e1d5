package alloy2tla.cli;

import alloy2tla.api.LoadOptions;
import alloy2tla.api.Model;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how to read a model. */
final class ModelFlags {
  @Option(
      names = "--props",
      paramLabel = "FILE",
      description = "Append a file of properties to the model.")
  List<Path> properties = new ArrayList<>();

  @Option(
      names = "--scope",
      paramLabel = "TEXT",
      description = "Replace what follows `for` in each command.")
  @Nullable String scope;

  @Option(names = "--lib", paramLabel = "DIR", description = "Look for modules in this folder too.")
  List<Path> libraries = new ArrayList<>();

  @Option(names = "--no-overflow", description = "Leave out instances in which an integer wraps.")
  boolean noOverflow;

  @Option(
      names = "--assume",
      paramLabel = "NAME",
      split = ",",
      description = "Dash+: an assumption, such as single-event.")
  List<String> assumptions = new ArrayList<>();

  @Option(
      names = "--fair",
      paramLabel = "TRANSITION",
      description = "Dash+: assume weak fairness, or strong with strong:TRANSITION.")
  List<String> fairness = new ArrayList<>();

  @Option(names = "--big-steps", description = "Dash+: read properties on stable snapshots only.")
  boolean bigSteps;

  @Option(
      names = "--semantics",
      paramLabel = "current|classic",
      description = "Dash+: the rules of a step. The published case studies expect classic.")
  LoadOptions.Semantics semantics = LoadOptions.Semantics.CURRENT;

  @Option(
      names = "--recursion",
      paramLabel = "N",
      description = "Let functions and predicates call themselves, N calls deep.")
  @Nullable Integer recursion;

  /** Watches models, and the property files that are read with them. */
  Watcher watcher(List<Path> models) {
    return new Watcher(Stream.concat(models.stream(), properties.stream()).toList());
  }

  LoadOptions options() {
    if (recursion != null && recursion < 0) {
      throw new UsageException("--recursion takes a number from 0");
    }
    return new LoadOptions(
        properties,
        Optional.ofNullable(scope),
        libraries,
        noOverflow,
        assumptions,
        fairness,
        bigSteps,
        semantics,
        recursion == null ? OptionalInt.empty() : OptionalInt.of(recursion));
  }

  Model load(Path file) {
    return Model.load(file, options());
  }
}
