package alloy2tla.templates;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** A TLA+ expression. {@link Logic}, {@link Sets} and {@link Integers} have the factories. */
public sealed interface Tla {
  <R> R accept(Visitor<R> visitor);

  /** The expressions directly below this one. */
  default List<Tla> parts() {
    return List.of();
  }

  /** This expression with each of its parts changed. */
  default Tla map(UnaryOperator<Tla> change) {
    return this;
  }

  /** Whether this expression or one below it passes a test. */
  default boolean has(Predicate<Tla> test) {
    if (test.test(this)) {
      return true;
    }
    for (Tla part : parts()) {
      if (part.has(test)) {
        return true;
      }
    }
    return false;
  }

  default boolean mentions(Collection<Local> locals) {
    return !locals.isEmpty() && has(part -> part instanceof Local local && locals.contains(local));
  }

  default boolean is(Operator operator) {
    return this instanceof Operation operation && operation.operator() == operator;
  }

  /** Whether this is a name or a number, which costs nothing to repeat. */
  default boolean isLeaf() {
    return parts().isEmpty();
  }

  /** Adds the global names that this expression uses. */
  default void collectNames(Set<String> names) {
    if (this instanceof Name name) {
      names.add(name.text());
    }
    parts().forEach(part -> part.collectNames(names));
  }

  /** One case for each kind of expression. */
  interface Visitor<R> {
    R name(Name node);

    R local(Local node);

    R number(Int node);

    R word(Word node);

    R operation(Operation node);

    R binding(Binding node);
  }

  /** A constant, variable or definition, applied to its arguments if it has any. */
  record Name(String text, List<Tla> arguments) implements Tla {
    public Name {
      arguments = List.copyOf(arguments);
    }

    public Name(String text) {
      this(text, List.of());
    }

    @Override
    public List<Tla> parts() {
      return arguments;
    }

    @Override
    public Tla map(UnaryOperator<Tla> change) {
      return new Name(text, arguments.stream().map(change).toList());
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.name(this);
    }
  }

  /**
   * A bound name. Two are the same only if they are one object: the printer spells each so that it
   * shadows nothing, which TLA+ forbids.
   */
  final class Local implements Tla {
    private final String hint;

    public Local(String hint) {
      this.hint = hint;
    }

    public String hint() {
      return hint;
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.local(this);
    }

    @Override
    public String toString() {
      return hint;
    }
  }

  /** The name of a record's field, or a string with its quotes. It is printed as it is. */
  record Word(String text) implements Tla {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.word(this);
    }
  }

  /** An integer. */
  record Int(int value) implements Tla {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.number(this);
    }
  }

  /** A built-in operator that binds no name. */
  record Operation(Operator operator, List<Tla> operands) implements Tla {
    public Operation {
      operands = List.copyOf(operands);
    }

    @Override
    public List<Tla> parts() {
      return operands;
    }

    @Override
    public Tla map(UnaryOperator<Tla> change) {
      return new Operation(operator, operands.stream().map(change).toList());
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.operation(this);
    }
  }

  /** A construct that binds names in its body. No range reads a name of the same construct. */
  record Binding(Binder binder, List<Range> ranges, Tla body) implements Tla {
    public Binding {
      ranges = List.copyOf(ranges);
    }

    @Override
    public List<Tla> parts() {
      List<Tla> parts = new ArrayList<>();
      ranges.forEach(range -> parts.add(range.set()));
      parts.add(body);
      return parts;
    }

    @Override
    public Tla map(UnaryOperator<Tla> change) {
      return new Binding(
          binder,
          ranges.stream()
              .map(range -> new Range(range.names(), change.apply(range.set())))
              .toList(),
          change.apply(body));
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.binding(this);
    }
  }

  /** {@code x \in set}, or {@code <<x, y>> \in set}. In a {@code LET}, the set is the value. */
  record Range(List<Local> names, Tla set) {
    public Range {
      names = List.copyOf(names);
    }

    public Range(Local name, Tla set) {
      this(List.of(name), set);
    }
  }

  /** The constructs that bind names. A {@code LAMBDA} ignores the set of its one range. */
  enum Binder {
    FOR_ALL,
    EXISTS,
    CHOOSE,
    FILTER,
    MAP,
    FUNCTION,
    LET,
    LAMBDA;

    public Tla of(Range range, Tla body) {
      return new Binding(this, List.of(range), body);
    }
  }
}
