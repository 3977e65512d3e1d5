package alloy2tla.translator.resolve;

import alloy2tla.grammar.Code;
import alloy2tla.grammar.Span;
import alloy2tla.grammar.syntax.Expr;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Origin;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Drafts the calls of predicates and functions, which take their arguments one at a time. */
final class Calls {
  /** The functions of util/integer that are one operator each. They are replaced by it. */
  private static final Set<String> OPERATORS =
      Set.of(
          "add", "plus", "sub", "minus", "mul", "div", "rem", "negate", "eq", "gt", "lt", "gte",
          "lte", "zero", "pos", "neg", "nonpos", "nonneg", "next", "prev");

  /** A function that still lacks arguments. */
  record Partial(
      FunctionSymbol function, Runnable picked, List<Draft> arguments, int penalty, Span span)
      implements Draft {
    @Override
    public Typed finish(Type relevant) {
      throw miscounted(function.title(), function.parameterNames().size(), arguments.size(), span);
    }

    @Override
    public Draft applyTo(Draft argument, Span whole, Place place) {
      Drafts.requireRelation(argument);
      return draft(function, picked, Lists.append(arguments, argument), penalty, whole, place);
    }
  }

  private Calls() {}

  /** The fault of a call or macro that ends with too few arguments. */
  static Fault miscounted(String name, int wanted, int given, Span span) {
    return new Fault(
        Code.ARGUMENTS,
        span,
        "`" + name + "` takes " + counted(wanted) + ", but is given " + given);
  }

  static String counted(int arguments) {
    return arguments + (arguments == 1 ? " argument" : " arguments");
  }

  /** A call so far. {@code picked} runs if overloading settles on it. */
  static Draft draft(
      FunctionSymbol function,
      Runnable picked,
      List<Draft> arguments,
      int penalty,
      Span span,
      Place place) {
    FunctionSymbol.Header header = function.header(place.session());
    if (arguments.size() < header.types().size()) {
      return new Partial(function, picked, arguments, penalty, span);
    }
    for (int i = 0; i < arguments.size(); i++) {
      Type wanted = header.types().get(i);
      Type given = arguments.get(i).type();
      if (!given.sharesArity(wanted)
          || (given.hasTuples() && wanted.hasTuples() && !given.intersects(wanted))) {
        return new Draft.Broken(mismatch(function, header, i, given, span), span);
      }
    }
    int weight = penalty + arguments.stream().mapToInt(Draft::weight).sum();
    Type type = result(function, header, arguments.stream().map(Draft::type).toList());
    return new Draft.Value(
        type,
        weight,
        span,
        relevant -> {
          picked.run();
          return call(function, header, arguments, span);
        });
  }

  private static Typed call(
      FunctionSymbol function, FunctionSymbol.Header header, List<Draft> arguments, Span span) {
    List<Typed> values = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      Typed value = Drafts.relation(arguments.get(i), header.types().get(i));
      if (value.type().arity() != header.types().get(i).arity()) {
        throw mismatch(function, header, i, value.type(), span);
      }
      values.add(value);
    }
    Type type = result(function, header, values.stream().map(Typed::type).toList());
    Place inside = header.place();
    if (function.module().isLibrary()
        && function.module().path().equals(ModuleLoader.INTEGER)
        && OPERATORS.contains(function.name())) {
      for (int i = 0; i < values.size(); i++) {
        inside =
            inside.with(
                header.parameters().get(i).name(), new Typed(values.get(i).term(), Type.INT));
      }
      return new Typed(relocated(function.body(inside, header.result()), span), type);
    }
    List<Term> terms = values.stream().map(value -> Drafts.boxed(value).term()).toList();
    return new Typed(
        new Term.Call(function.definition(inside.session(), span), terms, new Origin(span)), type);
  }

  /** An inlined comparison stands where it was called, and not in the library. */
  private static Term relocated(Term term, Span span) {
    return term instanceof Term.Compare node
        ? new Term.Compare(node.op(), node.left(), node.right(), new Origin(span))
        : term;
  }

  /** The type of a call. A result such as {@code set Int.s} takes its type from the arguments. */
  private static Type result(
      FunctionSymbol function, FunctionSymbol.Header header, List<Type> arguments) {
    Optional<Expr> declared = function.syntax().result();
    Place place = header.place();
    if (declared.isEmpty()
        || declared.get().contains(Expr.Quantified.class::isInstance)
        || !declared
            .get()
            .contains(
                expr ->
                    expr instanceof Expr.Name name
                        && header.place().local(name.text()).isPresent())) {
      return header.result();
    }
    for (int i = 0; i < arguments.size(); i++) {
      Variable parameter = header.parameters().get(i);
      place =
          place.with(
              parameter.name(),
              new Typed(parameter, arguments.get(i).withArity(parameter.arity())));
    }
    Type deduced =
        Binders.draftBound(declared.get(), place).type().withArity(header.result().arity());
    return deduced.isRelation() ? deduced : header.result();
  }

  private static Fault mismatch(
      FunctionSymbol function, FunctionSymbol.Header header, int index, Type given, Span span) {
    return new Fault(
        Code.ARGUMENTS,
        span,
        "`"
            + function.title()
            + "` takes "
            + header.types().get(index)
            + " for `"
            + header.parameters().get(index).name()
            + "`, but is given "
            + given);
  }
}
