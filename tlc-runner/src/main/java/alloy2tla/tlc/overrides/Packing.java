package alloy2tla.tlc.overrides;

import java.util.ArrayList;
import java.util.List;
import tlc2.overrides.TLAPlusOperator;
import tlc2.value.impl.IntValue;
import tlc2.value.impl.SetEnumValue;
import tlc2.value.impl.StringValue;
import tlc2.value.impl.TupleValue;
import tlc2.value.impl.Value;

/** Module {@code Packing} in Java. */
public final class Packing {
  private Packing() {}

  @TLAPlusOperator(identifier = "Unpacked", module = "Packing", warn = false)
  public static Value unpacked(Value text) {
    String packed = ((StringValue) text).val.toString();
    List<Value> pairs = new ArrayList<>();
    List<Value> row = new ArrayList<>();
    int number = 0;
    for (int i = 0; i < packed.length(); i++) {
      char next = packed.charAt(i);
      if (next == ';') {
        Value[] rest = row.subList(1, row.size()).toArray(new Value[0]);
        pairs.add(new TupleValue(row.get(0), new SetEnumValue(rest, false)));
        row.clear();
      } else if (next == ',') {
        row.add(IntValue.gen(number));
        number = 0;
      } else {
        number = 10 * number + (next - '0');
      }
    }
    return new TupleValue(pairs.toArray(new Value[0]));
  }
}
