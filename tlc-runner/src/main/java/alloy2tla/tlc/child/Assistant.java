package alloy2tla.tlc.child;

import alloy2tla.tlc.Job;
import alloy2tla.tlc.Message;
import alloy2tla.tlc.Outcome;
import alloy2tla.tlc.Outcome.Ending;
import alloy2tla.tlc.Statistics;
import alloy2tla.tlc.compile.Compiled;
import alloy2tla.tlc.packed.BatchWorker;
import alloy2tla.tlc.packed.PackedSpace;
import alloy2tla.tlc.search.Engine;
import alloy2tla.tlc.search.Halt;
import alloy2tla.tlc.search.Refusal;
import alloy2tla.tlc.wire.Wire;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.ConnectException;
import java.net.NoRouteToHostException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.file.Path;
import java.rmi.NotBoundException;
import java.rmi.RemoteException;
import java.rmi.registry.LocateRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import tlc2.tool.ITool;
import tlc2.tool.distributed.TLCWorker;
import util.UniqueString;

/** Waits for a server, and works for it until it goes away. */
final class Assistant implements Engine {
  private static final long RETRY_MILLIS = 200;

  private final Message.Assist order;
  private final Globals globals;
  private final Path folder;
  private final Halt halt;

  /** RMI holds them only while the server does. */
  private final List<TLCWorker> workers = new ArrayList<>();

  Assistant(Message.Assist order, Globals globals, Path folder, Halt halt) {
    this.order = order;
    this.globals = globals;
    this.folder = folder;
    this.halt = halt;
  }

  @Override
  public void run() throws Exception {
    WorkerLink link;
    Socket spare;
    try {
      link = new WorkerLink(order.network());
      spare = awaitServer(link);
    } catch (IOException e) {
      throw new Refusal(
          "the server was not joined; both sides need keys from the same folder ("
              + e.getMessage()
              + ")");
    }
    if (link.carriesBatches()) {
      workOnBatches(link, spare);
      return;
    }
    Sockets.name(link.name());
    globals.sockets().open(link);
    new Thread(this::join, "joining").start();
    try {
      for (; ; spare = link.spare()) {
        WorkerLink.awaitByte(spare);
        globals.sockets().deliver(spare);
      }
    } catch (IOException serverGone) {
      halt.set(Ending.COMPLETE, "");
    }
  }

  private void workOnBatches(WorkerLink link, Socket first) throws ReflectiveOperationException {
    try {
      BatchWorker own = new BatchWorker(first);
      Job job = own.order().job();
      globals.reset(job);
      ITool tool = Loaded.of(job, folder, halt).tool();
      PackedSpace space =
          new PackedSpace(
              tool, new Compiled(tool, job.types().orElseThrow(), List.of()), own.order().seed());
      for (int more = 1; more < order.workers(); more++) {
        new Thread(() -> workOnBatches(link, space), "worker").start();
      }
      own.work(space, halt);
    } catch (IOException serverGone) {
      halt.set(Ending.COMPLETE, "");
    }
  }

  private void workOnBatches(WorkerLink link, PackedSpace space) {
    try {
      BatchWorker another = new BatchWorker(link.spare());
      // The server may have gone on to its next search.
      if (another.order().seed() == space.seed()) {
        another.work(space, halt);
      }
    } catch (IOException serverGone) {
      halt.set(Ending.COMPLETE, "");
    }
  }

  private Socket awaitServer(WorkerLink link) throws IOException, InterruptedException {
    for (long start = System.nanoTime(); ; halt.await(RETRY_MILLIS)) {
      halt.unwindIfSet();
      try {
        return link.spare();
      } catch (ConnectException | NoRouteToHostException | SocketTimeoutException notYet) {
        if (System.nanoTime() - start > order.patience().toNanos()) {
          halt.set(Ending.TIME, "no server answered");
        }
      }
    }
  }

  private void join() {
    try {
      Lobby lobby = (Lobby) LocateRegistry.getRegistry("server", 1).lookup(Lobby.NAME);
      Job job = Wire.receive(new ByteArrayInputStream(lobby.job()), Job.class);
      globals.reset(job);
      Loaded spec = Loaded.of(job, folder, halt);
      // Errors in steps go to the server. Here TLC would only complain that it cannot find its
      // port.
      spec.transcript().discard();
      long names = Globals.names();
      UniqueString.setSource(lobby);
      while (workers.size() < order.workers()) {
        TLCWorker worker = new EnumeratingWorker(workers.size(), spec.app(), lobby.fingerprints());
        workers.add(worker);
        if (!lobby.join(worker, names)) {
          throw new Refusal("the server runs another version");
        }
      }
    } catch (RemoteException | NotBoundException serverGone) {
      halt.set(Ending.COMPLETE, "");
    } catch (IOException | ReflectiveOperationException e) {
      halt.fail(e);
    }
  }

  @Override
  public Statistics statistics(Duration elapsed) {
    return Statistics.NONE;
  }

  @Override
  public Outcome outcome(Duration elapsed) {
    return Outcome.of(halt.reason().ending(), halt.reason().message(), Statistics.NONE);
  }
}
