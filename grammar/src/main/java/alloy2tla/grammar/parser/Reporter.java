package alloy2tla.grammar.parser;

import alloy2tla.grammar.Code;
import alloy2tla.grammar.Diagnostics;
import alloy2tla.grammar.InvalidModelException;
import alloy2tla.grammar.Span;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.Interval;

/** Places tokens and rules in their file, and makes the errors of parsing it. */
record Reporter(String file, Diagnostics diagnostics) {
  /** How deep brackets, operators, states and statements may nest. */
  static final int MOST_NESTING = 1000;

  Span span(Token token) {
    return span(token, token);
  }

  Span span(ParserRuleContext rule) {
    return span(rule.getStart(), rule.getStop());
  }

  Span span(Token first, Token last) {
    int length = Math.max(1, last.getStopIndex() - last.getStartIndex() + 1);
    return new Span(
        file,
        first.getLine(),
        first.getCharPositionInLine() + 1,
        last.getLine(),
        last.getCharPositionInLine() + 1 + length);
  }

  /** A rule's source text on one line, without its comments. */
  static String text(ParserRuleContext rule) {
    String text =
        rule.start
            .getInputStream()
            .getText(Interval.of(rule.start.getStartIndex(), rule.stop.getStopIndex()));
    return text.replaceAll("(?s)/\\*.*?\\*/|(//|--)[^\n]*", " ").replaceAll("[\\s\\h]+", " ");
  }

  InvalidModelException error(Span span, String message) {
    return diagnostics.fatal(Code.SYNTAX, span, message);
  }

  InvalidModelException error(Token token, String message) {
    return error(span(token), message);
  }

  /** Reports an error that parsing goes on from. A line has one at most. */
  void note(Token token, String message) {
    Span span = span(token);
    if (diagnostics.errors().stream()
        .noneMatch(each -> each.span().file().equals(file) && each.span().line() == span.line())) {
      diagnostics.report(Code.SYNTAX, span, message);
    }
  }

  /** Throws an error, unless there is an editor, for which parsing goes on. */
  void refuse(Span span, String message) {
    diagnostics.tolerate(error(span, message));
  }

  /** Warns that the Analyzer gives some text another meaning. */
  void readOtherwise(Span span, String message) {
    diagnostics.report(Code.READ_OTHERWISE, span, message);
  }

  InvalidModelException tooDeep(Span span) {
    return diagnostics.fatal(
        Code.LIMIT, span, "this nests deeper than the limit of " + MOST_NESTING + " levels");
  }
}
