package alloy2tla.translator.resolve;

import java.util.Comparator;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the name that a misspelt one was probably meant to be. */
public final class Suggestions {
  private Suggestions() {}

  /** The end of a message that suggests the nearest known name, or nothing if none is near. */
  public static String nearest(String name, Stream<String> known) {
    int allowed = Math.min(3, name.length() / 3);
    return known
        .filter(
            other ->
                !other.equals(name)
                    && Math.abs(other.length() - name.length()) <= allowed
                    && distance(name, other) <= allowed)
        .min(
            Comparator.<String>comparingInt(other -> distance(name, other))
                .thenComparing(Comparator.naturalOrder()))
        .map(other -> "; did you mean `" + other + "`?")
        .orElse("");
  }

  /** The fewest insertions, deletions, changes and swaps of neighbours, whatever the case. */
  private static int distance(String first, String second) {
    String a = first.toLowerCase(Locale.ROOT);
    String b = second.toLowerCase(Locale.ROOT);
    int[] older = new int[b.length() + 1];
    int[] old = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int[] row = new int[b.length() + 1];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        row[j] =
            Math.min(
                Math.min(old[j], row[j - 1]) + 1,
                old[j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          row[j] = Math.min(row[j], older[j - 2] + 1);
        }
      }
      older = old;
      old = row;
    }
    return old[b.length()];
  }
}
