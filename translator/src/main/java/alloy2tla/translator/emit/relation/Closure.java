package alloy2tla.translator.emit.relation;

import alloy2tla.templates.Library;
import alloy2tla.templates.Logic;
import alloy2tla.templates.Tla;
import alloy2tla.translator.core.Lists;

/** {@code ^step}. Each row is a search from one atom, so the whole closure is seldom built. */
final class Closure extends Rel {
  private final Rel step;

  Closure(Rel step) {
    super(step.columns());
    this.step = step;
  }

  @Override
  Rel rowOf(Item item) {
    return reach(step.row(item));
  }

  @Override
  Rel image(Rel set) {
    return reach(Rels.join(set, step));
  }

  @Override
  Rel keys() {
    return step.keys();
  }

  @Override
  public Rel closure() {
    return this;
  }

  @Override
  Tla isInhabited() {
    return step.some();
  }

  private Rel reach(Rel start) {
    Item from = columns().get(1).fresh();
    Rel next = step.row(from);
    if (start.isEmpty() || next.isEmpty()) {
      return start;
    }
    Tla reached = Library.REACH.of(start.asSet(), Logic.lambda(from.local(), next.asSet()));
    return new Table(reached, Lists.tail(columns()), Cost.BY_SET);
  }
}
