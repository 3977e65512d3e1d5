package alloy2tla.cli;

import alloy2tla.api.Checker;
import alloy2tla.api.Command;
import alloy2tla.api.Model;
import alloy2tla.api.Options;
import alloy2tla.api.Result;
import java.util.List;
import picocli.CommandLine.Option;

/** The flags that say which question {@code check} asks of each command, and who answers it. */
final class CheckFlags {
  /** Who may answer what TLC leaves unknown. */
  enum Fallback {
    NONE,
    ANALYZER
  }

  @Option(
      names = "--instances",
      paramLabel = "N",
      description = "Show up to N distinct solutions of each command.")
  int instances = 1;

  @Option(
      names = "--fallback",
      paramLabel = "WHO",
      description = "analyzer: have the Alloy Analyzer answer what TLC leaves unknown.")
  Fallback fallback = Fallback.NONE;

  Options applyTo(Options options) {
    if (instances < 1) {
      throw new UsageException("--instances takes a number from 1");
    }
    Options counted = options.withInstances(instances);
    return fallback == Fallback.ANALYZER ? counted.withAnalyzerFallback() : counted;
  }

  void requireFit(List<Command> commands) {}

  Result decide(Checker checker, Model model, Command command, Options options) {
    return checker.check(model, command, options);
  }
}
