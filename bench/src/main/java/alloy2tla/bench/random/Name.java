package alloy2tla.bench.random;

import java.util.List;

/**
 * Something that an expression can mention.
 *
 * @param type the top-level signature of each column, {@code Int} or {@code String}
 */
record Name(String text, List<String> type, boolean variable) {
  Name(String text, String... type) {
    this(text, List.of(type), false);
  }

  /** This field as its signature's fact and later bounds read it: without the first column. */
  Name ofOneOwner() {
    return new Name(text, type.subList(1, type.size()), variable);
  }
}
