package alloy2tla.analyzer;

import edu.mit.csail.sdg.ast.ExprBinary;
import edu.mit.csail.sdg.ast.Sig;
import java.util.Optional;

/** The names of views, from the labels that the Analyzer gives signatures and fields. */
final class Labels {
  static final String MAIN = "this/";

  private Labels() {}

  static String sig(String label) {
    return label.startsWith(MAIN) ? label.substring(MAIN.length()) : label;
  }

  static String field(String sigLabel, String label) {
    return sig(sigLabel) + "." + label;
  }

  /** Whether a field is util/ordering's hidden successor relation. */
  static boolean isOrder(String sigLabel, String label) {
    return sigLabel.endsWith("/Ord") && label.equals("Next");
  }

  /** The signature that an ordering's {@code Ord} orders; nothing for any other signature. */
  static Optional<Sig> ordered(Sig holder) {
    for (Sig.Field field : holder.getFields()) {
      if (isOrder(holder.label, field.label)
          && field.decl().expr.deNOP() instanceof ExprBinary arrow
          && arrow.left.deNOP() instanceof Sig elements) {
        return Optional.of(elements);
      }
    }
    return Optional.empty();
  }

  static String order(String elementsLabel) {
    return sig(elementsLabel) + "/next";
  }
}
