package alloy2tla.checker.engine.tlc;

import alloy2tla.analyzer.AnalyzerException;
import alloy2tla.analyzer.Configurations;
import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.Engine;
import alloy2tla.checker.engine.Exploration;
import alloy2tla.checker.engine.Method;
import alloy2tla.checker.engine.Reason;
import alloy2tla.checker.engine.Settings;
import alloy2tla.checker.engine.Stats;
import alloy2tla.tlc.Task;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.UnsupportedException;
import java.time.Duration;
import java.util.OptionalInt;

/** Writes a problem as TLA+, and has TLC search it. */
public final class TlcEngine implements Engine {
  private static final int WALK_LENGTH = 100;

  /** Each listed configuration is text in the module, which TLC must parse. */
  private static final int MOST_LISTED = 20_000;

  private static final Duration MOST_TO_LIST = Duration.ofHours(1);

  @Override
  public Method method() {
    return Method.TLC;
  }

  @Override
  public Decision decide(Problem problem, Settings settings) {
    return switch (problem.semantics()) {
      case STATIC -> Statics.decide(problem, settings);
      case BRANCHING -> GraphSearch.decide(problem, settings);
      case INFINITE, FINITE, DEAD_END ->
          settings.configs() == Settings.Configs.SAT
              ? inListedConfigurations(problem, settings)
              : traces(problem, settings);
    };
  }

  @Override
  public Exploration explore(Problem problem, Settings settings) {
    return Explorer.explore(problem, settings);
  }

  /** Tries random walks, as long as the settings' depth. The verdict is never {@code unsat}. */
  public Decision simulate(Problem problem, Settings settings, long seed, long walks) {
    return switch (problem.semantics()) {
      case STATIC, BRANCHING ->
          throw new UnsupportedException(
              "random walks for a command that is not about one trace", problem.heading().span());
      case INFINITE, FINITE, DEAD_END ->
          TraceSearch.sample(
              problem,
              settings.withDepth(OptionalInt.empty()),
              new Task.Simulation(seed, walks, settings.depth().orElse(WALK_LENGTH)));
    };
  }

  private static Decision inListedConfigurations(Problem problem, Settings settings) {
    try {
      Decision found =
          traces(
              Configurations.listed(
                  problem, MOST_LISTED, settings.deadline().remaining().orElse(MOST_TO_LIST)),
              settings);
      return found.withStats(found.stats().plus(new Stats(0, 0, 0, 0, true)));
    } catch (AnalyzerException failed) {
      Reason.Code code = settings.deadline().isPast() ? Reason.Code.TIMEOUT : Reason.Code.LIMIT;
      return Decision.unknown(
          new Reason(code, "the configurations could not be listed: " + failed.getMessage()),
          Stats.NONE);
    }
  }

  private static Decision traces(Problem problem, Settings settings) {
    return settings.traces()
        ? TraceSearch.decide(problem, settings)
        : TraceSearch.verdict(problem, settings);
  }
}
