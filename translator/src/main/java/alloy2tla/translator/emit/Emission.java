package alloy2tla.translator.emit;

import alloy2tla.templates.Operator;
import alloy2tla.templates.Tla;
import alloy2tla.translator.core.Bounds;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Universe;
import alloy2tla.translator.plan.Encoding;
import alloy2tla.translator.plan.PlannedMachine;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** What the parts of the emitter share while they write one module. */
final class Emission {
  final Universe universe;
  final boolean plain;
  final Definitions definitions;
  final Vocabulary vocabulary;
  final Bounds bounds;
  final Numbers numbers;
  final Packing packing;
  final Representation representation;
  final Calls calls;

  /** The variables, in the order of their declarations. */
  final Map<Relation, Packed> stored = new LinkedHashMap<>();

  private final Map<Term, Rel> domains = new HashMap<>();

  Emission(PlannedMachine planned, Definitions definitions) {
    this.definitions = definitions;
    universe = planned.machine().universe();
    plain = planned.encoding() == Encoding.PLAIN;
    Map<Relation, Tla> names = new HashMap<>();
    for (Declaration each : planned.machine().declarations()) {
      names.put(
          each.relation(),
          definitions.variable(each.relation().shortName(), each.relation().variable()));
    }
    vocabulary = new Vocabulary(universe, definitions);
    bounds = new Bounds(universe);
    numbers = new Numbers(universe, vocabulary, definitions);
    packing = new Packing(this::domain);
    representation = new Representation(vocabulary, plain, this::domain);
    calls = new Calls(this);
    Precedence precedence = Precedence.of(planned.config());
    for (Declaration each : planned.machine().declarations()) {
      Set<Relation> known = plain ? Set.of() : precedence.before(each.relation());
      Shape shape = representation.of(each.bound(), known, compiler());
      stored.put(
          each.relation(), new Packed(Objects.requireNonNull(names.get(each.relation())), shape));
    }
  }

  /** A compiler with no variable in scope. */
  Compiler compiler() {
    return new Compiler(this);
  }

  Packed variable(Relation relation) {
    return Objects.requireNonNull(stored.get(relation), relation::name);
  }

  Rel read(Relation relation, boolean primed) {
    Packed variable = variable(relation);
    if (!relation.variable() && !plain && variable.shape().layout().equals(new Layout.Table(1))) {
      return Table.signature(variable.value(), variable.shape().columns().get(0), relation);
    }
    return packing.unpack(
        primed && relation.variable() ? Operator.PRIME.of(variable.value()) : variable.value(),
        variable.shape());
  }

  /** The set of exactly the atoms of a kind. */
  Rel extent(Kind kind) {
    Rel extent = Rels.empty(List.of(kind));
    for (Kind.Cell cell : kind.cells()) {
      Rel part = vocabulary.kind(cell.atoms()).cover();
      for (Relation set : cell.within()) {
        part = Restriction.intersection(part, read(set, false));
      }
      extent = Union.of(extent, part);
    }
    return extent;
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
