package alloy2tla.translator.emit.relation;

import java.util.List;

/** Each atom of a set, paired with itself. */
public final class Identity extends Rel {
  private final Rel set;

  public Identity(Rel set) {
    super(List.of(set.kind(), set.kind()));
    this.set = set;
  }

  @Override
  Rel rowOf(Item item) {
    return image(Single.of(item));
  }

  @Override
  Rel columnOf(Item item) {
    return rowOf(item);
  }

  @Override
  Rel image(Rel other) {
    return Restriction.intersection(other, set);
  }

  @Override
  Rel preimage(Rel other) {
    return image(other);
  }

  @Override
  public Rel transposed() {
    return this;
  }

  @Override
  public Rel closure() {
    return this;
  }

  @Override
  Rel keys() {
    return set;
  }

  @Override
  Loop newLoop(String name) {
    Loop loop = set.loop(name);
    return loop.yielding(List.of(loop.item(), loop.item()), true);
  }
}
