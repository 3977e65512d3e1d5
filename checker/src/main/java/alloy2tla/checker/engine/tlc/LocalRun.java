package alloy2tla.checker.engine.tlc;

import alloy2tla.checker.engine.Settings;
import alloy2tla.translator.core.Problem;
import java.util.List;

/** The notes that tell a user where a checkpoint or a server that they asked for went unused. */
public final class LocalRun {
  private LocalRun() {}

  /** For a kind of search that is never saved or served. */
  public static List<String> notes(String search, Settings settings) {
    return settings.checkpoint().isEmpty() && settings.serve().isEmpty()
        ? List.of()
        : List.of(search + " ran on this machine alone, with no checkpoint");
  }

  /** For what a problem and the settings rule out before any search is chosen. */
  public static List<String> notes(Problem problem, Settings settings) {
    if (problem.semantics() == Problem.Semantics.STATIC) {
      return notes("the search for a static instance", settings);
    }
    if (settings.serve().isEmpty()) {
      return List.of();
    }
    boolean limited =
        settings.depth().isPresent() || (settings.bounded() && problem.heading().steps() > 0);
    if (limited || settings.instances() > 1) {
      return List.of(
          "a search with a depth limit, or for several solutions, runs on this machine alone");
    }
    return settings.checkpoint().isEmpty()
        ? List.of()
        : List.of("a served search keeps no checkpoint");
  }
}
