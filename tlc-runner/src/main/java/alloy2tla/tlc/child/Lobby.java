package alloy2tla.tlc.child;

import java.rmi.Remote;
import java.rmi.RemoteException;
import tlc2.tool.distributed.InternRMI;
import tlc2.tool.distributed.TLCWorkerRMI;
import tlc2.tool.distributed.fp.IFPSetManager;

/** All that a worker can ask of a server. */
public interface Lobby extends InternRMI, Remote {
  String NAME = "alloy2tla";

  /** The job, as the wire has it. */
  byte[] job() throws RemoteException;

  IFPSetManager fingerprints() throws RemoteException;

  /**
   * Offers one thread's worker. Says whether it is taken.
   *
   * @param names {@link Globals#names} after loading, since states mean the same only if these do
   */
  boolean join(TLCWorkerRMI worker, long names) throws RemoteException;
}
