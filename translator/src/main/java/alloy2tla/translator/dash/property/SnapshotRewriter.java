package alloy2tla.translator.dash.property;

import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Rewriter;
import alloy2tla.translator.core.Sort;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Removes snapshots from a formula, by giving each snapshot variable a position: a number of steps
 * from now. What is read in a snapshot gets that many primes. The subclasses differ in what they
 * make of a quantifier.
 */
abstract class SnapshotRewriter extends Rewriter {
  /** The formula uses snapshots in a way that this reading has no form for. */
  static final class Beyond extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  /** The snapshot variables in scope that have a position. */
  final Map<Term, Integer> positions;

  /** All the snapshot variables in scope. */
  final Set<Variable> variables;

  SnapshotRewriter(Map<Term, Integer> positions, Set<Variable> variables) {
    this.positions = Map.copyOf(positions);
    this.variables = Set.copyOf(variables);
  }

  /** This rewriter with other variables in scope. */
  abstract SnapshotRewriter with(Map<Term, Integer> newPositions, Set<Variable> newVariables);

  /** Whether the path reaches a position. */
  abstract boolean exists(int position);

  /** A quantifier over one snapshot. */
  abstract Term quantify(boolean all, Variable variable, Term range, Term body);

  /** Whether the snapshot at a position is in a set that is no comprehension, union or the like. */
  abstract Term isIn(int position, Term set);

  final SnapshotRewriter bound(Variable variable, int position) {
    Map<Term, Integer> more = new HashMap<>(positions);
    more.put(variable, position);
    return with(more, plus(variable));
  }

  /** The rewriter for a formula about another time, where only one snapshot has a position. */
  final SnapshotRewriter from(Term snapshot) {
    return with(
        Map.of(snapshot, 0), snapshot instanceof Variable variable ? plus(variable) : variables);
  }

  final Set<Variable> plus(Variable variable) {
    return Stream.concat(variables.stream(), Stream.of(variable)).collect(Collectors.toSet());
  }

  /** The position of a term that is at most one snapshot. The path may end before it. */
  OptionalInt position(Term snapshot) {
    if (snapshot instanceof Term.Binary join
        && join.op() == Term.Binary.Op.JOIN
        && join.right().equals(Snapshots.NEXT)) {
      return position(join.left()).stream().map(position -> position + 1).findFirst();
    }
    Integer position =
        snapshot instanceof Variable || snapshot instanceof Relation
            ? positions.get(snapshot)
            : null;
    return position == null ? OptionalInt.empty() : OptionalInt.of(position);
  }

  /** That the snapshot at a position is in a set. */
  final Term member(int position, Term set) {
    if (set.equals(Snapshots.ALL) || set instanceof Term.Empty) {
      return Terms.truth(set.equals(Snapshots.ALL));
    }
    if (set instanceof Term.Comprehension comprehension
        && set.arity() == 1
        && comprehension.bindings().get(0).bound() instanceof Bound.Subset range) {
      return Terms.and(
          member(position, range.of()),
          bound(comprehension.bindings().get(0).variable(), position)
              .rewrite(comprehension.body()));
    }
    if (set instanceof Term.Binary binary && binary.op() != Term.Binary.Op.JOIN) {
      Term left = member(position, binary.left());
      Term right = member(position, binary.right());
      return switch (binary.op()) {
        case UNION -> Terms.or(left, right);
        case INTERSECTION -> Terms.and(left, right);
        case DIFFERENCE -> Terms.and(left, Terms.not(right));
        default -> throw new Beyond();
      };
    }
    return isIn(position, set);
  }

  static Term later(int steps, Term term) {
    return steps == 0 ? term : Terms.primed(later(steps - 1, term));
  }

  final boolean isSnapshots(Term term) {
    return Snapshots.areIn(term, variables);
  }

  /** What a snapshot, or a set of them, holds. */
  Term at(Term snapshot, Term value) {
    int position = position(snapshot).orElseThrow(Beyond::new);
    return exists(position) ? later(position, value) : nothing(value);
  }

  /** What a missing snapshot holds in the place of a value. */
  static Term nothing(Term value) {
    return value.sort() == Sort.FORMULA ? Terms.FALSE : new Term.Empty(value.arity());
  }

  @Override
  public Term rewrite(Term term) {
    if (isSnapshots(term)) {
      throw new Beyond();
    }
    return super.rewrite(term);
  }

  @Override
  public final Term call(Term.Call node) {
    return Snapshots.At.in(node)
        .map(
            at -> {
              if (!position(at.snapshot()).equals(OptionalInt.of(0))) {
                requireUnplaced(at.value());
              }
              return at(at.snapshot(), rewrite(at.value()));
            })
        .orElseGet(() -> super.call(node));
  }

  @Override
  public final Term primed(Term.Primed node) {
    requireUnplaced(node.operand());
    return super.primed(node);
  }

  /** Positions count from now, so a term that is moved in time must name no snapshot. */
  private void requireUnplaced(Term term) {
    if (Snapshots.occurIn(term)
        || Parts.any(term, part -> part instanceof Variable each && variables.contains(each))) {
      throw new Beyond();
    }
  }

  @Override
  public final Term compare(Term.Compare node) {
    if (!isSnapshots(node.left()) && !isSnapshots(node.right())) {
      return super.compare(node);
    }
    Term within = subset(node.left(), node.right());
    return node.op() == Term.Compare.Op.IN
        ? within
        : Terms.and(within, subset(node.right(), node.left()));
  }

  private Term subset(Term inner, Term outer) {
    if (inner.arity() != 1) {
      throw new Beyond();
    }
    OptionalInt position = position(inner);
    if (position.isPresent()) {
      return exists(position.getAsInt()) ? member(position.getAsInt(), outer) : Terms.TRUE;
    }
    Variable snapshot = Variable.atom("s");
    return quantify(true, snapshot, inner, Terms.in(snapshot, outer));
  }

  @Override
  public final Term size(Term.Size node) {
    if (!isSnapshots(node.relation())) {
      return super.size(node);
    }
    boolean unlimited =
        node.max() == Term.Size.UNBOUNDED
            || (node.max() > 0 && position(node.relation()).isPresent());
    if (node.min() > 1 || (node.max() > 0 && !unlimited)) {
      throw new Beyond();
    }
    Term empty = subset(node.relation(), Terms.NONE);
    return Terms.and(
        node.min() == 0 ? Terms.TRUE : Terms.not(empty), unlimited ? Terms.TRUE : empty);
  }

  @Override
  public final Term quantified(Term.Quantified node) {
    Binding binding = node.bindings().get(0);
    boolean plain = node.op() == Term.Quantified.Op.ALL || node.op() == Term.Quantified.Op.SOME;
    if (plain
        && binding.variable().isAtom()
        && binding.bound() instanceof Bound.Subset range
        && isSnapshots(range.of())) {
      return Terms.at(
          node.origin().span(),
          quantify(
              node.op() == Term.Quantified.Op.ALL, binding.variable(), range.of(), node.body()));
    }
    return super.quantified(node);
  }
}
