package tlc2.value.impl;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tlc2.value.IMVPerm;
import tlc2.value.IValue;
import tlc2.value.IValueOutputStream;

/**
 * The functions that take each key's value from a set of its own. Like TLC's {@code [S -> T]}, it
 * makes them one at a time, since there may be more than fit in memory. It is in TLC's package
 * because no class outside can be a value.
 */
@SuppressWarnings("serial")
public final class FunctionsOfValue extends EnumerableValue {
  private final Value[] keys;
  private final Value[] sets;

  private FunctionsOfValue(List<Value> keys, List<Value> sets) {
    this.keys = keys.toArray(new Value[0]);
    this.sets = sets.toArray(new Value[0]);
  }

  /**
   * The functions on keys that are distinct and in TLC's order. Modules compare this set with no
   * other than the empty one, so it is of this class only if it is not empty.
   */
  public static Value of(List<Value> keys, List<Value> sets) {
    FunctionsOfValue functions = new FunctionsOfValue(keys, sets);
    return functions.elements().nextElement() == null ? SetEnumValue.EmptySet : functions;
  }

  @Override
  public ValueEnumeration elements() {
    return new Odometer();
  }

  @Override
  public Value toSetEnum() {
    ValueVec functions = new ValueVec();
    ValueEnumeration all = elements();
    for (Value each = all.nextElement(); each != null; each = all.nextElement()) {
      functions.addElement(each);
    }
    return new SetEnumValue(functions, false);
  }

  @Override
  public boolean member(Value element) {
    return toSetEnum().member(element);
  }

  @Override
  public int size() {
    return toSetEnum().size();
  }

  @Override
  public int compareTo(Object other) {
    return toSetEnum().compareTo(other);
  }

  @Override
  public long fingerPrint(long start) {
    return toSetEnum().fingerPrint(start);
  }

  @Override
  public IValue permute(IMVPerm permutation) {
    return toSetEnum().permute(permutation);
  }

  @Override
  public void write(IValueOutputStream out) throws IOException {
    toSetEnum().write(out);
  }

  @Override
  public Value takeExcept(ValueExcept change) {
    return toSetEnum().takeExcept(change);
  }

  @Override
  public Value takeExcept(ValueExcept[] changes) {
    return toSetEnum().takeExcept(changes);
  }

  @Override
  public StringBuffer toString(StringBuffer text, int offset, boolean swallow) {
    return toSetEnum().toString(text, offset, swallow);
  }

  @Override
  boolean assignable(Value other) {
    return toSetEnum().equals(other);
  }

  @Override
  public byte getKind() {
    return SETOFFCNSVALUE;
  }

  @Override
  public boolean isFinite() {
    return true;
  }

  @Override
  public boolean isDefined() {
    return true;
  }

  @Override
  public boolean isNormalized() {
    return false;
  }

  @Override
  public Value normalize() {
    return this;
  }

  @Override
  public IValue deepCopy() {
    return this;
  }

  /** Turns through the sets like the wheels of a counter, the last one fastest. */
  private final class Odometer implements ValueEnumeration {
    private final ValueEnumeration[] wheels = new ValueEnumeration[keys.length];
    private final Value[] showing = new Value[keys.length];
    private boolean done;

    Odometer() {
      reset();
    }

    @Override
    public void reset() {
      done = false;
      for (int i = 0; i < keys.length; i++) {
        restart(i);
      }
    }

    @Override
    public @Nullable Value nextElement() {
      if (done) {
        return null;
      }
      Value function = new FcnRcdValue(keys, showing.clone(), true);
      int wheel = keys.length - 1;
      while (wheel >= 0 && !turn(wheel)) {
        restart(wheel--);
      }
      done |= wheel < 0;
      return function;
    }

    private void restart(int wheel) {
      wheels[wheel] = ((Enumerable) sets[wheel]).elements();
      done |= !turn(wheel);
    }

    private boolean turn(int wheel) {
      showing[wheel] = wheels[wheel].nextElement();
      return showing[wheel] != null;
    }
  }
}
