package alloy2tla.translator.emit.relation;

import alloy2tla.templates.Tla;
import alloy2tla.translator.core.Lists;
import java.util.List;
import java.util.function.Function;

/** {@code set.relation}: the union of the rows of a set's atoms. */
final class Image extends Rel {
  private final Rel set;
  private final Function<Item, Rel> rows;

  Image(Rel set, Rel relation) {
    this(set, Lists.tail(relation.columns()), relation::row);
  }

  private Image(Rel set, List<Kind> columns, Function<Item, Rel> rows) {
    super(columns);
    this.set = set;
    this.rows = rows;
  }

  @Override
  Tla has(List<Item> tuple) {
    return set.any(key -> rows.apply(key.get(0)).contains(tuple));
  }

  @Override
  Tla isInhabited() {
    return set.any(key -> rows.apply(key.get(0)).some());
  }

  @Override
  Rel rowOf(Item item) {
    return new Image(set, Lists.tail(columns()), key -> rows.apply(key).row(item));
  }

  @Override
  Rel columnOf(Item item) {
    return new Image(set, Lists.front(columns()), key -> rows.apply(key).column(item));
  }

  @Override
  Cost cost() {
    return Cost.BY_SET;
  }

  @Override
  Loop newLoop(String name) {
    Loop keys = set.loop();
    Loop row = rows.apply(keys.item()).loop(name);
    return keys.then(row).yielding(row.tuple(), false);
  }
}
