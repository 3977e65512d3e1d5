package alloy2tla.checker.invariant;

import alloy2tla.grammar.Source;
import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Guesses, from the text of a check, at the formula that it says always holds. */
final class Assertion {
  private Assertion() {}

  /** Each guess is on one line, and is still to be resolved and compared with the goal. */
  static Stream<String> guesses(Problem problem, List<Source> sources) {
    Stream<String> formulas = spans(problem.goal()).flatMap(span -> texts(span, sources));
    Stream<String> bodies =
        texts(problem.heading().span(), sources)
            .map(command -> command.replaceFirst("(?s)^[^{]*\\{(.*)}[^}]*$", "$1"));
    return Stream.concat(formulas, bodies)
        .map(text -> text.replaceAll("(?s)/\\*.*?\\*/|(//|--)[^\n]*", " "))
        .map(text -> text.replaceAll("\\balways\\b", " ").replaceAll("\\s+", " ").strip());
  }

  private static Stream<Span> spans(Term term) {
    if (term instanceof Term.Not not) {
      return spans(not.operand());
    }
    Stream<Span> own = Stream.of(term.origin().span());
    return term instanceof Term.Call call
        ? Stream.concat(spans(call.definition().body()), own)
        : own;
  }

  private static Stream<String> texts(Span span, List<Source> sources) {
    return sources.stream()
        .filter(source -> span.isKnown() && source.name().equals(span.file()))
        .map(source -> text(source, span));
  }

  private static String text(Source source, Span span) {
    List<String> lines =
        new ArrayList<>(
            source.text().lines().limit(span.endLine()).skip(span.line() - 1L).toList());
    if (lines.isEmpty()) {
      return "";
    }
    int last = lines.size() - 1;
    lines.set(last, lines.get(last).substring(0, offset(lines.get(last), span.endColumn())));
    lines.set(0, lines.get(0).substring(offset(lines.get(0), span.column())));
    return String.join("\n", lines);
  }

  private static int offset(String line, int column) {
    return Math.max(0, Math.min(line.length(), column - 1));
  }
}
