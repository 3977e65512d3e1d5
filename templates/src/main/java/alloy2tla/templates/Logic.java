package alloy2tla.templates;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Factories for formulas. They fold constants, and keep operands in their order: TLC evaluates from
 * the left and stops early, so one conjunct may guard the next.
 */
public final class Logic {
  public static final Tla TRUE = new Tla.Name("TRUE");
  public static final Tla FALSE = new Tla.Name("FALSE");

  private static final Map<Operator, Operator> OPPOSITES =
      Map.of(
          Operator.EQUAL,
          Operator.UNEQUAL,
          Operator.UNEQUAL,
          Operator.EQUAL,
          Operator.IN,
          Operator.NOT_IN,
          Operator.NOT_IN,
          Operator.IN,
          Operator.LESS,
          Operator.AT_LEAST,
          Operator.AT_LEAST,
          Operator.LESS,
          Operator.AT_MOST,
          Operator.GREATER,
          Operator.GREATER,
          Operator.AT_MOST);

  private Logic() {}

  public static Tla truth(boolean value) {
    return value ? TRUE : FALSE;
  }

  public static boolean isTruth(Tla formula) {
    return formula.equals(TRUE) || formula.equals(FALSE);
  }

  public static Tla not(Tla formula) {
    if (isTruth(formula)) {
      return truth(formula.equals(FALSE));
    }
    if (formula.is(Operator.NOT)) {
      return formula.parts().get(0);
    }
    if (formula instanceof Tla.Binding some && some.binder() == Tla.Binder.EXISTS) {
      return new Tla.Binding(Tla.Binder.FOR_ALL, some.ranges(), not(some.body()));
    }
    Operator opposite =
        formula instanceof Tla.Operation node ? OPPOSITES.get(node.operator()) : null;
    return opposite == null ? Operator.NOT.of(formula) : opposite.of(formula.parts());
  }

  public static Tla and(Tla... formulas) {
    return and(List.of(formulas));
  }

  public static Tla and(List<Tla> formulas) {
    return junction(Operator.AND, formulas, TRUE);
  }

  public static Tla or(Tla... formulas) {
    return or(List.of(formulas));
  }

  public static Tla or(List<Tla> formulas) {
    return junction(Operator.OR, formulas, FALSE);
  }

  /** The operands of a conjunction, and otherwise the formula alone. */
  public static List<Tla> conjuncts(Tla formula) {
    return formula.is(Operator.AND) ? formula.parts() : List.of(formula);
  }

  public static Tla implies(Tla premise, Tla conclusion) {
    if (isTruth(premise) || isTruth(conclusion)) {
      return or(not(premise), conclusion);
    }
    if (conclusion.is(Operator.IMPLIES)) {
      return implies(and(premise, conclusion.parts().get(0)), conclusion.parts().get(1));
    }
    return premise.equals(conclusion) ? TRUE : Operator.IMPLIES.of(premise, conclusion);
  }

  public static Tla iff(Tla left, Tla right) {
    if (isTruth(left) || isTruth(right)) {
      return isTruth(left) ? test(left, right, not(right)) : test(right, left, not(left));
    }
    return left.equals(right) ? TRUE : Operator.IFF.of(left, right);
  }

  /** {@code IF} between two values. */
  public static Tla choose(Tla condition, Tla then, Tla otherwise) {
    if (isTruth(condition) || then.equals(otherwise)) {
      return condition.equals(FALSE) ? otherwise : then;
    }
    if (condition.equals(Operator.UNEQUAL.of(then, otherwise))) {
      return then;
    }
    if (Stream.of(then, otherwise)
        .allMatch(set -> set.is(Operator.SET) && set.parts().size() == 1)) {
      return Sets.singleton(choose(condition, then.parts().get(0), otherwise.parts().get(0)));
    }
    List<Tla> tests = conjuncts(condition);
    Tla differs = Operator.UNEQUAL.of(then, otherwise);
    // Where the two are equal either will do, so that test can go unless it guards another.
    if (tests.contains(differs)
        && tests.stream()
            .dropWhile(test -> !test.equals(differs))
            .allMatch(
                test ->
                    test.is(Operator.UNEQUAL)
                        && test.parts().get(0).equals(then)
                        && (test.equals(differs) || test.parts().get(1).isLeaf()))) {
      return Operator.IF.of(
          and(tests.stream().filter(test -> !test.equals(differs)).toList()), then, otherwise);
    }
    return Operator.IF.of(condition, then, otherwise);
  }

  /** {@code IF} between two formulas. */
  public static Tla test(Tla condition, Tla then, Tla otherwise) {
    if (isTruth(otherwise)) {
      return otherwise.equals(TRUE) ? implies(condition, then) : and(condition, then);
    }
    if (isTruth(then)) {
      return then.equals(TRUE) ? or(condition, otherwise) : and(not(condition), otherwise);
    }
    return choose(condition, then, otherwise);
  }

  public static Tla equal(Tla left, Tla right) {
    return left.equals(right) ? TRUE : Operator.EQUAL.of(left, right);
  }

  public static Tla exists(Tla.Range range, Tla body) {
    if (body.equals(FALSE) || range.set().equals(Sets.EMPTY)) {
      return FALSE;
    }
    if (body.equals(TRUE)) {
      return Sets.nonEmpty(range.set());
    }
    return quantified(Tla.Binder.EXISTS, range, body);
  }

  public static Tla forAll(Tla.Range range, Tla body) {
    if (isTruth(body) || range.set().equals(Sets.EMPTY)) {
      return not(exists(range, not(body)));
    }
    return quantified(Tla.Binder.FOR_ALL, range, body);
  }

  /** A body with a name for a value, which is left out if the body does not use it. */
  public static Tla let(Tla.Local name, Tla value, Tla body) {
    return body.mentions(List.of(name))
        ? Tla.Binder.LET.of(new Tla.Range(name, value), body)
        : body;
  }

  public static Tla lambda(Tla.Local parameter, Tla body) {
    return Tla.Binder.LAMBDA.of(new Tla.Range(parameter, Sets.EMPTY), body);
  }

  private static Tla quantified(Tla.Binder binder, Tla.Range range, Tla body) {
    if (body instanceof Tla.Binding inner
        && inner.binder() == binder
        && inner.ranges().stream().noneMatch(each -> each.set().mentions(range.names()))) {
      return new Tla.Binding(
          binder, Stream.concat(Stream.of(range), inner.ranges().stream()).toList(), inner.body());
    }
    return binder.of(range, body);
  }

  private static Tla junction(Operator operator, List<Tla> formulas, Tla unit) {
    Set<Tla> flat = new LinkedHashSet<>();
    List<Tla> operands = new ArrayList<>();
    for (Tla formula : formulas) {
      if (isTruth(formula) && !formula.equals(unit)) {
        return formula;
      }
      for (Tla operand : formula.is(operator) ? formula.parts() : List.of(formula)) {
        // Only small operands repeat in practice, and hashing large ones at each level is slow.
        boolean repeated = isComparison(operand) && !flat.add(operand);
        if (!operand.equals(unit) && !repeated) {
          operands.add(operand);
        }
      }
    }
    if (operands.size() <= 1) {
      return operands.isEmpty() ? unit : operands.get(0);
    }
    return operator.of(operands);
  }

  static boolean isComparison(Tla formula) {
    return formula instanceof Tla.Operation node && OPPOSITES.containsKey(node.operator());
  }
}
