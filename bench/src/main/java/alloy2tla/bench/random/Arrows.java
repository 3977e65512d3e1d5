package alloy2tla.bench.random;

import java.util.List;

/** Random bounds with multiplicities, for declarations and for the right side of {@code in}. */
record Arrows(Choices choices) {
  /** A bound whose columns are these sets, grouped in any way. */
  String over(List<String> columns) {
    return columns.size() == 1
        ? choices.word("set ", "lone ", "one ", "some ", "") + columns.get(0)
        : product(columns);
  }

  private String product(List<String> columns) {
    int split = 1 + choices.below(columns.size() - 1);
    List<String> rest = columns.subList(split, columns.size());
    return operand(columns.subList(0, split))
        + choices.word(" ", " ", " ", " lone ", " one ", " some ", " set ")
        + "->"
        + choices.word(" ", " lone ", " lone ", " one ", " some ", " set ")
        + (rest.size() > 1 && choices.oneIn(2) ? product(rest) : operand(rest));
  }

  private String operand(List<String> columns) {
    return columns.size() == 1 ? columns.get(0) : "(" + product(columns) + ")";
  }
}
