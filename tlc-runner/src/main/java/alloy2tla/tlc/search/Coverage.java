package alloy2tla.tlc.search;

import alloy2tla.tlc.Outcome.Ending;
import alloy2tla.tlc.Task;
import alloy2tla.tlc.search.Observer.Node;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;

/** Finds the fewest steps to each label. A label that has held once is not evaluated again. */
final class Coverage<S> implements Observer<S> {
  private final Halt halt;
  private final List<String> names;
  private final boolean untilAllSeen;
  private final List<Label<S>> stateLabels = new CopyOnWriteArrayList<>();
  private final List<Label<S>> stepLabels = new CopyOnWriteArrayList<>();
  private final Map<String, Integer> depths = new ConcurrentHashMap<>();

  /** States that differ only outside a VIEW are one to TLC, but a label may tell them apart. */
  private final boolean hidesVariables;

  Coverage(StateSpace<S> space, Halt halt, Task.Exploration task) {
    this.halt = halt;
    names = task.labels();
    untilAllSeen = task.untilAllSeen();
    hidesVariables = space.merges();
    for (String name : names) {
      Label<S> label = space.label(name);
      (label.readsStep() ? stepLabels : stateLabels).add(label);
    }
  }

  @Override
  public Need need() {
    return Need.DEAD_ENDS;
  }

  @Override
  public boolean readsEdges() {
    return !stepLabels.isEmpty() || (hidesVariables && !stateLabels.isEmpty());
  }

  @Override
  public void discovered(Node<S> node, int depth) {
    test(stateLabels, label -> label.holds(node.state()), depth);
  }

  @Override
  public void expanded(Node<S> source, List<Node<S>> targets, int depth) {
    for (Node<S> target : targets) {
      test(stepLabels, label -> label.holds(source.state(), target.state()), depth + 1);
      if (hidesVariables) {
        discovered(target, depth + 1);
      }
    }
  }

  private void test(List<Label<S>> open, Predicate<Label<S>> holds, int depth) {
    // The list is copied on writing, so it can change under this loop and under other workers'.
    for (Label<S> label : open) {
      if (holds.test(label)) {
        close(open, label, depth);
      }
    }
  }

  private void close(List<Label<S>> open, Label<S> label, int depth) {
    depths.putIfAbsent(label.name(), depth);
    open.remove(label);
    if (untilAllSeen && stateLabels.isEmpty() && stepLabels.isEmpty()) {
      halt.set(Ending.FOUND, "");
    }
  }

  @Override
  public Map<String, Integer> firstSeen(Ending ending, int depth) {
    Map<String, Integer> seen = new LinkedHashMap<>();
    for (String name : names) {
      Integer steps = depths.get(name);
      // Steps out of the last level are made only to learn whether the search is complete.
      if (steps != null && (ending != Ending.DEPTH || steps <= depth)) {
        seen.put(name, steps);
      }
    }
    return seen;
  }
}
