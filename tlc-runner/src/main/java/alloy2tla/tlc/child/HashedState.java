package alloy2tla.tlc.child;

import alloy2tla.tlc.overrides.Digests;
import java.io.IOException;
import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tla2sany.semantic.OpDeclNode;
import tla2sany.semantic.SemanticNode;
import tla2sany.semantic.SymbolNode;
import tlc2.tool.ITool;
import tlc2.tool.StateVec;
import tlc2.tool.TLCState;
import tlc2.util.Context;
import tlc2.util.IdThread;
import tlc2.value.IValue;
import tlc2.value.IValueInputStream;
import tlc2.value.IValueOutputStream;
import tlc2.value.impl.Value;
import util.UniqueString;

/**
 * TLC's state, with a fingerprint that costs only as much as the step changed. It keeps a digest of
 * each variable, and takes its predecessor's wherever it has the same object. So a configuration is
 * sorted and hashed once, in the initial state.
 */
@SuppressWarnings({"serial", "ReferenceEquality"})
final class HashedState extends TLCState {
  private final Origin origin;
  private final @Nullable IValue[] values;
  private int assigned;
  private long @Nullable [] digests;

  /** What the states of a job share. The blank is one of TLC's own states. */
  private record Origin(ITool tool, @Nullable SemanticNode view, TLCState blank, boolean wide) {}

  private HashedState(Origin origin, @Nullable IValue[] values, int assigned) {
    this.origin = origin;
    this.values = values;
    this.assigned = assigned;
  }

  /** Has TLC make its states of this class, until it loads another module. */
  static void install(ITool tool) {
    Origin origin = new Origin(tool, tool.getViewSpec(), TLCState.Empty, WideFormat.isNeeded());
    TLCState.Empty = new HashedState(origin, new IValue[vars.length], 0);
  }

  @Override
  public long fingerPrint() {
    HashedState before =
        IdThread.getCurrentState() instanceof HashedState source && source != this ? source : null;
    if (origin.view() != null) {
      for (int i = 0; i < values.length; i++) {
        if (before == null || before.values[i] != values[i]) {
          // The digest is not wanted, but taking it evaluates lazy values, which TLC cannot write.
          Digests.of(value(i));
        }
      }
      return Digests.of((Value) origin.tool().eval(origin.view(), Context.Empty, this));
    }
    long fingerprint = 0;
    for (long digest : digests(before)) {
      fingerprint = Digests.mix(fingerprint, digest);
    }
    return fingerprint;
  }

  private long[] digests(@Nullable HashedState before) {
    long[] known = digests;
    if (known == null) {
      known = before == null ? new long[values.length] : before.digests(null).clone();
      for (int i = 0; i < values.length; i++) {
        if (before == null || before.values[i] != values[i]) {
          known[i] = Digests.of(value(i));
        }
      }
      digests = known;
    }
    return known;
  }

  private Value value(int variable) {
    if (values[variable] instanceof Value value) {
      return value;
    }
    throw new IllegalStateException(vars[variable].getName() + " has no value");
  }

  private TLCState set(int variable, @Nullable IValue value) {
    assigned += (value == null ? 0 : 1) - (values[variable] == null ? 0 : 1);
    values[variable] = value;
    digests = null;
    return this;
  }

  @Override
  public TLCState bind(UniqueString name, IValue value) {
    return set(name.getVarLoc(), value);
  }

  @Override
  public TLCState bind(SymbolNode variable, IValue value) {
    return bind(variable.getName(), value);
  }

  @Override
  public TLCState unbind(UniqueString name) {
    return set(name.getVarLoc(), null);
  }

  @Override
  public @Nullable IValue lookup(UniqueString name) {
    int variable = name.getVarLoc();
    return variable < 0 ? null : values[variable];
  }

  @Override
  public boolean containsKey(UniqueString name) {
    return lookup(name) != null;
  }

  @Override
  public boolean allAssigned() {
    return assigned == values.length;
  }

  @Override
  public TLCState createEmpty() {
    return new HashedState(origin, new IValue[values.length], 0);
  }

  @Override
  public TLCState copy() {
    IValue[] copies = new IValue[values.length];
    System.arraycopy(values, 0, copies, 0, values.length);
    return new HashedState(origin, copies, assigned);
  }

  @Override
  public TLCState deepCopy() {
    return copyInto(createEmpty(), plain().deepCopy());
  }

  @Override
  public StateVec addToVec(StateVec states) {
    return states.addElement(copy());
  }

  @Override
  public void deepNormalize() {
    plain().deepNormalize();
  }

  @Override
  public Set<OpDeclNode> getUnassigned() {
    return plain().getUnassigned();
  }

  @Override
  public void read(IValueInputStream in) throws IOException {
    super.read(in);
    for (int i = 0; i < values.length; i++) {
      set(i, origin.wide() ? WideFormat.read(in) : in.read());
    }
  }

  @Override
  public void write(IValueOutputStream out) throws IOException {
    super.write(out);
    for (int i = 0; i < values.length; i++) {
      if (origin.wide()) {
        WideFormat.write(value(i), out);
      } else {
        value(i).write(out);
      }
    }
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof HashedState state && Arrays.equals(values, state.values);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }

  @Override
  public String toString() {
    return plain().toString();
  }

  @Override
  public String toString(TLCState last) {
    return plain().toString(copyInto(origin.blank().createEmpty(), last));
  }

  /** This state in TLC's own class, for what is seldom asked. */
  private TLCState plain() {
    return copyInto(origin.blank().createEmpty(), this);
  }

  private static TLCState copyInto(TLCState target, TLCState source) {
    for (OpDeclNode variable : vars) {
      target.bind(variable.getName(), source.lookup(variable.getName()));
    }
    return target;
  }
}
