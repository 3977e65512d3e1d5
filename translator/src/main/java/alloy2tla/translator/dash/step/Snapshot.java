package alloy2tla.translator.dash.step;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Definition;
import alloy2tla.translator.core.Multiplicity;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.View;
import alloy2tla.translator.dash.chart.Chart;
import alloy2tla.translator.dash.chart.Element;
import alloy2tla.translator.dash.chart.Event;
import alloy2tla.translator.dash.chart.Marks;
import alloy2tla.translator.dash.chart.Reference;
import alloy2tla.translator.dash.chart.Semantics;
import alloy2tla.translator.dash.chart.State;
import alloy2tla.translator.dash.chart.Transition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The relations that make up a snapshot of a chart. What the chart does not need is left out. */
public final class Snapshot {
  private static final Relation STABLE = new Relation("_stable", "_stable", 1, true);

  private final Chart chart;
  private final Semantics semantics;
  private final Marks marks;
  private final Map<Register.Kind, Register> registers = new LinkedHashMap<>();
  private final Map<List<State>, Term> leafSets = new HashMap<>();

  public Snapshot(Chart chart, Semantics semantics) {
    this.chart = chart;
    this.semantics = semantics;
    marks = new Marks(chart, semantics);
    add(Register.Kind.CONF, chart.root().subtree().filter(State::isLeaf).toList());
    add(Register.Kind.EVENTS, chart.events().stream().filter(event -> !event.external()).toList());
    add(Register.Kind.INPUTS, chart.events().stream().filter(Event::external).toList());
    add(Register.Kind.USED, marks.states());
    add(Register.Kind.TAKEN, chart.transitions());
  }

  private void add(Register.Kind kind, List<? extends Element> members) {
    registers.put(kind, new Register(kind, members));
  }

  public Chart chart() {
    return chart;
  }

  public Semantics semantics() {
    return semantics;
  }

  public Marks marks() {
    return marks;
  }

  /** Some marks, one term for each family that has any, and with them those of a transition. */
  List<Term> marked(Transition transition, List<? extends Term> before) {
    Register used = register(Register.Kind.USED);
    List<Term> marked = new ArrayList<>();
    for (Register.Part part : used.parts()) {
      marked.add(Terms.union(before.get(marked.size()), used.tuples(part, marks.of(transition))));
    }
    return marked;
  }

  public Register register(Register.Kind kind) {
    return Objects.requireNonNull(registers.get(kind));
  }

  /** The register that holds an event. */
  public Register registerOf(Event event) {
    return register(event.external() ? Register.Kind.INPUTS : Register.Kind.EVENTS);
  }

  /** {@code True} or {@code False}. */
  public Term stability() {
    return chart.hasBigSteps() ? STABLE : chart.truth(true);
  }

  public Term isStable() {
    return chart.hasBigSteps() ? Terms.equal(STABLE, chart.truth(true)) : Terms.TRUE;
  }

  /** That the next snapshot is stable, or that it is not. The chart has big steps. */
  public Term becomes(boolean stable) {
    return Terms.equal(Terms.primed(STABLE), chart.truth(stable));
  }

  /** Whether some leaf under a state is active in some instance of a reference. */
  public Term isActive(Reference<State> reference) {
    Register conf = register(Register.Kind.CONF);
    State state = reference.element();
    if (state.isLeaf() && reference.isCurrent()) {
      return conf.holds(reference);
    }
    List<Term> tests = new ArrayList<>();
    for (Register.Part part : conf.parts()) {
      Term leaves = leaves(state, part);
      if (!(leaves instanceof Term.Empty)) {
        Term row = reference.rowOf(part.relation());
        tests.add(Terms.some(row.arity() == 1 ? Terms.intersection(row, leaves) : row));
      }
    }
    return Terms.or(tests);
  }

  /** The leaves under a state, in every family. */
  public Term leaves(State state) {
    return register(Register.Kind.CONF).parts().stream()
        .map(part -> leaves(state, part))
        .reduce(Terms.NONE, Terms::union);
  }

  /** The leaves under a state that are in one family. A composite state's set has its name. */
  Term leaves(State state, Register.Part part) {
    return leafSets.computeIfAbsent(
        List.of(state, part.family()),
        key -> {
          List<Atom> atoms =
              state
                  .subtree()
                  .filter(each -> each.isLeaf() && each.family().equals(part.family()))
                  .map(register(Register.Kind.CONF)::atom)
                  .toList();
          if (atoms.size() <= 1) {
            return Terms.union(atoms);
          }
          return atoms.size() == part.pool().size()
              ? part.pool()
              : Terms.call(
                  new Definition(
                      state.flatName(),
                      state.name(),
                      Definition.Kind.GENERATED,
                      List.of(),
                      Terms.union(atoms),
                      state.span()));
        });
  }

  /** That at most one environment event is present, over all levels and instances. */
  public Term hasSingleInput() {
    List<Relation> inputs = register(Register.Kind.INPUTS).relations();
    List<Term> limits = new ArrayList<>();
    for (int i = 0; i < inputs.size(); i++) {
      limits.add(Terms.has(Multiplicity.LONE, inputs.get(i)));
      for (Relation earlier : inputs.subList(0, i)) {
        limits.add(Terms.or(Terms.no(earlier), Terms.no(inputs.get(i))));
      }
    }
    return Terms.and(limits);
  }

  public List<Pool> pools() {
    return registers.values().stream()
        .flatMap(each -> each.parts().stream())
        .map(Register.Part::pool)
        .toList();
  }

  public List<Declaration> declarations() {
    List<Declaration> declarations = new ArrayList<>();
    registers.values().forEach(each -> each.declarations().forEach(declarations::add));
    if (chart.hasBigSteps()) {
      declarations.add(
          new Declaration(
              STABLE,
              Bound.one(Terms.union(chart.truth(true), chart.truth(false))),
              Declaration.Role.DATA,
              chart.root().span()));
    }
    chart.variables().forEach(each -> declarations.add(each.declaration()));
    return declarations;
  }

  public List<View> views() {
    List<View> views = new ArrayList<>();
    registers.values().forEach(each -> each.views().forEach(views::add));
    if (chart.hasBigSteps()) {
      views.add(new View("stable", View.Kind.CONTROL, STABLE, true));
    }
    chart
        .variables()
        .forEach(
            each ->
                views.add(
                    new View(
                        each.name(),
                        each.external() ? View.Kind.INPUT : View.Kind.VARIABLE,
                        each.relation(),
                        true)));
    return views;
  }
}
