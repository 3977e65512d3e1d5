package alloy2tla.tlc.overrides;

import tlc2.value.ValueConstants;
import tlc2.value.impl.BoolValue;
import tlc2.value.impl.FcnRcdValue;
import tlc2.value.impl.IntValue;
import tlc2.value.impl.ModelValue;
import tlc2.value.impl.SetEnumValue;
import tlc2.value.impl.TupleValue;
import tlc2.value.impl.Value;
import tlc2.value.impl.ValueVec;

/**
 * Hashes values to 64 bits, a word at a time where TLC's fingerprint takes a byte. Equal values
 * have one digest, however TLC holds them.
 */
public final class Digests {
  static final long SET = 1;
  static final long FUNCTION = 2;
  private static final long NUMBER = 3;
  private static final long NAME = 4;
  private static final long TRUTH = 5;

  private Digests() {}

  /**
   * A value's digest. Like TLC's fingerprint, it leaves the value evaluated and sorted, and so safe
   * to share between threads.
   */
  public static long of(Value value) {
    if (value instanceof IntValue number) {
      return ofNumber(number.val);
    }
    if (value instanceof ModelValue name) {
      return mix(NAME, name.index);
    }
    if (value instanceof BoolValue truth) {
      return mix(TRUTH, truth.val ? 1 : 0);
    }
    if (value instanceof SetEnumValue set) {
      return ofSet(set);
    }
    if (value instanceof FcnRcdValue function) {
      return ofFunction(function);
    }
    return value instanceof TupleValue tuple ? ofTuple(tuple.elems) : ofRare(value);
  }

  /** The finaliser of SplitMix64, on two words. */
  public static long mix(long first, long second) {
    long z = first * 0x9e3779b97f4a7c15L + second + 0x632be59bd9b4e019L;
    z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }

  static long ofNumber(int number) {
    return mix(NUMBER, number);
  }

  private static long ofSet(SetEnumValue set) {
    set.normalize();
    ValueVec members = set.elems;
    long sum = 0;
    for (int i = 0; i < members.size(); i++) {
      sum += of(members.elementAt(i));
    }
    return mix(SET, sum);
  }

  private static long ofFunction(FcnRcdValue function) {
    function.normalize();
    long sum = 0;
    for (int i = 0; i < function.values.length; i++) {
      long key = function.intv == null ? of(function.domain[i]) : ofNumber(function.intv.low + i);
      sum += mix(key, of(function.values[i]));
    }
    return mix(FUNCTION, sum);
  }

  /** As the function on {@code 1..n} that TLC takes it for. */
  private static long ofTuple(Value[] items) {
    long sum = 0;
    for (int i = 0; i < items.length; i++) {
      sum += mix(ofNumber(i + 1), of(items[i]));
    }
    return mix(FUNCTION, sum);
  }

  private static long ofRare(Value value) {
    // This is what makes a lazy value keep its elements.
    long fingerprint = value.fingerPrint(-1L);
    return switch (value.getKind()) {
      case ValueConstants.STRINGVALUE -> mix(fingerprint, 0);
      case ValueConstants.RECORDVALUE, ValueConstants.FCNLAMBDAVALUE ->
          ofFunction((FcnRcdValue) value.toFcnRcd());
      default -> ofSet((SetEnumValue) value.toSetEnum());
    };
  }
}
