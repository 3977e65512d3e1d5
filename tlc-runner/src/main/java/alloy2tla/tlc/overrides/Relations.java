package alloy2tla.tlc.overrides;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import tlc2.overrides.TLAPlusOperator;
import tlc2.tool.EvalControl;
import tlc2.value.impl.Applicable;
import tlc2.value.impl.Enumerable;
import tlc2.value.impl.FunctionsOfValue;
import tlc2.value.impl.IntValue;
import tlc2.value.impl.ModelValue;
import tlc2.value.impl.SetEnumValue;
import tlc2.value.impl.TupleValue;
import tlc2.value.impl.Value;
import tlc2.value.impl.ValueEnumeration;

/**
 * The operators of module {@code Relations} in Java. Each has the value of its TLA+ definition, and
 * evaluates each argument once.
 */
public final class Relations {
  private static final String MODULE = "Relations";

  private Relations() {}

  @TLAPlusOperator(identifier = "Reach", module = MODULE, warn = false)
  public static Value reach(Value start, Value step) {
    return reached(elements(start), atom -> elements(apply(step, atom)));
  }

  @TLAPlusOperator(identifier = "Closure", module = MODULE, warn = false)
  public static Value closure(Value relation) {
    Map<Object, List<Value[]>> rows = byFirst(relation);
    Function<Value, List<Value>> step =
        atom -> rows.getOrDefault(key(atom), List.of()).stream().map(pair -> pair[1]).toList();
    List<Value> pairs = new ArrayList<>();
    for (List<Value[]> row : rows.values()) {
      Value from = row.get(0)[0];
      elements(reached(step.apply(from), step)).forEach(to -> pairs.add(new TupleValue(from, to)));
    }
    return set(pairs);
  }

  @TLAPlusOperator(identifier = "Join", module = MODULE, warn = false)
  public static Value join(Value left, Value right) {
    Map<Object, List<Value[]>> rows = byFirst(right);
    List<Value> joined = new ArrayList<>();
    for (Value tuple : elements(left)) {
      Value[] front = columns(tuple);
      for (Value[] back : rows.getOrDefault(key(front[front.length - 1]), List.of())) {
        Value[] whole = Arrays.copyOf(front, front.length + back.length - 2);
        System.arraycopy(back, 1, whole, front.length - 1, back.length - 1);
        joined.add(new TupleValue(whole));
      }
    }
    return set(joined);
  }

  @TLAPlusOperator(identifier = "Image", module = MODULE, warn = false)
  public static Value image(Value set, Value relation) {
    return across(relation, set, 0);
  }

  @TLAPlusOperator(identifier = "Preimage", module = MODULE, warn = false)
  public static Value preimage(Value relation, Value set) {
    return across(relation, set, 1);
  }

  @TLAPlusOperator(identifier = "Least", module = MODULE, warn = false)
  public static Value least(Value set) {
    return extreme(set, -1);
  }

  @TLAPlusOperator(identifier = "Greatest", module = MODULE, warn = false)
  public static Value greatest(Value set) {
    return extreme(set, 1);
  }

  @TLAPlusOperator(identifier = "SumOver", module = MODULE, warn = false)
  public static Value sumOver(Value set, Value term) {
    int sum = 0;
    for (Value element : elements(set)) {
      sum = Math.addExact(sum, ((IntValue) apply(term, element)).val);
    }
    return IntValue.gen(sum);
  }

  @TLAPlusOperator(identifier = "FunctionsOf", module = MODULE, warn = false)
  public static Value functionsOf(Value set, Value values) {
    List<Value> keys = elements(set);
    return FunctionsOfValue.of(keys, keys.stream().map(key -> apply(values, key)).toList());
  }

  @TLAPlusOperator(identifier = "SubsetsOfSize", module = MODULE, warn = false)
  public static Value subsetsOfSize(Value set, Value least, Value most) {
    List<Value> subsets = new ArrayList<>();
    extend(
        new ArrayList<>(), elements(set), ((IntValue) least).val, ((IntValue) most).val, subsets);
    return set(subsets);
  }

  /** Adds each set of a fitting size that is some chosen elements and some of the rest. */
  private static void extend(
      List<Value> chosen, List<Value> rest, int least, int most, List<Value> subsets) {
    if (chosen.size() > most || chosen.size() + rest.size() < least) {
      return;
    }
    if (chosen.size() >= least) {
      subsets.add(set(chosen));
    }
    for (int i = 0; i < rest.size() && chosen.size() < most; i++) {
      chosen.add(rest.get(i));
      extend(chosen, rest.subList(i + 1, rest.size()), least, most, subsets);
      chosen.remove(chosen.size() - 1);
    }
  }

  private static Value reached(List<Value> start, Function<Value, List<Value>> step) {
    List<Value> seen = new ArrayList<>(start);
    for (int next = 0; next < seen.size(); next++) {
      for (Value atom : step.apply(seen.get(next))) {
        if (!seen.contains(atom)) {
          seen.add(atom);
        }
      }
    }
    return set(seen);
  }

  /** The other ends of the pairs that have one end in a set. */
  private static Value across(Value relation, Value set, int end) {
    List<Value> others = new ArrayList<>();
    for (Value pair : elements(relation)) {
      if (set.member(columns(pair)[end])) {
        others.add(columns(pair)[1 - end]);
      }
    }
    return set(others);
  }

  private static Value extreme(Value set, int sign) {
    IntValue best = null;
    for (Value element : elements(set)) {
      if (best == null || Integer.compare(((IntValue) element).val, best.val) == sign) {
        best = (IntValue) element;
      }
    }
    return best == null ? ModelValue.make("NoAtom") : best;
  }

  private static Map<Object, List<Value[]>> byFirst(Value relation) {
    Map<Object, List<Value[]>> rows = new LinkedHashMap<>();
    for (Value tuple : elements(relation)) {
      rows.computeIfAbsent(key(columns(tuple)[0]), first -> new ArrayList<>()).add(columns(tuple));
    }
    return rows;
  }

  /** Cheaper to hash than an atom, which TLC fingerprints. */
  private static Object key(Value atom) {
    return atom instanceof IntValue number ? (Object) number.val : ((ModelValue) atom).val;
  }

  private static Value[] columns(Value tuple) {
    return ((TupleValue) tuple.toTuple()).elems;
  }

  private static Value apply(Value operator, Value argument) {
    return ((Applicable) operator).apply(new Value[] {argument}, EvalControl.Clear);
  }

  /** Each element once, in TLC's order. */
  private static List<Value> elements(Value set) {
    List<Value> elements = new ArrayList<>();
    ValueEnumeration all = ((Enumerable) set.toSetEnum()).elements();
    for (Value each = all.nextElement(); each != null; each = all.nextElement()) {
      elements.add(each);
    }
    return elements;
  }

  private static Value set(List<Value> elements) {
    return new SetEnumValue(elements.toArray(new Value[0]), false);
  }
}
