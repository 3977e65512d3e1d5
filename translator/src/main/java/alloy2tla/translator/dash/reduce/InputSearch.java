package alloy2tla.translator.dash.reduce;

import alloy2tla.translator.eval.Evaluator;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds values for the inputs of a trace that meet some conditions, by trying the parts of each
 * disjunction in turn. An input has one value for each span: a stable state and the unstable ones
 * that follow it.
 */
final class InputSearch {
  /**
   * A condition at a state of the trace.
   *
   * @param events the span whose events it reads
   * @param variables the span whose variables it reads
   */
  record Demand(Condition condition, int state, int events, int variables) {
    Demand with(Condition part) {
      return new Demand(part, state, events, variables);
    }
  }

  /** An input in a span. */
  record Slot(Input input, int span) {}

  /** The demands that are still to be met, the first one first. */
  private record Agenda(Demand first, @Nullable Agenda rest) {}

  /** A point of the search, with the values that are left for each input that has been narrowed. */
  private record Node(@Nullable Agenda agenda, Map<Slot, Set<Integer>> left) {}

  private final Evaluator evaluator;

  InputSearch(Evaluator evaluator) {
    this.evaluator = evaluator;
  }

  /** For each input that the demands narrow, values any of which will do. */
  Optional<Map<Slot, Set<Integer>>> solve(List<Demand> demands) {
    Deque<Node> open = new ArrayDeque<>(List.of(new Node(before(demands, null), Map.of())));
    while (!open.isEmpty()) {
      Node node = open.pop();
      if (node.agenda() == null) {
        return Optional.of(node.left());
      }
      List<Node> children = children(node.agenda().first(), node.agenda().rest(), node.left());
      for (int i = children.size() - 1; i >= 0; i--) {
        open.push(children.get(i));
      }
    }
    return Optional.empty();
  }

  private static @Nullable Agenda before(List<Demand> demands, @Nullable Agenda rest) {
    Agenda agenda = rest;
    for (int i = demands.size() - 1; i >= 0; i--) {
      agenda = new Agenda(demands.get(i), agenda);
    }
    return agenda;
  }

  private List<Node> children(Demand demand, @Nullable Agenda rest, Map<Slot, Set<Integer>> left) {
    return demand
        .condition()
        .accept(
            new Condition.Visitor<>() {
              @Override
              public List<Node> plain(Condition.Plain node) {
                return evaluator.holds(node.formula(), demand.state())
                    ? List.of(new Node(rest, left))
                    : List.of();
              }

              @Override
              public List<Node> within(Condition.Within node) {
                Slot slot = slot(node);
                Set<Integer> values =
                    new TreeSet<>(left.getOrDefault(slot, node.input().everything()));
                if (!values.retainAll(node.values())) {
                  return List.of(new Node(rest, left));
                }
                Map<Slot, Set<Integer>> narrowed = new HashMap<>(left);
                narrowed.put(slot, values);
                return values.isEmpty() ? List.of() : List.of(new Node(rest, narrowed));
              }

              @Override
              public List<Node> all(Condition.All node) {
                return List.of(then(node.parts()));
              }

              @Override
              public List<Node> any(Condition.Any node) {
                boolean met =
                    node.parts().stream()
                        .anyMatch(
                            part ->
                                part instanceof Condition.Within within
                                    && within
                                        .values()
                                        .containsAll(
                                            left.getOrDefault(
                                                slot(within), within.input().everything())));
                return met
                    ? List.of(new Node(rest, left))
                    : node.parts().stream().map(part -> then(List.of(part))).toList();
              }

              @Override
              public List<Node> branch(Condition.Branch node) {
                return List.of(
                    then(
                        List.of(
                            evaluator.holds(node.test(), demand.state())
                                ? node.then()
                                : node.otherwise())));
              }

              private Slot slot(Condition.Within within) {
                return new Slot(
                    within.input(),
                    within.input().isEvent() ? demand.events() : demand.variables());
              }

              private Node then(List<Condition> parts) {
                return new Node(before(parts.stream().map(demand::with).toList(), rest), left);
              }
            });
  }
}
