package alloy2tla.translator.dash.chart;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A transition. Its terms read the {@code this} variables of its home. */
public record Transition(
    String name,
    State home,
    Reference<State> source,
    Reference<State> target,
    Optional<Reference<Event>> trigger,
    Optional<Reference<Event>> sent,
    Term guard,
    Block action,
    Span span)
    implements Element {
  /**
   * The innermost state around both source and target. From the first parameter for which the two
   * give different atoms, it covers all instances.
   */
  public Reference<State> scope() {
    State state = source.element().commonAncestor(target.element());
    List<Term> arguments = new ArrayList<>();
    Term same = Terms.TRUE;
    for (State.Parameter parameter : state.parameters()) {
      Term from = source.arguments().get(arguments.size());
      Term to = target.arguments().get(arguments.size());
      same = from.equals(to) ? same : Terms.and(same, Terms.equal(from, to));
      arguments.add(Terms.conditional(same, from, parameter.atoms()));
    }
    return new Reference<>(state, arguments);
  }
}
