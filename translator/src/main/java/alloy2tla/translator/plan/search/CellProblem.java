package alloy2tla.translator.plan.search;

import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Bounds;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.core.Universe;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;

/**
 * A static machine as conditions on cells: the TLA+ with which TLC searches them, and the way back
 * from the cells of a solution to an instance. It has a solution exactly if the machine has one.
 */
public final class CellProblem {
  /** The root module. Its states are records: solutions, milestones, and cases still open. */
  public static final String MODULE = "CellSearch";

  /** The text of the .cfg. */
  public static final String CONFIG = "INIT Init\nNEXT Next\nINVARIANT NoSolution\n";

  /** The modules that have overrides in Java, each in a class of the same name. */
  public static final List<String> OVERRIDDEN = List.of("Deduction", "Packing");

  private final Conditions conditions = new Conditions();
  private final Tables tables;
  private final Map<Relation, Table> relations = new LinkedHashMap<>();
  private final List<Integer> sizes = new ArrayList<>();
  private final CellModule module;

  private CellProblem(Machine machine, BooleanSupplier late) {
    tables = new Tables(machine.universe(), conditions);
    Instantiator terms = new Instantiator(machine.universe(), conditions, tables, late);
    Symmetry symmetry = new Symmetry(machine.universe(), conditions, tables);
    List<Integer> goal = new ArrayList<>();
    for (Declaration declaration : machine.declarations()) {
      Table value = declare(declaration, machine.universe(), terms, symmetry);
      relations.put(declaration.relation(), value);
      terms.bind(declaration.relation(), value);
      goal.add(terms.condition(declaration.formula(), Polarity.POSITIVE));
    }
    for (List<Constraint> constraints :
        List.of(machine.config(), machine.init(), machine.invariant())) {
      for (Constraint constraint : constraints) {
        if (!goal.contains(Conditions.FALSE)) {
          goal.add(terms.condition(constraint.formula(), Polarity.POSITIVE));
        }
      }
    }

    List<Integer> shown =
        relations.values().stream()
            .flatMapToInt(table -> Arrays.stream(table.conditions()))
            .filter(condition -> condition > 0 && conditions.isCell(condition))
            .distinct()
            .boxed()
            .toList();
    module =
        new CellModule(
            conditions,
            Givens.fold(conditions, conditions.and(goal)),
            shown,
            symmetry.condition(),
            smaller(machine));
  }

  /** The cell form of a machine; absent if it would be too large, or it gets late on the way. */
  public static Optional<CellProblem> of(Machine machine, BooleanSupplier late) {
    try {
      return Optional.of(new CellProblem(machine, late));
    } catch (TooLargeException e) {
      return Optional.empty();
    }
  }

  /** How many cells the machine's relations have. */
  public int cellCount() {
    return module.shownCount();
  }

  /** The modules of a search for so many solutions, by name. */
  public Map<String, String> modules(int wanted, int workers) {
    Map<String, String> modules = new LinkedHashMap<>();
    modules.put(MODULE, resource(MODULE));
    OVERRIDDEN.forEach(name -> modules.put(name, resource(name)));
    modules.put("Cells", module.text(wanted, workers));
    return modules;
  }

  private static String resource(String name) {
    try (InputStream text = CellProblem.class.getResourceAsStream(name + ".tla")) {
      return new String(Objects.requireNonNull(text).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * The smaller scopes that the search reports on, rising. Each is the most atoms of a signature
   * whose size is free.
   */
  public List<Integer> sizes() {
    return Collections.unmodifiableList(sizes);
  }

  /** The instance in which just some cells hold, given by the numbers that TLC reports. */
  public Instance instance(Collection<Integer> cells) {
    BitSet holding =
        conditions.holding(cells.stream().map(module::cell).collect(Collectors.toSet()));
    Map<Relation, Tuples> values = new LinkedHashMap<>();
    relations.forEach((relation, table) -> values.put(relation, tables.tuples(table, holding)));
    return new Instance(values, List.of(), OptionalInt.empty());
  }

  private Table declare(
      Declaration declaration, Universe universe, Instantiator terms, Symmetry symmetry) {
    Table upper = terms.table(new Bounds(universe).upper(declaration.bound()));
    if (isDefinition(declaration.bound())) {
      return upper;
    }
    if (Symmetry.picksAtom(declaration)) {
      upper = symmetry.narrow(upper);
    }
    Table cells =
        declaration.bound().isAtom() && upper.size() == 1
            ? Table.of(1, upper.tuple(0))
            : new Unknowns(conditions, tables).within(upper, declaration.bound());
    symmetry.add(declaration, cells);
    return cells;
  }

  private static boolean isDefinition(Bound bound) {
    return bound instanceof Bound.Exactly
        || (bound instanceof Bound.Rows rows && isDefinition(rows.row()));
  }

  /** Whether it declares a top-level signature, or one that is bounded like one, with no order. */
  private static boolean hasFreeSize(Declaration declaration) {
    return declaration.role() == Declaration.Role.SIGNATURE
        && declaration.bound() instanceof Bound.Subset subset
        && !Parts.any(
            subset.of(),
            part ->
                part instanceof Relation
                    || (part instanceof Pool pool && pool.kind() == Pool.Kind.ORDERED));
  }

  /** For each size below the scope: no signature has more atoms than that. */
  private List<Integer> smaller(Machine machine) {
    List<int[]> signatures =
        machine.declarations().stream()
            .filter(CellProblem::hasFreeSize)
            .map(
                declaration ->
                    Objects.requireNonNull(relations.get(declaration.relation())).conditions())
            .toList();
    int largest = signatures.stream().mapToInt(atoms -> atoms.length).max().orElse(0);
    List<Integer> smaller = new ArrayList<>();
    for (int size = 1; size < largest; size += 1 + size / 8) {
      int most = size;
      sizes.add(most);
      smaller.add(
          conditions.and(
              signatures.stream().map(atoms -> conditions.between(atoms, 0, most)).toList()));
    }
    return smaller;
  }
}
