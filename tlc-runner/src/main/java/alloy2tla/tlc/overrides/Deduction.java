package alloy2tla.tlc.overrides;

import alloy2tla.tlc.deduction.Knowledge;
import java.util.Arrays;
import tlc2.TLCGlobals;
import tlc2.overrides.TLAPlusOperator;
import tlc2.value.impl.BoolValue;
import tlc2.value.impl.IntValue;
import tlc2.value.impl.SetEnumValue;
import tlc2.value.impl.TupleValue;
import tlc2.value.impl.UserValue;
import tlc2.value.impl.Value;

/**
 * The last section of module {@code Deduction} in Java. Each operator has the value and the effect
 * of its TLA+ definition.
 */
public final class Deduction {
  private static final String MODULE = "Deduction";

  /** The register in which {@code Init} leaves its knowledge. The module uses those from 1 on. */
  private static final int HANDOVER = 0;

  /** As with TLC's registers, each worker starts with a copy of what {@code Init} left. */
  private static final ThreadLocal<Knowledge> OWN =
      ThreadLocal.withInitial(() -> new Knowledge(inherited()));

  private Deduction() {}

  @TLAPlusOperator(identifier = "Start", module = MODULE, warn = false)
  public static Value start(Value count, Value cells, Value life) {
    OWN.set(new Knowledge(number(count), number(cells), number(life)));
    TLCGlobals.mainChecker.setAllValues(HANDOVER, new UserValue(new Opaque(OWN.get())));
    return BoolValue.ValTrue;
  }

  @TLAPlusOperator(identifier = "Rule", module = MODULE, warn = false)
  public static Value rule(Value nogood) {
    OWN.get().rule(rising(nogood));
    return BoolValue.ValTrue;
  }

  @TLAPlusOperator(identifier = "Entail", module = MODULE, warn = false)
  public static Value entail(Value condition, Value parts) {
    OWN.get().entail(number(condition), rising(parts));
    return BoolValue.ValTrue;
  }

  @TLAPlusOperator(identifier = "Exclude", module = MODULE, warn = false)
  public static Value exclude(Value conditions) {
    OWN.get().exclude(rising(conditions));
    return BoolValue.ValTrue;
  }

  @TLAPlusOperator(identifier = "Require", module = MODULE, warn = false)
  public static Value require(Value condition, Value options) {
    OWN.get().require(number(condition), rising(options));
    return BoolValue.ValTrue;
  }

  @TLAPlusOperator(identifier = "Restart", module = MODULE, warn = false)
  public static Value restart(Value interval) {
    OWN.get().restart(number(interval));
    return BoolValue.ValTrue;
  }

  @TLAPlusOperator(identifier = "Assume", module = MODULE, warn = false)
  public static Value assume(Value condition) {
    OWN.get().assume(number(condition));
    return BoolValue.ValTrue;
  }

  @TLAPlusOperator(identifier = "Fails", module = MODULE, warn = false)
  public static Value fails(Value condition) {
    return OWN.get().fails(number(condition)) ? BoolValue.ValTrue : BoolValue.ValFalse;
  }

  @TLAPlusOperator(identifier = "After", module = MODULE, warn = false)
  public static Value after(Value more) {
    return IntValue.gen(OWN.get().after(number(more)));
  }

  @TLAPlusOperator(identifier = "Candidate", module = MODULE, warn = false)
  public static Value candidate(Value assumed) {
    Value[] items = ((TupleValue) assumed.toTuple()).elems;
    int[] conditions = new int[items.length];
    for (int i = 0; i < items.length; i++) {
      conditions[i] = number(items[i]);
    }
    return IntValue.gen(OWN.get().candidate(conditions));
  }

  @TLAPlusOperator(identifier = "Holding", module = MODULE, warn = false)
  public static Value holding(Value conditions) {
    return new SetEnumValue(
        Arrays.stream(OWN.get().holding(rising(conditions)))
            .mapToObj(IntValue::gen)
            .toArray(Value[]::new),
        true);
  }

  private static Knowledge inherited() {
    UserValue register = (UserValue) TLCGlobals.mainChecker.getValue(0, HANDOVER);
    return (Knowledge) ((Opaque) register.userObj).content();
  }

  private static int number(Value value) {
    return ((IntValue) value).val;
  }

  private static int[] rising(Value numbers) {
    SetEnumValue set = (SetEnumValue) numbers.toSetEnum().normalize();
    int[] rising = new int[set.elems.size()];
    for (int i = 0; i < rising.length; i++) {
      rising[i] = number(set.elems.elementAt(i));
    }
    return rising;
  }
}
