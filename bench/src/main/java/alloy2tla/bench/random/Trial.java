package alloy2tla.bench.random;

import alloy2tla.checker.compare.Comparison;
import alloy2tla.tlc.Tlc;
import java.util.List;

/**
 * One command of a random model, decided by each engine alone and by the Analyzer.
 *
 * @param tags what else was tried and answered
 * @param objections where the engines differ, and what is wrong with the notes or the induction
 */
public record Trial(Comparison comparison, List<String> tags, List<String> objections) {
  /** Tries each command of a model. */
  public static List<Trial> all(String text, Tlc tlc) {
    ModelText model = ModelText.split(text);
    return model.asSource(source -> new Trials(source, model.noOverflow(), tlc).all());
  }

  public boolean disagrees() {
    return comparison.agreement() == Comparison.Agreement.DISAGREE || !objections.isEmpty();
  }
}
