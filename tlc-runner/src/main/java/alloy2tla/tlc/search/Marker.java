package alloy2tla.tlc.search;

import alloy2tla.tlc.Task;
import alloy2tla.tlc.graph.StateGraph;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Evaluates fairness conditions into the marks of an edge. Each index of each condition is numbered
 * when it is first seen. A label over one state marks the edges out of it.
 */
final class Marker<S> {
  private final List<Part<S>> stateParts = new ArrayList<>();
  private final List<Part<S>> stepParts = new ArrayList<>();
  private final AtomicInteger numbered = new AtomicInteger();

  /** A condition's trigger or response, with the numbers of its indices by their fingerprints. */
  private record Part<S>(Label<S> label, boolean isTrigger, Map<Long, Integer> numbers) {}

  Marker(StateSpace<S> space, List<Task.Fairness> conditions) {
    for (Task.Fairness condition : conditions) {
      Map<Long, Integer> numbers = new ConcurrentHashMap<>();
      for (Part<S> part :
          List.of(
              new Part<>(space.label(condition.trigger()), true, numbers),
              new Part<>(space.label(condition.response()), false, numbers))) {
        (part.label().readsStep() ? stepParts : stateParts).add(part);
      }
    }
  }

  BitSet ofState(S state) {
    return marks(new BitSet(), stateParts, state, state);
  }

  BitSet ofStep(BitSet ofState, S state, S successor) {
    return stepParts.isEmpty()
        ? ofState
        : marks((BitSet) ofState.clone(), stepParts, state, successor);
  }

  private BitSet marks(BitSet marks, List<Part<S>> parts, S state, S successor) {
    for (Part<S> part : parts) {
      part.label()
          .indices(
              state,
              successor,
              index -> {
                Integer known = part.numbers().get(index);
                int number =
                    known != null
                        ? known
                        : part.numbers()
                            .computeIfAbsent(index, unseen -> numbered.getAndIncrement());
                marks.set(
                    part.isTrigger() ? StateGraph.trigger(number) : StateGraph.response(number));
              });
    }
    return marks;
  }
}
