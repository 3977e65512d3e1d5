package alloy2tla.translator.ground;

import alloy2tla.sat.circuit.Circuit;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Multiplicity;
import java.util.List;
import java.util.stream.Stream;

/** Makes the cells of an unknown relation, and groups those that its multiplicities keep apart. */
final class Unknowns {
  private final Circuit circuit;
  private final Tables tables;

  Unknowns(Circuit circuit, Tables tables) {
    this.circuit = circuit;
    this.tables = tables;
  }

  /**
   * A relation with a cell for each tuple of {@code upper}. It can take every value within {@code
   * upper} that the bound allows, and some others, so the bound is still to be tested.
   */
  Table within(Table upper, Bound bound) {
    Table cells = upper.map((tuple, condition) -> circuit.variable());
    int key = bound.arity();
    for (Columns varying : exclusive(bound, 0)) {
      long after = tables.span(bound.arity() - varying.end());
      long through = tables.span(bound.arity() - varying.start());
      Ways groups = new Ways();
      for (int i = 0; i < cells.size(); i++) {
        long tuple = cells.tuple(i);
        groups.add(tuple / through * through + tuple % after, cells.condition(i));
      }
      groups.forEach((others, group) -> circuit.exclude(group));
      if (varying.end() == bound.arity()) {
        key = Math.min(key, varying.start());
      }
    }
    return cells.withKey(key);
  }

  /** The runs of columns that hold at most one value, once all the other columns are given. */
  private static List<Columns> exclusive(Bound bound, int start) {
    return bound.accept(
        new Bound.Visitor<>() {
          @Override
          public List<Columns> subset(Bound.Subset node) {
            return side(node.multiplicity(), node, start);
          }

          @Override
          public List<Columns> exactly(Bound.Exactly node) {
            return List.of();
          }

          @Override
          public List<Columns> arrow(Bound.Arrow node) {
            int middle = start + node.left().arity();
            return Stream.of(
                    side(node.leftMultiplicity(), node.left(), start),
                    exclusive(node.left(), start),
                    side(node.rightMultiplicity(), node.right(), middle),
                    exclusive(node.right(), middle))
                .flatMap(List::stream)
                .toList();
          }

          @Override
          public List<Columns> rows(Bound.Rows node) {
            return exclusive(node.row(), start + 1);
          }

          @Override
          public List<Columns> sequence(Bound.Sequence node) {
            return side(Multiplicity.LONE, node.items(), start + 1);
          }
        });
  }

  private static List<Columns> side(Multiplicity multiplicity, Bound bound, int start) {
    return multiplicity.max() == 1 ? List.of(new Columns(start, start + bound.arity())) : List.of();
  }

  private record Columns(int start, int end) {}
}
