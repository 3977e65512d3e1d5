package alloy2tla.grammar.syntax;

import alloy2tla.grammar.Source;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The Alloy paragraphs of a source, in order. */
public record AlloyFile(Source source, List<Paragraph> paragraphs) {
  public AlloyFile {
    paragraphs = List.copyOf(paragraphs);
  }

  /** The paragraphs of one kind. */
  public <P extends Paragraph> List<P> all(Class<P> kind) {
    return paragraphs.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  /** Whether any expression in the file passes a test. */
  public boolean contains(Predicate<Expr> test) {
    return paragraphs.stream()
        .flatMap(each -> each.expressions().stream())
        .anyMatch(expr -> expr.contains(test));
  }

  /** This file with more paragraphs at its end. */
  public AlloyFile plus(List<? extends Paragraph> more) {
    return new AlloyFile(
        source, Stream.<Paragraph>concat(paragraphs.stream(), more.stream()).toList());
  }
}
