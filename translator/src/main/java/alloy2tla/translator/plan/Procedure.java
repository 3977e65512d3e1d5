package alloy2tla.translator.plan;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Variable;
import java.util.List;
import java.util.function.Function;

/**
 * A plan with a name, which becomes one TLA+ definition. Its body reads no variable but its
 * parameters, which are atoms or relations, and may invoke the procedure itself. Two procedures are
 * the same only if they are one object, and several may have one name.
 */
public final class Procedure {
  private final String name;
  private final String comment;
  private final List<Variable> parameters;
  private final Span span;
  private final Plan body;

  /**
   * Makes a procedure.
   *
   * @param name what the TLA+ calls it if that is free
   * @param comment what it is, for the reader: {@code pred lend}
   * @param body makes the body from the procedure itself, so that it may recur
   */
  public Procedure(
      String name,
      String comment,
      List<Variable> parameters,
      Span span,
      Function<Procedure, Plan> body) {
    this.name = name;
    this.comment = comment;
    this.parameters = List.copyOf(parameters);
    this.span = span;
    this.body = body.apply(this);
  }

  public String name() {
    return name;
  }

  public String comment() {
    return comment;
  }

  public List<Variable> parameters() {
    return parameters;
  }

  public Span span() {
    return span;
  }

  public Plan body() {
    return body;
  }

  @Override
  public String toString() {
    return name;
  }
}
