package alloy2tla.tlc.child;

import tlc2.tool.Action;
import tlc2.tool.TLCState;
import tlc2.util.BitVector;
import tlc2.util.IStateWriter;

/** A state writer that needs only the two calls that TLC makes for states and real steps. */
abstract class SilentWriter implements IStateWriter {
  @Override
  public abstract void writeState(TLCState initial);

  @Override
  public abstract void writeState(TLCState source, TLCState target, boolean isNew, Action action);

  @Override
  public void writeState(TLCState source, TLCState target, boolean isNew) {}

  @Override
  public void writeState(TLCState source, TLCState target, boolean isNew, Visualization look) {}

  @Override
  public void writeState(
      TLCState source, TLCState target, BitVector checks, int from, int length, boolean isNew) {}

  @Override
  public void writeState(
      TLCState source,
      TLCState target,
      BitVector checks,
      int from,
      int length,
      boolean isNew,
      Visualization look) {}

  @Override
  public void close() {}

  @Override
  public String getDumpFileName() {
    return "";
  }

  @Override
  public boolean isNoop() {
    return true;
  }

  @Override
  public boolean isDot() {
    return false;
  }

  @Override
  public void snapshot() {}
}
