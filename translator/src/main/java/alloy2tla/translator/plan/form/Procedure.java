package alloy2tla.translator.plan.form;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Definition;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Variable;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * A plan with a name, which becomes one TLA+ definition. Its body reads no variable but its
 * parameters, which are atoms or relations, and may invoke the procedure itself. Two procedures are
 * the same only if they are one object, and several may have one name.
 */
public final class Procedure {
  /**
   * A predicate, for arguments that meet some bounds.
   *
   * @param targets what the procedure gives values to
   * @param invariants what it asks of them besides, which every step does
   */
  public record Predicate(
      Definition definition, List<Bound> parameters, Set<Term> targets, List<Term> invariants) {
    public Predicate {
      parameters = List.copyOf(parameters);
      targets = Set.copyOf(targets);
      invariants = List.copyOf(invariants);
    }

    /** Whether two procedures have the same runs, on arguments that both take. */
    public boolean runsAs(Predicate other) {
      return definition.equals(other.definition)
          && targets.equals(other.targets)
          && invariants.equals(other.invariants);
    }
  }

  private final String name;
  private final String comment;
  private final List<Variable> parameters;
  private final Span span;
  private final Plan body;
  private final Optional<Predicate> decided;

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
    this(name, comment, parameters, span, Optional.empty(), body);
  }

  private Procedure(
      String name,
      String comment,
      List<Variable> parameters,
      Span span,
      Optional<Predicate> decided,
      Function<Procedure, Plan> body) {
    this.decided = decided;
    this.name = name;
    this.comment = comment;
    this.parameters = List.copyOf(parameters);
    this.span = span;
    this.body = body.apply(this);
  }

  /** This procedure, which does not recur, with the predicate that it decides. */
  public Procedure deciding(Predicate predicate) {
    return new Procedure(name, comment, parameters, span, Optional.of(predicate), self -> body);
  }

  /** The predicate that the body decides, if it is read as a test of values already given. */
  public Optional<Predicate> decided() {
    return decided;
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
