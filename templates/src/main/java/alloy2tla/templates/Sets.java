package alloy2tla.templates;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Factories for sets, tuples and functions. */
public final class Sets {
  public static final Tla EMPTY = Operator.SET.of();

  /** In an {@code EXCEPT}, the value that is being replaced. */
  public static final Tla OLD_VALUE = new Tla.Name("@");

  private static final Set<Operator> UPDATES =
      Set.of(Operator.CUP, Operator.WITHOUT, Operator.PLUS, Operator.MINUS, Operator.EXCEPT);

  private Sets() {}

  public static Tla singleton(Tla element) {
    return Operator.SET.of(element);
  }

  /** A tuple of several values; one value stands for itself. */
  public static Tla tuple(List<? extends Tla> values) {
    return values.size() == 1 ? values.get(0) : Operator.TUPLE.of(values);
  }

  public static Tla nonEmpty(Tla set) {
    return set.is(Operator.SET) ? Logic.truth(!set.isLeaf()) : Operator.UNEQUAL.of(set, EMPTY);
  }

  public static Tla in(Tla element, Tla set) {
    if (set.is(Operator.SET) && set.parts().size() <= 1) {
      return set.isLeaf() ? Logic.FALSE : Logic.equal(element, set.parts().get(0));
    }
    return Operator.IN.of(element, set);
  }

  public static Tla union(Tla left, Tla right) {
    if (left.equals(EMPTY) || right.equals(EMPTY)) {
      return left.equals(EMPTY) ? right : left;
    }
    if (left.is(Operator.SET) && right.is(Operator.SET)) {
      return Operator.SET.of(
          Stream.concat(left.parts().stream(), right.parts().stream()).distinct().toList());
    }
    if (left.is(Operator.WITHOUT)
        && left.parts().get(1).is(Operator.SET)
        && right.is(Operator.SET)) {
      List<Tla> gone =
          left.parts().get(1).parts().stream()
              .filter(each -> !right.parts().contains(each))
              .toList();
      return Operator.CUP.of(without(left.parts().get(0), Operator.SET.of(gone)), right);
    }
    if (!left.is(Operator.CUP)) {
      return Operator.CUP.of(left, right);
    }
    List<Tla> sets = new ArrayList<>(left.parts());
    Tla last = union(sets.remove(sets.size() - 1), right);
    sets.addAll(last.is(Operator.CUP) ? last.parts() : List.of(last));
    return Operator.CUP.of(sets);
  }

  public static Tla without(Tla left, Tla right) {
    if (left.is(Operator.WITHOUT)
        && left.parts().get(1).is(Operator.SET)
        && right.is(Operator.SET)) {
      return without(left.parts().get(0), union(left.parts().get(1), right));
    }
    if (right.is(Operator.CAP) && right.parts().size() == 2 && right.parts().get(1).equals(left)) {
      return without(left, right.parts().get(0));
    }
    return right.equals(EMPTY) || left.equals(EMPTY) ? left : Operator.WITHOUT.of(left, right);
  }

  public static Tla filter(Tla.Range range, Tla condition) {
    if (Logic.isTruth(condition)) {
      return condition.equals(Logic.TRUE) ? range.set() : EMPTY;
    }
    return Tla.Binder.FILTER.of(range, condition);
  }

  public static Tla map(Tla.Range range, Tla element) {
    // {f[x] : x \in {x \in S : f[x] # c}} is {f[x] : x \in S} \ {c}.
    if (range.set() instanceof Tla.Binding filter
        && filter.binder() == Tla.Binder.FILTER
        && filter.ranges().get(0).names().equals(range.names())
        && !element.isLeaf()
        && filter.body().equals(Operator.UNEQUAL.of(element, Library.NO_ATOM.of()))) {
      return without(map(filter.ranges().get(0), element), singleton(Library.NO_ATOM.of()));
    }
    return element.equals(tuple(range.names())) ? range.set() : Tla.Binder.MAP.of(range, element);
  }

  /** The union of a set for each value of a range. */
  public static Tla flatMap(Tla.Range range, Tla set) {
    if (set.is(Operator.SET) && set.parts().size() <= 1) {
      return set.isLeaf() ? EMPTY : map(range, set.parts().get(0));
    }
    if (set instanceof Tla.Binding inner
        && inner.binder() == Tla.Binder.MAP
        && inner.ranges().stream().noneMatch(each -> each.set().mentions(range.names()))) {
      return new Tla.Binding(
          Tla.Binder.MAP,
          Stream.concat(Stream.of(range), inner.ranges().stream()).toList(),
          inner.body());
    }
    return Operator.UNION.of(map(range, set));
  }

  public static Tla index(Tla function, Tla key) {
    return Operator.INDEX.of(function, key);
  }

  public static Tla field(Tla record, String name) {
    return Operator.FIELD.of(record, new Tla.Word(name));
  }

  /** A function with one key's value changed. */
  public static Tla except(Tla function, Tla key, Tla value) {
    Tla old = index(function, key);
    if (value.equals(old) || (value.equals(OLD_VALUE) && !function.is(Operator.EXCEPT))) {
      return function;
    }
    if (function.is(Operator.EXCEPT)) {
      return Operator.EXCEPT.of(
          Stream.concat(function.parts().stream(), Stream.of(key, value)).toList());
    }
    return Operator.EXCEPT.of(function, key, abbreviated(value, old));
  }

  /** An update, with {@code @} for the old value that it starts from. */
  private static Tla abbreviated(Tla value, Tla old) {
    if (value instanceof Tla.Operation change && UPDATES.contains(change.operator())) {
      List<Tla> operands = new ArrayList<>(change.operands());
      operands.set(0, abbreviated(operands.get(0), old));
      return change.operator().of(operands);
    }
    if (value instanceof Tla.Name call && !call.isLeaf() && Library.isStandard(call.text())) {
      return call.map(argument -> abbreviated(argument, old));
    }
    return value.equals(old) ? OLD_VALUE : value;
  }
}
