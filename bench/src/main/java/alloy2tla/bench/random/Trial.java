package alloy2tla.bench.random;

import alloy2tla.checker.compare.Comparison;
import alloy2tla.checker.engine.Decision;
import alloy2tla.tlc.Tlc;
import java.util.List;

/**
 * One command of a random model, decided by the planned encoding, the Analyzer and, where it is
 * small enough, the plain encoding.
 *
 * @param plain unknown if it was not tried
 * @param notes the vacuity notes that were put to the test
 * @param induction unknown if it was not tried
 * @param objections what is wrong with the notes or the induction
 */
public record Trial(
    Comparison comparison,
    Decision.Verdict plain,
    List<String> notes,
    Decision.Verdict induction,
    List<String> objections) {
  /** Tries each command of a model. */
  public static List<Trial> all(String text, Tlc tlc) {
    ModelText model = ModelText.split(text);
    return model.asSource(source -> new Trials(source, model.noOverflow(), tlc).all());
  }

  public boolean disagrees() {
    Decision.Verdict planned = comparison.tlc().verdict();
    return comparison.agreement() == Comparison.Agreement.DISAGREE
        || !objections.isEmpty()
        || (plain != planned
            && plain != Decision.Verdict.UNKNOWN
            && planned != Decision.Verdict.UNKNOWN);
  }
}
