package alloy2tla.tlc.child;

import java.rmi.RemoteException;
import tla2sany.semantic.OpDeclNode;
import tlc2.tool.TLCState;
import tlc2.tool.TLCStateVec;
import tlc2.tool.WorkerException;
import tlc2.tool.distributed.DistApp;
import tlc2.tool.distributed.NextStateResult;
import tlc2.tool.distributed.TLCWorker;
import tlc2.tool.distributed.fp.IFPSetManager;
import tlc2.value.impl.Value;

/**
 * TLC's distributed worker, made to send no lazy value. TLC counts on the fingerprint to evaluate
 * them, which it does not under a {@code VIEW}.
 */
@SuppressWarnings("serial")
final class EnumeratingWorker extends TLCWorker {
  EnumeratingWorker(int id, DistApp app, IFPSetManager seen) throws RemoteException {
    super(id, app, seen, "worker");
  }

  @Override
  public synchronized NextStateResult getNextStates(TLCState[] block)
      throws WorkerException, RemoteException {
    try {
      NextStateResult result = super.getNextStates(block);
      for (TLCStateVec states : result.getNextStates()) {
        for (int i = 0; i < states.size(); i++) {
          enumerate(states.elementAt(i));
        }
      }
      return result;
    } catch (WorkerException report) {
      if (report.state2 != null) {
        enumerate(report.state2);
      }
      throw report;
    }
  }

  /** Makes a state fit for the network and for the server's queue. */
  static void enumerate(TLCState state) {
    for (OpDeclNode variable : state.getVars()) {
      if (state.lookup(variable.getName()) instanceof Value value) {
        state.bind(variable.getName(), Composite.enumerated(value));
      }
    }
  }
}
