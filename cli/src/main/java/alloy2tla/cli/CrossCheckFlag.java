package alloy2tla.cli;

import alloy2tla.api.Options;
import picocli.CommandLine.Option;

/** The flag that has each engine judge the other. */
final class CrossCheckFlag {
  @Option(
      names = "--cross-check",
      description = "Let TLC and the SAT solver both finish; exit 4 if they disagree.")
  boolean given;

  Options options(SearchFlags search) {
    if (given && search.engine != Options.Engine.AUTO) {
      throw new UsageException(
          "--cross-check needs both engines, so it goes only with --engine auto");
    }
    return given ? search.options().withCrossCheck() : search.options();
  }
}
