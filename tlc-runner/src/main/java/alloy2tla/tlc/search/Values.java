package alloy2tla.tlc.search;

import alloy2tla.tlc.TlaValue;
import alloy2tla.tlc.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import tla2sany.semantic.OpDeclNode;
import tlc2.tool.TLCState;
import tlc2.value.ValueConstants;
import tlc2.value.impl.BoolValue;
import tlc2.value.impl.FcnRcdValue;
import tlc2.value.impl.IntValue;
import tlc2.value.impl.ModelValue;
import tlc2.value.impl.SetEnumValue;
import tlc2.value.impl.StringValue;
import tlc2.value.impl.Value;

/** Copies TLC's values into the runner's own. */
public final class Values {
  private Values() {}

  public static Map<String, TlaValue> of(TLCState state) {
    Map<String, TlaValue> copy = new TreeMap<>();
    for (OpDeclNode variable : state.getVars()) {
      copy.put(variable.getName().toString(), copy((Value) state.lookup(variable.getName())));
    }
    return copy;
  }

  public static Trace trace(Trace.Kind kind, List<TLCState> states, OptionalInt loop) {
    return new Trace(kind, states.stream().map(Values::of).toList(), loop);
  }

  /** The distinct elements of a finite set. */
  public static Value[] elements(Value set) {
    SetEnumValue listed = (SetEnumValue) set.toSetEnum();
    if (listed == null) {
      throw new IllegalArgumentException("not a finite set: " + set);
    }
    listed.normalize();
    return listed.elems.toArray();
  }

  public static TlaValue copy(Value value) {
    return switch (value.getKind()) {
      case ValueConstants.BOOLVALUE -> new TlaValue.Bool(((BoolValue) value).val);
      case ValueConstants.INTVALUE -> new TlaValue.Int(((IntValue) value).val);
      case ValueConstants.STRINGVALUE -> new TlaValue.Text(((StringValue) value).val.toString());
      case ValueConstants.MODELVALUE ->
          new TlaValue.ModelValue(((ModelValue) value).val.toString());
      case ValueConstants.TUPLEVALUE,
          ValueConstants.RECORDVALUE,
          ValueConstants.FCNRCDVALUE,
          ValueConstants.FCNLAMBDAVALUE -> {
        FcnRcdValue function = (FcnRcdValue) value.toFcnRcd();
        function.normalize();
        yield new TlaValue.Mapping(
            copy(function.intv == null ? function.domain : elements(function.intv)),
            copy(function.values));
      }
      default -> new TlaValue.SetOf(copy(elements(value)));
    };
  }

  private static List<TlaValue> copy(Value[] values) {
    List<TlaValue> copies = new ArrayList<>();
    for (Value value : values) {
      copies.add(copy(value));
    }
    return copies;
  }
}
