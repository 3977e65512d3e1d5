package alloy2tla.tlc.child;

import alloy2tla.tlc.search.StateTable;
import java.rmi.NoSuchObjectException;
import java.rmi.RemoteException;
import java.util.function.LongPredicate;
import tlc2.tool.TLCTrace;
import tlc2.tool.fp.FPSet;
import tlc2.tool.fp.FPSetConfiguration;

/** A {@link StateTable} in the shape of TLC's fingerprint set, which saves and loads nothing. */
@SuppressWarnings("serial")
final class Fingerprints extends FPSet {
  private final StateTable table;
  private final LongPredicate put;

  /** Each state that TLC makes goes to {@code put}, which says whether it was seen before. */
  Fingerprints(StateTable table, LongPredicate put) throws RemoteException {
    super(new FPSetConfiguration());
    this.table = table;
    this.put = put;
  }

  /** Lets go of the table, which RMI would otherwise hold. */
  void release() throws NoSuchObjectException {
    unexportObject(true);
  }

  @Override
  public FPSet init(int threads, String folder, String name) {
    return this;
  }

  @Override
  public long size() {
    return table.size();
  }

  @Override
  public boolean put(long fingerprint) {
    return put.test(fingerprint);
  }

  @Override
  public boolean contains(long fingerprint) {
    return table.find(fingerprint) != StateTable.NONE;
  }

  @Override
  public long checkFPs() {
    return Long.MAX_VALUE;
  }

  @Override
  public void beginChkpt() {}

  @Override
  public void beginChkpt(String name) {}

  @Override
  public void commitChkpt() {}

  @Override
  public void commitChkpt(String name) {}

  @Override
  public void recover(TLCTrace trace) {}

  @Override
  public void recover(String name) {}

  @Override
  public void recoverFP(long fingerprint) {}
}
