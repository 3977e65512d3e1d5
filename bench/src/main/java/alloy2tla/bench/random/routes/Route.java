package alloy2tla.bench.random.routes;

import alloy2tla.checker.engine.Settings;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Reducer;
import alloy2tla.translator.core.Shapes;
import java.util.Locale;

/** A way to answer a problem. Each one listed here takes part in every Dash+ and TCMC trial. */
enum Route {
  /** The SAT engines alone. */
  SAT,
  /** TLC alone, as are the rest. */
  TLC,
  /** The same module, with no step compiled. */
  INTERPRETED,
  /** The planned encoding of the whole problem, with no reduction . */
  UNREDUCED,
  /** No reduction, no planner and no symmetry. */
  PLAIN;

  /** The plain encoding tries every set of tuples in each step. */
  private static final int PLAIN_TUPLES = 10;

  private static final int MOST_STATES = 1_500;

  /** Whether this route is affordable, and differs from the engine's usual one. */
  boolean suits(Problem problem) {
    return switch (this) {
      case SAT, TLC, INTERPRETED -> true;
      case UNREDUCED -> !problem.reducer().equals(Reducer.NONE);
      case PLAIN -> variableTuples(problem) <= PLAIN_TUPLES;
    };
  }

  Problem problem(Problem given) {
    return this == UNREDUCED ? given.withReducer(Reducer.NONE) : given;
  }

  Settings settings(Settings given) {
    if (this == SAT) {
      return given.withEngine(Settings.Choice.SAT);
    }
    Settings tlc = given.withEngine(Settings.Choice.TLC).withStates(MOST_STATES);
    return this == PLAIN
        ? tlc.withEncoding(Settings.Encoding.PLAIN)
        : tlc.withCompile(this != INTERPRETED);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  private static int variableTuples(Problem problem) {
    Shapes shapes = new Shapes(problem.universe(), problem.declarations());
    return problem.declarations().stream()
        .map(Declaration::relation)
        .filter(relation -> relation.variable())
        .mapToInt(
            relation ->
                shapes.columns(relation).stream()
                    .mapToInt(pools -> pools.stream().mapToInt(Pool::size).sum())
                    .reduce(1, (a, b) -> a * b))
        .sum();
  }
}
