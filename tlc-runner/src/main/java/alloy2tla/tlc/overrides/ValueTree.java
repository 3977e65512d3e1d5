package alloy2tla.tlc.overrides;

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
 * times over at little cost. A node's label says what it is and which role it has in its parent.
 * The atoms of the pools are leaves with no label of their own.
 */
final class ValueTree {
  static final int NONE = -1;

  private static final long SET = 1;
  private static final long FUNCTION = 2;
  private static final long ENTRY = 3;
  private static final long KEY = 4;
  private static final long IMAGE = 5;
  private static final long NUMBER = 6;
  private static final long NAME = 7;
  private static final int FIRST_CAPACITY = 64;

  int size;
  int[] parents = new int[FIRST_CAPACITY];
  long[] labels = new long[FIRST_CAPACITY];

  /** For each node, the number of its atom among those that occur, or {@link #NONE}. */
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
    add(value, NONE, 0);
  }

  /** The finaliser of SplitMix64, on two words. */
  static long mix(long first, long second) {
    long z = first * 0x9e3779b97f4a7c15L + second + 0x632be59bd9b4e019L;
    z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }

  private void add(Value value, int parent, long role) {
    switch (value.getKind()) {
      case ValueConstants.MODELVALUE -> addModelValue((ModelValue) value, parent, role);
      case ValueConstants.INTVALUE -> node(parent, mix(mix(role, NUMBER), ((IntValue) value).val));
      case ValueConstants.BOOLVALUE, ValueConstants.STRINGVALUE ->
          node(parent, mix(role, value.fingerPrint(-1L)));
      case ValueConstants.TUPLEVALUE -> addTuple(((TupleValue) value).elems, parent, role);
      case ValueConstants.RECORDVALUE, ValueConstants.FCNRCDVALUE, ValueConstants.FCNLAMBDAVALUE ->
          addFunction((FcnRcdValue) value.toFcnRcd(), parent, role);
      default -> {
        int set = node(parent, mix(role, SET));
        ValueVec members = elements(value);
        for (int i = 0; i < members.size(); i++) {
          add(members.elementAt(i), set, 0);
        }
      }
    }
  }

  private void addModelValue(ModelValue value, int parent, long role) {
    if (pools[value.index] == 0) {
      node(parent, mix(mix(role, NAME), value.index));
      return;
    }
    if (numbers[value.index] == 0) {
      poolOfAtom[atomCount] = pools[value.index];
      numbers[value.index] = ++atomCount;
    }
    int leaf = node(parent, role);
    atoms[leaf] = numbers[value.index] - 1;
  }

  /** As the function on {@code 1..n} that TLC takes it for. */
  private void addTuple(Value[] items, int parent, long role) {
    int tuple = node(parent, mix(role, FUNCTION));
    for (int i = 0; i < items.length; i++) {
      add(items[i], tuple, mix(NUMBER, i + 1));
    }
  }

  private void addFunction(FcnRcdValue value, int parent, long role) {
    int function = node(parent, mix(role, FUNCTION));
    for (int i = 0; i < value.values.length; i++) {
      Value key = value.intv == null ? value.domain[i] : IntValue.gen(value.intv.low + i);
      if (key instanceof IntValue index) {
        add(value.values[i], function, mix(NUMBER, index.val));
      } else {
        int entry = node(function, ENTRY);
        add(key, entry, KEY);
        add(value.values[i], entry, IMAGE);
      }
    }
  }

  private int node(int parent, long label) {
    if (size == parents.length) {
      parents = Arrays.copyOf(parents, 2 * size);
      labels = Arrays.copyOf(labels, 2 * size);
      atoms = Arrays.copyOf(atoms, 2 * size);
    }
    parents[size] = parent;
    labels[size] = label;
    atoms[size] = NONE;
    return size++;
  }

  private static ValueVec elements(Value set) {
    SetEnumValue listed = (SetEnumValue) set.toSetEnum();
    listed.normalize();
    return listed.elems;
  }
}
