package alloy2tla.bench.random;

import java.util.List;

/**
 * Random bounds with multiplicities, for declarations and for the right side of {@code in}. The
 * Analyzer drops what an arrow says of one side if the other has {@code one} or {@code some} inside
 * it, so no bound has both.
 */
record Arrows(Choices choices) {
  private static final List<String> NONE = List.of(" ");
  private static final List<String> WEAK = List.of(" ", " lone ", " set ");
  private static final List<String> ANY =
      List.of(" ", " ", " lone ", " lone ", " one ", " some ", " set ");

  /** A bound whose columns are these sets, grouped in any way. */
  String over(List<String> columns) {
    return columns.size() == 1
        ? choices.word("set ", "lone ", "one ", "some ", "") + columns.get(0)
        : product(columns, ANY);
  }

  private String product(List<String> columns, List<String> allowed) {
    int split = 1 + choices.below(columns.size() - 1);
    List<String> left = columns.subList(0, split);
    List<String> right = columns.subList(split, columns.size());
    if (columns.size() == 2 || choices.oneIn(2)) {
      List<String> inner = allowed.equals(ANY) ? WEAK : allowed;
      return operand(left, inner)
          + choices.among(allowed)
          + "->"
          + choices.among(allowed)
          + rightOperand(right, inner);
    }
    return right.size() > 1
        ? operand(left, NONE) + " ->" + choices.among(allowed) + rightOperand(right, allowed)
        : operand(left, allowed) + choices.among(allowed) + "-> " + right.get(0);
  }

  /** Arrows group to the right, so these brackets may be left out. */
  private String rightOperand(List<String> columns, List<String> allowed) {
    return columns.size() > 1 && choices.oneIn(2)
        ? product(columns, allowed)
        : operand(columns, allowed);
  }

  private String operand(List<String> columns, List<String> allowed) {
    return columns.size() == 1 ? columns.get(0) : "(" + product(columns, allowed) + ")";
  }
}
