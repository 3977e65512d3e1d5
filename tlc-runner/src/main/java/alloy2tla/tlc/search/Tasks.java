package alloy2tla.tlc.search;

import alloy2tla.tlc.Limits;
import alloy2tla.tlc.Task;
import alloy2tla.tlc.graph.FairCycles;
import alloy2tla.tlc.graph.MergedCycles;
import alloy2tla.tlc.graph.StateGraph;
import java.util.BitSet;
import java.util.function.BiFunction;

/**
 * Sets up the engine for a task, and refuses a .cfg under which its answer would be wrong.
 *
 * @param search makes a breadth-first search of the space
 */
public record Tasks<S>(
    StateSpace<S> space, Limits limits, Halt halt, BiFunction<Observer<S>, Findings, Engine> search)
    implements Task.Visitor<Engine> {
  @Override
  public Engine safety(Task.Safety task) {
    Observer.Need need = task.deadEnds() ? Observer.Need.DEAD_ENDS : Observer.Need.NOTHING;
    return search(() -> need, task.violations(), task.deadEnds() ? task.violations() : 0);
  }

  @Override
  public Engine liveness(Task.Liveness task) {
    require(!space.merges(), "SYMMETRY and VIEW are unsound with liveness");
    require(limits.depth().isEmpty(), "TLC's liveness check has no depth limit");
    return search(() -> Observer.Need.NOTHING, 1, 0);
  }

  @Override
  public Engine simulation(Task.Simulation task) {
    return new RandomWalks<>(space, halt, task, limits);
  }

  @Override
  public Engine exploration(Task.Exploration task) {
    return search(new Coverage<>(space, halt, task), Integer.MAX_VALUE, 1);
  }

  @Override
  public Engine fairCycle(Task.FairCycle task) {
    Recording.Question<S> question =
        new Recording.Question<>() {
          @Override
          public boolean allowsMerging() {
            return task.merged();
          }

          @Override
          public Recording.Answer answer(StateGraph graph, BitSet open) {
            return Recording.Answer.of(
                task.merged() ? MergedCycles.find(graph) : FairCycles.find(graph));
          }
        };
    return search(new Recording<>(space, halt, limits, task.conditions(), question), 1, 0);
  }

  @Override
  public Engine branching(Task.Branching task) {
    return search(
        new Recording<>(space, halt, limits, task.conditions(), new CtlQuestion<>(space, task)),
        1,
        0);
  }

  private Engine search(Observer<S> observer, int enough, int deadEnds) {
    return search.apply(observer, new Findings(halt, enough, deadEnds));
  }

  /** Refuses what would be unsound. */
  public static void require(boolean sound, String message) {
    if (!sound) {
      throw new IllegalArgumentException(message);
    }
  }
}
