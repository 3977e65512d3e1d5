package alloy2tla.tlc.staged;

import alloy2tla.tlc.code.Code;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;

/** The operators of TLA+ that make a function, a tuple, a record or a sequence. */
public final class Functions {
  private static final int LARGEST_TABLE = 1 << 12;

  private Functions() {}

  /** {@code [key \in domain |-> value]}. */
  public static FunctionValue of(SetValue domain, Function<Scalar, Staged> value) {
    return new Rule(domain, value);
  }

  /** A function with a value for each of some constant keys. */
  public static FunctionValue listed(Stage stage, Map<Long, Staged> values) {
    return new Listed(stage, new TreeMap<>(values));
  }

  public static FunctionValue tuple(Stage stage, List<Staged> items) {
    Map<Long, Staged> values = new HashMap<>();
    items.forEach(item -> values.put(values.size() + 1L, item));
    return listed(stage, values);
  }

  /** {@code [function EXCEPT ![key] = value]}. */
  public static FunctionValue except(
      Stage stage, FunctionValue function, Scalar key, Staged value) {
    return new Except(stage, function, key, value);
  }

  /** {@code left \o right}. */
  public static FunctionValue concatenation(Stage stage, FunctionValue left, FunctionValue right) {
    Scalar split = Folds.size(left.domain());
    return of(
        Sets.interval(stage, Scalar.of(1), Arithmetic.plus(split, Folds.size(right.domain()))),
        index ->
            stage.choose(
                index.code().atMost(split.code()),
                item(left, index),
                item(right, Arithmetic.minus(index, split))));
  }

  /** {@code SubSeq(sequence, from, to)}. */
  public static FunctionValue part(Stage stage, FunctionValue sequence, Scalar from, Scalar to) {
    Scalar skipped = Arithmetic.minus(from, Scalar.of(1));
    Scalar length = Arithmetic.minus(to, skipped);
    Runs fitting = Runs.of(Integer.MIN_VALUE, Folds.size(sequence.domain()).possible().max());
    return of(
        Sets.interval(stage, Scalar.of(1), length.within(fitting)),
        index -> item(sequence, Arithmetic.plus(index, skipped)));
  }

  private static Staged item(FunctionValue sequence, Scalar index) {
    Scalar inside = sequence.domain().fewScalars().map(index::within).orElse(index);
    return inside.isUndefined() ? inside : sequence.apply(inside);
  }

  private record Rule(SetValue domain, Function<Scalar, Staged> value) implements FunctionValue {
    @Override
    public Staged apply(Scalar key) {
      Scalar inside = domain instanceof Mask keys ? key.within(keys.possible()) : key;
      return inside.isUndefined() ? inside : value.apply(inside);
    }
  }

  record Listed(Stage stage, SortedMap<Long, Staged> values) implements FunctionValue {
    @Override
    public SetValue domain() {
      return stage.constant(Runs.of(values.keySet().stream().mapToLong(key -> key)));
    }

    @Override
    public Staged apply(Scalar key) {
      List<Long> keys = values.keySet().stream().filter(key.possible()::contains).toList();
      Map<Long, Long> constants = new HashMap<>();
      values.forEach(
          (each, value) -> {
            if (value instanceof Scalar scalar && scalar.code().isConstant()) {
              constants.put(each, scalar.code().constant());
            }
          });
      if (keys.size() > 2
          && constants.size() == values.size()
          && values.lastKey() - values.firstKey() < LARGEST_TABLE) {
        long[] table =
            LongStream.rangeClosed(values.firstKey(), values.lastKey())
                .map(each -> constants.getOrDefault(each, 0L))
                .toArray();
        return Scalar.of(
            Code.lookup(table, key.code().plus(-values.firstKey())),
            Runs.of(constants.values().stream().mapToLong(value -> value)));
      }
      Staged result = Scalar.UNDEFINED;
      for (long each : keys) {
        result =
            stage.choose(
                key.code().equalTo(Code.of(each)),
                Objects.requireNonNull(values.get(each)),
                result);
      }
      return result;
    }

    @Override
    public FunctionValue withParts(UnaryOperator<Code> change) {
      SortedMap<Long, Staged> changed = new TreeMap<>(values);
      changed.replaceAll((key, value) -> value.withParts(change));
      return new Listed(stage, changed);
    }
  }

  record Except(Stage stage, FunctionValue base, Scalar key, Staged value)
      implements FunctionValue {
    @Override
    public SetValue domain() {
      return base.domain();
    }

    @Override
    public Staged apply(Scalar other) {
      return stage.choose(stage.equal(key, other), value, base.apply(other));
    }
  }

  record Choice(Stage stage, Code condition, FunctionValue then, FunctionValue otherwise)
      implements FunctionValue {
    @Override
    public SetValue domain() {
      return Sets.choose(condition, then.domain(), otherwise.domain());
    }

    @Override
    public Staged apply(Scalar key) {
      return stage.choose(condition, then.apply(key), otherwise.apply(key));
    }
  }
}
