package alloy2tla.cli;

import alloy2tla.api.Checker;
import alloy2tla.api.Command;
import alloy2tla.api.Model;
import alloy2tla.api.Options;
import alloy2tla.api.Result;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say which question {@code check} asks of each command, and who answers it. */
final class CheckFlags {
  /** Who may answer what our engines leave unknown. */
  enum Fallback {
    NONE,
    ANALYZER
  }

  @Option(
      names = "--instances",
      paramLabel = "N|all",
      description = "Show up to N distinct solutions of each command, or all with their count.")
  String instances = "1";

  @Option(
      names = "--inductive",
      description = "Ask whether the invariant holds initially, and each action keeps it.")
  boolean inductive;

  @Option(names = "--proof", description = "Show the invariant that proves a safety check.")
  boolean proof;

  @Option(
      names = "--core",
      description =
          "Where there is no solution, list a minimal set of facts and declarations that rules one out.")
  boolean core;

  @Option(
      names = "--scope-up-to",
      paramLabel = "N",
      description = "Check at scopes 1 to N, and stop at the first solution.")
  @Nullable Integer largest;

  @Option(
      names = "--fallback",
      paramLabel = "WHO",
      description = "analyzer: have the Alloy Analyzer answer what is left unknown.")
  Fallback fallback = Fallback.NONE;

  Options applyTo(Options options) {
    if (largest != null && largest < 1) {
      throw new UsageException("--scope-up-to takes a number from 1");
    }
    if (Stream.of(inductive, core, largest != null, fallback != Fallback.NONE)
            .filter(given -> given)
            .count()
        > 1) {
      throw new UsageException(
          "give only one of --inductive, --core, --scope-up-to and --fallback");
    }
    Options counted = counted(proof ? options.withProof() : options);
    return fallback == Fallback.ANALYZER ? counted.withAnalyzerFallback() : counted;
  }

  private Options counted(Options options) {
    try {
      return instances.equalsIgnoreCase("all")
          ? options.withAllInstances()
          : options.withInstances(Integer.parseInt(instances));
    } catch (IllegalArgumentException notCount) {
      throw new UsageException("--instances takes a number from 1, or all");
    }
  }

  Result decide(Checker checker, Model model, Command command, Options options) {
    if (inductive) {
      return checker.checkInductive(model, command, options);
    }
    if (core) {
      return checker.findCore(model, command, options);
    }
    return largest == null
        ? checker.check(model, command, options)
        : checker.sweep(model, command, largest, options);
  }
}
