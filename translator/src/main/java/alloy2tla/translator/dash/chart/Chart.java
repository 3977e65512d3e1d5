package alloy2tla.translator.dash.chart;

import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A whole statechart, and the parts of each transition that follow from its shape.
 *
 * @param variables each after those that its type names
 * @param yes the atom {@code True}
 * @param no the atom {@code False}
 */
public record Chart(
    State root,
    List<Event> events,
    List<StateVariable> variables,
    List<Transition> transitions,
    List<Block> inits,
    List<Block> invariants,
    List<Block> enters,
    List<Block> exits,
    Term yes,
    Term no) {
  public Chart {
    events = List.copyOf(events);
    variables = List.copyOf(variables);
    transitions = List.copyOf(transitions);
    inits = List.copyOf(inits);
    invariants = List.copyOf(invariants);
    enters = List.copyOf(enters);
    exits = List.copyOf(exits);
  }

  /** Whether a big step can hold more than one transition. */
  public boolean hasBigSteps() {
    return root.subtree().anyMatch(State::isConcurrent);
  }

  /** The states that are active at the start. */
  public List<Region> initial() {
    return new Region(root, Instances.ONLY).entered().toList();
  }

  /** The transition's scope and all below it, whether active or not. */
  public List<Region> exited(Transition transition) {
    Reference<State> scope = transition.scope();
    return Region.around(scope, scope.element()).subtree().toList();
  }

  /** The states in and below the transition's scope that are active after it. */
  public List<Region> entered(Transition transition) {
    Reference<State> scope = transition.scope();
    Reference<State> target = transition.target();
    Region region = Region.around(target, scope.element());
    List<Region> entered = new ArrayList<>();
    if (!scope.instances().equals(region.instances())) {
      Optional<Term> others =
          scope
              .instances()
              .tuples()
              .map(all -> Terms.difference(all, region.instances().tuples().orElseThrow()));
      new Region(scope.element(), new Instances(others)).entered().forEach(entered::add);
    }
    List<State> path = target.element().path();
    Region outer = region;
    for (State next : path.subList(scope.element().path().size(), path.size())) {
      entered.add(outer);
      beside(outer, next, target).flatMap(Region::entered).forEach(entered::add);
      outer = Region.around(target, next);
    }
    outer.entered().forEach(entered::add);
    return entered;
  }

  /** The siblings and sisters that are entered along with a state on the way to a target. */
  private static Stream<Region> beside(Region parent, State state, Reference<State> target) {
    if (!state.isConcurrent()) {
      return Stream.empty();
    }
    List<State> siblings =
        parent.state().children().stream()
            .filter(child -> child.isConcurrent() && !child.equals(state))
            .toList();
    Stream<Region> sisters =
        state.parameter().stream()
            .map(
                parameter ->
                    Terms.difference(parameter.atoms(), target.arguments().get(state.level() - 1)))
            .map(others -> new Region(state, parent.instances().with(others)));
    return Stream.concat(parent.within(siblings), sisters);
  }

  /** The transitions that win over this one: those whose source is a proper ancestor of its own. */
  public List<Transition> outranking(Transition transition) {
    State source = transition.source().element();
    return transitions.stream()
        .filter(
            other ->
                !other.source().element().equals(source)
                    && other.source().element().encloses(source))
        .toList();
  }
}
