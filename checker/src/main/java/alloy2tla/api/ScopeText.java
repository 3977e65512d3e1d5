package alloy2tla.api;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The text of a command's scope at another size, for a sweep. */
final class ScopeText {
  private static final String OVERALL = "^\\d+(?=\\s*(?:but\\b|$))";
  private static final String OF_SIGNATURE =
      "\\b\\d+(?=(?:\\.\\.\\d+)?\\s+(?!(?:Int|int|seq|steps|String)\\b)\\p{L})";

  private ScopeText() {}

  /**
   * The overall scope becomes the size, and what follows {@code but} stays. With no overall scope,
   * each signature that is named gets the size.
   */
  static String at(String scope, int size) {
    String text = scope.strip();
    for (String numbers : List.of(OVERALL, OF_SIGNATURE)) {
      Matcher matcher = Pattern.compile(numbers).matcher(text);
      if (matcher.find()) {
        return matcher.replaceAll(Integer.toString(size));
      }
    }
    return text.isEmpty() ? Integer.toString(size) : size + " but " + text;
  }
}
