package alloy2tla.checker.engine.sat;

import alloy2tla.sat.circuit.Circuit;
import alloy2tla.sat.circuit.Counts;
import alloy2tla.sat.circuit.Literals;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.ground.Grounding;
import java.util.List;

/** The scopes below a static problem's own, rising, and how many of them are known to be empty. */
final class SmallScopes {
  private final Circuit circuit;
  private final List<int[]> signatures;
  private final int largest;
  private int covered;

  SmallScopes(Machine machine, Grounding grounding) {
    circuit = grounding.system().circuit();
    signatures =
        machine.declarations().stream()
            .filter(SmallScopes::hasFreeSize)
            .map(declaration -> grounding.cells(declaration.relation()))
            .toList();
    largest = signatures.stream().mapToInt(atoms -> atoms.length).max().orElse(0);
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

  boolean hasNext() {
    return nextSize() < largest;
  }

  /** Holds within the smallest scope that is not yet covered. */
  int next() {
    Literals each = new Literals();
    signatures.forEach(atoms -> each.add(new Counts(circuit).between(atoms, 0, nextSize())));
    return circuit.and(each);
  }

  void coverNext() {
    covered = nextSize();
  }

  /** What is known, to follow the cause of a stop. */
  String coverage() {
    if (covered == 0) {
      return " before any smaller scope was covered in full";
    }
    return "; there is no solution with at most "
        + covered
        + (covered == 1 ? " atom" : " atoms")
        + " in each signature whose scope is not exact";
  }

  private int nextSize() {
    return covered + 1 + covered / 8;
  }
}
