package alloy2tla.translator.temporal;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Origin;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Rewriter;
import alloy2tla.translator.core.Sort;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.UnsupportedException;
import alloy2tla.translator.core.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Replaces each past operator by a monitor that remembers its value, and each future operator that
 * stands where no connective leads (in a comprehension, a condition, a count or a past operator) by
 * a tester that guesses its value.
 */
final class Monitors extends Rewriter {
  private final Auxiliaries auxiliaries;
  private final Sections sections;
  private final Map<Term, Term> known = new HashMap<>();
  private final List<Term> checks = new ArrayList<>();
  private boolean underConnectives = true;

  Monitors(Auxiliaries auxiliaries, Sections sections) {
    this.auxiliaries = auxiliaries;
    this.sections = sections;
  }

  /**
   * A formula with only future operators, and only under connectives. It includes that the testers
   * guess right.
   */
  Term removeFrom(Term formula) {
    Term rewritten = rewrite(formula);
    checks.add(0, rewritten);
    Term whole = Terms.and(checks);
    checks.clear();
    return whole;
  }

  @Override
  public Term rewrite(Term term) {
    if (!Parts.any(term, Term.Temporal.class::isInstance)) {
      return term;
    }
    Term root = Substitution.exposed(term);
    return placed(underConnectives && isConnective(root), () -> root.accept(this));
  }

  @Override
  protected Variable bind(Variable variable, Bound bound) {
    auxiliaries.enter(new Binding(variable, bound));
    return variable;
  }

  @Override
  public Term temporal(Term.Temporal node) {
    if (node.op().tense() == Term.Temporal.Tense.FUTURE && underConnectives) {
      return super.temporal(node);
    }
    // With free variables, equal formulas may stand under different bounds.
    boolean closed = Reads.of(node).freeVariables().isEmpty();
    Term value = closed ? known.get(node) : null;
    if (value == null) {
      value =
          switch (node.op().tense()) {
            case FUTURE -> tester(placed(true, () -> super.temporal(node)), node.origin().span());
            case PAST -> past(node);
            case BRANCHING ->
                throw new UnsupportedException(
                    "a CTL operator in a formula about one trace", node.origin().span());
          };
      known.put(node, value);
    }
    return value;
  }

  private Term past(Term.Temporal node) {
    Span span = node.origin().span();
    List<Term> operands = node.operands().stream().map(each -> overOneStep(each, span)).toList();
    Term first = operands.get(0);
    return switch (node.op()) {
      case BEFORE -> before(first, span);
      case ONCE -> since("once", Terms.TRUE, first, span);
      case HISTORICALLY -> Terms.not(since("lapsed", Terms.TRUE, Terms.not(first), span));
      case SINCE -> since("since", first, operands.get(1), span);
      case TRIGGERED ->
          Terms.not(since("lapsed", Terms.not(first), Terms.not(operands.get(1)), span));
      default -> throw new IllegalArgumentException(node.op() + " is no past operator");
    };
  }

  private Term overOneStep(Term operand, Span span) {
    Term flat = placed(false, () -> rewrite(operand));
    return Reach.of(flat) == Reach.TRACE ? tester(flat, span) : flat;
  }

  private Term before(Term operand, Span span) {
    Monitor held = monitor("before", "held in the state before", operand, span);
    sections.define(span, held.isEmpty(), held.becomes(operand));
    return held.holds();
  }

  private Term since(String name, Term kept, Term start, Span span) {
    Term both = new Term.Logic(Term.Logic.Op.AND, List.of(kept, start), Origin.NONE);
    Monitor held = monitor(name, name.equals("lapsed") ? "has been false" : "has held", both, span);
    if (Reach.of(both) == Reach.STEP) {
      // What a step does is known only in its second state.
      sections.define(
          span, held.isEmpty(), held.becomes(Terms.or(Terms.and(held.holds(), kept), start)));
      return held.holdsNext();
    }
    sections.define(
        span,
        held.is(start),
        held.becomes(Terms.or(Terms.and(held.holds(), Terms.primed(kept)), Terms.primed(start))));
    return held.holds();
  }

  private Term tester(Term formula, Span span) {
    Monitor guess = monitor("guess", "is guessed to hold", formula, span);
    checks.add(
        Terms.at(
            span, Terms.always(Terms.all(guess.indices(), Terms.iff(guess.holds(), formula)))));
    return guess.holds();
  }

  private Monitor monitor(String role, String meaning, Term formula, Span span) {
    return auxiliaries.monitor(
        role,
        Subject.of(formula, span),
        meaning,
        Reads.of(formula).freeVariables().stream()
            .map(each -> auxiliaries.index(each, span))
            .toList());
  }

  private Term placed(boolean connectives, Supplier<Term> rewriting) {
    boolean outer = underConnectives;
    underConnectives = connectives;
    Term result = rewriting.get();
    underConnectives = outer;
    return result;
  }

  private static boolean isConnective(Term root) {
    return root.sort() == Sort.FORMULA
        && !(root instanceof Term.Compare
            || root instanceof Term.Size
            || root instanceof Term.Conforms)
        && !Terms.is(Term.Quantified.Op.ONE, root)
        && !Terms.is(Term.Quantified.Op.LONE, root);
  }
}
