package alloy2tla.tlc.child;

import alloy2tla.tlc.search.Values;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import tlc2.value.ValueConstants;
import tlc2.value.impl.FcnRcdValue;
import tlc2.value.impl.RecordValue;
import tlc2.value.impl.SetEnumValue;
import tlc2.value.impl.StringValue;
import tlc2.value.impl.TupleValue;
import tlc2.value.impl.Value;
import util.UniqueString;

/**
 * One of TLC's values, taken apart. A lazy value, such as {@code S \X T} or {@code [x \in S |->
 * e]}, is enumerated on the way.
 *
 * @param parts the elements; for a function or record, the keys and then their values
 */
record Composite(Shape shape, List<Value> parts) {
  enum Shape {
    SET,
    TUPLE,
    FUNCTION,
    RECORD
  }

  /** Whether a value holds no other: a scalar, or an interval. */
  static boolean isLeaf(Value value) {
    return switch (value.getKind()) {
      case ValueConstants.BOOLVALUE,
          ValueConstants.INTVALUE,
          ValueConstants.STRINGVALUE,
          ValueConstants.MODELVALUE,
          ValueConstants.INTERVALVALUE ->
          true;
      default -> false;
    };
  }

  /** Takes apart a value that is no leaf. */
  static Composite of(Value value) {
    return switch (value.getKind()) {
      case ValueConstants.TUPLEVALUE ->
          new Composite(Shape.TUPLE, List.of(((TupleValue) value).elems));
      case ValueConstants.RECORDVALUE -> mapping(Shape.RECORD, value);
      case ValueConstants.FCNRCDVALUE, ValueConstants.FCNLAMBDAVALUE ->
          mapping(Shape.FUNCTION, value);
      default -> new Composite(Shape.SET, List.of(Values.elements(value)));
    };
  }

  private static Composite mapping(Shape shape, Value value) {
    FcnRcdValue function = (FcnRcdValue) value.toFcnRcd();
    Value[] keys = function.intv == null ? function.domain : Values.elements(function.intv);
    return new Composite(
        shape, Stream.concat(Stream.of(keys), Stream.of(function.values)).toList());
  }

  /** An equal value in which nothing is lazy. What had no lazy part stays shared. */
  static Value enumerated(Value value) {
    if (isEnumerated(value)) {
      return value;
    }
    Composite whole = of(value);
    return new Composite(whole.shape, whole.parts.stream().map(Composite::enumerated).toList())
        .value();
  }

  private static boolean isEnumerated(Value value) {
    return switch (value.getKind()) {
      case ValueConstants.SETENUMVALUE,
          ValueConstants.TUPLEVALUE,
          ValueConstants.FCNRCDVALUE,
          ValueConstants.RECORDVALUE ->
          of(value).parts.stream().allMatch(Composite::isEnumerated);
      default -> isLeaf(value);
    };
  }

  /** The parts put together, and sorted. */
  Value value() {
    Value[] all = parts.toArray(new Value[0]);
    Value whole =
        switch (shape) {
          case SET -> new SetEnumValue(all, false);
          case TUPLE -> new TupleValue(all);
          case FUNCTION -> new FcnRcdValue(keys(all), values(all), false);
          case RECORD ->
              new RecordValue(
                  Stream.of(keys(all))
                      .map(key -> ((StringValue) key).val)
                      .toArray(UniqueString[]::new),
                  values(all),
                  false);
        };
    whole.normalize();
    return whole;
  }

  private static Value[] keys(Value[] parts) {
    return Arrays.copyOf(parts, parts.length / 2);
  }

  private static Value[] values(Value[] parts) {
    return Arrays.copyOfRange(parts, parts.length / 2, parts.length);
  }
}
