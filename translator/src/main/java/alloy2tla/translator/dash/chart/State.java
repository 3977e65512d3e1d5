package alloy2tla.translator.dash.chart;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A node of the state tree. Two states are the same only if they are one object. */
public final class State implements Element {
  /**
   * The parameter of {@code conc C [P]}.
   *
   * @param self {@code thisC}, which is free in every term written inside the state
   * @param atoms the signature
   */
  public record Parameter(Variable self, Term atoms, String signature) {}

  private final String name;
  private final @Nullable State parent;
  private final boolean concurrent;
  private final boolean markedDefault;
  private final Optional<Parameter> parameter;
  private final Span span;
  private final List<State> children = new ArrayList<>();

  private State(
      String name,
      @Nullable State parent,
      boolean concurrent,
      boolean markedDefault,
      Optional<Parameter> parameter,
      Span span) {
    this.name = name;
    this.parent = parent;
    this.concurrent = concurrent;
    this.markedDefault = markedDefault;
    this.parameter = parameter;
    this.span = span;
  }

  public static State root(String name, Span span) {
    return new State(name, null, false, true, Optional.empty(), span);
  }

  /** Adds a substate, while the tree is being read. */
  public State addChild(
      String simpleName,
      boolean isConcurrent,
      boolean isMarkedDefault,
      Optional<Parameter> itsParameter,
      Span itsSpan) {
    State child =
        new State(
            name + "/" + simpleName, this, isConcurrent, isMarkedDefault, itsParameter, itsSpan);
    children.add(child);
    return child;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public State home() {
    return this;
  }

  @Override
  public Span span() {
    return span;
  }

  public Optional<State> parent() {
    return Optional.ofNullable(parent);
  }

  public List<State> children() {
    return Collections.unmodifiableList(children);
  }

  public boolean isConcurrent() {
    return concurrent;
  }

  public boolean isMarkedDefault() {
    return markedDefault;
  }

  public boolean isLeaf() {
    return children.isEmpty();
  }

  public Optional<Parameter> parameter() {
    return parameter;
  }

  /** The children that entering this state enters. */
  public List<State> defaults() {
    List<State> marked = children.stream().filter(State::isMarkedDefault).toList();
    return marked.isEmpty() ? children() : marked;
  }

  /** The states from the root down to this one. */
  public List<State> path() {
    List<State> path = parent == null ? new ArrayList<>() : parent.path();
    path.add(this);
    return path;
  }

  /** This state and all below it, each before its children. */
  public Stream<State> subtree() {
    return Stream.concat(Stream.of(this), children.stream().flatMap(State::subtree));
  }

  /** Whether a state is this one or lies below it. */
  public boolean encloses(State other) {
    return equals(other) || (other.parent != null && encloses(other.parent));
  }

  /** The innermost state that encloses both this one and another. */
  public State commonAncestor(State other) {
    return parent == null || encloses(other) ? this : parent.commonAncestor(other);
  }

  /** Whether one instance of the chart can be in this state and in another at once. */
  public boolean isCompatibleWith(State other) {
    if (encloses(other) || other.encloses(this)) {
      return true;
    }
    int fork = commonAncestor(other).path().size();
    return path().get(fork).concurrent && other.path().get(fork).concurrent;
  }

  /**
   * The innermost parameterised state that encloses this one, or else the root. All the members of
   * a family have the same instances.
   */
  public State family() {
    return parent == null || parameter.isPresent() ? this : parent.family();
  }

  /** The parameters that pick an instance, outermost first. */
  public List<Parameter> parameters() {
    return path().stream().flatMap(state -> state.parameter.stream()).toList();
  }

  /** The arguments that mean the current instance. */
  public List<Term> self() {
    return parameters().stream().<Term>map(Parameter::self).toList();
  }

  /** Binds {@link #self} to each instance in turn. */
  public List<Binding> instances() {
    return instances(Map.of());
  }

  /** Binds the variables of {@link #otherInstance} to each instance in turn. */
  public List<Binding> instances(Map<Variable, Variable> renamed) {
    return parameters().stream()
        .map(each -> Binding.of(renamed.getOrDefault(each.self(), each.self()), each.atoms()))
        .toList();
  }

  /**
   * New variables for {@link #self}, for a formula about an instance that need not be the current
   * one.
   */
  public Map<Variable, Variable> otherInstance() {
    Map<Variable, Variable> renamed = new LinkedHashMap<>();
    parameters().forEach(each -> renamed.put(each.self(), each.self().fresh()));
    return renamed;
  }

  /** A formula written inside this state, said of every instance. */
  public Term forAll(Term formula) {
    return Substitution.apply(Terms.all(instances(), formula), Map.of());
  }

  /** A formula written inside this state, said of some instance. */
  public Term forSome(Term formula) {
    return Substitution.apply(Terms.exists(instances(), formula), Map.of());
  }

  /** The bound of a relation that has a row within the given bound for each instance. */
  public Bound perInstance(Bound row) {
    Bound bound = row;
    List<Parameter> parameters = parameters();
    for (int i = parameters.size() - 1; i >= 0; i--) {
      bound = new Bound.Rows(parameters.get(i).self(), parameters.get(i).atoms(), bound);
    }
    return Substitution.apply(bound, Map.of());
  }

  @Override
  public String toString() {
    return name;
  }
}
