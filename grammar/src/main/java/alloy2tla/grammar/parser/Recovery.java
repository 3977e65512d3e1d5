package alloy2tla.grammar.parser;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.jspecify.annotations.Nullable;

/**
 * Parses past syntax errors. At each one it tries a few repairs of the tokens, keeps the one that
 * lets the parser get furthest, and parses again. So the tree that comes out is always whole.
 */
final class Recovery<T> {
  /** The text of an inserted token, which no name can have. */
  static final String FILLER = "(missing)";

  /** What is inserted to finish the open constructs, the most wanted first. */
  private static final List<Integer> FILLERS =
      List.of(
          ModelLexer.RPAREN,
          ModelLexer.RBRACKET,
          ModelLexer.RBRACE,
          ModelLexer.NAME,
          ModelLexer.COLON,
          ModelLexer.LBRACE,
          ModelLexer.NUMBER,
          ModelLexer.EQUALS,
          ModelLexer.QUESTION,
          ModelLexer.PRE,
          ModelLexer.PROGRAM,
          ModelLexer.POST);

  private static final int MOST_FILLERS = 30;

  /** How many tokens may be read in all the trials together. */
  private static final int MOST_WORK = 500_000;

  /** An error within so many tokens of a repair is taken for a result of it. */
  private static final int QUIET_TOKENS = 3;

  /** One run of the parser, which gives a tree or gets stuck at a position. */
  private record Attempt<T>(
      List<Token> tokens, int position, @Nullable T tree, SyntaxErrors.@Nullable Stuck stuck) {
    int unread() {
      return tokens.size() - position;
    }

    boolean mayTake(int type) {
      return stuck != null && (stuck.expected().isNil() || stuck.expected().contains(type));
    }
  }

  private final Function<ModelParser, T> rule;
  private final Reporter reporter;
  private int work;

  Recovery(Function<ModelParser, T> rule, Reporter reporter) {
    this.rule = rule;
    this.reporter = reporter;
  }

  /** The tree of some tokens, once their errors are reported and repaired. */
  T parse(List<Token> tokens) {
    Attempt<T> attempt = attempt(tokens);
    SyntaxErrors.Stuck first = attempt.stuck();
    int quietUntil = Integer.MAX_VALUE;
    for (SyntaxErrors.Stuck stuck = first; stuck != null; stuck = attempt.stuck()) {
      if (attempt.unread() < quietUntil) {
        reporter.note(stuck.token(), stuck.reason());
      }
      if (work > MOST_WORK || attempt.tokens().size() == 1) {
        throw reporter.diagnostics().failure();
      }
      quietUntil = attempt.unread() - QUIET_TOKENS;
      attempt = repaired(attempt);
    }
    return Objects.requireNonNull(attempt.tree());
  }

  private Attempt<T> repaired(Attempt<T> failed) {
    List<Attempt<T>> repairs = new ArrayList<>();
    Attempt<T> finished = finished(failed);
    if (finished.unread() == 0) {
      return finished;
    }
    repairs.add(finished);
    repairs.add(inserting(failed, ModelLexer.COMMA));
    repairs.removeIf(each -> each.unread() >= failed.unread());
    // The last token is the end of the text, which stays.
    if (failed.unread() > 1) {
      repairs.add(deleting(failed, failed.position()));
    }
    if (failed.position() > 0) {
      repairs.add(deleting(failed, failed.position() - 1));
    }
    return repairs.stream().reduce((a, b) -> b.unread() < a.unread() ? b : a).orElseThrow();
  }

  /** Finishes the open constructs, one after another, until the offending token fits. */
  private Attempt<T> finished(Attempt<T> failed) {
    Attempt<T> last = failed;
    for (int i = 0; i < MOST_FILLERS && last.unread() == failed.unread(); i++) {
      Optional<Attempt<T>> next = withFiller(last);
      if (next.isEmpty()) {
        break;
      }
      last = next.get();
    }
    return last;
  }

  private Optional<Attempt<T>> withFiller(Attempt<T> failed) {
    return FILLERS.stream()
        .filter(type -> failed.mayTake(type) && work <= MOST_WORK)
        .map(type -> inserting(failed, type))
        .filter(each -> each.unread() <= failed.unread())
        .findFirst();
  }

  private Attempt<T> inserting(Attempt<T> failed, int type) {
    List<Token> tokens = new ArrayList<>(failed.tokens());
    CommonToken filler = new CommonToken(tokens.get(Math.max(0, failed.position() - 1)));
    filler.setType(type);
    filler.setText(type == ModelLexer.NUMBER ? "1" : FILLER);
    tokens.add(failed.position(), filler);
    return attempt(tokens);
  }

  private Attempt<T> deleting(Attempt<T> failed, int position) {
    List<Token> tokens = new ArrayList<>(failed.tokens());
    tokens.remove(position);
    return attempt(tokens);
  }

  private Attempt<T> attempt(List<Token> tokens) {
    ModelParser parser = new ModelParser(new CommonTokenStream(new ListTokenSource(tokens)));
    parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
    parser.removeErrorListeners();
    parser.addParseListener(new NestingLimit(reporter));
    parser.setErrorHandler(new SyntaxErrors());
    try {
      return new Attempt<>(tokens, tokens.size(), rule.apply(parser), null);
    } catch (SyntaxErrors.Stuck stuck) {
      return new Attempt<>(tokens, stuck.token().getTokenIndex(), null, stuck);
    } finally {
      // Copying a token costs a small part of what parsing it does.
      work += parser.getInputStream().index() + tokens.size() / 20 + 1;
    }
  }
}
