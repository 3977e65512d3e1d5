package alloy2tla.translator.emit;

import alloy2tla.grammar.Span;
import alloy2tla.templates.Logic;
import alloy2tla.templates.Operator;
import alloy2tla.templates.Tla;
import alloy2tla.translator.core.Definition;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Sort;
import alloy2tla.translator.core.Term;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Compiles calls and {@code let}s. A predicate or function becomes one definition for each way in
 * which its arguments are held; calls that come to the same text share it. What cannot be named
 * without building a relation of several columns is written in place, as is all of the libraries.
 */
final class Calls {
  private record Key(Definition definition, List<Shape> arguments) {}

  /** A compiled body, and the name of its definition unless it is too small to need one. */
  private record Compiled(Rel body, Optional<String> name) {}

  private record Nullary(Definition definition, boolean primed) {}

  private static final int LARGEST_INLINED = 30;

  private final Emission emission;
  private final Map<Key, Compiled> compiled = new HashMap<>();
  private final Map<Nullary, Rel> unfolded = new HashMap<>();

  Calls(Emission emission) {
    this.emission = emission;
  }

  /** A comment that says where something was written. */
  static String comment(String what, Span span) {
    return !span.isKnown()
        ? what
        : what.isEmpty() ? "line " + span.line() : what + ", line " + span.line();
  }

  Rel call(Term.Call call, Compiler caller) {
    Optional<Rel> available = emission.records.flatMap(each -> each.available(call, caller));
    if (available.isPresent()) {
      return available.get();
    }
    Definition definition = call.definition();
    // An argument that the body ignores may name what does not exist here, so it is not compiled.
    if (definition.kind() == Definition.Kind.LIBRARY
        || call.arity() > 1
        || !definition.parameters().stream().allMatch(definition.reads()::has)) {
      return unfold(call, caller, List.of());
    }
    List<Rel> values = call.arguments().stream().map(caller::compile).toList();
    List<Packed> arguments = values.stream().flatMap(value -> pack(value).stream()).toList();
    boolean readsState = !definition.reads().isStatic();
    // TLA+ passes arguments by name, so a prime in or on the definition would reach them.
    boolean primes = definition.reads().hasPrime() || (caller.isPrimed() && readsState);
    if (arguments.size() < values.size()
        || (primes
            && !arguments.stream().allMatch(each -> emission.definitions.isRigid(each.value())))) {
      return unfold(call, caller, values);
    }
    Compiled target =
        define(new Key(definition, arguments.stream().map(each -> widened(each.shape())).toList()));
    if (target.name().isEmpty()) {
      return unfold(call, caller, values);
    }
    List<Tla> passed = arguments.stream().map(Packed::value).toList();
    Tla value =
        caller.isPrimed() && readsState
            ? Operator.PRIME.of(new Tla.Name(target.name().get(), passed))
            : emission.definitions.apply(target.name().get(), passed, LARGEST_INLINED);
    return standIn(value, target.body(), Rel.Cost.BY_SET);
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
            Optional.of(standIn(name, value, Rel.Cost.AT_HAND)));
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
    Tla value = emission.finish(pack(body).orElseThrow().value());
    boolean trivial =
        value.isLeaf()
            && !(body.arity() == 0 && value instanceof Tla.Name && !Logic.isTruth(value));
    Compiled result =
        new Compiled(
            body,
            trivial || body.constant().isPresent()
                ? Optional.empty()
                : Optional.of(
                    emission.definitions.define(
                        definition.name(),
                        parameters,
                        value,
                        comment(title(definition), definition.span()))));
    compiled.put(key, result);
    return result;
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
  private Rel standIn(Tla value, Rel relation, Rel.Cost cost) {
    Shape shape = emission.representation.of(relation);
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

  /** So that calls with different atoms of one pool share a definition. */
  static Shape widened(Shape shape) {
    return new Shape(shape.layout(), shape.columns().stream().map(Kind::widened).toList());
  }

  private static boolean isSmall(Tla value) {
    return value.isLeaf() || (value.is(Operator.PRIME) && value.parts().get(0).isLeaf());
  }
}
