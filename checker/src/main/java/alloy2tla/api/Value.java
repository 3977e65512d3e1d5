package alloy2tla.api;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The value of a relation. An atom is written as Alloy writes it: {@code Node$0}, {@code -3}, or a
 * string in its quotes.
 */
public record Value(List<List<String>> tuples) {
  public Value {
    tuples = tuples.stream().map(List::copyOf).toList();
  }

  public boolean isEmpty() {
    return tuples.isEmpty();
  }

  /** The tuples that the other value lacks. */
  public Value minus(Value other) {
    Set<List<String>> removed = new HashSet<>(other.tuples);
    return new Value(tuples.stream().filter(tuple -> !removed.contains(tuple)).toList());
  }

  /** A lone atom as itself, and anything else in braces: <code>{a-&gt;b, a-&gt;c}</code>. */
  @Override
  public String toString() {
    String items =
        tuples.stream().map(tuple -> String.join("->", tuple)).collect(Collectors.joining(", "));
    return tuples.size() == 1 && tuples.get(0).size() == 1 ? items : "{" + items + "}";
  }
}
