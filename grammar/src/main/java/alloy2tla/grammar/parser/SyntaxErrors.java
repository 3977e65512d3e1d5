package alloy2tla.grammar.parser;

import java.util.Locale;
import java.util.stream.Collectors;
import org.antlr.v4.runtime.DefaultErrorStrategy;
import org.antlr.v4.runtime.InputMismatchException;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.IntervalSet;

/**
 * Ends a run of the parser at the first token that cannot go on, and says what could have stood
 * there.
 */
final class SyntaxErrors extends DefaultErrorStrategy {
  private static final int MOST_LISTED = 4;

  /** Where the parser got stuck. The expected tokens are empty if they are not known. */
  static final class Stuck extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient Token token;
    private final transient IntervalSet expected;
    private final String reason;

    Stuck(Token token, IntervalSet expected, String reason) {
      super(reason, null, false, false);
      this.token = token;
      this.expected = expected;
      this.reason = reason;
    }

    Token token() {
      return token;
    }

    IntervalSet expected() {
      return expected;
    }

    String reason() {
      return reason;
    }
  }

  @Override
  public void sync(Parser parser) {}

  @Override
  public Token recoverInline(Parser parser) {
    throw new InputMismatchException(parser);
  }

  @Override
  public void reportError(Parser parser, RecognitionException failure) {
    Token found = failure.getOffendingToken();
    boolean atDecision = found == parser.getCurrentToken();
    IntervalSet expected = atDecision ? failure.getExpectedTokens() : new IntervalSet();
    throw new Stuck(
        found,
        expected,
        message(found, atDecision ? parser.getInputStream().LA(2) : Token.EOF, expected));
  }

  private static String message(Token found, int next, IntervalSet expected) {
    String text =
        found.getType() == Token.EOF ? "the end of the text" : "`" + found.getText() + "`";
    if (found.getType() == ModelLexer.PRIME) {
      return "a prime cannot stand here: in Alloy 6 it means the next state, and is no part of a"
          + " name, so rename `s'` to `s_next`, say";
    }

    boolean nameIsDue =
        next == ModelLexer.COLON
            || (expected.contains(ModelLexer.NAME) && !expected.contains(ModelLexer.SIGN));
    if (nameIsDue && TokenRewriter.isWord(found) && found.getType() != ModelLexer.NAME) {
      return "expected a name, but " + text + " is a reserved word";
    }
    String wanted = wanted(expected);
    return wanted.isEmpty()
        ? "did not expect " + text + " here"
        : "expected " + wanted + ", but found " + text;
  }

  private static String wanted(IntervalSet expected) {
    if (expected.contains(Token.EOF) && expected.size() == 1) {
      return "";
    }
    if (expected.contains(ModelLexer.STRING) && expected.contains(ModelLexer.SIGN)) {
      return "an expression";
    }
    if (expected.size() > MOST_LISTED) {
      return "";
    }
    return expected.toList().stream()
        .filter(type -> type != ModelLexer.SIGN)
        .map(SyntaxErrors::describe)
        .collect(Collectors.joining(" or "));
  }

  private static String describe(int type) {
    String literal =
        switch (type) {
          case ModelLexer.DOT -> "'.'";
          case ModelLexer.CHOICE -> "'+'";
          default -> ModelLexer.VOCABULARY.getLiteralName(type);
        };
    return literal != null
        ? literal.replace('\'', '`')
        : "a " + ModelLexer.VOCABULARY.getSymbolicName(type).toLowerCase(Locale.ROOT);
  }
}
