package alloy2tla.tlc.child;

import alloy2tla.tlc.Task;
import alloy2tla.tlc.graph.StateGraph;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import tlc2.tool.ITool;
import tlc2.tool.TLCState;
import tlc2.util.FP64;
import tlc2.value.impl.Value;

/**
 * Evaluates fairness conditions into the marks of an edge. Each index of each condition is numbered
 * when it is first seen. A label over one state marks the edges out of it.
 */
final class Marker {
  private final List<Part> stateParts = new ArrayList<>();
  private final List<Part> stepParts = new ArrayList<>();
  private final AtomicInteger numbered = new AtomicInteger();

  /** A condition's trigger or response, with the numbers of its indices by their fingerprints. */
  private record Part(Label label, boolean isTrigger, Map<Long, Integer> numbers) {}

  Marker(ITool tool, List<Task.Fairness> conditions) {
    for (Task.Fairness condition : conditions) {
      Map<Long, Integer> numbers = new ConcurrentHashMap<>();
      for (Part part :
          List.of(
              new Part(new Label(tool, condition.trigger()), true, numbers),
              new Part(new Label(tool, condition.response()), false, numbers))) {
        (part.label().readsStep() ? stepParts : stateParts).add(part);
      }
    }
  }

  BitSet ofState(TLCState state) {
    return marks(new BitSet(), stateParts, state, TLCState.Empty);
  }

  BitSet ofStep(BitSet ofState, TLCState state, TLCState successor) {
    return stepParts.isEmpty()
        ? ofState
        : marks((BitSet) ofState.clone(), stepParts, state, successor);
  }

  private BitSet marks(BitSet marks, List<Part> parts, TLCState state, TLCState successor) {
    for (Part part : parts) {
      for (Value index : part.label().indices(state, successor)) {
        int number =
            part.numbers()
                .computeIfAbsent(
                    index.fingerPrint(FP64.New()), unseen -> numbered.getAndIncrement());
        marks.set(part.isTrigger() ? StateGraph.trigger(number) : StateGraph.response(number));
      }
    }
    return marks;
  }
}
