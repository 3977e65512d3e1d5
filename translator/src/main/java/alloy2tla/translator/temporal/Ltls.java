package alloy2tla.translator.temporal;

import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Factories for {@link Ltl}. Their laws merge operators and find fairness, since each operator that
 * is left costs a monitor.
 */
final class Ltls {
  static final Ltl TRUE = new Ltl.Now(Terms.TRUE);
  static final Ltl FALSE = new Ltl.Now(Terms.FALSE);

  private Ltls() {}

  static Ltl and(List<Ltl> operands) {
    List<Ltl> flat =
        operands.stream()
            .flatMap(each -> conjuncts(each).stream())
            .filter(each -> !each.equals(TRUE))
            .toList();
    if (flat.contains(FALSE)) {
      return FALSE;
    }
    if (flat.stream().allMatch(Ltl.Now.class::isInstance)) {
      return new Ltl.Now(Terms.and(flat.stream().map(each -> ((Ltl.Now) each).formula()).toList()));
    }
    return flat.size() == 1 ? flat.get(0) : new Ltl.And(flat);
  }

  static Ltl or(List<Ltl> operands) {
    List<Ltl> merged = new ArrayList<>();
    operands.stream()
        .flatMap(each -> disjuncts(each).stream())
        .filter(each -> !each.equals(FALSE))
        .forEach(each -> merge(merged, each));
    if (merged.contains(TRUE)) {
      return TRUE;
    }
    merged.sort(Comparator.comparing(Ltl.Now.class::isInstance));
    return merged.stream().reduce((right, left) -> new Ltl.Or(left, right)).orElse(FALSE);
  }

  static Ltl all(List<Binding> bindings, Ltl body) {
    if (body instanceof Ltl.Now now) {
      return new Ltl.Now(Terms.all(bindings, now.formula()));
    }
    if (body instanceof Ltl.And and) {
      return and(and.operands().stream().map(each -> all(bindings, each)).toList());
    }
    Optional<Term> lasting = alwaysOf(body).filter(formula -> Reach.of(bindings) == Reach.CONFIG);
    return lasting
        .map(formula -> always(new Ltl.Now(Terms.all(bindings, formula))))
        .orElseGet(() -> new Ltl.All(bindings, body));
  }

  static Ltl some(List<Binding> bindings, Ltl body) {
    if (body instanceof Ltl.Now now) {
      return new Ltl.Now(Terms.exists(bindings, now.formula()));
    }
    if (body instanceof Ltl.Or) {
      return or(disjuncts(body).stream().map(each -> some(bindings, each)).toList());
    }
    if (Reach.of(bindings) == Reach.CONFIG) {
      if (body instanceof Ltl.Fair fair && fair.trigger().equals(Terms.TRUE)) {
        return fair(Terms.TRUE, Terms.exists(bindings, fair.response()));
      }
      Optional<Ltl> event = eventuallyOf(body);
      if (event.isPresent()) {
        return eventually(some(bindings, event.get()));
      }
    }
    return new Ltl.Some(bindings, body);
  }

  static Ltl next(Ltl operand) {
    if (isTimeless(operand)) {
      return operand;
    }
    return operand instanceof Ltl.Now now && Reach.of(now.formula()) == Reach.STATE
        ? new Ltl.Now(Terms.primed(now.formula()))
        : new Ltl.Next(operand);
  }

  static Ltl always(Ltl operand) {
    if (isTimeless(operand) || (operand instanceof Ltl.Releases node && node.end().equals(FALSE))) {
      return operand;
    }
    if (operand instanceof Ltl.And and) {
      return and(and.operands().stream().map(Ltls::always).toList());
    }
    if (operand instanceof Ltl.All all && Reach.of(all.bindings()) == Reach.CONFIG) {
      return all(all.bindings(), always(all.body()));
    }
    if (eventuallyOf(operand).orElse(null) instanceof Ltl.Now event
        && operand instanceof Ltl.Until) {
      return fair(Terms.TRUE, event.formula());
    }
    Map<Boolean, List<Ltl>> timeless =
        disjuncts(operand).stream().collect(Collectors.partitioningBy(Ltls::isTimeless));
    List<Ltl> outside = new ArrayList<>(timeless.getOrDefault(true, List.of()));
    if (outside.isEmpty()) {
      return new Ltl.Releases(FALSE, operand);
    }
    outside.add(always(or(timeless.getOrDefault(false, List.of()))));
    return or(outside);
  }

  static Ltl eventually(Ltl operand) {
    if (isTimeless(operand)
        || (operand instanceof Ltl.Until node && node.meanwhile().equals(TRUE))) {
      return operand;
    }
    List<Optional<Term>> lasting = conjuncts(operand).stream().map(Ltls::alwaysOf).toList();
    if (lasting.stream().allMatch(Optional::isPresent)) {
      return fair(
          Terms.not(Terms.and(lasting.stream().map(Optional::orElseThrow).toList())), Terms.FALSE);
    }
    return new Ltl.Until(TRUE, operand);
  }

  static Ltl until(Ltl meanwhile, Ltl end) {
    if (meanwhile.equals(FALSE) || isTimeless(end)) {
      return end;
    }
    return meanwhile.equals(TRUE) ? eventually(end) : new Ltl.Until(meanwhile, end);
  }

  static Ltl releases(Ltl end, Ltl meanwhile) {
    if (end.equals(TRUE) || isTimeless(meanwhile)) {
      return meanwhile;
    }
    return end.equals(FALSE) ? always(meanwhile) : new Ltl.Releases(end, meanwhile);
  }

  static List<Ltl> conjuncts(Ltl formula) {
    return formula instanceof Ltl.And and ? and.operands() : List.of(formula);
  }

  /** Whether a formula speaks of the first state alone, or of every step alike. */
  static boolean isBehaviour(Ltl formula) {
    return alwaysOf(formula).isPresent()
        || (formula instanceof Ltl.Now now && Reach.of(now.formula()).within(Reach.STATE));
  }

  private static List<Ltl> disjuncts(Ltl formula) {
    return formula instanceof Ltl.Or or
        ? Lists.append(disjuncts(or.right()), or.left())
        : List.of(formula);
  }

  private static Ltl fair(Term trigger, Term response) {
    Term simple = Terms.implies(trigger, response);
    return simple instanceof Term.Truth ? new Ltl.Now(simple) : new Ltl.Fair(trigger, response);
  }

  /** Whether a formula has the same value in every state of a trace. */
  private static boolean isTimeless(Ltl formula) {
    return formula instanceof Ltl.Fair
        || (formula instanceof Ltl.Now now && Reach.of(now.formula()) == Reach.CONFIG);
  }

  /** {@code p} of {@code always p}, if it is over one step. */
  private static Optional<Term> alwaysOf(Ltl formula) {
    return formula instanceof Ltl.Releases node
            && node.end().equals(FALSE)
            && node.meanwhile() instanceof Ltl.Now now
        ? Optional.of(now.formula())
        : Optional.empty();
  }

  /** {@code p} of {@code eventually p}. Timeless conjuncts beside it move inside. */
  private static Optional<Ltl> eventuallyOf(Ltl formula) {
    List<Ltl> moving =
        conjuncts(formula).stream()
            .filter(each -> !(each instanceof Ltl.Now && isTimeless(each)))
            .toList();
    if (moving.size() != 1
        || !(moving.get(0) instanceof Ltl.Until until)
        || !until.meanwhile().equals(TRUE)) {
      return Optional.empty();
    }
    return Optional.of(
        and(
            conjuncts(formula).stream()
                .map(each -> each.equals(until) ? until.end() : each)
                .toList()));
  }

  private static void merge(List<Ltl> disjuncts, Ltl added) {
    for (int i = 0; i < disjuncts.size(); i++) {
      Optional<Ltl> both = either(disjuncts.get(i), added);
      if (both.isPresent()) {
        disjuncts.remove(i);
        disjuncts(both.get()).forEach(each -> merge(disjuncts, each));
        return;
      }
    }
    disjuncts.add(added);
  }

  /** The disjunction of two formulas under one operator, if there is a law for it. */
  private static Optional<Ltl> either(Ltl left, Ltl right) {
    if (left instanceof Ltl.Now a && right instanceof Ltl.Now b) {
      return Optional.of(new Ltl.Now(Terms.or(a.formula(), b.formula())));
    }
    if (left instanceof Ltl.Next a && right instanceof Ltl.Next b) {
      return Optional.of(next(or(List.of(a.operand(), b.operand()))));
    }
    if (left instanceof Ltl.Fair a
        && right instanceof Ltl.Fair b
        && (a.trigger().equals(Terms.TRUE) || b.trigger().equals(Terms.TRUE))) {
      return Optional.of(
          fair(Terms.and(a.trigger(), b.trigger()), Terms.or(a.response(), b.response())));
    }
    return eventuallyOf(left)
        .flatMap(a -> eventuallyOf(right).map(b -> eventually(or(List.of(a, b)))));
  }
}
