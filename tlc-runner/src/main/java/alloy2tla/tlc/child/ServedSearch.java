package alloy2tla.tlc.child;

import alloy2tla.tlc.Job;
import alloy2tla.tlc.Outcome;
import alloy2tla.tlc.Outcome.Ending;
import alloy2tla.tlc.Spec;
import alloy2tla.tlc.Statistics;
import alloy2tla.tlc.search.Engine;
import alloy2tla.tlc.search.Failures;
import alloy2tla.tlc.search.Findings;
import alloy2tla.tlc.search.Halt;
import alloy2tla.tlc.search.StateTable;
import alloy2tla.tlc.search.Successors;
import alloy2tla.tlc.wire.Wire;
import java.io.IOException;
import java.net.URI;
import java.rmi.NotBoundException;
import java.rmi.RemoteException;
import java.rmi.registry.LocateRegistry;
import java.rmi.server.UnicastRemoteObject;
import java.time.Duration;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import tlc2.TLCGlobals;
import tlc2.tool.Action;
import tlc2.tool.TLCState;
import tlc2.tool.WorkerException;
import tlc2.tool.distributed.NextStateResult;
import tlc2.tool.distributed.TLCApp;
import tlc2.tool.distributed.TLCServer;
import tlc2.tool.distributed.TLCWorkerRMI;
import tlc2.tool.distributed.fp.IFPSetManager;
import tlc2.tool.distributed.fp.NonDistributedFPSetManager;
import util.UniqueString;

/**
 * TLC's distributed search: its server hands out blocks of states, and queues again those of a
 * worker that is lost. The search counts as complete only when as many states have come back as are
 * known, so a block that went missing could stall it, but never pass for a proof.
 */
final class ServedSearch implements Engine, Lobby {
  /** TLC's queue writes nothing to disk until it holds more states than this. */
  private static final int QUEUE_BUFFER = 8192;

  private final Loaded spec;
  private final Job job;
  private final Sockets sockets;
  private final Halt halt;
  private final long names = Globals.names();
  private final StateTable table = new StateTable(true);
  private final Replay replay;
  private final Findings findings;
  private final TLCServer server;

  /** The new states of the block that a thread has just got back, which TLC goes on to queue. */
  private final ThreadLocal<Set<Long>> fresh = ThreadLocal.withInitial(HashSet::new);

  private long initial;
  private long generated;
  private long expanded;
  private boolean initialised;

  ServedSearch(Loaded spec, Job job, Sockets sockets) throws IOException, NotBoundException {
    this.spec = spec;
    this.job = job;
    this.sockets = sockets;
    halt = spec.halt();
    replay = new Replay(spec.tool(), table, 0);
    findings = new Findings(halt, 1, 1);
    Fingerprints seen = new Fingerprints(table, fingerprint -> !fresh.get().remove(fingerprint));
    TLCGlobals.setNumWorkers(0);
    server =
        new TLCServer(spec.app()) {
          private static final long serialVersionUID = 1;

          @Override
          protected IFPSetManager getFPSetManagerImpl(TLCApp app, String folder, int count)
              throws IOException {
            return new NonDistributedFPSetManager(seen, "server", trace);
          }
        };
  }

  @Override
  public void run() throws IOException {
    ServerLink link = new ServerLink(job.served().orElseThrow(), sockets);
    spec.tool().checkAssumptions();
    Successors.firstInitial(spec.tool(), this::addInitial);
    count(0, 0);
    sockets.open(link);
    // Port 0 is the one that all remote objects share, and which the link stands for.
    LocateRegistry.createRegistry(0).rebind(NAME, UnicastRemoteObject.exportObject(this, 0));
    link.acceptAll();
  }

  private synchronized boolean addInitial(TLCState state) {
    generated++;
    int number = table.add(state.fingerPrint(), StateTable.NONE);
    if (number != StateTable.NONE) {
      initial++;
      watchQueue();
      EnumeratingWorker.enumerate(state);
      server.stateQueue.enqueue(state);
      if (breaksInvariant(state)) {
        findings.addViolation(number, replay.violation(StateTable.NONE, state));
      }
    }
    halt.unwindIfSet();
    return false;
  }

  private boolean breaksInvariant(TLCState state) {
    for (Action invariant : spec.tool().getInvariants()) {
      if (!spec.tool().isValid(invariant, state)) {
        return true;
      }
    }
    return false;
  }

  private synchronized void count(int sources, long successors) {
    initialised = true;
    expanded += sources;
    generated += successors;
    if (expanded == table.size()) {
      halt.set(Ending.COMPLETE, "");
    }
    watchQueue();
  }

  /** Must come before new states are queued. */
  private synchronized void watchQueue() {
    if (table.size() - expanded > QUEUE_BUFFER && !WideFormat.statesFitOnDisk()) {
      halt.set(
          Ending.CAPACITY,
          String.format(
              Locale.ROOT,
              "with over %,d atoms, a served search holds at most %,d waiting states",
              Spec.NARROW_MODEL_VALUES,
              QUEUE_BUFFER));
    }
  }

  /**
   * A worker gives each successor its source's uid, which {@link Remote} made the source's number.
   */
  private synchronized void received(int sources, NextStateResult result) {
    for (int i = 0; i < result.getNextStates()[0].size(); i++) {
      long fingerprint = result.getNextFingerprints()[0].elementAt(i);
      if (table.add(fingerprint, (int) result.getNextStates()[0].elementAt(i).uid)
          != StateTable.NONE) {
        fresh.get().add(fingerprint);
      }
    }
    count(sources, result.getStatesComputedDelta() + 1);
  }

  /**
   * A worker reports violations, dead ends and errors alike. Only what holds here too is believed.
   */
  private synchronized void reported(WorkerException report) {
    TLCState source = report.state1;
    TLCState target = report.state2;
    try {
      if (source != null
          && spec.app().getCheckDeadlock()
          && !Successors.exist(spec.tool(), source)) {
        findings.addDeadEnd((int) source.uid, replay.deadEnd((int) source.uid));
      } else if (source != null
          && target != null
          && target.allAssigned()
          && breaksInvariant(target)) {
        findings.addViolation(StateTable.NONE, replay.violation((int) source.uid, target));
      }
    } finally {
      halt.fail(String.valueOf(report.getMessage()));
    }
  }

  /** One remote worker, as TLC's server sees it. */
  private final class Remote implements TLCWorkerRMI {
    private final TLCWorkerRMI worker;

    Remote(TLCWorkerRMI worker) {
      this.worker = worker;
    }

    @Override
    public NextStateResult getNextStates(TLCState[] block) throws RemoteException {
      for (TLCState state : block) {
        state.uid = table.find(state.fingerPrint());
      }
      try {
        NextStateResult result = worker.getNextStates(block);
        received(block.length, result);
        return result;
      } catch (WorkerException report) {
        reported(report);
        throw new RemoteException("the search is over", report);
      }
    }

    /** TLC's timer would queue a silent worker's block again while it may yet come back. */
    @Override
    public boolean isAlive() {
      return true;
    }

    @Override
    public void exit() {}

    @Override
    public URI getURI() {
      return URI.create("rmi://worker/");
    }

    @Override
    public double getCacheRateRatio() {
      return 0;
    }
  }

  @Override
  public byte[] job() {
    return Wire.encode(new Job(job.spec(), job.task(), job.limits().withWorkers(1)));
  }

  @Override
  public IFPSetManager fingerprints() {
    return server.getFPSetManager();
  }

  @Override
  public UniqueString intern(String text) {
    return UniqueString.uniqueStringOf(text);
  }

  @Override
  public boolean join(TLCWorkerRMI worker, long workerNames) throws RemoteException {
    try {
      if (workerNames == names) {
        server.registerWorker(new Remote(worker));
      }
      return workerNames == names;
    } catch (IOException e) {
      throw new RemoteException("the worker was not registered", e);
    }
  }

  /** Blocks come back in any order, so no depth past 0 is known to be searched in full. */
  @Override
  public synchronized Statistics statistics(Duration elapsed) {
    return new Statistics(
        initial, table.size(), generated, table.size() - expanded, initialised ? 0 : -1, elapsed);
  }

  @Override
  public Outcome outcome(Duration elapsed) {
    Halt.Reason reason = halt.reason();
    return new Outcome(
        reason.ending(),
        reason.message(),
        Failures.locate(reason.message()),
        findings.traces(),
        Map.of(),
        statistics(elapsed));
  }
}
