package alloy2tla.translator.lower;

import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Universe;
import alloy2tla.translator.core.Variable;
import java.util.List;

/**
 * When an operator on numbers overflows or divides by zero, as a formula that itself uses wrapping
 * numbers. What its operands do is left to {@link OverflowGuards}.
 */
record Overflows(Universe universe) {
  private static final Term ZERO = new Term.Literal(0);

  boolean canOverflow(Term term) {
    if (term instanceof Term.Literal literal) {
      return universe.wrap(literal.value()) != literal.value();
    }
    if (term instanceof Term.Unbox unbox) {
      return !(unbox.set() instanceof Term.Box)
          && !(unbox.set() instanceof Variable one && one.isAtom());
    }
    return term instanceof Term.Numeric;
  }

  Term of(Term term) {
    if (!canOverflow(term)) {
      return Terms.FALSE;
    }
    if (term instanceof Term.Sum sum) {
      return ofSum(sum.bindings(), sum.body());
    }
    if (term instanceof Term.Count count) {
      return Terms.size(count.relation(), universe.maxInteger() + 1, Term.Size.UNBOUNDED);
    }
    if (term instanceof Term.Unbox unbox) {
      Variable member = Variable.atom("n");
      return ofSum(List.of(Binding.of(member, unbox.set())), new Term.Unbox(member));
    }
    // What remains is a literal that is out of range.
    return term instanceof Term.Arithmetic node ? ofArithmetic(node) : Terms.TRUE;
  }

  private Term ofArithmetic(Term.Arithmetic node) {
    Term left = node.left();
    Term right = node.right();
    Term least = new Term.Literal(-universe.maxInteger() - 1);
    Term minusOne = new Term.Literal(-1);
    Term signFlips = Terms.not(sameSign(left, node));
    return switch (node.op()) {
      case PLUS -> Terms.and(sameSign(left, right), signFlips);
      case MINUS -> Terms.and(Terms.not(sameSign(left, right)), signFlips);
      case TIMES ->
          Terms.or(
              Terms.and(Terms.equal(left, minusOne), Terms.equal(right, least)),
              Terms.not(
                  Terms.or(
                      Terms.equal(left, ZERO),
                      Terms.equal(
                          new Term.Arithmetic(Term.Arithmetic.Op.DIVIDE, node, left), right))));
      case DIVIDE ->
          Terms.or(
              Terms.equal(right, ZERO),
              Terms.and(Terms.equal(left, least), Terms.equal(right, minusOne)));
      case REMAINDER -> Terms.equal(right, ZERO);
      case SHIFT_LEFT -> ofShift(node);
      case SHIFT_RIGHT, SHIFT_RIGHT_UNSIGNED -> Terms.FALSE;
    };
  }

  /** A bit is lost. An amount beyond the width loses all, though only its low bits shift. */
  private Term ofShift(Term.Arithmetic node) {
    Term amount = node.right();
    Term back = new Term.Arithmetic(Term.Arithmetic.Op.SHIFT_RIGHT, node, amount);
    Term outOfRange =
        Terms.or(less(amount, ZERO), less(new Term.Literal(universe.bitWidth() - 1), amount));
    return Terms.or(
        Terms.not(Terms.equal(back, node.left())),
        Terms.and(outOfRange, Terms.not(Terms.equal(node.left(), ZERO))));
  }

  /**
   * The positive terms, or the negative ones, add up to too much. Each term is counted out in
   * units.
   */
  private Term ofSum(List<Binding> bindings, Term body) {
    Variable unit = Variable.atom("unit");
    Term value = new Term.Unbox(unit);
    List<Binding> units =
        Lists.append(bindings, Binding.of(unit, Universe.integers(universe.bitWidth())));
    Term above =
        new Term.Comprehension(units, Terms.and(Terms.not(less(value, ZERO)), less(value, body)));
    Term below =
        new Term.Comprehension(units, Terms.and(less(value, ZERO), Terms.not(less(value, body))));
    return Terms.or(
        Terms.size(above, universe.maxInteger() + 1, Term.Size.UNBOUNDED),
        Terms.size(below, universe.maxInteger() + 2, Term.Size.UNBOUNDED));
  }

  private static Term sameSign(Term left, Term right) {
    return Terms.iff(less(left, ZERO), less(right, ZERO));
  }

  private static Term less(Term left, Term right) {
    return Terms.compare(Term.Compare.Op.LESS, left, right);
  }
}
