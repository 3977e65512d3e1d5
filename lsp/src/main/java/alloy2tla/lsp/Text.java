package alloy2tla.lsp;

import alloy2tla.grammar.Source;
import alloy2tla.grammar.Span;
import alloy2tla.grammar.parser.Syntax;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.jspecify.annotations.Nullable;

/**
 * A file's text, and the three ways to point into it: our spans count code points from 1, the
 * protocol counts UTF-16 units from 0, and this module uses offsets into the string.
 */
final class Text {
  /** A token, by its offsets. */
  record Token(String text, int start, int end) {}

  private final Source source;
  private final Path path;
  private final int[] lineStarts;
  private @Nullable List<Token> tokens;

  Text(Source source, Path path) {
    this.source = source;
    this.path = path;
    String text = source.text();
    lineStarts =
        IntStream.rangeClosed(0, text.length())
            .filter(i -> i == 0 || text.charAt(i - 1) == '\n')
            .toArray();
  }

  Source source() {
    return source;
  }

  Path path() {
    return path;
  }

  String uri() {
    return path.toUri().toString();
  }

  /** The text, with {@code \n} for every line end. */
  String content() {
    return source.text();
  }

  List<Token> tokens() {
    if (tokens == null) {
      tokens =
          Syntax.words(source).stream()
              .map(word -> new Token(word.text(), start(word.span()), end(word.span())))
              .toList();
    }
    return tokens;
  }

  int start(Span span) {
    return offset(span.line(), span.column());
  }

  int end(Span span) {
    return offset(span.endLine(), span.endColumn());
  }

  int offset(Position position) {
    int line = Math.max(0, position.getLine());
    if (line >= lineStarts.length) {
      return content().length();
    }
    return lineStarts[line]
        + Math.max(0, Math.min(position.getCharacter(), lineEnd(line) - lineStarts[line]));
  }

  private int offset(int line, int column) {
    if (line < 1 || line > lineStarts.length) {
      return line < 1 ? 0 : content().length();
    }
    int start = lineStarts[line - 1];
    int length = content().codePointCount(start, lineEnd(line - 1));
    return content().offsetByCodePoints(start, Math.max(0, Math.min(column - 1, length)));
  }

  Position position(int offset) {
    int line = line(offset);
    return new Position(line, offset - lineStarts[line]);
  }

  Range range(int start, int end) {
    return new Range(position(start), position(end));
  }

  Range range(Span span) {
    return range(start(span), Math.max(start(span), end(span)));
  }

  /** The whole line on which an offset lies. */
  String lineAt(int offset) {
    int line = line(offset);
    return content().substring(lineStarts[line], lineEnd(line));
  }

  private int line(int offset) {
    int found = Arrays.binarySearch(lineStarts, offset);
    return found >= 0 ? found : -found - 2;
  }

  private int lineEnd(int line) {
    return line + 1 < lineStarts.length ? lineStarts[line + 1] - 1 : content().length();
  }
}
