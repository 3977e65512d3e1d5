package alloy2tla.grammar.parser;

import alloy2tla.grammar.Source;
import alloy2tla.grammar.Span;
import java.util.List;

/** Finds the Alloy code in a literate model, and warns of blocks that the Analyzer would skip. */
final class Markdown {
  private static final String FENCE = "```";
  private static final String OPENING = FENCE + "alloy";
  private static final String RULE = "---";

  private Markdown() {}

  /** A source's text, with every line that is prose left blank, so that positions still hold. */
  static String code(Source source, Reporter reporter) {
    if (!source.extension().equals("md") && !source.text().startsWith(RULE + "\n")) {
      return source.text();
    }
    List<String> lines = source.text().lines().toList();
    int headerEnd = lines.indexOf(RULE) == 0 ? lines.subList(1, lines.size()).indexOf(RULE) + 1 : 0;
    StringBuilder code = new StringBuilder();
    boolean inside = false;
    boolean warned = false;
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      if (line.startsWith(FENCE)) {
        inside = !inside && line.strip().equals(OPENING);
        Span span = new Span(source.name(), i + 1, 1, i + 1, line.length() + 1);
        if (inside && !line.equals(OPENING)) {
          reporter.readOtherwise(
              span, "the Analyzer skips this block, which we read: remove the space after `alloy`");
        } else if (inside && !warned && (headerEnd == 0 || i < headerEnd)) {
          warned = true;
          reporter.readOtherwise(
              span,
              "the Analyzer skips the blocks that follow no header, which we read: start the file"
                  + " with two lines of `---`");
        }
      } else if (inside) {
        code.append(line);
      }
      code.append('\n');
    }
    return code.toString();
  }
}
