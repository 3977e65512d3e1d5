package alloy2tla.translator.emit.action;

import alloy2tla.templates.Logic;
import alloy2tla.templates.Tla;
import alloy2tla.templates.TlaModule;
import alloy2tla.translator.core.Variable;
import alloy2tla.translator.emit.layout.Layout;
import alloy2tla.translator.emit.relation.Kind;
import alloy2tla.translator.emit.relation.Rel;
import alloy2tla.translator.emit.relation.Shape;
import alloy2tla.translator.emit.term.Calls;
import alloy2tla.translator.emit.term.Compiler;
import alloy2tla.translator.emit.term.Emission;
import alloy2tla.translator.emit.term.Passing;
import alloy2tla.translator.plan.form.Plan;
import alloy2tla.translator.plan.form.Plans;
import alloy2tla.translator.plan.form.Procedure;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Compiles each procedure into one definition for each way in which its arguments are held. A
 * recursive one is compiled again until its parameters can hold all that it passes to itself.
 */
public final class Procedures {
  /** How to pass arguments, and the definition's name or the truth value that its body is. */
  record Signature(Tla.Name head, List<Shape> shapes) {}

  private record Key(Procedure procedure, List<Shape> shapes) {}

  private static final int LARGEST_INLINED = 250;

  private final Emission emission;
  private final Passing passing;
  private final Map<Key, Signature> compiled = new HashMap<>();
  private final Map<Procedure, Set<Procedure>> callees = new HashMap<>();

  /** The recursive procedures being compiled, and the shapes that each turns out to need. */
  private final Map<Procedure, Signature> open = new HashMap<>();

  private final Map<Procedure, List<Shape>> needed = new HashMap<>();

  public Procedures(Emission emission) {
    this.emission = emission;
    this.passing = new Passing(emission);
  }

  public Tla compile(Plan plan) {
    return compile(plan, emission.compiler());
  }

  private Tla compile(Plan plan, Compiler compiler) {
    return emission.simplify(plan.accept(new Actions(emission, this, compiler)));
  }

  Tla apply(Signature signature, List<Tla> arguments) {
    return Logic.isTruth(signature.head())
        ? signature.head()
        : emission.definitions.apply(signature.head().text(), arguments, LARGEST_INLINED);
  }

  Signature signature(Procedure procedure, List<Rel> arguments) {
    boolean recursive = callees(procedure).contains(procedure);
    List<Shape> shapes = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      Variable parameter = procedure.parameters().get(i);
      Shape own = Passing.widened(passing.of(arguments.get(i)));
      shapes.add(recursive || parameter.isAtom() ? general(parameter, own.columns()) : own);
    }
    Signature unfinished = open.get(procedure);
    if (unfinished != null) {
      needed.merge(procedure, shapes, (known, more) -> joined(procedure, known, more));
      return unfinished;
    }
    Key key = new Key(procedure, shapes);
    Signature signature = compiled.get(key);
    if (signature == null) {
      signature = recursive ? defineRecursive(procedure, shapes) : define(procedure, shapes);
      compiled.put(key, signature);
    }
    return signature;
  }

  private Signature define(Procedure procedure, List<Shape> shapes) {
    TlaModule.Definition draft = draft(procedure.name(), procedure, shapes);
    if (Logic.isTruth(draft.body())) {
      return new Signature((Tla.Name) draft.body(), shapes);
    }
    String name =
        emission.definitions.define(
            draft.name(), draft.parameters(), draft.body(), draft.comment());
    procedure.decided().ifPresent(predicate -> emission.calls.offer(predicate, name, shapes));
    return new Signature(new Tla.Name(name), shapes);
  }

  private Signature defineRecursive(Procedure procedure, List<Shape> first) {
    Tla.Name name = new Tla.Name(emission.definitions.freshName(procedure.name()));
    List<Shape> shapes = first;
    while (true) {
      Signature signature = new Signature(name, shapes);
      open.put(procedure, signature);
      needed.put(procedure, shapes);
      TlaModule.Definition draft = draft(name.text(), procedure, shapes);
      // What was compiled on the way and calls back holds only for this signature.
      compiled
          .keySet()
          .removeIf(
              key ->
                  callees(key.procedure()).contains(procedure)
                      && callees(procedure).contains(key.procedure())
                      && !key.procedure().equals(procedure));
      List<Shape> wider = Objects.requireNonNull(needed.remove(procedure));
      if (wider.equals(shapes)) {
        open.remove(procedure);
        emission.definitions.add(draft);
        return signature;
      }
      shapes = wider;
    }
  }

  private TlaModule.Definition draft(String name, Procedure procedure, List<Shape> shapes) {
    List<Tla.Local> parameters =
        procedure.parameters().stream().map(each -> new Tla.Local(each.name())).toList();
    Compiler inner = emission.compiler();
    for (int i = 0; i < parameters.size(); i++) {
      inner =
          inner.with(
              procedure.parameters().get(i),
              emission.packing.unpack(parameters.get(i), shapes.get(i)));
    }
    Tla body = compile(procedure.body(), inner);
    return new TlaModule.Definition(
        name, parameters, body, Calls.comment(procedure.comment(), procedure.span()));
  }

  private Shape general(Variable parameter, List<Kind> columns) {
    if (columns.size() == 1) {
      return new Shape(
          parameter.isAtom() ? new Layout.Scalar(false) : new Layout.Table(1), columns);
    }
    return new Shape(emission.representation.any(columns), columns);
  }

  private List<Shape> joined(Procedure procedure, List<Shape> known, List<Shape> more) {
    return IntStream.range(0, known.size())
        .mapToObj(
            i -> {
              List<Kind> have = known.get(i).columns();
              List<Kind> want = more.get(i).columns();
              boolean enough =
                  IntStream.range(0, have.size())
                      .allMatch(column -> want.get(column).implies(have.get(column)));
              return enough
                  ? known.get(i)
                  : general(procedure.parameters().get(i), Kind.or(have, want));
            })
        .toList();
  }

  /** The procedures that one may come to invoke. */
  private Set<Procedure> callees(Procedure procedure) {
    return callees.computeIfAbsent(
        procedure,
        key -> {
          Set<Procedure> found = new HashSet<>();
          addCallees(key.body(), found);
          return found;
        });
  }

  private static void addCallees(Plan plan, Set<Procedure> found) {
    if (!(plan instanceof Plan.Invoke invoke) || found.add(invoke.procedure())) {
      Plans.parts(plan).forEach(part -> addCallees(part, found));
    }
  }
}
