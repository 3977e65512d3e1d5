package alloy2tla.translator.core;

import alloy2tla.grammar.Span;
import java.util.List;

/**
 * A predicate or function. Its body reads no variable but its parameters, which are aliases, and it
 * is not recursive. Two definitions are the same only if they are one object.
 */
public final class Definition {
  /** Who wrote a definition, and so how it is shown. */
  public enum Kind {
    /** The user's predicate or function. */
    USER,
    /** From a {@code util/} module, or built in. */
    LIBRARY,
    /** A Dash+ transition or DynAlloy action: it names the step on which it holds. */
    ACTION,
    /** Made by lowering, and named for the reader of the TLA+. */
    GENERATED
  }

  private final String name;
  private final String title;
  private final Kind kind;
  private final List<Variable> parameters;
  private final Term body;
  private final Span span;
  private final Reads reads;

  /**
   * Makes a definition.
   *
   * @param name what the TLA+ calls it if that is free
   * @param title its name in reports: {@code lend}, {@code Root/A/t1}, {@code util/sequniv/add}
   */
  public Definition(
      String name, String title, Kind kind, List<Variable> parameters, Term body, Span span) {
    this.name = name;
    this.title = title;
    this.kind = kind;
    this.parameters = List.copyOf(parameters);
    this.body = body;
    this.span = span;
    this.reads = Reads.of(body);
  }

  public String name() {
    return name;
  }

  public String title() {
    return title;
  }

  public Kind kind() {
    return kind;
  }

  public List<Variable> parameters() {
    return parameters;
  }

  public Term body() {
    return body;
  }

  public Span span() {
    return span;
  }

  /** What the body reads, parameters included. */
  public Reads reads() {
    return reads;
  }

  public Definition withBody(Term newBody) {
    return new Definition(name, title, kind, parameters, newBody, span);
  }

  @Override
  public String toString() {
    return title;
  }
}
