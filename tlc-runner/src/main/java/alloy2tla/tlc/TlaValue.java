package alloy2tla.tlc;

import java.util.List;
import java.util.stream.IntStream;

/** A value of TLA+, as TLC computed it. Elements and keys come in TLC's own order. */
public sealed interface TlaValue {
  /** A Boolean. */
  record Bool(boolean value) implements TlaValue {}

  /** An integer. */
  record Int(int value) implements TlaValue {}

  /** A string. */
  record Text(String value) implements TlaValue {}

  /** A model value of the .cfg. */
  record ModelValue(String name) implements TlaValue {}

  /** A finite set. */
  record SetOf(List<TlaValue> elements) implements TlaValue {
    public SetOf {
      elements = List.copyOf(elements);
    }
  }

  /**
   * A function, which maps each key to the value at the same position. As in TLA+, a tuple or
   * sequence is one with the keys 1..n, in that order, and a record is one whose keys are strings.
   */
  record Mapping(List<TlaValue> keys, List<TlaValue> values) implements TlaValue {
    public Mapping {
      keys = List.copyOf(keys);
      values = List.copyOf(values);
      if (keys.size() != values.size()) {
        throw new IllegalArgumentException("a function needs one value for each key");
      }
    }

    public static Mapping tuple(List<TlaValue> values) {
      return new Mapping(
          IntStream.rangeClosed(1, values.size()).<TlaValue>mapToObj(Int::new).toList(), values);
    }
  }
}
