package alloy2tla.translator.dash.chart;

import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A whole statechart, and the parts of each transition that follow from its shape. */
public final class Chart {
  /** The formulas that states hold outside their transitions. */
  public record Blocks(
      List<Block> inits, List<Block> invariants, List<Block> enters, List<Block> exits) {
    public Blocks {
      inits = List.copyOf(inits);
      invariants = List.copyOf(invariants);
      enters = List.copyOf(enters);
      exits = List.copyOf(exits);
    }
  }

  private final State root;
  private final List<Event> events;
  private final List<StateVariable> variables;
  private final List<Transition> transitions;
  private final Blocks blocks;
  private final Term yes;
  private final Term no;
  private final boolean hasBigSteps;
  private final Map<State, List<Transition>> bySource;

  /**
   * Makes a chart.
   *
   * @param variables each after those that its type names
   * @param yes the atom {@code True}
   * @param no the atom {@code False}
   */
  public Chart(
      State root,
      List<Event> events,
      List<StateVariable> variables,
      List<Transition> transitions,
      Blocks blocks,
      Term yes,
      Term no) {
    this.root = root;
    this.events = List.copyOf(events);
    this.variables = List.copyOf(variables);
    this.transitions = List.copyOf(transitions);
    this.blocks = blocks;
    this.yes = yes;
    this.no = no;
    hasBigSteps = root.subtree().anyMatch(State::isConcurrent);
    bySource = transitions.stream().collect(Collectors.groupingBy(each -> each.source().element()));
  }

  public State root() {
    return root;
  }

  public List<Event> events() {
    return events;
  }

  public List<StateVariable> variables() {
    return variables;
  }

  public List<Transition> transitions() {
    return transitions;
  }

  public Blocks blocks() {
    return blocks;
  }

  /** The atom {@code True} or {@code False}. */
  public Term truth(boolean value) {
    return value ? yes : no;
  }

  /** Whether a big step can hold more than one transition. */
  public boolean hasBigSteps() {
    return hasBigSteps;
  }

  /** The states that are active at the start. */
  public List<Region> initial() {
    return new Region(root, Instances.ONLY).entered().toList();
  }

  /**
   * The instances of a state that a transition exits if they are active; none if it is out of
   * scope.
   */
  public Optional<Region> exited(Transition transition, State state) {
    Reference<State> scope = transition.scope();
    if (!scope.element().encloses(state)) {
      return Optional.empty();
    }
    List<State> path = state.path();
    Instances instances = scope.instances();
    for (State below : path.subList(scope.element().path().size(), path.size())) {
      instances = instances.into(below);
    }
    return Optional.of(new Region(state, instances));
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
    return transition.source().element().parent().stream()
        .flatMap(parent -> parent.path().stream())
        .flatMap(ancestor -> bySource.getOrDefault(ancestor, List.of()).stream())
        .toList();
  }
}
