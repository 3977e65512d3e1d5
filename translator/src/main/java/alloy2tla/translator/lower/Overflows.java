package alloy2tla.translator.lower;

import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Sort;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Universe;
import alloy2tla.translator.core.Variable;
import java.util.List;

/**
 * When the arithmetic in an expression overflows, as a formula that itself uses wrapping numbers.
 */
record Overflows(Universe universe, Term integers) {
  private static final Term ZERO = new Term.Literal(0);

  static boolean canOverflow(Term term) {
    return term instanceof Term.Numeric;
  }

  /** Formulas inside the expression answer for their own arithmetic. */
  Term in(Term expression) {
    if (expression.sort() == Sort.FORMULA || !Parts.any(expression, Overflows::canOverflow)) {
      return Terms.FALSE;
    }
    Term term = Substitution.exposed(expression);
    if (term instanceof Term.Conditional node) {
      return Terms.conditional(node.condition(), in(node.then()), in(node.otherwise()));
    }
    if (term instanceof Term.Primed node) {
      return Terms.primed(in(node.operand()));
    }
    if (term instanceof Term.Sum sum) {
      return Terms.or(
          Terms.exists(sum.bindings(), in(sum.body())), ofSum(sum.bindings(), sum.body()));
    }
    if (term instanceof Term.Comprehension) {
      return Terms.FALSE;
    }
    return Terms.or(Terms.or(Parts.of(term).stream().map(this::in).toList()), own(term));
  }

  private Term own(Term term) {
    if (term instanceof Term.Literal literal) {
      return Terms.truth(universe.wrap(literal.value()) != literal.value());
    }
    if (term instanceof Term.Count count) {
      return Terms.size(count.relation(), universe.maxInteger() + 1, Term.Size.UNBOUNDED);
    }
    if (term instanceof Term.Unbox unbox
        && !(unbox.set() instanceof Term.Box)
        && !(unbox.set() instanceof Variable one && one.isAtom())) {
      Variable member = Variable.atom("n");
      return ofSum(List.of(Binding.of(member, unbox.set())), new Term.Unbox(member));
    }
    return term instanceof Term.Arithmetic node ? ofArithmetic(node) : Terms.FALSE;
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
      case SHIFT_LEFT ->
          Terms.not(
              Terms.equal(new Term.Arithmetic(Term.Arithmetic.Op.SHIFT_RIGHT, node, right), left));
      case SHIFT_RIGHT, SHIFT_RIGHT_UNSIGNED -> Terms.FALSE;
    };
  }

  /**
   * The positive terms, or the negative ones, add up to too much. Each term is counted out in
   * units.
   */
  private Term ofSum(List<Binding> bindings, Term body) {
    Variable unit = Variable.atom("unit");
    Term value = new Term.Unbox(unit);
    List<Binding> units = Lists.append(bindings, Binding.of(unit, integers));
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
