package alloy2tla.tlc.search;

import alloy2tla.tlc.Task;
import alloy2tla.tlc.graph.IntList;
import alloy2tla.tlc.graph.Labelling;
import alloy2tla.tlc.graph.StateGraph;
import alloy2tla.tlc.graph.Survey;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;

/** Asks for a configuration that satisfies a CTL formula, and notes the labels that it reads. */
final class CtlQuestion<S> implements Recording.Question<S> {
  private final Task.Branching task;
  private final ToLongFunction<S> configuration;
  private final List<Label<S>> labels;
  private final Map<String, BitSet> holding = new HashMap<>();
  private final Map<Long, Integer> configurationNumbers = new HashMap<>();
  private final IntList configurations = new IntList();
  private final BitSet labelled = new BitSet();

  CtlQuestion(StateSpace<S> space, Task.Branching task) {
    this.task = task;
    configuration = space.digest(task.configuration());
    labels = Survey.labels(task.formula()).stream().map(space::label).toList();
  }

  @Override
  public void discovered(Observer.Node<S> node, boolean initial) {
    note(
        node.number(),
        configuration.applyAsLong(node.state()),
        labels.stream().filter(label -> label.holds(node.state())).toList());
  }

  private synchronized void note(int state, long configuration, List<Label<S>> held) {
    held.forEach(label -> holding(label.name()).set(state));
    configurationNumbers.putIfAbsent(configuration, configurationNumbers.size());
    configurations.set(state, configurationNumbers.get(configuration));
    labelled.set(state);
  }

  private BitSet holding(String label) {
    return holding.computeIfAbsent(label, unseen -> new BitSet());
  }

  @Override
  public synchronized Recording.Answer answer(StateGraph graph, BitSet open) {
    // One worker may record an edge to a state that another has yet to label.
    if (labelled.nextClearBit(0) < graph.states()) {
      return Recording.Answer.of(Optional.empty());
    }
    Labelling labelling =
        new Labelling(
            graph, open, this::holding, configurations::get, !task.conditions().isEmpty());
    return new Recording.Answer(
        labelling.witness(task.formula()), labelling.rulesOut(task.formula()));
  }
}
