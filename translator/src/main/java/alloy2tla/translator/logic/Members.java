package alloy2tla.translator.logic;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Bounds;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Says that a set made of comprehensions has a member without building the set: {@code some ({f:
 * File | add[f]} + {f: File, t: Token | share[f, t]}.Token)} is {@code (some f: File | add[f]) or
 * (some f: File, t: Token | share[f, t])}.
 */
public final class Members {
  /** What is asked of a tuple, which is given as its atoms. */
  private interface Demand extends Function<List<Term>, Term> {}

  private final Bounds bounds;
  private final Predicate<Term> opens;
  private final Map<Term, Term> ranges = new HashMap<>();

  /**
   * Prepares to open sets.
   *
   * @param opens which comprehensions are worth opening
   */
  public Members(Bounds bounds, Predicate<Term> opens) {
    this.bounds = bounds;
    this.opens = opens;
  }

  /** An equivalent of {@code some relation}, if that opens a comprehension. */
  public Optional<Term> some(Term relation) {
    return Optional.of(relation).filter(this::isOpened).map(set -> any(set, tuple -> Terms.TRUE));
  }

  private boolean isOpened(Term relation) {
    Term root = Substitution.exposed(relation);
    if (root instanceof Term.Binary node) {
      return switch (node.op()) {
        case UNION, INTERSECTION, JOIN, PRODUCT -> isOpened(node.left()) || isOpened(node.right());
        case DIFFERENCE, RANGE -> isOpened(node.left());
        case DOMAIN -> isOpened(node.right());
        case OVERRIDE, STAR -> false;
      };
    }
    if (root instanceof Term.Conditional node) {
      return isOpened(node.then()) || isOpened(node.otherwise()) || opens.test(node);
    }
    return root instanceof Term.Comprehension && opens.test(root);
  }

  /** That some tuple of a relation meets a demand. */
  private Term any(Term relation, Demand demand) {
    if (relation instanceof Term.Empty) {
      return Terms.FALSE;
    }
    if (!isOpened(relation)) {
      return bound(bounds.tupleOf(relation), Terms.TRUE, demand);
    }
    Term root = Substitution.apply(Substitution.exposed(relation), Map.of());
    if (root instanceof Term.Comprehension node) {
      return bound(node.bindings(), node.body(), demand);
    }
    if (root instanceof Term.Conditional node) {
      return Terms.or(
          Terms.and(node.condition(), any(node.then(), demand)),
          Terms.and(Terms.not(node.condition()), any(node.otherwise(), demand)));
    }
    return root instanceof Term.Binary node ? inOperands(node, demand) : any(root, demand);
  }

  private Term inOperands(Term.Binary node, Demand demand) {
    Term left = node.left();
    Term right = node.right();
    return switch (node.op()) {
      case UNION -> Terms.or(any(left, demand), any(right, demand));
      case INTERSECTION ->
          isOpened(left)
              ? any(left, where(tuple -> holds(right, Terms.product(tuple)), demand))
              : any(right, where(tuple -> holds(left, Terms.product(tuple)), demand));
      case DIFFERENCE ->
          any(left, where(tuple -> Terms.not(holds(right, Terms.product(tuple))), demand));
      case DOMAIN -> any(right, where(tuple -> holds(left, tuple.get(0)), demand));
      case RANGE -> any(left, where(tuple -> holds(right, Lists.last(tuple)), demand));
      case PRODUCT -> any(left, one -> any(right, other -> demand.apply(Lists.concat(one, other))));
      case JOIN -> joined(left, right, demand);
      case OVERRIDE, STAR -> throw new IllegalArgumentException(node.op() + " is never opened");
    };
  }

  private Term joined(Term left, Term right, Demand demand) {
    if (right.arity() == 1 && !isOpened(right)) {
      return any(
          left,
          tuple -> Terms.and(holds(right, Lists.last(tuple)), demand.apply(Lists.front(tuple))));
    }
    if (left.arity() == 1 && !isOpened(left)) {
      return any(
          right, tuple -> Terms.and(holds(left, tuple.get(0)), demand.apply(Lists.tail(tuple))));
    }
    return any(
        left,
        one ->
            any(
                right,
                other ->
                    Terms.and(
                        Terms.equal(other.get(0), Lists.last(one)),
                        demand.apply(Lists.concat(Lists.front(one), Lists.tail(other))))));
  }

  private static Demand where(Demand condition, Demand demand) {
    return tuple -> Terms.and(condition.apply(tuple), demand.apply(tuple));
  }

  private Term holds(Term relation, Term tuple) {
    return relation.equals(ranges.get(tuple)) ? Terms.TRUE : Terms.in(tuple, relation);
  }

  /**
   * That some values of variables meet a formula and a demand. One over a single atom is replaced.
   */
  private Term bound(List<Binding> bindings, Term body, Demand demand) {
    bindings.forEach(each -> ranges.put(each.variable(), bounds.upper(each.bound())));
    Term formula =
        Terms.and(demand.apply(bindings.stream().<Term>map(Binding::variable).toList()), body);
    for (int i = bindings.size() - 1; i >= 0; i--) {
      Binding binding = bindings.get(i);
      Term range = Substitution.exposed(bounds.upper(binding.bound()));
      boolean single =
          range instanceof Atom
              || (range instanceof Pool pool && pool.kind() == Pool.Kind.NAMED && pool.size() == 1);
      formula =
          single
              ? Substitution.apply(formula, Map.of(binding.variable(), range))
              : nested(binding, formula);
    }
    return formula;
  }

  private static Term nested(Binding binding, Term body) {
    return body instanceof Term.Quantified inner && inner.op() == Term.Quantified.Op.SOME
        ? Terms.exists(Lists.prepend(binding, inner.bindings()), inner.body())
        : Terms.exists(List.of(binding), body);
  }
}
