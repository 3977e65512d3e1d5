package alloy2tla.bench.random;

import java.util.List;

/**
 * Something that an expression can mention.
 *
 * @param type the top-level signature of each column, or {@code Int}
 */
record Name(String text, List<String> type, boolean variable) {
  Name(String text, String... type) {
    this(text, List.of(type), false);
  }
}
