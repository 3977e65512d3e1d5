package alloy2tla.translator.plan.narrow;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Rewriter;
import alloy2tla.translator.core.Sort;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Term.Binary.Op;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Universe;
import alloy2tla.translator.core.Variable;
import alloy2tla.translator.plan.form.Domain;
import alloy2tla.translator.plan.known.Algebra;
import alloy2tla.translator.plan.known.Context;
import alloy2tla.translator.plan.known.Projection;
import alloy2tla.translator.plan.known.Prover;
import java.util.ArrayList;
import java.util.List;

/** Gathers what a set must hold, what it may hold and how large it is, from constraints on it. */
public final class Limits {
  private final Context context;
  private final Prover prover;
  private final Term unknown;
  private final List<Term> guards = new ArrayList<>();
  private Term lower;
  private Term upper;
  private int min;
  private int max;

  Limits(Context context, Term unknown, Bound.Subset bound) {
    this.context = context;
    this.prover = context.prover();
    this.unknown = unknown;
    this.lower = new Term.Empty(unknown.arity());
    this.upper = bound.of();
    this.min = bound.multiplicity().min();
    this.max = bound.multiplicity().max();
  }

  /** {@code one & other}, without a side that adds nothing. */
  public static Term meet(Term one, Term other, Prover prover) {
    if (prover.within(other, one)) {
      return other;
    }
    return prover.within(one, other) ? one : Terms.intersection(one, other);
  }

  Narrowed narrow(List<Term> conjuncts) {
    List<Term> left = conjuncts.stream().filter(conjunct -> !absorb(conjunct)).toList();
    if (unknown.arity() == 1 && max > 1) {
      left = byElements(left);
    }
    return new Narrowed(domain(), left).guardedBy(Terms.and(guards));
  }

  private Domain domain() {
    if (min > max) {
      return Domains.nothing(unknown.arity());
    }
    if (prover.within(upper, lower) || (max == 1 && prover.isSome(lower))) {
      return only(lower);
    }
    if (min > 0 && prover.isLone(upper)) {
      return only(upper);
    }
    if (max == 0) {
      return only(new Term.Empty(unknown.arity()));
    }
    return unknown.arity() == 1 && min == 1 && max == 1 && lower instanceof Term.Empty
        ? new Domain.Atoms(upper)
        : new Domain.Subsets(lower, upper, min, max);
  }

  private Domain only(Term value) {
    Term fits =
        Terms.and(Terms.in(lower, value), Terms.in(value, upper), Terms.size(value, min, max));
    return Domains.guarded(prover.simplify(fits), new Domain.Exactly(value));
  }

  /** Tightens the limits by a constraint, and says whether they now imply it. */
  private boolean absorb(Term formula) {
    if (formula instanceof Term.Size size) {
      return size.relation().equals(unknown)
          ? sized(size.min(), size.max())
          : Algebra.isNo(size) && atMost(size.relation(), new Term.Empty(size.relation().arity()));
    }
    if (formula instanceof Term.Not not && not.operand() instanceof Term.Compare node) {
      return node.op() == Term.Compare.Op.IN
          && node.right().equals(unknown)
          && context.isKnown(node.left())
          && prover.isAtom(node.left())
          && atMost(Terms.intersection(unknown, node.left()), Terms.NONE);
    }
    if (!(formula instanceof Term.Compare node)) {
      return false;
    }
    if (counted(node)) {
      return true;
    }
    if (node.left().arity() == 0) {
      return false;
    }
    boolean forward = included(node.left(), node.right());
    return node.op() == Term.Compare.Op.IN
        ? forward
        : included(node.right(), node.left()) && forward;
  }

  private boolean included(Term part, Term whole) {
    return context.isKnown(whole)
        ? atMost(part, whole)
        : context.isKnown(part) && atLeast(whole, part);
  }

  private boolean atMost(Term term, Term limit) {
    if (term.equals(unknown)) {
      upper = meet(upper, limit, prover);
      return true;
    }
    if (!(term instanceof Term.Binary node)
        || context.isKnown(node.left()) == context.isKnown(node.right())) {
      return false;
    }
    boolean leftKnown = context.isKnown(node.left());
    Term known = leftKnown ? node.left() : node.right();
    Term open = leftKnown ? node.right() : node.left();
    if (node.op() == Op.INTERSECTION && open.equals(unknown)) {
      upper = Terms.difference(upper, Terms.difference(known, limit));
      return true;
    }
    if (node.op() == Op.DIFFERENCE) {
      return leftKnown
          ? atLeast(open, Terms.difference(known, limit))
          : atMost(open, Terms.union(limit, known));
    }
    return node.op() == Op.UNION && guard(Terms.in(known, limit)) && atMost(open, limit);
  }

  private boolean atLeast(Term term, Term part) {
    if (term.equals(unknown)) {
      lower = Terms.union(lower, part);
      return true;
    }
    if (!(term instanceof Term.Binary node)
        || context.isKnown(node.left()) == context.isKnown(node.right())) {
      return false;
    }
    boolean leftKnown = context.isKnown(node.left());
    Term known = leftKnown ? node.left() : node.right();
    Term open = leftKnown ? node.right() : node.left();
    if (node.op() == Op.UNION) {
      return atLeast(open, Terms.difference(part, known));
    }
    return node.op() == Op.INTERSECTION && guard(Terms.in(part, known)) && atLeast(open, part);
  }

  private boolean guard(Term formula) {
    return guards.add(prover.simplify(formula));
  }

  private boolean sized(int least, int most) {
    min = Math.max(min, least);
    max = Math.min(max, most);
    return true;
  }

  /** Absorbs a comparison of {@code #unknown} with a constant, where the count cannot wrap. */
  private boolean counted(Term.Compare node) {
    Term left = number(node.left());
    Term right = number(node.right());
    Term count = new Term.Count(unknown);
    Universe universe = context.vocabulary().universe();
    if (!((left.equals(count) ? right : left) instanceof Term.Literal literal)
        || !(left.equals(count) || right.equals(count))
        || Math.min(max, context.vocabulary().shapes().maxSize(upper)) > universe.maxInteger()) {
      return false;
    }
    int value = universe.wrap(literal.value());
    int gap = node.op() == Term.Compare.Op.LESS ? 1 : 0;
    return switch (node.op()) {
      case IN, EQUAL -> sized(value, value);
      case LESS, AT_MOST ->
          left.equals(count) ? sized(0, value - gap) : sized(value + gap, Term.Size.UNBOUNDED);
    };
  }

  private Term number(Term term) {
    Term root = context.root(term);
    if (root instanceof Term.Box box) {
      return number(box.number());
    }
    if (root instanceof Atom atom && atom.kind() == Atom.Kind.INTEGER) {
      return new Term.Literal(atom.value());
    }
    return root instanceof Term.Unbox unbox && number(unbox.set()).sort() == Sort.NUMBER
        ? number(unbox.set())
        : root;
  }

  /**
   * Asks of each atom alone whether the constraints let the set hold it, and let the set lack it.
   */
  private List<Term> byElements(List<Term> conjuncts) {
    Variable element = Variable.atom("x");
    Variable held = Variable.alias("held", Sort.FORMULA, 0);
    // Atoms outside the current upper limit are never held, but a constraint may still ask for
    // them.
    Projection projection =
        new Projection(context.with(element, Bound.one(upper)), unknown, element, upper, held);
    List<Term> conditions = new ArrayList<>();
    List<Term> left = new ArrayList<>();
    for (Term conjunct : conjuncts) {
      Projection.Image image = projection.of(conjunct);
      conditions.add(image.condition());
      if (!image.exact()) {
        left.add(conjunct);
      }
    }
    Term may = folded(Algebra.substitute(Terms.and(conditions), held, Terms.TRUE));
    Term must = Terms.not(folded(Algebra.substitute(Terms.and(conditions), held, Terms.FALSE)));
    Term required = select(element, must);
    upper = select(element, may);
    lower = Terms.union(lower, may.equals(must) ? upper : required);
    return left;
  }

  private static Term folded(Term formula) {
    return new Rewriter() {
      @Override
      public Term conditional(Term.Conditional node) {
        return Algebra.cases(
            rewrite(node.condition()), rewrite(node.then()), rewrite(node.otherwise()));
      }
    }.rewrite(formula);
  }

  private Term select(Variable element, Term condition) {
    if (condition instanceof Term.Truth truth) {
      return truth.value() ? upper : Terms.NONE;
    }
    return new Term.Comprehension(List.of(Binding.of(element, upper)), condition);
  }
}
