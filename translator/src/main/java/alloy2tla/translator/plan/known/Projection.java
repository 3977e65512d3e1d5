package alloy2tla.translator.plan.known;

import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Rewriter;
import alloy2tla.translator.core.Sort;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Term.Binary.Op;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What a formula on one unknown relation says of one owner's cell: its row, or for a set whether it
 * holds the owner. {@code n.f = e} says {@code o = n implies row = e}.
 */
public final class Projection {
  private final Context context;
  private final Prover prover;
  private final RowAlgebra rows;
  private final Term unknown;
  private final Variable owner;
  private final Term owners;
  private final Variable cell;
  private final Set<Term> points = new LinkedHashSet<>();

  /**
   * A condition on the cell that a formula implies.
   *
   * @param exact whether the formula holds once the condition holds for every owner
   */
  public record Image(Term condition, boolean exact) {
    static final Image NONE = new Image(Terms.TRUE, false);
  }

  /**
   * Prepares to project.
   *
   * @param context has the owner in scope, and just the one unknown
   * @param cell stands for the row, or for the formula {@code owner in unknown}
   */
  public Projection(Context context, Term unknown, Variable owner, Term owners, Variable cell) {
    this.context = context;
    this.prover = context.prover();
    this.rows = new RowAlgebra(context);
    this.unknown = unknown;
    this.owner = owner;
    this.owners = owners;
    this.cell = cell;
  }

  /** The single owners that the formulas projected so far name. */
  public List<Term> points() {
    return List.copyOf(points);
  }

  public Image of(Term formula) {
    if (context.isKnown(formula)) {
      return new Image(formula, false);
    }
    Term term = context.forms().expose(formula);
    Term local = Algebra.replace(term, cellOf(owner), cell);
    if (context.isKnown(local)) {
      return new Image(local, false);
    }
    if (term instanceof Term.Logic logic) {
      return connective(logic);
    }
    if (term instanceof Term.Conditional node) {
      return conditional(node);
    }
    if (term instanceof Term.Quantified node && node.op() != Term.Quantified.Op.LONE) {
      return quantified(node);
    }
    return atPoint(term)
        .filter(Image::exact)
        .orElseGet(() -> both(atPoint(term).orElse(Image.NONE), pointwise(term)));
  }

  private Term cellOf(Term atom) {
    return unknown.arity() == 1 ? Terms.in(atom, unknown) : Terms.join(atom, unknown);
  }

  private static Image both(Image one, Image other) {
    return other.exact() ? other : new Image(Terms.and(one.condition(), other.condition()), false);
  }

  private Image connective(Term.Logic logic) {
    List<Image> images = logic.operands().stream().map(this::of).toList();
    Term condition = Terms.logic(logic.op(), images.stream().map(Image::condition).toList());
    long guards = logic.operands().stream().filter(context::isKnown).count();
    long exact = images.stream().filter(Image::exact).count();
    Image image =
        new Image(
            condition,
            logic.op() == Term.Logic.Op.AND
                ? exact == images.size()
                : exact == 1 && guards == images.size() - 1);
    return image.exact() ? image : atPoint(logic).filter(Image::exact).orElse(image);
  }

  private Image conditional(Term.Conditional node) {
    if (!context.isKnown(node.condition())) {
      return of(
          Terms.or(
              Terms.and(node.condition(), node.then()),
              Terms.and(Terms.not(node.condition()), node.otherwise())));
    }
    Image then = of(node.then());
    Image otherwise = of(node.otherwise());
    return new Image(
        Algebra.cases(node.condition(), then.condition(), otherwise.condition()),
        then.exact() && otherwise.exact());
  }

  private Image quantified(Term.Quantified node) {
    Binding binding = node.bindings().get(0);
    boolean universal = node.op() == Term.Quantified.Op.ALL && binding.variable().isAtom();
    if (universal
        && (context.isKnown(binding.bound())
            ? indices(node.body()).contains(binding.variable())
            : Algebra.range(binding).equals(unknown))) {
      return instance(binding, node.body());
    }
    if (!context.isKnown(binding.bound())) {
      return atPoint(node).orElse(Image.NONE);
    }
    Variable variable = binding.variable().fresh();
    Projection inner =
        new Projection(context.with(variable, binding.bound()), unknown, owner, owners, cell);
    Image body = inner.of(Algebra.substitute(node.body(), binding.variable(), variable));
    Image image =
        new Image(
            Terms.quantified(
                node.op(), List.of(new Binding(variable, binding.bound())), body.condition()),
            universal && body.exact());
    return image.exact() ? image : atPoint(node).filter(Image::exact).orElse(image);
  }

  /** {@code all m: S | G} holds for the owner in particular. */
  private Image instance(Binding binding, Term body) {
    Term range = Algebra.range(binding);
    Term guard = range.equals(unknown) ? cell : rows.holds(range, owner);
    Term instance = Algebra.substitute(body, binding.variable(), owner);
    Term local = Algebra.replace(opened(instance), cellOf(owner), cell);
    if (context.isKnown(local)) {
      return new Image(Terms.implies(guard, local), prover.within(range, owners));
    }
    return new Image(Terms.implies(guard, of(instance).condition()), false);
  }

  /** The image of a formula that reads the unknown only at one index. */
  private Optional<Image> atPoint(Term formula) {
    Term term = opened(formula);
    for (Term index : indices(term)) {
      Term local = Algebra.replace(term, cellOf(index), cell);
      if (context.isKnown(local)
          && context.vocabulary().leaves(formula).containsAll(context.vocabulary().leaves(index))) {
        boolean exact = prover.isAtom(index) && prover.within(index, owners);
        if (exact) {
          points.add(index);
        }
        return Optional.of(
            new Image(Terms.implies(prover.simplify(Terms.equal(owner, index)), local), exact));
      }
    }
    return Optional.empty();
  }

  /** A formula with every read of the unknown in view. */
  private Term opened(Term formula) {
    return new Rewriter() {
      @Override
      public Term rewrite(Term term) {
        if (context.isKnown(term) || Vocabulary.isLeaf(term)) {
          return term;
        }
        Term exposed =
            term.sort() == Sort.FORMULA ? context.forms().expose(term) : context.root(term);
        return Vocabulary.isLeaf(exposed) ? exposed : exposed.accept(this);
      }
    }.rewrite(formula);
  }

  /** The known sets at which a formula reads a cell. */
  private Set<Term> indices(Term formula) {
    Set<Term> found = new LinkedHashSet<>();
    collectIndices(opened(formula), found);
    return found;
  }

  private void collectIndices(Term term, Set<Term> found) {
    List<Term> parts = Parts.of(term);
    if (parts.size() == 2
        && parts.get(0).arity() == 1
        && parts.get(1).equals(unknown)
        && term.equals(cellOf(parts.get(0)))
        && context.isKnown(parts.get(0))) {
      found.add(parts.get(0));
    }
    parts.stream()
        .filter(part -> !context.isKnown(part) && !Vocabulary.isLeaf(part))
        .forEach(part -> collectIndices(part, found));
  }

  /** The image of a comparison, which holds for each first atom of a tuple separately. */
  private Image pointwise(Term literal) {
    if (Algebra.isNo(literal)) {
      Term relation = ((Term.Size) literal).relation();
      return pointwise(Terms.in(relation, new Term.Empty(relation.arity())));
    }
    if (!(literal instanceof Term.Compare node) || node.left().arity() == 0) {
      return Image.NONE;
    }
    Term left = node.left();
    Term right = node.right();
    boolean equal = node.op() == Term.Compare.Op.EQUAL;
    Term aligned = Algebra.replace(alignedComparison(equal, left, right), cellOf(owner), cell);
    if (context.isKnown(aligned)
        && (left.arity() > 1 || unknown.arity() == 1 || context.reads(aligned, cell))) {
      return new Image(
          aligned, prover.ownedBy(left, owners) && (!equal || prover.ownedBy(right, owners)));
    }
    Term.Binary join = Algebra.as(Op.JOIN, left);
    if (join != null
        && join.left().arity() == 1
        && context.isKnown(join.left())
        && context.isKnown(right)
        && unknown.arity() > 1) {
      Term row = Algebra.replace(rows.row(owner, join.right()), cellOf(owner), cell);
      if (context.isKnown(row)) {
        return new Image(
            Terms.implies(rows.holds(join.left(), owner), Terms.in(row, right)),
            !equal && prover.ownedBy(join.right(), owners));
      }
    }
    return Image.NONE;
  }

  private Term alignedComparison(boolean equal, Term left, Term right) {
    if (left.arity() == 1) {
      Term inLeft = rows.holds(left, owner);
      Term inRight = rows.holds(right, owner);
      return equal ? Terms.iff(inLeft, inRight) : Terms.implies(inLeft, inRight);
    }
    return Terms.compare(
        equal ? Term.Compare.Op.EQUAL : Term.Compare.Op.IN,
        rows.row(owner, left),
        rows.row(owner, right));
  }
}
