package alloy2tla.translator.emit.relation;

import alloy2tla.templates.Logic;
import alloy2tla.templates.Tla;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.emit.layout.Layout;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A row for each atom of a set: a stored function, a comprehension, or (if the rows have no
 * columns) a filter.
 */
public final class Rows extends Rel {
  private final Rel keys;
  private final Function<Item, Rel> rows;
  private final @Nullable Packed stored;

  private Rows(Rel keys, List<Kind> columns, Function<Item, Rel> rows, @Nullable Packed stored) {
    super(Lists.concat(List.of(columns.get(0).and(keys.kind())), Lists.tail(columns)));
    this.keys = keys;
    this.rows = rows;
    this.stored = stored;
  }

  /** The function is asked only of keys. */
  public static Rel of(Rel keys, List<Kind> columns, Function<Item, Rel> rows) {
    if (keys.isEmpty()) {
      return Rels.empty(columns);
    }
    if (keys instanceof Single key) {
      return Rels.guarded(key.guard(), Rels.product(Single.of(key.item()), rows.apply(key.item())));
    }
    return new Rows(keys, columns, rows, null);
  }

  static Rel filter(Rel set, Function<Item, Tla> test) {
    return of(set, set.columns(), item -> new Flag(test.apply(item)));
  }

  static Rel stored(Packed function, Rel keys, Function<Item, Rel> rows) {
    return new Rows(keys, function.shape().columns(), rows, function);
  }

  @Override
  Tla has(List<Item> tuple) {
    Item key = tuple.get(0);
    return Logic.and(
        keys.contains(key), rows.apply(key.narrowed(keys.kind())).contains(Lists.tail(tuple)));
  }

  @Override
  Rel rowOf(Item item) {
    return Rels.guarded(keys.contains(item), rows.apply(item.narrowed(keys.kind())));
  }

  @Override
  Rel columnOf(Item item) {
    return of(keys, Lists.front(columns()), key -> rows.apply(key).column(item));
  }

  @Override
  Rel preimage(Rel set) {
    return of(keys, Lists.front(columns()), key -> Rels.join(rows.apply(key), set));
  }

  @Override
  Loop newLoop(String name) {
    Loop loop = keys.distinctLoop(name);
    return loop.then(rows.apply(loop.item()).loop());
  }

  @Override
  Rel keys() {
    return arity() == 1 ? this : keys;
  }

  @Override
  public boolean isVast() {
    return keys.isVast();
  }

  @Override
  Cost cost() {
    return keys.cost() == Cost.BY_SET ? Cost.BY_SET : Cost.BY_TEST;
  }

  @Override
  public Optional<Packed> packed() {
    return Optional.ofNullable(stored);
  }

  @Override
  public Optional<Patch> patch(Layout.Rows layout) {
    return packed()
        .filter(each -> each.shape().layout().equals(layout))
        .map(each -> new Patch(each.value(), List.of()));
  }
}
