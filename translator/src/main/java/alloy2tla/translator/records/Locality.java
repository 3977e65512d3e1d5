package alloy2tla.translator.records;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Bounds;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.TermVisitor;
import alloy2tla.translator.core.Universe;
import alloy2tla.translator.core.Variable;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * How a term depends on the <i>unused</i> atoms of a pool: those that no variable relation and no
 * bound variable holds. Only a term that does not depend on them has the same value whatever the
 * rest of the pool turns out to be. Database theory calls such a term domain independent.
 */
final class Locality implements TermVisitor<Locality.Dependence> {
  /**
   * What happens to a value as unused atoms come and go. A relation or number survives a change if
   * its tuples without unused atoms stay the same, and a formula if it stays true.
   *
   * @param open the columns that may hold unused atoms
   */
  record Dependence(boolean survivesFewer, boolean survivesMore, Set<Integer> open) {
    static final Dependence NONE = new Dependence(true, true, Set.of());
    static final Dependence ANY = new Dependence(false, false, Set.of());

    boolean isLocal() {
      return survivesFewer && survivesMore;
    }

    @SuppressWarnings("ArgumentSelectionDefectChecker") // The two change places.
    Dependence negated() {
      return new Dependence(survivesMore, survivesFewer, open);
    }

    Dependence and(Dependence other) {
      return new Dependence(
          survivesFewer && other.survivesFewer, survivesMore && other.survivesMore, open);
    }

    Dependence opening(int arity, IntPredicate column) {
      return new Dependence(
          survivesFewer,
          survivesMore,
          IntStream.range(0, arity).filter(column).boxed().collect(Collectors.toSet()));
    }
  }

  private final Bounds bounds;
  private final Pool pool;
  private final Set<Relation> statics;

  /** Takes the pool's signatures and fields. */
  Locality(Universe universe, Pool pool, Set<Relation> statics) {
    this.bounds = new Bounds(universe);
    this.pool = pool;
    this.statics = statics;
  }

  /** Whether a term has one value, whatever the unused atoms are. */
  boolean isIndependent(Term term) {
    return of(term).equals(Dependence.NONE);
  }

  /** Whether the part of a relation that is about the atoms in use has one value. */
  boolean isLocal(Term term) {
    return of(term).isLocal();
  }

  /** Whether a formula that holds of a pool holds of each part of it. */
  boolean isUniversal(Term formula) {
    return of(formula).survivesFewer();
  }

  /** Whether a term reads the pool other than through variables. */
  boolean reads(Term term) {
    return Parts.any(
        term, part -> part.equals(pool) || (part instanceof Relation r && statics.contains(r)));
  }

  private Dependence of(Term term) {
    return reads(term) ? term.accept(this) : Dependence.NONE;
  }

  private Dependence needing(List<Term> independent) {
    return independent.stream().allMatch(this::isIndependent) ? Dependence.NONE : Dependence.ANY;
  }

  @Override
  public Dependence relation(Relation node) {
    return new Dependence(true, true, Set.of(0));
  }

  @Override
  public Dependence pool(Pool node) {
    return new Dependence(true, true, Set.of(0));
  }

  @Override
  public Dependence unary(Term.Unary node) {
    Dependence operand = of(node.operand());
    return switch (node.op()) {
      case TRANSPOSE -> operand.opening(2, i -> operand.open().contains(1 - i));
      case IDENTITY -> operand.opening(2, i -> operand.open().contains(0));
      case CLOSURE -> needing(List.of(node.operand()));
    };
  }

  @Override
  public Dependence binary(Term.Binary node) {
    Dependence left = of(node.left());
    Dependence right = of(node.right());
    Dependence both = left.and(right);
    int arity = node.arity();
    int split = node.left().arity();
    IntPredicate inLeft = left.open()::contains;
    IntPredicate inRight = right.open()::contains;
    return switch (node.op()) {
      case UNION -> both.opening(arity, inLeft.or(inRight));
      case INTERSECTION -> both.opening(arity, inLeft.and(inRight));
      case DIFFERENCE -> both;
      case OVERRIDE ->
          IntStream.range(1, arity).anyMatch(inRight)
              ? Dependence.ANY
              : both.opening(arity, inLeft.or(inRight));
      case PRODUCT ->
          both.opening(arity, i -> i < split ? inLeft.test(i) : inRight.test(i - split));
      case DOMAIN -> both.opening(arity, i -> inRight.test(i) && (i > 0 || inLeft.test(0)));
      case RANGE -> both.opening(arity, i -> inLeft.test(i) && (i < arity - 1 || inRight.test(0)));
      case STAR -> needing(List.of(node.left())).and(right).opening(2, i -> inRight.test(0));
      case JOIN -> {
        if (inLeft.test(split - 1) && inRight.test(0)) {
          yield Dependence.ANY;
        }
        // Through a reflexive closure, only an unused atom leads to an unused atom.
        boolean leaves = isStar(node.right()) && !inLeft.test(split - 1);
        boolean enters = isStar(node.left()) && !inRight.test(0);
        yield both.opening(
            arity,
            i ->
                i < split - 1 ? inLeft.test(i) && !enters : inRight.test(i - split + 2) && !leaves);
      }
    };
  }

  private static boolean isStar(Term term) {
    return term instanceof Term.Binary node && node.op() == Term.Binary.Op.STAR;
  }

  @Override
  public Dependence comprehension(Term.Comprehension node) {
    List<Dependence> ranges = node.bindings().stream().map(this::range).toList();
    return ranges.stream().allMatch(Dependence::isLocal) && isLocal(node.body())
        ? Dependence.NONE.opening(node.arity(), i -> !ranges.get(i).open().isEmpty())
        : Dependence.ANY;
  }

  private Dependence range(Binding binding) {
    List<Term> parts = Parts.of(binding.bound());
    return binding.bound().isAtom() ? of(parts.get(0)) : needing(parts);
  }

  @Override
  public Dependence conditional(Term.Conditional node) {
    Dependence then = of(node.then());
    Dependence otherwise = of(node.otherwise());
    return needing(List.of(node.condition()))
        .and(then)
        .and(otherwise)
        .opening(node.arity(), i -> then.open().contains(i) || otherwise.open().contains(i));
  }

  @Override
  public Dependence let(Term.Let node) {
    return of(Substitution.unfold(node));
  }

  @Override
  public Dependence call(Term.Call node) {
    return of(Substitution.unfold(node));
  }

  @Override
  public Dependence primed(Term.Primed node) {
    return of(node.operand());
  }

  @Override
  public Dependence compare(Term.Compare node) {
    Dependence left = of(node.left());
    Dependence right = of(node.right());
    boolean local = left.isLocal() && right.isLocal();
    boolean closed =
        left.open().isEmpty() && (node.op() == Term.Compare.Op.IN || right.open().isEmpty());
    return new Dependence(local, local && closed, Set.of());
  }

  @Override
  public Dependence size(Term.Size node) {
    Dependence relation = of(node.relation());
    boolean closed = relation.open().isEmpty();
    return new Dependence(
        relation.isLocal() && (closed || node.min() == 0),
        relation.isLocal() && (closed || node.max() == Term.Size.UNBOUNDED),
        Set.of());
  }

  @Override
  public Dependence conforms(Term.Conforms node) {
    return of(bounds.expand(node.relation(), node.bound()));
  }

  @Override
  public Dependence not(Term.Not node) {
    return of(node.operand()).negated();
  }

  @Override
  public Dependence logic(Term.Logic node) {
    List<Term> operands = node.operands();
    return switch (node.op()) {
      case AND, OR -> operands.stream().map(this::of).reduce(Dependence.NONE, Dependence::and);
      case IMPLIES -> of(operands.get(0)).negated().and(of(operands.get(1)));
      case IFF -> needing(operands);
    };
  }

  @Override
  public Dependence quantified(Term.Quantified node) {
    List<Dependence> ranges = node.bindings().stream().map(this::range).toList();
    if (!ranges.stream().allMatch(Dependence::isLocal)) {
      return Dependence.ANY;
    }
    boolean closed = ranges.stream().allMatch(range -> range.open().isEmpty());
    Dependence universal = new Dependence(true, closed, Set.of());
    Dependence body = of(node.body());
    return switch (node.op()) {
      case ALL -> universal.and(body);
      case SOME -> universal.negated().and(body);
      case NO -> universal.and(body.negated());
      case LONE -> body.isLocal() ? universal : Dependence.ANY;
      case ONE -> body.isLocal() && closed ? Dependence.NONE : Dependence.ANY;
    };
  }

  @Override
  public Dependence sum(Term.Sum node) {
    return needing(Parts.of(node));
  }

  @Override
  public Dependence box(Term.Box node) {
    return needing(Parts.of(node));
  }

  @Override
  public Dependence count(Term.Count node) {
    return needing(Parts.of(node));
  }

  @Override
  public Dependence unbox(Term.Unbox node) {
    return needing(Parts.of(node));
  }

  @Override
  public Dependence arithmetic(Term.Arithmetic node) {
    return needing(Parts.of(node));
  }

  @Override
  public Dependence temporal(Term.Temporal node) {
    return Dependence.ANY;
  }

  @Override
  public Dependence variable(Variable node) {
    return Dependence.NONE;
  }

  @Override
  public Dependence atom(Atom node) {
    return Dependence.NONE;
  }

  @Override
  public Dependence empty(Term.Empty node) {
    return Dependence.NONE;
  }

  @Override
  public Dependence successor(Term.Successor node) {
    return Dependence.NONE;
  }

  @Override
  public Dependence literal(Term.Literal node) {
    return Dependence.NONE;
  }

  @Override
  public Dependence truth(Term.Truth node) {
    return Dependence.NONE;
  }
}
