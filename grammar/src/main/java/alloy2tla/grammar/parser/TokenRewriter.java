package alloy2tla.grammar.parser;

import alloy2tla.grammar.Interrupts;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.IntervalSet;

/**
 * Settles what a token is from its neighbours, so that the parser needs little lookahead. Qualified
 * names become one token, and the types that the lexer grammar only declares are given out.
 */
final class TokenRewriter {
  private static final IntervalSet MULTIPLICITIES =
      setOf(ModelLexer.SET, ModelLexer.SOME, ModelLexer.LONE, ModelLexer.ONE);
  private static final IntervalSet QUANTIFIERS =
      setOf(
          ModelLexer.ALL,
          ModelLexer.NO,
          ModelLexer.SOME,
          ModelLexer.LONE,
          ModelLexer.ONE,
          ModelLexer.SUM);
  private static final IntervalSet COMPARISONS =
      setOf(
          ModelLexer.IN,
          ModelLexer.EQUALS,
          ModelLexer.LESS,
          ModelLexer.GREATER,
          ModelLexer.AT_MOST,
          ModelLexer.AT_LEAST);
  private static final IntervalSet OPERAND_ENDS =
      setOf(
          ModelLexer.NAME,
          ModelLexer.NUMBER,
          ModelLexer.STRING,
          ModelLexer.PRIME,
          ModelLexer.RPAREN,
          ModelLexer.RBRACKET,
          ModelLexer.RBRACE);
  private static final IntervalSet CALLABLE_WORDS =
      setOf(ModelLexer.DISJ, ModelLexer.INT, ModelLexer.SUM);
  private static final Set<String> ARITHMETIC =
      Set.of("fun/add", "fun/sub", "fun/mul", "fun/div", "fun/rem");

  private static final IntervalSet AFTER_PROGRAM =
      setOf(
          ModelLexer.POST,
          ModelLexer.ACTION,
          ModelLexer.SIG,
          ModelLexer.FACT,
          ModelLexer.PRED,
          ModelLexer.FUN,
          ModelLexer.ASSERT,
          ModelLexer.ASSERT_CORRECTNESS,
          ModelLexer.RUN,
          ModelLexer.CHECK);

  private final Dialect dialect;
  private final Reporter reporter;
  private List<CommonToken> tokens = new ArrayList<>();
  private boolean inProgram;

  private TokenRewriter(Dialect dialect, Reporter reporter) {
    this.dialect = dialect;
    this.reporter = reporter;
  }

  /** All the tokens of a lexer, the end included. */
  static List<Token> rewrite(ModelLexer lexer, Dialect dialect, Reporter reporter) {
    TokenRewriter rewriter = new TokenRewriter(dialect, reporter);
    rewriter.read(lexer);
    if (dialect == Dialect.PROPERTIES) {
      rewriter.joinPrimedNames();
    }
    for (int i = 0; i < rewriter.tokens.size(); i++) {
      rewriter.tokens.get(i).setType(rewriter.role(i));
    }
    if (dialect.isDash()) {
      OlderDash.giveRoles(rewriter.tokens, dialect);
    }
    return List.copyOf(rewriter.tokens);
  }

  static boolean isWord(Token token) {
    return token.getType() == ModelLexer.NAME
        || (token.getType() != Token.EOF && Character.isLetter(token.getText().charAt(0)));
  }

  private void read(ModelLexer lexer) {
    String text = lexer.getInputStream().toString();
    int lastCommentEnd = text.codePointCount(0, Math.max(0, text.lastIndexOf("*/")));
    int faultyLine = 0;
    CommonToken token;
    do {
      Interrupts.check();
      token = (CommonToken) lexer.nextToken();
      switch (token.getType()) {
        case ModelLexer.UNCLOSED_COMMENT -> {
          reporter.note(token, "this comment is never closed");
          token = new CommonToken(token);
          token.setType(Token.EOF);
        }
        case ModelLexer.UNKNOWN -> {
          if (token.getLine() != faultyLine) {
            reporter.note(token, unknown(token.getText()));
          }
          faultyLine = token.getLine();
          continue;
        }
        case ModelLexer.EMPTY_COMMENT -> {
          if (token.getStopIndex() < lastCommentEnd) {
            reporter.readOtherwise(
                reporter.span(token),
                "this comment ends here, but the Analyzer skips all up to the next `*/`: write `/* */`");
          }
          continue;
        }
        default -> {}
      }
      if (!dialect.reserves(token.getType())) {
        token.setType(ModelLexer.NAME);
      }
      add(token);
    } while (token.getType() != Token.EOF);
  }

  private static String unknown(String character) {
    if (character.equals("\"")) {
      return "this string is never closed";
    }
    int code = character.codePointAt(0);
    return "the character "
        + ((code > ' ' && code <= '~')
            ? "`" + character + "`"
            : String.format(Locale.ROOT, "U+%04X", code))
        + " cannot stand here";
  }

  private void add(CommonToken token) {
    int last = tokens.size() - 1;
    if (type(last) == ModelLexer.SLASH
        && last > 0
        && isWord(token)
        && isWord(tokens.get(last - 1))) {
      tokens.remove(last);
      extend(tokens.get(last - 1), "/", token);
    } else {
      tokens.add(token);
    }
  }

  private static void extend(CommonToken name, String separator, Token more) {
    name.setText(name.getText() + separator + more.getText());
    name.setType(ModelLexer.NAME);
    name.setStopIndex(more.getStopIndex());
  }

  /** Makes one name of {@code s'} throughout, if it is declared anywhere. */
  private void joinPrimedNames() {
    Set<String> declared = new HashSet<>();
    boolean declaring = false;
    for (int i = tokens.size() - 1; i >= 0; i--) {
      int type = type(i);
      if (type == ModelLexer.NAME
          && type(i + 1) == ModelLexer.PRIME
          && (declaring || type(i - 1) == ModelLexer.LET)) {
        declared.add(tokens.get(i).getText());
      }
      declaring =
          type == ModelLexer.COLON
              || (declaring
                  && (type == ModelLexer.PRIME
                      || type == ModelLexer.COMMA
                      || (type == ModelLexer.NAME && type(i + 1) != ModelLexer.NAME)));
    }
    List<CommonToken> joined = new ArrayList<>();
    CommonToken name = null;
    for (CommonToken token : tokens) {
      if (name != null && token.getType() == ModelLexer.PRIME) {
        token.setText("'");
        extend(name, "", token);
      } else {
        joined.add(token);
        name = declared.contains(token.getText()) ? token : null;
      }
    }
    tokens = joined;
  }

  /** The type of a token, given the final types of those before it. */
  private int role(int i) {
    int type = type(i);
    int before = type(i - 1);
    int after = type(i + 1);
    inProgram = type == ModelLexer.PROGRAM || (inProgram && !AFTER_PROGRAM.contains(type));
    if (MULTIPLICITIES.contains(type)
        && (before == ModelLexer.ARROW || after == ModelLexer.ARROW)) {
      return ModelLexer.ARROW_MULTIPLICITY;
    }
    // In `f: one A, g: B` the word is a multiplicity, though a declaration seems to follow.
    if (QUANTIFIERS.contains(type)
        && before != ModelLexer.COLON
        && before != ModelLexer.DISJ
        && startsDeclaration(i + 1)) {
      return ModelLexer.QUANTIFIER;
    }
    if (CALLABLE_WORDS.contains(type)
        && (after == ModelLexer.LBRACKET || before == ModelLexer.DOT)) {
      return ModelLexer.NAME;
    }
    return switch (type) {
      case ModelLexer.NOT -> COMPARISONS.contains(after) ? ModelLexer.NEGATION : type;
      case ModelLexer.MINUS ->
          after == ModelLexer.NUMBER && !OPERAND_ENDS.contains(before) ? ModelLexer.SIGN : type;
      // If every `+` might end a statement, the parser would look ahead to the end of each union.
      case ModelLexer.PLUS -> inProgram ? ModelLexer.CHOICE : type;
      case ModelLexer.NAME -> nameRole(i);
      default -> type;
    };
  }

  private int nameRole(int i) {
    if (type(i + 1) == ModelLexer.COLON
        && (type(i + 2) == ModelLexer.RUN || type(i + 2) == ModelLexer.CHECK)) {
      return ModelLexer.LABEL;
    }

    return ARITHMETIC.contains(tokens.get(i).getText()) ? ModelLexer.ARITHMETIC : ModelLexer.NAME;
  }

  private boolean startsDeclaration(int start) {
    if (type(start) == ModelLexer.DISJ) {
      return type(start + 1) != ModelLexer.LBRACKET;
    }
    int i = start;
    while (type(i) == ModelLexer.NAME) {
      // A prime is an error here, which the parser explains best inside a declaration.
      do {
        i++;
      } while (type(i) == ModelLexer.PRIME);
      if (type(i) != ModelLexer.COMMA) {
        return type(i) == ModelLexer.COLON;
      }
      i++;
    }
    return false;
  }

  private int type(int i) {
    return type(tokens, i);
  }

  static int type(List<CommonToken> tokens, int i) {
    return i >= 0 && i < tokens.size() ? tokens.get(i).getType() : Token.INVALID_TYPE;
  }

  private static IntervalSet setOf(int... types) {
    IntervalSet set = new IntervalSet(types);
    set.setReadonly(true);
    return set;
  }
}
