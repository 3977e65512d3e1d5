package alloy2tla.tlc.overrides;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tla2sany.semantic.FrontEnd;
import tla2sany.semantic.SemanticNode;
import tlc2.value.ValueConstants;
import tlc2.value.impl.FcnRcdValue;
import tlc2.value.impl.SetEnumValue;
import tlc2.value.impl.TupleValue;
import tlc2.value.impl.Value;

/**
 * The values that one expression has had, by the configuration and the arguments that it read. All
 * workers share it. Keys are compared in full, so it adds nothing to the chance of a collision.
 */
final class Memo {
  /** Our place in SANY's nodes, so that a memo lives as long as its module. */
  private static final int SLOT = FrontEnd.getToolId();

  /** How many atoms and collections it holds before it starts afresh. */
  private static final long CAPACITY = Runtime.getRuntime().maxMemory() >> 14;

  /** The weight of a value that TLC has not listed, and that may be too large to list. */
  private static final long LAZY = Integer.MAX_VALUE;

  private final Map<Key, Map<Key, Value>> tables = new ConcurrentHashMap<>();
  private final AtomicLong load = new AtomicLong();

  /** Neighbours in the queue mostly have one configuration, in the very same objects. */
  private volatile @Nullable Table latest;

  private record Table(TupleValue configuration, Map<Key, Value> values) {}

  private record Key(long digest, Value value) {
    static Key of(Value value) {
      return new Key(Digests.of(value), value);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Key key && digest == key.digest && value.equals(key.value);
    }

    @Override
    public int hashCode() {
      return (int) digest;
    }
  }

  /** The memo of an expression. Workers that meet it first together may each make one. */
  static Memo at(SemanticNode expression) {
    if (expression.getToolObject(SLOT) instanceof Memo known) {
      return known;
    }
    Memo memo = new Memo();
    synchronized (Memo.class) {
      expression.setToolObject(SLOT, memo);
    }
    return memo;
  }

  Value get(TupleValue configuration, Value arguments, Supplier<Value> evaluation) {
    long keyWeight = weight(arguments);
    if (keyWeight >= CAPACITY) {
      return evaluation.get();
    }
    Map<Key, Value> values = table(configuration);
    Key key = Key.of(arguments);
    Value value = values.get(key);
    if (value == null) {
      value = evaluation.get();
      long weight = weight(value);
      if (weight < CAPACITY) {
        value.deepNormalize();
        values.put(key, value);
        charge(keyWeight + weight);
      }
    }
    return value;
  }

  private Map<Key, Value> table(TupleValue configuration) {
    Table table = latest;
    if (table == null || !areSame(table.configuration().elems, configuration.elems)) {
      Key key = Key.of(configuration);
      Map<Key, Value> values = tables.get(key);
      if (values == null) {
        charge(weight(configuration));
        values = new ConcurrentHashMap<>();
        tables.put(key, values);
      }
      table = new Table(configuration, values);
      latest = table;
    }
    return table.values();
  }

  private void charge(long weight) {
    if (load.addAndGet(weight) > CAPACITY) {
      load.set(0);
      tables.clear();
      latest = null;
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private static boolean areSame(Value[] left, Value[] right) {
    for (int i = 0; i < left.length; i++) {
      if (left[i] != right[i]) {
        return false;
      }
    }
    return true;
  }

  private static long weight(Value value) {
    return switch (value.getKind()) {
      case ValueConstants.BOOLVALUE, ValueConstants.INTVALUE, ValueConstants.MODELVALUE -> 1;
      case ValueConstants.INTERVALVALUE -> 1 + value.size();
      case ValueConstants.TUPLEVALUE -> weight(((TupleValue) value).elems);
      case ValueConstants.FCNRCDVALUE -> weight(((FcnRcdValue) value).values);
      case ValueConstants.SETENUMVALUE -> weight(((SetEnumValue) value).elems.toArray());
      default -> LAZY;
    };
  }

  private static long weight(Value[] parts) {
    long sum = 1;
    for (Value part : parts) {
      sum += weight(part);
    }
    return sum;
  }
}
