package alloy2tla.tlc.compile;

import alloy2tla.tlc.search.Values;
import alloy2tla.tlc.staged.Functions;
import alloy2tla.tlc.staged.Runs;
import alloy2tla.tlc.staged.Scalar;
import alloy2tla.tlc.staged.Stage;
import alloy2tla.tlc.staged.Staged;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tlc2.value.ValueConstants;
import tlc2.value.impl.FcnLambdaValue;
import tlc2.value.impl.FcnRcdValue;
import tlc2.value.impl.IntervalValue;
import tlc2.value.impl.SetEnumValue;
import tlc2.value.impl.TupleValue;
import tlc2.value.impl.Value;

/** Takes over the simple values that TLC has worked out for constants and constant definitions. */
final class Constants {
  private Constants() {}

  /** A scalar, a set of scalars, or a function of those. */
  static Optional<Staged> of(Stage stage, Value value) {
    if (value instanceof SetEnumValue set) {
      List<Value> elements = List.of(set.elems.toArray());
      return elements.stream().allMatch(each -> number(stage, each).isPresent())
          ? Optional.of(
              stage.constant(
                  Runs.of(elements.stream().mapToLong(each -> number(stage, each).orElseThrow()))))
          : Optional.empty();
    }
    if (value instanceof IntervalValue interval) {
      return Optional.of(stage.constant(Runs.of(interval.low, interval.high)));
    }
    if (value instanceof FcnRcdValue
        || value instanceof TupleValue
        || value instanceof FcnLambdaValue) {
      return function(stage, (FcnRcdValue) value.toFcnRcd());
    }
    return number(stage, value).map(Scalar::of);
  }

  private static Optional<Staged> function(Stage stage, FcnRcdValue function) {
    Map<Long, Staged> values = new HashMap<>();
    for (int i = 0; i < function.values.length; i++) {
      Optional<Long> key =
          function.intv == null
              ? number(stage, function.domain[i])
              : Optional.of((long) function.intv.low + i);
      Optional<Staged> value = of(stage, function.values[i]);
      if (key.isEmpty() || value.isEmpty()) {
        return Optional.empty();
      }
      values.put(key.get(), value.get());
    }
    return Optional.of(Functions.listed(stage, values));
  }

  private static Optional<Long> number(Stage stage, Value value) {
    return switch (value.getKind()) {
      case ValueConstants.BOOLVALUE,
          ValueConstants.INTVALUE,
          ValueConstants.STRINGVALUE,
          ValueConstants.MODELVALUE ->
          Optional.of(stage.alphabet().number(Values.copy(value)));
      default -> Optional.empty();
    };
  }
}
