package alloy2tla.tlc.child;

import alloy2tla.tlc.Job;
import alloy2tla.tlc.Outcome;
import alloy2tla.tlc.Task;
import alloy2tla.tlc.compile.Compiled;
import alloy2tla.tlc.packed.PackedSaves;
import alloy2tla.tlc.packed.PackedSearch;
import alloy2tla.tlc.packed.PackedSpace;
import alloy2tla.tlc.packed.RemoteWorkers;
import alloy2tla.tlc.search.Engine;
import alloy2tla.tlc.search.Halt;
import alloy2tla.tlc.search.StateLog;
import alloy2tla.tlc.search.Tasks;
import alloy2tla.tlc.staged.Uncompilable;
import java.io.IOException;
import java.nio.file.Path;
import java.rmi.NotBoundException;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import tlc2.TLCGlobals;
import tlc2.tool.ITool;

/** Loads a job's module, and sets up its search: compiled where it can be, and else interpreted. */
final class Engines {
  private final Job job;
  private final Path folder;
  private final Halt halt;
  private final Sockets sockets;
  private volatile String evaluation = "";

  Engines(Job job, Path folder, Halt halt, Sockets sockets) {
    this.job = job;
    this.folder = folder;
    this.halt = halt;
    this.sockets = sockets;
  }

  /** What is compiled, and why the rest is not. It is known once the engine is set up. */
  String evaluation() {
    return evaluation;
  }

  Engine setUp() throws IOException, NotBoundException {
    Optional<StateLog> log =
        job.isCheckpointed()
            ? Optional.of(new StateLog(job.checkpoint().orElseThrow().folder()))
            : Optional.empty();
    Optional<Saves> resumed =
        log.isPresent() && Saves.holdsSearch(log.get())
            ? Optional.of(new Saves(log.get()))
            : Optional.empty();
    Loaded spec = Loaded.of(job, folder, halt);
    refuseUnsound(spec.tool());
    if (job.types().isPresent() && resumed.isEmpty()) {
      try {
        return compiled(spec, log.map(PackedSaves::new));
      } catch (Uncompilable why) {
        evaluation = Outcome.interpreted("there is no code for " + why.getMessage());
      }
    } else if (resumed.isPresent()) {
      evaluation = Outcome.interpreted("the checkpoint is that of an interpreted search");
    }
    return interpreted(
        spec, resumed.isPresent() || log.isEmpty() ? resumed : Optional.of(new Saves(log.get())));
  }

  private void refuseUnsound(ITool tool) {
    Tasks.require(
        !tool.hasStateOrActionConstraints(),
        "TLC checks states that fail a CONSTRAINT: put it in Init and Next");
    boolean properties =
        !tool.livenessIsTrue()
            || tool.getImpliedActions().length + tool.getImpliedInits().length > 0;
    Tasks.require(
        job.task() instanceof Task.Liveness || !properties,
        "only a liveness task checks a PROPERTY");
    Tasks.require(
        !(job.task() instanceof Task.Exploration) || tool.getInvariants().length == 0,
        "an exploration checks no INVARIANT");
  }

  private Engine compiled(Loaded spec, Optional<PackedSaves> saves) {
    Uncompilable.unless(!(job.task() instanceof Task.Liveness), "TLC's own check of liveness");
    Compiled module = new Compiled(spec.tool(), job.types().orElseThrow(), job.task().labels());
    evaluation =
        module
            .interpretedStart()
            .map(
                why ->
                    Outcome.COMPILED
                        + ", but TLC interprets the initial states: there is no code for "
                        + why)
            .orElse(Outcome.COMPILED);
    spec.tool().checkAssumptions();
    long seed =
        saves
            .flatMap(PackedSaves::resumed)
            .map(PackedSaves.Mark::seed)
            .orElseGet(() -> new Random().nextLong());
    PackedSpace space = new PackedSpace(spec.tool(), module, seed);
    PackedSearch.Workers workers =
        job.isDistributed()
            ? new RemoteWorkers(
                job, new ServerLink(job.served().orElseThrow(), sockets)::acceptBatchWorkers)
            : PackedSearch.Workers.local(TLCGlobals.getNumWorkers());
    PackedSearch.Setting setting =
        new PackedSearch.Setting(space, job.limits(), folder, halt, saves, workers);
    return job.task()
        .accept(
            new Tasks<>(
                space,
                job.limits(),
                halt,
                (observer, findings) -> new PackedSearch(setting, observer, findings)));
  }

  private Engine interpreted(Loaded spec, Optional<Saves> saves)
      throws IOException, NotBoundException {
    // TLC's own class of states renames atoms, goes over the network and fills its liveness graph.
    if (!spec.tool().hasSymmetry()
        && !job.isDistributed()
        && !(job.task() instanceof Task.Liveness)) {
      HashedState.install(spec.tool());
    }
    Tasks.require(
        saves.isEmpty() || WideFormat.statesFitOnDisk(),
        "a checkpoint with SYMMETRY cannot hold so many model values");
    if (job.isDistributed()) {
      return new ServedSearch(spec, job, sockets);
    }
    return job.task()
        .accept(
            new Tasks<>(
                new InterpretedSpace(spec.tool()),
                job.limits(),
                halt,
                (observer, findings) -> {
                  try {
                    return new Search(spec, job.limits(), observer, findings, saves);
                  } catch (IOException | InterruptedException | ExecutionException e) {
                    throw new IllegalStateException("TLC does not start", e);
                  }
                }));
  }
}
