package alloy2tla.grammar.syntax;

import alloy2tla.grammar.Span;
import java.util.List;
import java.util.Optional;

/** A Dash+ model: Alloy paragraphs and one root state. */
public record DashFile(AlloyFile alloy, State root) {
  /** A plain or concurrent state, with its items by kind, each in the written order. */
  public record State(
      Expr.Name name,
      boolean isDefault,
      boolean concurrent,
      Optional<Expr.Name> parameter,
      List<State> states,
      List<Event> events,
      List<StateVariable> variables,
      List<Buffer> buffers,
      List<Condition> conditions,
      List<Transition> transitions,
      Span span) {
    public State {
      states = List.copyOf(states);
      events = List.copyOf(events);
      variables = List.copyOf(variables);
      buffers = List.copyOf(buffers);
      conditions = List.copyOf(conditions);
      transitions = List.copyOf(transitions);
    }
  }

  /** One name of an {@code event} declaration. */
  public record Event(Expr.Name name, boolean env) {}

  /** One name of a variable declaration. A multiplicity is the bound's outermost operator. */
  public record StateVariable(Expr.Name name, boolean env, Expr bound) {}

  /** One name of {@code name: buf[element]}. */
  public record Buffer(Expr.Name name, Expr.Name element) {}

  /** A block of formulas. Each {@code pred} has a name, and an invariant may. */
  public record Condition(Kind kind, Optional<Expr.Name> name, Expr body, Span span) {
    /** The word before the block. */
    public enum Kind {
      INIT,
      INVARIANT,
      PRED,
      ENTER,
      EXIT
    }
  }

  /** A transition. {@code guard} follows {@code when}, and {@code action} follows {@code do}. */
  public record Transition(
      Expr.Name name,
      Optional<Reference> from,
      Optional<Reference> target,
      Optional<Reference> on,
      Optional<Reference> send,
      Optional<Expr> guard,
      Optional<Expr> action,
      Span span) {}

  /** A state or event. {@code A/B[e]/c} has the path {@code A/B/c} and the argument {@code e}. */
  public record Reference(String path, List<Expr> arguments, Span span) {
    public Reference {
      arguments = List.copyOf(arguments);
    }
  }
}
