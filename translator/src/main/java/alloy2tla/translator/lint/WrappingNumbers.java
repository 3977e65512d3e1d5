package alloy2tla.translator.lint;

import alloy2tla.grammar.Code;
import alloy2tla.grammar.Diagnostics;
import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Bounds;
import alloy2tla.translator.core.Definition;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Shapes;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Universe;
import alloy2tla.translator.core.Variable;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the numbers that can leave the bit width, by bounding each with an interval. */
final class WrappingNumbers {
  private record Interval(double least, double most) {}

  private final Universe universe;
  private final Diagnostics diagnostics;
  private final Interval all;
  private final Set<Definition> seen = new HashSet<>();

  WrappingNumbers(Universe universe, Diagnostics diagnostics) {
    this.universe = universe;
    this.diagnostics = diagnostics;
    this.all = new Interval(-universe.maxInteger() - 1, universe.maxInteger());
  }

  void warn(List<Term> formulas, Shapes shapes) {
    formulas.forEach(formula -> visit(formula, shapes, Span.NONE));
  }

  /** Numbers have no position, so a warning goes to the nearest formula around them. */
  private void visit(Term term, Shapes shapes, Span outer) {
    Span span = term.origin().span().or(outer);
    if (term instanceof Term.Numeric && span.isKnown() && !fits(exact(term, shapes))) {
      diagnostics.report(
          Code.OVERFLOW,
          span,
          describe(term)
              + " outside "
              + (long) all.least()
              + ".."
              + (long) all.most()
              + ", where integers wrap around; a scope such as `"
              + (universe.bitWidth() + 1)
              + " Int` widens them");
    }
    if (term instanceof Term.Let let) {
      visit(Substitution.unfold(let), shapes, span);
      return;
    }
    // A body is read at its first call alone, which keeps this linear.
    if (term instanceof Term.Call call
        && call.definition().kind() != Definition.Kind.LIBRARY
        && seen.add(call.definition())) {
      visit(
          Substitution.apply(call.definition().body(), arguments(call)),
          shapes,
          call.definition().span().or(span));
    }
    Shapes inside = shapes.with(bindings(term));
    Parts.of(term).forEach(part -> visit(part, inside, span));
  }

  /** What a number can be before it wraps, given that its operands have wrapped. */
  private Interval exact(Term number, Shapes shapes) {
    if (number instanceof Term.Literal literal) {
      return new Interval(literal.value(), literal.value());
    }
    if (number instanceof Term.Count count) {
      return new Interval(0, size(count.relation(), shapes));
    }
    if (number instanceof Term.Sum sum) {
      Shapes inside = shapes.with(sum.bindings());
      double terms =
          sum.bindings().stream()
              .mapToDouble(each -> inside.maxSize(new Bounds(universe).upper(each.bound())))
              .reduce(1, (a, b) -> a * b);
      return product(new Interval(0, terms), wrapped(sum.body(), inside));
    }
    if (!(number instanceof Term.Arithmetic node)) {
      return all;
    }
    Interval a = wrapped(node.left(), shapes);
    Interval b = wrapped(node.right(), shapes);
    return switch (node.op()) {
      case PLUS -> new Interval(a.least() + b.least(), a.most() + b.most());
      case MINUS -> new Interval(a.least() - b.most(), a.most() - b.least());
      case TIMES -> product(a, b);
      case DIVIDE, REMAINDER, SHIFT_LEFT, SHIFT_RIGHT, SHIFT_RIGHT_UNSIGNED -> all;
    };
  }

  /**
   * No function of util/sequniv gives more than a sequence holds, which is never too many to count.
   */
  private double size(Term relation, Shapes shapes) {
    double most = shapes.maxSize(relation);
    return relation instanceof Term.Call call
            && call.definition().title().startsWith("util/sequniv/")
            && call.arguments().stream()
                .allMatch(each -> each.arity() == 1 || size(each, shapes) <= all.most())
        ? Math.min(most, all.most())
        : most;
  }

  private Interval wrapped(Term number, Shapes shapes) {
    Interval exact = exact(number, shapes);
    return fits(exact) ? exact : all;
  }

  private boolean fits(Interval interval) {
    return interval.least() >= all.least() && interval.most() <= all.most();
  }

  private static Interval product(Interval a, Interval b) {
    double[] corners = {
      a.least() * b.least(), a.least() * b.most(), a.most() * b.least(), a.most() * b.most()
    };
    return new Interval(
        Arrays.stream(corners).min().orElseThrow(), Arrays.stream(corners).max().orElseThrow());
  }

  private static String describe(Term number) {
    if (number instanceof Term.Literal literal) {
      return "the number " + literal.value() + " is";
    }
    return number instanceof Term.Count ? "a count here can fall" : "arithmetic here can fall";
  }

  private static Map<Variable, Term> arguments(Term.Call call) {
    return IntStream.range(0, call.arguments().size())
        .boxed()
        .collect(Collectors.toMap(call.definition().parameters()::get, call.arguments()::get));
  }

  private static List<Binding> bindings(Term term) {
    if (term instanceof Term.Quantified node) {
      return node.bindings();
    }
    return term instanceof Term.Comprehension set
        ? set.bindings()
        : term instanceof Term.Sum sum ? sum.bindings() : List.of();
  }
}
