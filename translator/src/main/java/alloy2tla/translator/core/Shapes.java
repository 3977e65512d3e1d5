package alloy2tla.translator.core;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;

/**
 * What the declarations prove of a term without running anything: the pools of its columns, how
 * many tuples it can hold, and what it lies within. All of it assumes that each relation read,
 * primed or not, already meets its declaration.
 */
public final class Shapes {
  private final Universe universe;
  private final Bounds bounds;
  private final Map<Term, Bound> declared;
  private final Map<Term, List<Set<Pool>>> columns = new HashMap<>();

  public Shapes(Universe universe, List<Declaration> declarations) {
    this(universe, new HashMap<>());
    declarations.forEach(each -> declared.put(each.relation(), each.bound()));
  }

  private Shapes(Universe universe, Map<Term, Bound> declared) {
    this.universe = universe;
    this.bounds = new Bounds(universe);
    this.declared = declared;
  }

  /** These shapes with a variable in scope; bind an alias to {@link Bound.Exactly} its value. */
  public Shapes with(Variable variable, Bound bound) {
    Map<Term, Bound> more = new HashMap<>(declared);
    more.put(variable, bound);
    return new Shapes(universe, more);
  }

  public Shapes with(List<Binding> bindings) {
    Shapes shapes = this;
    for (Binding binding : bindings) {
      shapes = shapes.with(binding.variable(), binding.bound());
    }
    return shapes;
  }

  /** For each column of a relation, the pools that its atoms may come from. */
  public List<Set<Pool>> columns(Term term) {
    List<Set<Pool>> known = columns.get(term);
    if (known == null) {
      known = findColumns(Substitution.exposed(term));
      columns.put(term, known);
    }
    return known;
  }

  /** No value of the relation has more tuples than this. */
  public double maxSize(Term relation) {
    Term term = Substitution.exposed(relation);
    double byColumns =
        columns(term).stream()
            .mapToDouble(pools -> pools.stream().mapToInt(Pool::size).sum())
            .reduce(1, (a, b) -> a * b);
    return Math.min(byColumns, sizeByForm(term));
  }

  /** Whether every value of a relation lies within that of a set or relation, in the same state. */
  public boolean within(Term relation, Term outer) {
    Term term = Substitution.exposed(relation);
    Term cover = Substitution.exposed(outer);
    if (term.equals(cover)
        || (cover.arity() == 1 && wholePools(cover).containsAll(columns(term).get(0)))) {
      return true;
    }
    if (cover instanceof Term.Binary union
        && union.op() == Term.Binary.Op.UNION
        && (within(term, union.left()) || within(term, union.right()))) {
      return true;
    }
    if (term instanceof Term.Binary node) {
      return switch (node.op()) {
        case UNION, OVERRIDE -> within(node.left(), cover) && within(node.right(), cover);
        case INTERSECTION -> within(node.left(), cover) || within(node.right(), cover);
        case DIFFERENCE, RANGE -> within(node.left(), cover);
        case DOMAIN -> within(node.right(), cover);
        case JOIN ->
            term.arity() == 1
                && node.left().arity() == 1
                && lastColumn(node.right()).filter(last -> within(last, cover)).isPresent();
        case PRODUCT, STAR -> false;
      };
    }
    Bound bound = declared.get(term);
    // A quantified variable outlives the state in which its bound was read.
    return bound != null
        && (term instanceof Relation || Reads.of(bound).isStatic())
        && within(bounds.upper(bound), cover);
  }

  private Optional<Term> lastColumn(Term relation) {
    Bound bound = relation instanceof Relation ? declared.get(relation) : null;
    Term upper = bound == null ? relation : bounds.upper(bound);
    return upper instanceof Term.Binary product
            && product.op() == Term.Binary.Op.PRODUCT
            && product.right().arity() == 1
        ? Optional.of(product.right())
        : Optional.empty();
  }

  private Set<Pool> wholePools(Term set) {
    if (Substitution.exposed(set) instanceof Term.Binary node
        && node.op() == Term.Binary.Op.UNION) {
      return plus(wholePools(node.left()), wholePools(node.right()));
    }
    return Substitution.exposed(set) instanceof Pool pool ? Set.of(pool) : Set.of();
  }

  private double sizeByForm(Term term) {
    if (term instanceof Atom
        || term instanceof Term.Box
        || (term instanceof Variable variable && variable.isAtom())) {
      return 1;
    }
    if (term instanceof Term.Primed node) {
      return maxSize(node.operand());
    }
    if (term instanceof Term.Conditional node) {
      return Math.max(maxSize(node.then()), maxSize(node.otherwise()));
    }
    if (term instanceof Term.Binary node) {
      double left = maxSize(node.left());
      double right = maxSize(node.right());
      return switch (node.op()) {
        case UNION, OVERRIDE -> left + right;
        case INTERSECTION -> Math.min(left, right);
        case DIFFERENCE, RANGE -> left;
        case DOMAIN -> right;
        case PRODUCT -> left * right;
        case JOIN -> left * Math.min(right, maxRow(Substitution.exposed(node.right())));
        case STAR -> Double.POSITIVE_INFINITY;
      };
    }
    Bound bound = declared.get(term);
    return bound == null ? Double.POSITIVE_INFINITY : maxSize(bound);
  }

  private double maxSize(Bound bound) {
    double most = maxSize(bounds.upper(bound));
    if (bound instanceof Bound.Rows rows) {
      return Math.min(most, maxSize(rows.owners()) * maxSize(rows.row()));
    }
    if (bound instanceof Bound.Sequence sequence) {
      return Math.min(most, maxSize(sequence.indices()));
    }
    return bound instanceof Bound.Subset subset
        ? Math.min(most, subset.multiplicity().max())
        : most;
  }

  private double maxRow(Term relation) {
    if (relation instanceof Term.Primed node) {
      return maxRow(node.operand());
    }
    if (declared.get(relation) instanceof Bound.Rows rows) {
      return maxSize(rows.row());
    }
    return relation instanceof Term.Successor ? 1 : Double.POSITIVE_INFINITY;
  }

  private List<Set<Pool>> findColumns(Term term) {
    if (term instanceof Term.Binary node) {
      return binaryColumns(node);
    }
    if (term instanceof Term.Unary node) {
      List<Set<Pool>> of = columns(node.operand());
      return node.op() == Term.Unary.Op.CLOSURE ? of : List.of(Lists.last(of), of.get(0));
    }
    if (term instanceof Term.Primed node) {
      return columns(node.operand());
    }
    if (term instanceof Term.Conditional node) {
      return zip(columns(node.then()), columns(node.otherwise()), Shapes::plus);
    }
    if (term instanceof Term.Comprehension node) {
      Shapes inner = with(node.bindings());
      return node.bindings().stream().map(each -> inner.columns(each.variable()).get(0)).toList();
    }
    if (declared.get(term) instanceof Bound.Rows rows) {
      return Lists.concat(
          columns(rows.owners()),
          with(rows.owner(), Bound.one(rows.owners())).columns(bounds.upper(rows.row())));
    }
    Bound bound = declared.get(term);
    return bound != null
        ? columns(bounds.upper(bound))
        : Collections.nCopies(term.arity(), leafPools(term));
  }

  private Set<Pool> leafPools(Term term) {
    if (term instanceof Pool pool) {
      return Set.of(pool);
    }
    if (term instanceof Atom atom) {
      return Set.of(universe.poolOf(atom));
    }
    if (term instanceof Term.Successor order) {
      return Set.of(order.pool());
    }
    Set<Pool> pools = new LinkedHashSet<>(universe.pools());
    pools.removeIf(
        pool ->
            term instanceof Term.Empty
                || (term instanceof Term.Box && pool.kind() != Pool.Kind.INTEGERS));
    return pools;
  }

  private List<Set<Pool>> binaryColumns(Term.Binary node) {
    List<Set<Pool>> left = columns(node.left());
    List<Set<Pool>> right = columns(node.right());
    int last = left.size() - 1;
    return switch (node.op()) {
      case UNION, OVERRIDE -> zip(left, right, Shapes::plus);
      case INTERSECTION -> zip(left, right, Shapes::meet);
      case DIFFERENCE -> left;
      case PRODUCT -> Lists.concat(left, right);
      case JOIN -> Lists.concat(left.subList(0, last), Lists.tail(right));
      case DOMAIN -> Lists.concat(List.of(meet(left.get(0), right.get(0))), Lists.tail(right));
      case RANGE ->
          Lists.concat(left.subList(0, last), List.of(meet(left.get(last), right.get(0))));
      case STAR -> zip(left, Lists.concat(right, right), Shapes::plus);
    };
  }

  private static List<Set<Pool>> zip(
      List<Set<Pool>> left, List<Set<Pool>> right, BinaryOperator<Set<Pool>> merge) {
    return IntStream.range(0, left.size())
        .mapToObj(i -> merge.apply(left.get(i), right.get(i)))
        .toList();
  }

  private static Set<Pool> plus(Set<Pool> left, Set<Pool> right) {
    Set<Pool> pools = new LinkedHashSet<>(left);
    pools.addAll(right);
    return pools;
  }

  private static Set<Pool> meet(Set<Pool> left, Set<Pool> right) {
    Set<Pool> pools = new LinkedHashSet<>(left);
    pools.retainAll(right);
    return pools;
  }
}
