package alloy2tla.tlc.child;

import alloy2tla.tlc.search.Halt;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import tlc2.TLCGlobals;
import tlc2.output.EC;
import tlc2.tool.ITool;
import tlc2.tool.IWorker;
import tlc2.tool.ModelChecker;
import tlc2.tool.TLCState;
import tlc2.tool.Worker;
import tlc2.tool.fp.FPSet;
import tlc2.tool.queue.IStateQueue;
import tlc2.util.IStateWriter;
import util.UniqueString;

/** TLC's model checker, with a queue of our choice, and without its timers and reports. */
final class Checker extends ModelChecker implements Saves.TlcFiles {
  private final Halt halt;
  private volatile boolean failed;

  Checker(ITool tool, Path folder, boolean resumes, IStateWriter writer, FPSet seen, Halt halt)
      throws IOException, InterruptedException, ExecutionException {
    super(
        tool,
        folder.toString(),
        writer,
        false,
        resumes ? folder.toString() : null,
        CompletableFuture.completedFuture(seen),
        System.currentTimeMillis());
    this.halt = halt;
    TLCGlobals.mainChecker = this;
  }

  void useQueue(IStateQueue queue) throws IOException {
    theStateQueue = queue;
    // A worker keeps the queue that it was made with.
    for (int i = 0; i < workers.length; i++) {
      workers[i] = trace.addWorker(new Worker(i, this, metadir, tool.getRootName()));
    }
  }

  /** Checks the assumptions, and makes and checks the initial states. */
  void initialise() throws Throwable {
    if (checkLiveness && liveCheck.getNumChecker() == 0) {
      halt.fail("the temporal property is a tautology");
    }
    require(checkAssumptions());
    require(doInit(false));
  }

  @Override
  public void draft() throws IOException {
    theStateQueue.beginChkpt();
    trace.beginChkpt();
    UniqueString.internTbl.beginChkpt(metadir);
  }

  @Override
  public void commit() throws IOException {
    theStateQueue.commitChkpt();
    trace.commitChkpt();
    UniqueString.internTbl.commitChkpt(metadir);
  }

  /** Runs the workers until the queue has no more for them. */
  void expand() throws InterruptedException {
    for (IWorker worker : startWorkers(this, 0)) {
      worker.join();
    }
    require(errorCode);
    if (!theStateQueue.isEmpty()) {
      throw new IllegalStateException("the workers left states unexplored");
    }
  }

  /** Whether TLC's own check finds a behaviour that breaks a temporal property. */
  boolean breaksLiveness() throws Exception {
    return checkLiveness && liveCheck.finalCheck(tool) != EC.NO_ERROR;
  }

  private void require(int code) {
    if (code != EC.NO_ERROR) {
      halt.fail("TLC stopped with error " + code);
    }
    halt.unwindIfSet();
  }

  @Override
  public boolean setErrState(TLCState state, TLCState successor, boolean keep, int code) {
    if (halt.isSet()) {
      return false;
    }
    failed = true;
    return super.setErrState(state, successor, keep, code);
  }

  /** Whether an evaluation has failed, so that some state may lack successors. */
  boolean failed() {
    return failed;
  }

  /** The state whose successors could not be made or checked. */
  synchronized Optional<TLCState> failedState() {
    return Optional.ofNullable(predErrState);
  }
}
