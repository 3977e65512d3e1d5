package alloy2tla.translator.emit.term;

import alloy2tla.templates.Operator;
import alloy2tla.templates.Simplifier;
import alloy2tla.templates.Tla;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Bounds;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Universe;
import alloy2tla.translator.emit.layout.Layout;
import alloy2tla.translator.emit.layout.Legend;
import alloy2tla.translator.emit.names.Assumptions;
import alloy2tla.translator.emit.names.Definitions;
import alloy2tla.translator.emit.relation.Kind;
import alloy2tla.translator.emit.relation.Packed;
import alloy2tla.translator.emit.relation.Packing;
import alloy2tla.translator.emit.relation.Rel;
import alloy2tla.translator.emit.relation.Shape;
import alloy2tla.translator.emit.relation.Table;
import alloy2tla.translator.emit.relation.Vocabulary;
import alloy2tla.translator.emit.rewrite.Hoisting;
import alloy2tla.translator.emit.rewrite.Pairing;
import alloy2tla.translator.emit.rewrite.Sharing;
import alloy2tla.translator.plan.form.Encoding;
import alloy2tla.translator.plan.form.PlannedMachine;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** What the parts of the emitter share while they write one module. */
public final class Emission {
  final Universe universe;
  public final boolean plain;
  private final boolean embedded;
  public final Definitions definitions;
  final Assumptions assumptions;
  public final Vocabulary vocabulary;
  final Bounds bounds;
  final Numbers numbers;

  public final Packing packing;
  public final Representation representation;
  public final Calls calls;
  public Optional<RecordTypes> records = Optional.empty();
  private final UnaryOperator<Tla> quantifiers;
  private final UnaryOperator<Tla> sharing;

  /** The variables, in the order of their declarations. */
  public final Map<Relation, Packed> stored = new LinkedHashMap<>();

  private final Map<Relation, Rel> signatures = new HashMap<>();
  private final Map<Term, Rel> domains = new HashMap<>();

  public Emission(PlannedMachine planned, Definitions definitions, boolean embedded) {
    sharing = new Sharing(definitions, embedded)::share;
    this.definitions = definitions;
    this.embedded = embedded;
    universe = planned.machine().universe();
    plain = planned.encoding() == Encoding.PLAIN;
    quantifiers =
        !embedded
            ? Pairing::pair
            : plain ? UnaryOperator.identity() : new Hoisting(definitions)::hoist;
    Map<Relation, Tla> names = new HashMap<>();
    List<Declaration> declarations =
        planned.machine().declarations().stream()
            .filter(each -> planned.records().filter(own -> own.defines(each.relation())).isEmpty())
            .toList();
    for (Declaration each : declarations) {
      names.put(
          each.relation(),
          definitions.variable(each.relation().shortName(), each.relation().variable()));
    }
    assumptions = new Assumptions(!embedded, () -> review(planned.machine()));
    vocabulary =
        new Vocabulary(
            universe, planned.records(), definitions, assumptions, set -> read(set, false));
    bounds = new Bounds(universe);
    numbers = new Numbers(universe, vocabulary, definitions, assumptions);

    packing = new Packing(this::domain);
    representation = new Representation(vocabulary, plain, this::domain);
    calls = new Calls(this);
    records = planned.records().map(each -> new RecordTypes(this, each));
    Precedence precedence = Precedence.of(planned.config());
    for (Declaration each : declarations) {
      Set<Relation> known = plain ? Set.of() : precedence.before(each.relation());
      Shape shape = representation.of(each.bound(), known, compiler());
      Tla name = Objects.requireNonNull(names.get(each.relation()));
      stored.put(each.relation(), new Packed(name, shape));
      if (!each.relation().variable() && !plain && shape.layout().equals(new Layout.Table(1))) {
        BitSet sure = new BitSet();
        precedence
            .surely(each.relation())
            .forEach(part -> sure.or(compiler().compile(part).kind().atoms()));
        signatures.put(
            each.relation(), Table.signature(name, shape.columns().get(0), each.relation(), sure));
      }
    }
  }

  /** A compiler with no variable in scope. */
  public Compiler compiler() {
    return new Compiler(this);
  }

  /** The last touches to an expression that TLC evaluates for its value. */
  public Tla finish(Tla value) {
    return sharing.apply(simplify(quantifiers.apply(value)));
  }

  /** An expression or action without the tests that it has already made, itself or by a call. */
  public Tla simplify(Tla expression) {
    return embedded
        ? Simplifier.simplify(expression)
        : Simplifier.simplify(expression, definitions::unfolded);
  }

  /** What each column of a value may hold. A function has a key for each atom of its domain. */
  public List<Legend.Column> columns(Shape shape) {
    List<Legend.Column> columns = new ArrayList<>();
    Layout layout = shape.layout();
    for (Kind kind : shape.columns()) {
      if (layout instanceof Layout.Rows rows) {
        Rel keys = packing.domain(rows);
        columns.add(vocabulary.column(keys.kind(), keys.constant().isPresent()));
        layout = rows.row();
      } else {
        columns.add(vocabulary.column(kind, false));
        layout = layout instanceof Layout.Owned owned ? owned.row() : layout;
      }
    }
    return columns;
  }

  public Packed variable(Relation relation) {
    return Objects.requireNonNull(stored.get(relation), relation::name);
  }

  Rel read(Relation relation, boolean primed) {
    Optional<Rel> ofRecords = records.flatMap(each -> each.read(relation));
    if (ofRecords.isPresent()) {
      return ofRecords.get();
    }
    Packed variable = variable(relation);
    if (signatures.containsKey(relation)) {
      return signatures.get(relation);
    }
    return packing.unpack(
        primed && relation.variable() ? Operator.PRIME.of(variable.value()) : variable.value(),
        variable.shape());
  }

  /**
   * Compiles what the planner may have reasoned away by the size of a pool, for its assumptions.
   */
  private void review(Machine machine) {
    // Where ordered time became steps, the clock's positions were worked out at this size.
    for (Declaration each : machine.declarations()) {
      if (each.role() == Declaration.Role.AUXILIARY
          && each.bound() instanceof Bound.Subset clock
          && clock.isAtom()
          && clock.of() instanceof Pool time
          && vocabulary.isResizable(time)) {
        assumptions.within(
            Objects.requireNonNull(vocabulary.lengths().get(time)), time.size(), time.size());
      }
    }
    Stream.of(machine.config(), machine.init(), machine.invariant(), machine.step())
        .flatMap(List::stream)
        .map(Constraint::formula)
        .filter(
            formula ->
                Parts.any(
                    formula,
                    term ->
                        term instanceof Term.Count
                            || (term instanceof Term.Successor order
                                && vocabulary.isResizable(order.pool()))))
        .forEach(compiler()::formula);
  }

  private Rel domain(Term set) {
    Rel known = domains.get(set);
    if (known == null) {
      known = compiler().compile(set);
      domains.put(set, known);
    }
    return known;
  }
}
