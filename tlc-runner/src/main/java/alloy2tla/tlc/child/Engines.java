package alloy2tla.tlc.child;

import alloy2tla.tlc.Job;
import alloy2tla.tlc.Limits;
import alloy2tla.tlc.Task;
import alloy2tla.tlc.graph.FairCycles;
import alloy2tla.tlc.graph.MergedCycles;
import alloy2tla.tlc.graph.StateGraph;
import java.io.IOException;
import java.nio.file.Path;
import java.rmi.NotBoundException;
import java.util.BitSet;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import tlc2.tool.ITool;

/** Sets up the engine for a task, and refuses a .cfg under which its answer would be wrong. */
final class Engines implements Task.Visitor<Engine> {
  private final Loaded spec;
  private final Limits limits;
  private final Optional<Saves> saves;

  private Engines(Loaded spec, Limits limits, Optional<Saves> saves) {
    this.saves = saves;
    this.spec = spec;
    this.limits = limits;
  }

  static Engine of(Job job, Path folder, Halt halt, Sockets sockets)
      throws IOException, NotBoundException {
    Optional<Saves> saves =
        job.isCheckpointed()
            ? Optional.of(new Saves(job.checkpoint().orElseThrow().folder()))
            : Optional.empty();
    Loaded spec = Loaded.of(job, folder, halt);
    ITool tool = spec.tool();
    require(
        !tool.hasStateOrActionConstraints(),
        "TLC checks states that fail a CONSTRAINT: put it in Init and Next");
    boolean properties =
        !tool.livenessIsTrue()
            || tool.getImpliedActions().length + tool.getImpliedInits().length > 0;
    require(
        job.task() instanceof Task.Liveness || !properties,
        "only a liveness task checks a PROPERTY");
    // TLC's own class of states renames atoms, goes over the network and fills its liveness graph.
    if (!tool.hasSymmetry() && !job.isDistributed() && !(job.task() instanceof Task.Liveness)) {
      HashedState.install(tool);
    }
    require(
        saves.isEmpty() || WideFormat.statesFitOnDisk(),
        "a checkpoint with SYMMETRY cannot hold so many model values");
    return job.isDistributed()
        ? new ServedSearch(spec, job, sockets)
        : job.task().accept(new Engines(spec, job.limits(), saves));
  }

  @Override
  public Engine safety(Task.Safety task) {
    Observer.Need need = task.deadEnds() ? Observer.Need.DEAD_ENDS : Observer.Need.NOTHING;
    return search(() -> need, task.violations(), task.deadEnds() ? task.violations() : 0);
  }

  @Override
  public Engine liveness(Task.Liveness task) {
    require(
        !spec.tool().hasSymmetry() && spec.tool().getViewSpec() == null,
        "SYMMETRY and VIEW are unsound with liveness");
    require(limits.depth().isEmpty(), "TLC's liveness check has no depth limit");
    return search(() -> Observer.Need.NOTHING, 1, 0);
  }

  @Override
  public Engine simulation(Task.Simulation task) {
    return new RandomWalks(spec, task, limits);
  }

  @Override
  public Engine exploration(Task.Exploration task) {
    require(spec.tool().getInvariants().length == 0, "an exploration checks no INVARIANT");
    return search(new Coverage(spec, task), Integer.MAX_VALUE, 1);
  }

  @Override
  public Engine fairCycle(Task.FairCycle task) {
    return search(
        new Recording(
            spec,
            limits,
            task.conditions(),
            new Recording.Question() {
              @Override
              public boolean allowsMerging() {
                return task.merged();
              }

              @Override
              public Recording.Answer answer(StateGraph graph, BitSet open) {
                return Recording.Answer.of(
                    task.merged() ? MergedCycles.find(graph) : FairCycles.find(graph));
              }
            }),
        1,
        0);
  }

  @Override
  public Engine branching(Task.Branching task) {
    require(limits.initialStates().isEmpty(), "CTL needs every initial state");
    return search(
        new Recording(spec, limits, task.conditions(), new CtlQuestion(spec.tool(), task)), 1, 0);
  }

  private Engine search(Observer observer, int enough, int deadEnds) {
    Findings findings = new Findings(spec.halt(), enough, deadEnds);
    try {
      return new Search(spec, limits, observer, findings, saves);
    } catch (IOException | InterruptedException | ExecutionException e) {
      throw new IllegalStateException("TLC does not start", e);
    }
  }

  private static void require(boolean sound, String message) {
    if (!sound) {
      throw new IllegalArgumentException(message);
    }
  }
}
