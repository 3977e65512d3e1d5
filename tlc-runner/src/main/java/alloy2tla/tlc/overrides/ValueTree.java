package alloy2tla.tlc.overrides;

import static alloy2tla.tlc.overrides.Digests.mix;

import java.util.Arrays;
import tlc2.value.ValueConstants;
import tlc2.value.impl.FcnRcdValue;
import tlc2.value.impl.IntValue;
import tlc2.value.impl.ModelValue;
import tlc2.value.impl.SetEnumValue;
import tlc2.value.impl.TupleValue;
import tlc2.value.impl.Value;
import tlc2.value.impl.ValueVec;

/**
 * A value as an unordered tree in arrays, each node after its parent, so that it can be hashed many
 * times over at little cost. Only the parts that hold an atom of the pools are nodes. A node's
 * label says what it is, which role it has in its parent, and what else it holds.
 */
final class ValueTree {
  static final int NONE = -1;

  private static final long MEMBER = 11;
  private static final long ATOM = 12;
  private static final long ENTRY = 13;
  private static final long KEY = 14;
  private static final long IMAGE = 15;
  private static final int FIRST_CAPACITY = 64;

  int size;
  int[] parents = new int[FIRST_CAPACITY];
  long[] labels = new long[FIRST_CAPACITY];

  /**
   * For each node, the number of the atom that it is, or that is its key, among those that occur.
   * Otherwise {@link #NONE}.
   */
  int[] atoms = new int[FIRST_CAPACITY];

  int atomCount;
  final int[] poolOfAtom = new int[ModelValue.mvs.length];

  /** By the index of a model value, each counted from 1 so that 0 means none. */
  private final int[] pools = new int[ModelValue.mvs.length];

  private final int[] numbers = new int[ModelValue.mvs.length];

  ValueTree(Value value, TupleValue symmetric) {
    for (int pool = 0; pool < symmetric.elems.length; pool++) {
      ValueVec members = elements(symmetric.elems[pool]);
      for (int i = 0; i < members.size(); i++) {
        pools[((ModelValue) members.elementAt(i)).index] = pool + 1;
      }
    }
    int root = open(NONE, NONE);
    long rest = add(value, root, MEMBER);
    labels[root] = rest;
  }

  /** Adds a value's nodes and gives 0, or gives its hash if it holds no atom. */
  private long add(Value value, int parent, long role) {
    return switch (value.getKind()) {
      case ValueConstants.MODELVALUE -> {
        int atom = atom(value);
        yield atom == NONE
            ? mix(role, Digests.of(value))
            : close(open(parent, atom), mix(role, ATOM), 0);
      }
      case ValueConstants.INTVALUE, ValueConstants.BOOLVALUE, ValueConstants.STRINGVALUE ->
          mix(role, Digests.of(value));
      case ValueConstants.TUPLEVALUE -> addTuple(((TupleValue) value).elems, parent, role);
      case ValueConstants.RECORDVALUE, ValueConstants.FCNRCDVALUE, ValueConstants.FCNLAMBDAVALUE ->
          addFunction((FcnRcdValue) value.toFcnRcd(), parent, role);
      default -> addSet(elements(value), parent, role);
    };
  }

  private long addSet(ValueVec members, int parent, long role) {
    int set = open(parent, NONE);
    long rest = 0;
    for (int i = 0; i < members.size(); i++) {
      rest += add(members.elementAt(i), set, MEMBER);
    }
    return close(set, mix(role, Digests.SET), rest);
  }

  /** As the function on {@code 1..n} that TLC takes it for. */
  private long addTuple(Value[] items, int parent, long role) {
    int tuple = open(parent, NONE);
    long rest = 0;
    for (int i = 0; i < items.length; i++) {
      rest += add(items[i], tuple, Digests.ofNumber(i + 1));
    }
    return close(tuple, mix(role, Digests.FUNCTION), rest);
  }

  private long addFunction(FcnRcdValue value, int parent, long role) {
    int function = open(parent, NONE);
    long rest = 0;
    for (int i = 0; i < value.values.length; i++) {
      Value key = value.intv == null ? value.domain[i] : IntValue.gen(value.intv.low + i);
      rest +=
          key instanceof IntValue index
              ? add(value.values[i], function, Digests.ofNumber(index.val))
              : addEntry(key, value.values[i], function);
    }
    return close(function, mix(role, Digests.FUNCTION), rest);
  }

  private long addEntry(Value key, Value image, int function) {
    int atom = atom(key);
    int entry = open(function, atom);
    long rest = atom == NONE ? add(key, entry, KEY) : 0;
    return close(entry, ENTRY, rest + add(image, entry, IMAGE));
  }

  /** The number of an atom of the pools, or {@link #NONE} for any other value. */
  private int atom(Value value) {
    if (!(value instanceof ModelValue name) || pools[name.index] == 0) {
      return NONE;
    }
    if (numbers[name.index] == 0) {
      poolOfAtom[atomCount] = pools[name.index];
      numbers[name.index] = ++atomCount;
    }
    return numbers[name.index] - 1;
  }

  private int open(int parent, int atom) {
    if (size == parents.length) {
      parents = Arrays.copyOf(parents, 2 * size);
      labels = Arrays.copyOf(labels, 2 * size);
      atoms = Arrays.copyOf(atoms, 2 * size);
    }
    parents[size] = parent;
    atoms[size] = atom;
    return size++;
  }

  /** Labels a node and gives 0, or takes it back and gives the label if it holds no atom. */
  private long close(int node, long kind, long rest) {
    labels[node] = mix(kind, rest);
    return node == size - 1 && atoms[node] == NONE ? labels[--size] : 0;
  }

  private static ValueVec elements(Value set) {
    SetEnumValue listed = (SetEnumValue) set.toSetEnum();
    listed.normalize();
    return listed.elems;
  }
}
