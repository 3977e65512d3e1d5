package alloy2tla.checker.engine.sat;

import alloy2tla.checker.engine.Proof;
import alloy2tla.sat.ic3.Invariant;
import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.ground.Grounding;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The way back from an invariant over latches to one over tuples. */
final class Proofs {
  static final String NONE_FOR_LIVENESS =
      "there is no invariant to show: the proof is about infinite traces, by k-liveness";

  private Proofs() {}

  static Proof of(Invariant invariant, Grounding grounding) {
    Map<Integer, Proof.Literal> meanings = new HashMap<>();
    // A relation that is defined by earlier ones may share their cells, so the first is kept.
    for (Relation relation : grounding.relations()) {
      int[] cells = grounding.cells(relation);
      List<List<Atom>> tuples = grounding.tuples(relation);
      for (int i = 0; i < cells.length; i++) {
        meanings.putIfAbsent(cells[i], new Proof.Literal(relation, tuples.get(i), true));
        meanings.putIfAbsent(-cells[i], new Proof.Literal(relation, tuples.get(i), false));
      }
    }
    return new Proof(
        invariant.excluded().stream()
            .map(
                cube ->
                    Arrays.stream(cube.literals())
                        .mapToObj(literal -> Objects.requireNonNull(meanings.get(literal)))
                        .toList())
            .toList());
  }
}
