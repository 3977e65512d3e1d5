package alloy2tla.translator.ground;

import alloy2tla.sat.circuit.Circuit;
import alloy2tla.sat.circuit.Valuation;
import alloy2tla.sat.ic3.Symmetries;
import alloy2tla.sat.solver.Watchdog;
import alloy2tla.sat.system.Fairness;
import alloy2tla.sat.system.Path;
import alloy2tla.sat.system.TransitionSystem;
import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Bounds;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Objective;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Tuples;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * A machine as a transition system, and the way back from its states to an instance. The cells of a
 * static relation are frozen latches, so a static problem is the system's initial states.
 */
public final class Grounding {
  private final Machine machine;
  private final Circuit circuit;
  private final TransitionSystem system;
  private final Tables tables;
  private final Instantiator terms;
  private final Symmetry symmetry;
  private final Map<Relation, Table> relations = new LinkedHashMap<>();

  /**
   * Grounds a machine's behaviour. Its objective is the caller's to ask for.
   *
   * @param capacity the most operands of the circuit
   * @throws TooLargeException here, and from any method that adds to the circuit
   */
  public Grounding(Machine machine, long capacity, Watchdog watchdog) {
    this.machine = machine;
    circuit = new Circuit(capacity);
    system = new TransitionSystem(circuit);
    tables = new Tables(machine.universe(), circuit);
    terms = new Instantiator(machine.universe(), circuit, tables, watchdog);
    symmetry = new Symmetry(machine.universe(), circuit, tables);
    machine.declarations().forEach(this::declare);
    system.requireAlways(all(Lists.concat(machine.config(), machine.invariant())));
    system.requireFirst(all(machine.init()));
    system.requireOfSteps(all(machine.step()));
  }

  public TransitionSystem system() {
    return system;
  }

  /**
   * A literal for a formula about a state or a step. It may read inputs, and then the formula is
   * true if some values of them make the literal so.
   */
  public int possibly(Term formula) {
    return terms.condition(formula, Polarity.POSITIVE);
  }

  /** As {@link #possibly}, but with no inputs unless it must have them, so it can be negated. */
  public int target(Term formula) {
    return Parts.any(formula, Grounding::isHigherOrder)
        ? possibly(formula)
        : terms.condition(formula, Polarity.BOTH);
  }

  /** The conditions of a fair trace, one for each value of their indices. */
  public List<Fairness> fairness(List<Objective.Fairness> conditions) {
    List<Fairness> all = new ArrayList<>();
    for (Objective.Fairness each : conditions) {
      terms.forEach(
          each.indices(),
          guard ->
              all.add(
                  new Fairness(
                      circuit.and(guard, terms.condition(each.trigger(), Polarity.NEGATIVE)),
                      target(each.response()))));
    }
    return all;
  }

  /** A literal about one state. Of the renamings of any state, at least one meets it. */
  public int leader() {
    return symmetry.condition();
  }

  public Symmetries symmetries() {
    return new Symmetries(symmetry.renamings());
  }

  /** The relations, in the order of their declarations. */
  public List<Relation> relations() {
    return List.copyOf(relations.keySet());
  }

  /** The cells of a relation, or the literals that define it. */
  public int[] cells(Relation relation) {
    return Objects.requireNonNull(relations.get(relation)).conditions();
  }

  /** The tuples of a relation's {@link #cells}. */
  public List<List<Atom>> tuples(Relation relation) {
    Table table = Objects.requireNonNull(relations.get(relation));
    return IntStream.range(0, table.size())
        .mapToObj(i -> tables.atoms(table.tuple(i), table.arity()))
        .toList();
  }

  /** The static instance of a valuation. */
  public Instance instance(Valuation values) {
    return new Instance(values(values, false), List.of(), OptionalInt.empty());
  }

  public Instance instance(Path path) {
    List<Valuation> states =
        path.states().stream().map(state -> new Valuation(circuit, state::get)).toList();
    return new Instance(
        values(states.get(0), false),
        states.stream().map(state -> values(state, true)).toList(),
        path.loop());
  }

  private Map<Relation, Tuples> values(Valuation valuation, boolean variable) {
    Map<Relation, Tuples> values = new LinkedHashMap<>();
    relations.forEach(
        (relation, table) -> {
          if (relation.variable() == variable) {
            values.put(relation, tables.tuples(table, valuation));
          }
        });
    return values;
  }

  private void declare(Declaration declaration) {
    Relation relation = declaration.relation();
    Bound bound = declaration.bound();
    Term within = new Bounds(machine.universe()).upper(bound);
    Table now = terms.table(within);
    Table next;
    if (isDefinition(bound) && (relation.variable() || Reads.of(bound).isStatic())) {
      next = relation.variable() ? terms.table(Terms.primed(within)) : now;
    } else {
      Table upper =
          Symmetry.picksAtom(declaration) && machine.objective() instanceof Objective.Solution
              ? symmetry.narrow(now)
              : now;
      now = unknown(upper, bound);
      next = relation.variable() ? unknown(upper, bound) : now;
      for (int i = 0; i < now.size(); i++) {
        if (now.condition(i) != Circuit.TRUE) {
          system.addLatch(now.condition(i), next.condition(i));
        }
      }
      symmetry.add(declaration, now);
    }
    relations.put(relation, now);
    terms.declare(relation, now, next);
    system.requireAlways(possibly(declaration.formula()));
  }

  private Table unknown(Table upper, Bound bound) {
    return bound.isAtom() && upper.size() == 1
        ? Table.of(1, upper.tuple(0))
        : new Unknowns(circuit, tables).within(upper, bound);
  }

  private static boolean isHigherOrder(Term part) {
    return part instanceof Term.Quantified node
        && node.bindings().stream().anyMatch(binding -> !binding.variable().isAtom());
  }

  private static boolean isDefinition(Bound bound) {
    return bound instanceof Bound.Exactly
        || (bound instanceof Bound.Rows rows && isDefinition(rows.row()));
  }

  private int all(List<Constraint> constraints) {
    return possibly(Terms.and(constraints.stream().map(Constraint::formula).toList()));
  }
}
