package alloy2tla.bench.random;

import alloy2tla.checker.compare.Comparison;
import alloy2tla.tlc.Tlc;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Random Alloy models, static or temporal, judged by the Analyzer. */
public record AlloyGenerator(boolean temporal) implements Generator {
  @Override
  public String model(long seed) {
    return RandomModel.fromSeed(seed, temporal);
  }

  @Override
  public List<Outcome> run(String model, Tlc tlc) {
    List<Outcome> outcomes = new ArrayList<>();
    for (Trial trial : Trial.all(model, tlc)) {
      outcomes.add(
          new Outcome(
              "command " + outcomes.size(),
              trial.comparison().tlc().verdict(),
              tags(trial),
              trial.disagrees() ? List.of(trial.toString()) : List.of()));
    }
    return outcomes;
  }

  private static List<String> tags(Trial trial) {
    Comparison comparison = trial.comparison();
    List<String> tags = new ArrayList<>(trial.tags());
    tags.add(comparison.agreement().name().toLowerCase(Locale.ROOT));
    if (comparison.detail().contains("not replayed")) {
      tags.add("not replayed");
    }
    return tags;
  }
}
