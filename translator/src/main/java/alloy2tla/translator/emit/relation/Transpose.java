package alloy2tla.translator.emit.relation;

import alloy2tla.templates.Tla;
import java.util.List;

/** {@code ~relation}. */
final class Transpose extends Rel {
  private final Rel relation;

  Transpose(Rel relation) {
    super(List.of(relation.columns().get(1), relation.kind()));
    this.relation = relation;
  }

  @Override
  Tla has(List<Item> tuple) {
    return relation.contains(List.of(tuple.get(1), tuple.get(0)));
  }

  @Override
  Rel rowOf(Item item) {
    return relation.column(item);
  }

  @Override
  Rel columnOf(Item item) {
    return relation.row(item);
  }

  @Override
  Rel image(Rel set) {
    return relation.preimage(set);
  }

  @Override
  Rel preimage(Rel set) {
    return relation.image(set);
  }

  @Override
  public Rel transposed() {
    return relation;
  }

  @Override
  Tla isInhabited() {
    return relation.some();
  }

  /** Steps go forwards, where each is a look-up. */
  @Override
  public Rel closure() {
    return relation.closure().transposed();
  }

  @Override
  Loop newLoop(String name) {
    Loop loop = relation.loop();
    return loop.yielding(List.of(loop.tuple().get(1), loop.item()), true);
  }
}
