package alloy2tla.translator.ground;

import alloy2tla.sat.circuit.Circuit;
import alloy2tla.sat.circuit.TooLargeException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The value of a relation: the tuples that it may hold, rising, each with the condition on which it
 * does. A tuple is a number whose digits are its atoms; see {@link Tables}.
 */
final class Table implements Value {
  private final int arity;
  private final int key;
  private final long[] tuples;
  private final int[] conditions;
  private final int hash;

  private Table(int arity, int key, long[] tuples, int[] conditions) {
    this.arity = arity;
    this.key = tuples.length <= 1 ? 0 : Math.min(key, arity);
    this.tuples = tuples;
    this.conditions = conditions;
    this.hash = Arrays.hashCode(tuples) * 1_000_003 + Arrays.hashCode(conditions);
  }

  static Table empty(int arity) {
    return new Builder(arity).build();
  }

  /** The relation that holds just one tuple. */
  static Table of(int arity, long tuple) {
    return new Builder(arity).add(tuple, Circuit.TRUE).build();
  }

  int arity() {
    return arity;
  }

  /** How many first columns settle a tuple: 0 if there is at most one, 1 for a function. */
  int key() {
    return key;
  }

  /** This table, where the declarations are known to give it a key. */
  Table withKey(int columns) {
    return new Table(arity, Math.min(key, columns), tuples, conditions);
  }

  int size() {
    return tuples.length;
  }

  long tuple(int index) {
    return tuples[index];
  }

  int condition(int index) {
    return conditions[index];
  }

  int[] conditions() {
    return conditions.clone();
  }

  /** The condition on which the relation holds a tuple. */
  int holds(long tuple) {
    int index = Arrays.binarySearch(tuples, tuple);
    return index < 0 ? Circuit.FALSE : conditions[index];
  }

  /** The index of the first tuple that is not below a given one. */
  int from(long tuple) {
    int index = Arrays.binarySearch(tuples, tuple);
    return index < 0 ? -index - 1 : index;
  }

  /** The same tuples, each on a condition that is worked out from it and its present one. */
  Table map(Recondition change) {
    Builder result = new Builder(arity);
    for (int i = 0; i < tuples.length; i++) {
      result.add(tuples[i], change.apply(tuples[i], conditions[i]));
    }
    return result.build();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Table that
        && hash == that.hash
        && arity == that.arity
        && key == that.key
        && Arrays.equals(tuples, that.tuples)
        && Arrays.equals(conditions, that.conditions);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  /** Gives a tuple a new condition. */
  interface Recondition {
    int apply(long tuple, int condition);
  }

  /** Collects tuples in rising order, and drops those that cannot hold. */
  static final class Builder {
    private static final int MAX_TUPLES = 1_000_000;

    private final int arity;
    private long[] tuples = new long[4];
    private int[] conditions = new int[4];
    private int size;

    Builder(int arity) {
      this.arity = arity;
    }

    Builder add(long tuple, int condition) {
      if (condition == Circuit.FALSE) {
        return this;
      }
      if (size == tuples.length) {
        if (size > MAX_TUPLES) {
          throw new TooLargeException("an expression has over a million possible tuples");
        }
        tuples = Arrays.copyOf(tuples, 2 * size);
        conditions = Arrays.copyOf(conditions, 2 * size);
      }
      tuples[size] = tuple;
      conditions[size++] = condition;
      return this;
    }

    Table build() {
      return new Table(arity, arity, Arrays.copyOf(tuples, size), Arrays.copyOf(conditions, size));
    }
  }
}
