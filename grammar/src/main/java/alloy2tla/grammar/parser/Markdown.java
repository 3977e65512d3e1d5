package alloy2tla.grammar.parser;

import alloy2tla.grammar.Source;

/** Finds the Alloy code in a literate model. */
final class Markdown {
  private Markdown() {}

  /** A source's text, with every line that is prose left blank, so that positions still hold. */
  static String code(Source source) {
    if (!source.extension().equals("md") && !source.text().startsWith("---\n")) {
      return source.text();
    }
    StringBuilder code = new StringBuilder();
    boolean inside = false;
    for (String line : source.text().lines().toList()) {
      if (line.startsWith("```")) {
        inside = !inside && line.strip().equals("```alloy");
      } else if (inside) {
        code.append(line);
      }
      code.append('\n');
    }
    return code.toString();
  }
}
