package alloy2tla.tlc.child;

import alloy2tla.tlc.Spec;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import tlc2.tool.TLCState;
import tlc2.value.IValueInputStream;
import tlc2.value.IValueOutputStream;
import tlc2.value.ValueConstants;
import tlc2.value.impl.ModelValue;
import tlc2.value.impl.Value;

/**
 * Values on disk, for a spec with more model values than TLC's own format can tell apart. TLC
 * writes their indexes in 16 bits, and would read one back as another.
 */
final class WideFormat {
  /** What follows is in TLC's format, and holds no model value. */
  private static final byte NARROW = -1;

  private static final byte MODEL_VALUE = -2;

  /** Any other tag is an index into these. */
  private static final List<Composite.Shape> SHAPES = List.of(Composite.Shape.values());

  private WideFormat() {}

  /** Whether the loaded spec needs this format. */
  static boolean isNeeded() {
    return ModelValue.mvs.length > Spec.NARROW_MODEL_VALUES;
  }

  /** Whether states come back from disk as they were. TLC's own class knows only TLC's format. */
  static boolean statesFitOnDisk() {
    return TLCState.Empty instanceof HashedState || !isNeeded();
  }

  static void write(Value value, IValueOutputStream out) throws IOException {
    if (value instanceof ModelValue name) {
      out.writeByte(MODEL_VALUE);
      out.writeInt(name.index);
      return;
    }
    if (Composite.isLeaf(value)) {
      out.writeByte(NARROW);
      value.write(out);
      return;
    }
    // States share most of their values, and a file holds each once.
    int earlier = out.put(value);
    if (earlier >= 0) {
      out.writeByte(NARROW);
      out.writeByte(ValueConstants.DUMMYVALUE);
      out.writeNat(earlier);
      return;
    }
    Composite whole = Composite.of(value);
    out.writeByte((byte) SHAPES.indexOf(whole.shape()));
    out.writeInt(whole.parts().size());
    for (Value part : whole.parts()) {
      write(part, out);
    }
  }

  static Value read(IValueInputStream in) throws IOException {
    byte tag = in.readByte();
    if (tag == NARROW) {
      return (Value) in.read();
    }
    if (tag == MODEL_VALUE) {
      return ModelValue.mvs[in.readInt()];
    }
    int handle = in.getIndex();
    List<Value> parts = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      parts.add(read(in));
    }
    Value value = new Composite(SHAPES.get(tag), parts).value();
    in.assign(value, handle);
    return value;
  }
}
