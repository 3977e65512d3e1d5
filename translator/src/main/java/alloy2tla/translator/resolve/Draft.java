package alloy2tla.translator.resolve;

import alloy2tla.grammar.Code;
import alloy2tla.grammar.Span;
import alloy2tla.grammar.syntax.Operator;
import alloy2tla.translator.core.Lists;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/** An expression whose overloaded names are not yet settled. */
sealed interface Draft
    permits Draft.Value, Draft.Constrained, Draft.Broken, Draft.Template, Calls.Partial, Choice {
  /** What bounds all its readings. It is invalid if there are none. */
  default Type type() {
    return Type.INVALID;
  }

  /** How far-fetched it is: of readings that fit equally well, the lightest wins. */
  default int weight() {
    return 0;
  }

  Span span();

  /**
   * Settles it, or throws a {@link Fault}.
   *
   * @param relevant the part of its type that can matter to its context
   */
  Typed finish(Type relevant);

  /** What it becomes after {@code argument.}, or before {@code [argument]}. */
  default Draft applyTo(Draft argument, Span whole, Place place) {
    return Relations.binary(Operator.JOIN, argument, this, whole, place);
  }

  /** A draft that is settled already. */
  static Draft of(Typed value, Span span) {
    return new Value(value.type(), 0, span, relevant -> value);
  }

  /** A formula, a number or a relation. */
  record Value(Type type, int weight, Span span, Function<Type, Typed> settle) implements Draft {
    @Override
    public Typed finish(Type relevant) {
      return settle.apply(relevant);
    }
  }

  /** A relation with multiplicities, which can only be a bound. */
  record Constrained(Type type, int weight, Span span, Function<Type, TypedBound> settle)
      implements Draft {
    @Override
    public Typed finish(Type relevant) {
      throw new Fault(
          Code.DECLARATION, span, "a multiplicity can stand only in a declaration, or after `in`");
    }
  }

  /** What has no reading. It is an error only if overloading offers no other. */
  record Broken(Fault fault, Span span) implements Draft {
    @Override
    public Typed finish(Type relevant) {
      throw fault;
    }

    @Override
    public Draft applyTo(Draft argument, Span whole, Place place) {
      return this;
    }
  }

  /**
   * A macro or built-in form that lacks arguments. They may be of any kind, even other templates.
   */
  record Template(
      String name,
      int count,
      List<Draft> arguments,
      Span span,
      BiFunction<List<Draft>, Span, Draft> expand)
      implements Draft {
    @Override
    public Typed finish(Type relevant) {
      throw Calls.miscounted(name, count, arguments.size(), span);
    }

    @Override
    public Draft applyTo(Draft argument, Span whole, Place place) {
      List<Draft> more = Lists.append(arguments, argument);
      return more.size() < count
          ? new Template(name, count, more, whole, expand)
          : expand.apply(more, whole);
    }
  }
}
