package alloy2tla.translator.core;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Removes the arguments and {@code let} values that nothing reads. The passes go by {@link Reads},
 * so these could name what has been dropped, or has no value yet.
 */
public final class UnusedArguments extends DeepRewriter {
  @Override
  public Term call(Term.Call node) {
    Definition called = definition(node.definition());
    List<Term> arguments =
        IntStream.range(0, node.arguments().size())
            .mapToObj(
                i ->
                    called.reads().has(called.parameters().get(i))
                        ? rewrite(node.arguments().get(i))
                        : constantLike(node.arguments().get(i)))
            .toList();
    return new Term.Call(called, arguments, node.origin());
  }

  @Override
  public Term let(Term.Let node) {
    return Reads.of(node.body()).has(node.variable()) ? super.let(node) : rewrite(node.body());
  }

  private static Term constantLike(Term term) {
    return switch (term.sort()) {
      case FORMULA -> Terms.TRUE;
      case NUMBER -> new Term.Literal(0);
      case RELATION -> new Term.Empty(term.arity());
    };
  }
}
