package alloy2tla.analyzer;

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

  static String order(String elementsLabel) {
    return sig(elementsLabel) + "/next";
  }
}
