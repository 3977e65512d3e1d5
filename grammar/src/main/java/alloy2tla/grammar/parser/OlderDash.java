package alloy2tla.grammar.parser;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.IntervalSet;

/**
 * Finds the words to which older Dash gave a role. They are reserved no longer, so each has it only
 * where it cannot be a name.
 */
final class OlderDash {
  private static final Set<String> BRANCHING = Set.of("ag", "af", "ax", "eg", "ef", "ex");
  private static final Set<String> NAMED_FORMULAS = Set.of("action", "condition");
  private static final IntervalSet DECLARERS =
      new IntervalSet(ModelLexer.PRED, ModelLexer.FUN, ModelLexer.SIG, ModelLexer.LET);
  private static final IntervalSet FORMULA_STARTS =
      new IntervalSet(
          ModelLexer.NAME,
          ModelLexer.NUMBER,
          ModelLexer.HASH,
          ModelLexer.LBRACE,
          ModelLexer.ALL,
          ModelLexer.NO,
          ModelLexer.SOME,
          ModelLexer.LONE,
          ModelLexer.ONE,
          ModelLexer.LET);

  /** The tokens after which a formula can start. */
  private static final IntervalSet FORMULA_LEADS =
      new IntervalSet(
          ModelLexer.LBRACE,
          ModelLexer.LPAREN,
          ModelLexer.LBRACKET,
          ModelLexer.RBRACE,
          ModelLexer.RPAREN,
          ModelLexer.RBRACKET,
          ModelLexer.NAME,
          ModelLexer.NUMBER,
          ModelLexer.BAR,
          ModelLexer.COMMA,
          ModelLexer.NOT,
          ModelLexer.AND,
          ModelLexer.OR,
          ModelLexer.IMPLIES,
          ModelLexer.IFF,
          ModelLexer.ELSE,
          ModelLexer.BRANCHING);

  private final List<CommonToken> tokens;
  private final Dialect dialect;
  private final Set<String> declared = new HashSet<>();

  private OlderDash(List<CommonToken> tokens, Dialect dialect) {
    this.tokens = tokens;
    this.dialect = dialect;
    for (int i = 0; i < tokens.size(); i++) {
      if (DECLARERS.contains(type(i - 1))
          || type(i + 1) == ModelLexer.COLON
          || type(i + 1) == ModelLexer.COMMA) {
        declared.add(tokens.get(i).getText());
      }
    }
  }

  /** A text with blanks for the marks that set plain Alloy apart from Dash. */
  static String withoutEscapes(String text) {
    return text.contains("{/escape}")
        ? text.replace("{escape}", " ".repeat(8)).replace("{/escape}", " ".repeat(9))
        : text;
  }

  static void giveRoles(List<CommonToken> tokens, Dialect dialect) {
    OlderDash words = new OlderDash(tokens, dialect);
    for (int i = 0; i < tokens.size(); i++) {
      if (words.isBranching(i)) {
        tokens.get(i).setType(ModelLexer.BRANCHING);
      } else if (dialect == Dialect.DASH && words.isNamedFormula(i)) {
        tokens.get(i).setType(ModelLexer.NAMED_FORMULA);
      } else if (words.type(i) == ModelLexer.INIT && words.type(i + 1) == ModelLexer.LBRACKET) {
        tokens.get(i).setType(ModelLexer.NAME);
      }
    }
  }

  /** A CTL operator with no square brackets: {@code ag (f)} or {@code ef v = True}. */
  private boolean isBranching(int i) {
    Token word = tokens.get(i);
    if (type(i) != ModelLexer.NAME
        || !BRANCHING.contains(word.getText())
        || DECLARERS.contains(type(i - 1))) {
      return false;
    }
    boolean opens = type(i + 1) == ModelLexer.LPAREN || type(i + 1) == ModelLexer.NOT;
    if (opens && dialect == Dialect.PROPERTIES) {
      return true;
    }
    boolean leads =
        tokens.get(i + 1).getLine() == word.getLine()
            && (FORMULA_STARTS.contains(type(i + 1)) || type(i + 1) == ModelLexer.QUANTIFIER);
    return (opens || leads)
        && FORMULA_LEADS.contains(type(i - 1))
        && !declared.contains(word.getText());
  }

  /** The first word of {@code action Name [formula] {}}. */
  private boolean isNamedFormula(int i) {
    if (!NAMED_FORMULAS.contains(tokens.get(i).getText())
        || type(i + 1) != ModelLexer.NAME
        || type(i + 2) != ModelLexer.LBRACKET) {
      return false;
    }
    int end = i + 3;
    for (int open = 1; open > 0 && end < tokens.size(); end++) {
      open += type(end) == ModelLexer.LBRACKET ? 1 : type(end) == ModelLexer.RBRACKET ? -1 : 0;
    }
    return type(end) == ModelLexer.LBRACE && type(end + 1) == ModelLexer.RBRACE;
  }

  private int type(int i) {
    return TokenRewriter.type(tokens, i);
  }
}
