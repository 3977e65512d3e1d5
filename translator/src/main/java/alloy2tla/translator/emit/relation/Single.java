package alloy2tla.translator.emit.relation;

import alloy2tla.templates.Library;
import alloy2tla.templates.Logic;
import alloy2tla.templates.Operator;
import alloy2tla.templates.Sets;
import alloy2tla.templates.Tla;
import alloy2tla.translator.emit.layout.Layout;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** At most one atom: an item, which may be evaluated only where a guard holds. */
public final class Single extends Rel {
  /** More single atoms than this are better handled as a set. */
  static final int FEW = 4;

  private static final Tla NO_ATOM = Library.NO_ATOM.of();

  private final Tla guard;
  private final Item item;
  private final boolean optional;

  private Single(Tla guard, Item item, boolean optional) {
    super(List.of(item.kind()));
    this.guard = guard;
    this.item = item;
    this.optional = optional && !isTotal();
  }

  public static Single of(Item item) {
    return of(Logic.TRUE, item);
  }

  public static Single of(Tla guard, Item item) {
    return of(guard, item, false);
  }

  /** As above, and says whether the item's value is {@code NoAtom} where the guard fails. */
  public static Single of(Tla guard, Item item, boolean optional) {
    if (guard.equals(Logic.FALSE) || item.kind().isEmpty()) {
      return new Single(Logic.FALSE, new Item(NO_ATOM, item.kind().vocabulary().nothing()), false);
    }
    return new Single(guard, item, optional);
  }

  /** The atom that is an expression's value, unless that is {@code NoAtom}. */
  static Single optional(Tla value, Kind kind) {
    return of(Operator.UNEQUAL.of(value, NO_ATOM), new Item(value, kind), true);
  }

  public Tla guard() {
    return guard;
  }

  public Item item() {
    return item;
  }

  public boolean isTotal() {
    return guard.equals(Logic.TRUE);
  }

  /** The atom, or {@code NoAtom}. */
  Tla orNoAtom() {
    return optional ? item.value() : Logic.choose(guard, item.value(), NO_ATOM);
  }

  /** This atom where it passes a test, which then shows it to be of a kind. */
  Single where(Function<Item, Tla> test, Kind kind) {
    Tla passes = isEmpty() ? Logic.FALSE : test.apply(item);
    return of(Logic.and(guard, passes), item.narrowed(kind), optional && passes.equals(Logic.TRUE));
  }

  @Override
  Tla has(List<Item> tuple) {
    return optional ? tuple.get(0).equation(item) : Logic.and(guard, tuple.get(0).equalTo(item));
  }

  @Override
  public boolean covers(List<Kind> kinds) {
    return constant()
        .filter(atoms -> Kind.minus(kinds.get(0).atoms(), atoms).isEmpty())
        .isPresent();
  }

  @Override
  Loop newLoop(String name) {
    return Loop.of(item).where(guard);
  }

  @Override
  Tla newSet() {
    Tla set = Sets.singleton(item.value());
    return optional
        ? Sets.without(set, Sets.singleton(NO_ATOM))
        : Logic.choose(guard, set, Sets.EMPTY);
  }

  @Override
  Cost cost() {
    return Cost.AT_HAND;
  }

  @Override
  public Optional<BitSet> constant() {
    return isEmpty() || (isTotal() && kind().isOneAtom())
        ? Optional.of(kind().atoms())
        : Optional.empty();
  }

  @Override
  Optional<List<Single>> singles() {
    return Optional.of(isEmpty() ? List.of() : List.of(this));
  }

  @Override
  public Optional<Packed> packed() {
    return Optional.of(new Packed(orNoAtom(), new Layout.Scalar(!isTotal()), columns()));
  }
}
