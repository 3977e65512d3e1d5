package alloy2tla.templates;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Drops each test whose answer follows from one that guards it: {@code p /\ (IF p THEN a ELSE b)}
 * becomes {@code p /\ a}. It is sound for actions too, so it assumes nothing of an earlier
 * disjunct, which TLC explores apart.
 */
public final class Simplifier {
  private final Map<Tla, Boolean> facts = new HashMap<>();
  private final Deque<Tla> trail = new ArrayDeque<>();

  private final Function<Tla.Name, Optional<Tla>> bodies;
  private final Set<String> unfolding = new HashSet<>();

  private Simplifier(Function<Tla.Name, Optional<Tla>> bodies) {
    this.bodies = bodies;
  }

  public static Tla simplify(Tla expression) {
    return simplify(expression, call -> Optional.empty());
  }

  /** As above, and a call that guards also vouches for the tests in its body, if that is given. */
  public static Tla simplify(Tla expression, Function<Tla.Name, Optional<Tla>> bodies) {
    return new Simplifier(bodies).visit(expression);
  }

  /** An expression that is evaluated only where a formula holds. */
  public static Tla assuming(Tla known, Tla expression) {
    return new Simplifier(call -> Optional.empty()).given(List.of(known), expression);
  }

  private Tla visit(Tla node) {
    Tla result =
        node instanceof Tla.Operation operation
            ? operation(operation)
            : node instanceof Tla.Binding binding ? binding(binding) : node.map(this::visit);
    Boolean known = (facts.isEmpty() || !isAtomic(result)) ? null : facts.get(result);
    return known == null ? result : Logic.truth(known);
  }

  private Tla operation(Tla.Operation node) {
    List<Tla> parts = node.operands();
    return switch (node.operator()) {
      case PRIME, UNCHANGED -> node;
      case AND -> conjunction(parts);
      case OR -> disjunction(visit(parts));
      case NOT -> Logic.not(visit(parts.get(0)));
      case IFF -> Logic.iff(visit(parts.get(0)), visit(parts.get(1)));
      case CUP -> visit(parts).stream().reduce(Sets.EMPTY, Sets::union);
      case WITHOUT -> Sets.without(visit(parts.get(0)), visit(parts.get(1)));
      case EXCEPT -> except(parts);
      case EQUAL -> {
        List<Tla> sides = visit(parts);
        yield sides.stream().allMatch(Logic::isTruth)
            ? Logic.iff(sides.get(0), sides.get(1))
            : Operator.EQUAL.of(sides);
      }
      case IMPLIES -> {
        Tla premise = visit(parts.get(0));
        yield Logic.implies(premise, given(List.of(premise), parts.get(1)));
      }
      case IF -> {
        Tla condition = visit(parts.get(0));
        yield Logic.choose(
            condition,
            given(List.of(condition), parts.get(1)),
            given(List.of(Logic.not(condition)), parts.get(2)));
      }
      case UNEQUAL -> {
        List<Tla> sides = visit(parts);
        yield Logic.not(Logic.equal(sides.get(0), sides.get(1)));
      }
      default -> node.map(this::visit);
    };
  }

  private Tla binding(Tla.Binding node) {
    List<Tla.Range> ranges =
        node.ranges().stream()
            .map(range -> new Tla.Range(range.names(), visit(range.set())))
            .toList();
    boolean ranging = node.binder() != Tla.Binder.LET && node.binder() != Tla.Binder.LAMBDA;

    Tla body =
        given(
            !ranging
                ? List.of()
                : ranges.stream()
                    .map(range -> Operator.IN.of(Sets.tuple(range.names()), range.set()))
                    .toList(),
            node.body());
    if (node.binder() == Tla.Binder.LET && ranges.size() == 1) {
      return Logic.let(ranges.get(0).names().get(0), ranges.get(0).set(), body);
    }
    if (node.binder() == Tla.Binder.FILTER) {
      return Sets.filter(ranges.get(0), body);
    }
    boolean decided =
        body.equals(Logic.truth(node.binder() == Tla.Binder.FOR_ALL))
            && (node.binder() == Tla.Binder.FOR_ALL || node.binder() == Tla.Binder.EXISTS);
    return decided ? body : new Tla.Binding(node.binder(), ranges, body);
  }

  private Tla conjunction(List<Tla> operands) {
    int mark = trail.size();
    List<Tla> kept = new ArrayList<>();
    for (Tla operand : operands) {
      kept.add(visit(operand));
      assume(kept.get(kept.size() - 1), true);
    }
    forget(mark);
    return Logic.and(kept);
  }

  /** {@code p \/ (~p /\ q)} is {@code ~p => q}, and {@code a = b \/ a < b} is {@code a <= b}. */
  private Tla disjunction(List<Tla> operands) {
    Tla whole = Logic.or(operands);
    if (!whole.is(Operator.OR)) {
      return whole;
    }
    List<Tla> parts = whole.parts();
    Tla first = parts.get(0);
    List<Tla> rest = parts.subList(1, parts.size());
    // A prime may be an assignment, which TLC does not make in a premise.
    if (Logic.isComparison(first)
        && !first.has(part -> part.is(Operator.PRIME))
        && rest.stream().anyMatch(each -> Logic.conjuncts(each).get(0).equals(Logic.not(first)))) {
      return Logic.implies(Logic.not(first), given(List.of(Logic.not(first)), Logic.or(rest)));
    }
    List<Tla> merged = new ArrayList<>();
    for (Tla part : parts) {
      Optional<Tla> both =
          merged.isEmpty() ? Optional.empty() : orEqual(merged.get(merged.size() - 1), part);
      if (both.isPresent()) {
        merged.set(merged.size() - 1, both.get());
      } else {
        merged.add(part);
      }
    }
    return Logic.or(merged);
  }

  private static Optional<Tla> orEqual(Tla equation, Tla order) {
    boolean strict = order.is(Operator.LESS) || order.is(Operator.GREATER);
    return strict
            && equation.is(Operator.EQUAL)
            && equation.parts().containsAll(order.parts())
            && order.parts().containsAll(equation.parts())
        ? Optional.of(
            (order.is(Operator.LESS) ? Operator.AT_MOST : Operator.AT_LEAST).of(order.parts()))
        : Optional.empty();
  }

  /** A later change of the same key wins, so an earlier one may assume that the keys differ. */
  private Tla except(List<Tla> parts) {
    Tla function = visit(parts.get(0));
    for (int i = 1; i < parts.size(); i += 2) {
      List<Tla> apart = new ArrayList<>();
      for (int later = i + 2; later < parts.size(); later += 2) {
        // A test against a constant may be guarding a function's domain.
        if (parts.get(later).has(Tla.Local.class::isInstance)) {
          apart.add(Operator.UNEQUAL.of(parts.get(i), parts.get(later)));
        }
      }
      Tla value = given(apart, parts.get(i + 1));
      boolean fresh = i == 1 && function.is(Operator.EXCEPT);
      function =
          fresh
              ? Operator.EXCEPT.of(function, parts.get(i), value)
              : Sets.except(function, parts.get(i), value);
    }
    return function;
  }

  private List<Tla> visit(List<Tla> nodes) {
    return nodes.stream().map(this::visit).toList();
  }

  private Tla given(List<Tla> assumptions, Tla node) {
    int mark = trail.size();
    assumptions.forEach(each -> assume(each, true));
    Tla result = visit(node);
    forget(mark);
    return result;
  }

  private void assume(Tla formula, boolean value) {
    if (formula.is(value ? Operator.AND : Operator.OR)) {
      formula.parts().forEach(part -> assume(part, value));
    } else if (formula.is(Operator.NOT)) {
      assume(formula.parts().get(0), !value);
    } else if (isAtomic(formula)) {
      note(formula, value);
      if (value && formula instanceof Tla.Name call && unfolding.add(call.text())) {
        bodies.apply(call).ifPresent(body -> assume(body, true));
        unfolding.remove(call.text());
      }
      consequence(value ? formula : Logic.not(formula)).ifPresent(each -> assume(each, true));
      if (formula.is(Operator.EQUAL) || formula.is(Operator.UNEQUAL)) {
        note(
            ((Tla.Operation) formula).operator().of(formula.parts().get(1), formula.parts().get(0)),
            value);
      }
    }
  }

  /** What follows from {@code a + 1 < b} or from {@code a \in low..b - 1}: that {@code a < b}. */
  private static Optional<Tla> consequence(Tla fact) {
    List<Tla> sides = fact.parts();
    if (fact.is(Operator.IN) && sides.get(1).is(Operator.INTERVAL)) {
      return Optional.of(
          Operator.LESS.of(sides.get(0), Integers.plus(sides.get(1).parts().get(1), 1)));
    }
    return fact.is(Operator.LESS)
            && sides.get(0).is(Operator.PLUS)
            && sides.get(0).parts().get(1).equals(Integers.of(1))
        ? Optional.of(Operator.LESS.of(sides.get(0).parts().get(0), sides.get(1)))
        : Optional.empty();
  }

  private void note(Tla formula, boolean value) {
    for (Tla fact : List.of(formula, Logic.not(formula))) {
      if (facts.putIfAbsent(fact, fact.equals(formula) == value) == null) {
        trail.push(fact);
      }
    }
  }

  private void forget(int mark) {
    while (trail.size() > mark) {
      facts.remove(trail.pop());
    }
  }

  private static boolean isAtomic(Tla formula) {
    return Logic.isComparison(formula)
        || (formula.is(Operator.AND) && formula.parts().stream().allMatch(Logic::isComparison))
        || (formula instanceof Tla.Name && !Logic.isTruth(formula));
  }
}
