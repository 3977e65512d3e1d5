package alloy2tla.translator.emit.term;

import alloy2tla.grammar.Span;
import alloy2tla.templates.Library;
import alloy2tla.templates.Logic;
import alloy2tla.templates.Operator;
import alloy2tla.templates.Simplifier;
import alloy2tla.templates.Tla;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Definition;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Sort;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import alloy2tla.translator.emit.layout.Layout;
import alloy2tla.translator.emit.names.Definitions;
import alloy2tla.translator.emit.names.Redirections;
import alloy2tla.translator.emit.relation.Flag;
import alloy2tla.translator.emit.relation.Order;
import alloy2tla.translator.emit.relation.Packed;
import alloy2tla.translator.emit.relation.Rel;
import alloy2tla.translator.emit.relation.Shape;
import alloy2tla.translator.emit.relation.Table;
import alloy2tla.translator.plan.form.Procedure;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Compiles calls and {@code let}s. A predicate or function becomes one definition for each way in
 * which its arguments are held; calls that come to the same text share it, and a test shares the
 * action that was written for its predicate. A call is written in place if an argument of several
 * columns would have to be built, or if it is of a library.
 */
public final class Calls {
  private record Key(Definition definition, List<Shape> arguments) {}

  /** A compiled body, and the name of its definition unless it is too small to need one. */
  private record Compiled(Rel body, Shape shape, Optional<String> name) {}

  /** A procedure's definition, which decides a predicate too. */
  private record Action(Procedure.Predicate predicate, String name, List<Shape> shapes) {}

  private record Nullary(Definition definition, boolean primed) {}

  private static final int LARGEST_INLINED = 30;

  /** A relation of several columns that is no larger reads better in place. */
  private static final int LARGEST_UNNAMED = 14;

  private final Emission emission;
  private final Passing passing;
  private final List<Action> actions = new ArrayList<>();
  private final Map<Key, Compiled> compiled = new LinkedHashMap<>();
  private final Map<Nullary, Rel> unfolded = new HashMap<>();

  Calls(Emission emission) {
    this.emission = emission;
    this.passing = new Passing(emission);
  }

  /** A comment that says where something was written. */
  public static String comment(String what, Span span) {
    return !span.isKnown()
        ? what
        : what.isEmpty() ? "line " + span.line() : what + ", line " + span.line();
  }

  /**
   * Lets the tests of a predicate, and its later actions, call an action that was written for it.
   */
  public void offer(Procedure.Predicate predicate, String name, List<Shape> shapes) {
    if (emission.definitions.isForReaders()) {
      Action action = new Action(predicate, name, shapes);
      List.copyOf(actions).stream()
          .filter(earlier -> earlier.predicate().runsAs(predicate))
          .forEach(earlier -> redirect(name, shapes, earlier));
      actions.add(action);
      List.copyOf(compiled.keySet()).forEach(test -> redirect(test, action));
    }
  }

  Rel call(Term.Call call, Compiler caller) {
    Optional<Rel> available = emission.records.flatMap(each -> each.available(call, caller));
    if (available.isPresent()) {
      return available.get();
    }
    Definition definition = call.definition();
    // An argument that the body ignores may name what does not exist here, so it is not compiled.
    if (definition.kind() == Definition.Kind.LIBRARY
        || (call.arity() > 1 && !namesRelations())
        || !definition.parameters().stream().allMatch(definition.reads()::has)) {
      return unfold(call, caller, List.of());
    }
    List<Rel> values = call.arguments().stream().map(caller::compile).toList();
    return named(call, caller, values).orElseGet(() -> unfold(call, caller, values));
  }

  private boolean namesRelations() {
    return emission.definitions.isForReaders() && !emission.plain && emission.records.isEmpty();
  }

  private Optional<Rel> named(Term.Call call, Compiler caller, List<Rel> values) {
    Definition definition = call.definition();
    List<Packed> arguments =
        values.stream().flatMap(value -> argument(definition, value).stream()).toList();
    List<Tla> passed = arguments.stream().map(Packed::value).toList();
    boolean primed = caller.isPrimed() && !definition.reads().isStatic();
    // TLA+ passes arguments by name, so a prime on the definition would reach them.
    boolean needsRigid =
        primed || (definition.reads().hasPrime() && !emission.definitions.isForReaders());
    if (arguments.size() < values.size()
        || (needsRigid && !passed.stream().allMatch(emission.definitions::isRigid))
        || !keepsArguments(definition, passed)) {
      return Optional.empty();
    }
    Compiled target =
        define(
            new Key(
                definition,
                arguments.stream().map(each -> Passing.widened(each.shape())).toList()));
    return target
        .name()
        .filter(name -> accepts(name, passed))
        .map(
            name ->
                primed
                    ? Operator.PRIME.of(new Tla.Name(name, passed))
                    : emission.definitions.apply(name, passed, LARGEST_INLINED))
        .map(value -> standIn(value, target.body(), target.shape(), Rel.Cost.BY_SET));
  }

  private void redirect(Key test, Action action) {
    if (test.definition().equals(action.predicate().definition())) {
      Objects.requireNonNull(compiled.get(test))
          .name()
          .ifPresent(name -> redirect(name, test.arguments(), action));
    }
  }

  /** Offers an action for a definition that means the same, if its arguments are held alike. */
  private void redirect(String name, List<Shape> shapes, Action action) {
    List<Tla.Local> parameters = new ArrayList<>();
    List<Tla> guards = new ArrayList<>();
    for (int i = 0; i < action.shapes().size(); i++) {
      Shape given = shapes.get(i);
      Shape wanted = action.shapes().get(i);
      if (!given.layout().equals(wanted.layout())) {
        return;
      }
      Bound type = action.predicate().parameters().get(i);
      Variable variable = Variable.relation("argument", type.arity());
      parameters.add(new Tla.Local(variable.name()));
      Rel value = emission.packing.unpack(parameters.get(i), given);
      guards.add(Passing.hasKinds(value, wanted));
      guards.add(emission.compiler().with(variable, value).formula(Terms.conforms(variable, type)));
    }
    emission.definitions.redirect(
        name,
        new Redirections.Target(action.name(), parameters, Simplifier.simplify(Logic.and(guards))));
  }

  /** Whether no prime in a definition moves an argument to the next state. */
  private boolean keepsArguments(Definition definition, List<Tla> passed) {
    return IntStream.range(0, passed.size())
        .allMatch(
            i ->
                emission.definitions.isRigid(passed.get(i))
                    || definition.reads().primesAbove(definition.parameters().get(i)).stream()
                        .allMatch(primes -> primes == 0));
  }

  private boolean accepts(String name, List<Tla> passed) {
    return IntStream.range(0, passed.size())
        .allMatch(i -> emission.definitions.accepts(name, i, passed.get(i)));
  }

  /** What lowering passes on from one definition to the next stays in its variable's shape. */
  private Optional<Packed> argument(Definition definition, Rel value) {
    return definition.kind() == Definition.Kind.GENERATED
            && value.arity() == 1
            && value.constant().isEmpty()
        ? Optional.of(packAs(value, passing.of(value)))
        : pack(value);
  }

  private Packed packAs(Rel value, Shape shape) {
    return new Packed(emission.packing.pack(value, shape.layout()), shape);
  }

  /** A {@code LET} if the body is a formula, and the value is worth a name. */
  Rel let(Term.Let let, Compiler outer) {
    if (!Reads.of(let.body()).has(let.variable())) {
      return outer.compile(let.body());
    }
    Rel value = outer.compile(let.value());
    Optional<Tla> packed =
        let.sort() == Sort.FORMULA && value.constant().isEmpty()
            ? pack(value).map(Packed::value).filter(each -> !isSmall(each))
            : Optional.empty();
    if (packed.isEmpty()) {
      return outer
          .withAlias(let.variable(), let.value(), outer, Optional.of(value))
          .compile(let.body());
    }
    Tla.Local name = emission.definitions.abbreviation(let.variable().name(), packed.get());
    Compiler inner =
        outer.withAlias(
            let.variable(),
            let.value(),
            outer,
            Optional.of(standIn(name, value, emission.representation.of(value), Rel.Cost.AT_HAND)));
    return new Flag(Logic.let(name, packed.get(), inner.formula(let.body())));
  }

  /** A call's body, compiled in place. The arguments' values are given if they are known. */
  private Rel unfold(Term.Call call, Compiler caller, List<Rel> values) {
    Definition definition = call.definition();
    Nullary key = new Nullary(definition, caller.isPrimed());
    Rel known = unfolded.get(key);
    if (known != null) {
      return known;
    }
    Compiler inner = caller.outermost();
    for (int i = 0; i < call.arguments().size(); i++) {
      inner =
          inner.withAlias(
              definition.parameters().get(i),
              call.arguments().get(i),
              caller,
              values.isEmpty() ? Optional.empty() : Optional.of(values.get(i)));
    }
    Rel body = inner.compile(definition.body());
    if (call.arguments().isEmpty()) {
      unfolded.put(key, body);
    }
    return body;
  }

  private Compiled define(Key key) {
    Compiled known = compiled.get(key);
    if (known != null) {
      return known;
    }
    Definition definition = key.definition();
    List<Tla.Local> parameters =
        definition.parameters().stream().map(each -> new Tla.Local(each.name())).toList();
    Compiler inner = emission.compiler();
    for (int i = 0; i < parameters.size(); i++) {
      inner =
          inner.with(
              definition.parameters().get(i),
              emission.packing.unpack(parameters.get(i), key.arguments().get(i)));
    }
    Rel body = inner.compile(definition.body());
    Packed packed =
        pack(body)
            .orElseGet(() -> packAs(body, new Shape(passing.of(body).layout(), body.columns())));
    Tla value = emission.finish(packed.value());
    Compiled result =
        new Compiled(
            body,
            packed.shape(),
            Optional.of(definition.name())
                .filter(name -> isWorthNaming(body, packed.shape(), value))
                .map(
                    name ->
                        emission.definitions.define(
                            name,
                            parameters,
                            value,
                            comment(title(definition), definition.span()))));
    compiled.put(key, result);
    List.copyOf(actions).forEach(action -> redirect(key, action));
    return result;
  }

  /**
   * TLC works out only the rows of a function that are asked for, so a relation is named as one.
   * Not so a closure or an order, whose columns are far cheaper in place.
   */
  private static boolean isWorthNaming(Rel body, Shape shape, Tla value) {
    if (body.arity() > 1) {
      return !(shape.layout() instanceof Layout.Table || body instanceof Order)
          && Definitions.size(value) > LARGEST_UNNAMED
          && !value.has(
              part -> part instanceof Tla.Name name && name.text().equals(Library.REACH.text()));
    }
    boolean calls = body.arity() == 0 && value instanceof Tla.Name && !Logic.isTruth(value);
    return (calls || !value.isLeaf()) && body.constant().isEmpty();
  }

  private static String title(Definition definition) {
    return switch (definition.kind()) {
      case USER ->
          (definition.body().sort() == Sort.FORMULA ? "pred " : "fun ") + definition.title();
      case ACTION, GENERATED, LIBRARY ->
          definition.title().equals(definition.name()) ? "" : definition.title();
    };
  }

  /** A relation, read from an expression that has its packed value. */
  private Rel standIn(Tla value, Rel relation, Shape shape, Rel.Cost cost) {
    return shape.layout() instanceof Layout.Table
        ? new Table(value, shape.columns(), cost, relation::covers)
        : emission.packing.unpack(value, shape);
  }

  private static Optional<Packed> pack(Rel value) {
    return value
        .packed()
        .or(
            () ->
                value.arity() == 1
                    ? Optional.of(new Packed(value.asSet(), new Layout.Table(1), value.columns()))
                    : Optional.empty());
  }

  private static boolean isSmall(Tla value) {
    return value.isLeaf() || (value.is(Operator.PRIME) && value.parts().get(0).isLeaf());
  }
}
