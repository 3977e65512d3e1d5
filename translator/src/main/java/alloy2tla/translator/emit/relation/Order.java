package alloy2tla.translator.emit.relation;

import alloy2tla.templates.Integers;
import alloy2tla.templates.Library;
import alloy2tla.templates.Logic;
import alloy2tla.templates.Operator;
import alloy2tla.templates.Tla;
import alloy2tla.translator.core.Pool;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * The order of a pool, as arithmetic on ranks: {@code next}, {@code prev}, or the closure of one.
 */
public final class Order extends Rel {
  private final Pool pool;
  private final Vocabulary vocabulary;
  private final Rel atoms;
  private final boolean rising;
  private final boolean closed;

  private Order(Pool pool, Kind kind, boolean rising, boolean closed) {
    super(List.of(kind, kind));
    this.pool = pool;
    this.vocabulary = kind.vocabulary();
    this.atoms = kind.cover();
    this.rising = rising;
    this.closed = closed;
  }

  public static Rel next(Pool pool, Vocabulary vocabulary) {
    Kind kind = vocabulary.kind(pool);
    if (pool.size() < 2) {
      return Rels.empty(List.of(kind, kind));
    }
    if (vocabulary.isResizable(pool)) {
      return new Order(pool, kind, true, false);
    }
    // Ranks fix the size of the pool, so its spare atoms count for nothing.
    BitSet real = new BitSet();
    real.set(kind.atoms().nextSetBit(0), kind.atoms().nextSetBit(0) + pool.size());
    return new Order(pool, vocabulary.kind(real), true, false);
  }

  /** Whether this is {@code next} itself. */
  public boolean isSuccessor() {
    return rising && !closed;
  }

  /** {@code set - set.this}, if that is the least or the greatest of some integers. */
  public Optional<Rel> extreme(Rel set) {
    if (!closed
        || !vocabulary.isNumbered(pool)
        || !atoms.covers(set.columns())
        || set.constant().isPresent()) {
      return Optional.empty();
    }
    return Optional.of(
        set instanceof Single
            ? set
            : Single.optional(
                (rising ? Library.LEAST : Library.GREATEST).of(set.asSet()), set.kind()));
  }

  @Override
  public Rel transposed() {
    return new Order(pool, kind(), !rising, closed);
  }

  @Override
  public Rel closure() {
    return new Order(pool, kind(), rising, true);
  }

  @Override
  Rel columnOf(Item item) {
    return transposed().row(item);
  }

  @Override
  Rel preimage(Rel set) {
    return transposed().image(set);
  }

  @Override
  Rel image(Rel set) {
    if (set.constant().isPresent() && isExact(set.kind())) {
      return Constant.of(after(set.kind()));
    }
    return closed
        ? Rows.filter(
            Constant.of(after(set.kind())),
            to -> set.any(from -> contains(List.of(from.get(0), to))))
        : super.image(set);
  }

  @Override
  Tla has(List<Item> tuple) {
    Tla from = rank(tuple.get(0));
    Tla to = rank(tuple.get(1));
    Tla ordered =
        closed
            ? (rising ? Operator.LESS : Operator.GREATER).of(from, to)
            : Logic.equal(to, Integers.plus(from, rising ? 1 : -1));
    return Logic.and(atoms.contains(tuple.get(0)), atoms.contains(tuple.get(1)), ordered);
  }

  @Override
  Rel rowOf(Item item) {
    Kind later = after(item.kind());
    if ((item.kind().isOneAtom() && isExact(item.kind())) || later.isEmpty()) {
      return Constant.of(later);
    }
    if (closed) {
      return Rows.filter(atoms, to -> contains(List.of(item, to)));
    }
    Rel withNext = Constant.of(((Order) transposed()).after(kind()));
    return Single.of(
        withNext.contains(item),
        new Item(vocabulary.ranked(pool, Integers.plus(rank(item), rising ? 1 : -1)), later));
  }

  private Tla rank(Item item) {
    return vocabulary.rank(pool, item.value());
  }

  /** Whether {@link #after} gives no more than a constant set leads to, at any scope. */
  private boolean isExact(Kind from) {
    if (!vocabulary.isResizable(pool) || after(from).isEmpty()) {
      return true;
    }
    return closed
        ? from.atoms().get(end(!rising))
        : Kind.minus(allBut(end(rising)), from.atoms()).isEmpty();
  }

  private int end(boolean last) {
    return last ? kind().atoms().length() - 1 : kind().atoms().nextSetBit(0);
  }

  private BitSet allBut(int atom) {
    BitSet others = kind().atoms();
    others.clear(atom);
    return others;
  }

  /**
   * Where this order leads from the atoms of a kind. Only the ends of a resizable one are known.
   */
  private Kind after(Kind from) {
    if (vocabulary.isResizable(pool)) {
      return from.atoms().intersects(allBut(end(rising)))
          ? vocabulary.kind(allBut(end(!rising)))
          : vocabulary.nothing();
    }
    BitSet all = kind().atoms();
    BitSet own = from.and(kind()).atoms();
    BitSet reached = new BitSet();
    if (!closed) {
      own.stream()
          .map(each -> rising ? each + 1 : each - 1)
          .filter(each -> each >= 0)
          .forEach(reached::set);
    } else if (!own.isEmpty()) {
      reached.set(rising ? own.nextSetBit(0) + 1 : 0, rising ? all.length() : own.length() - 1);
    }
    reached.and(all);
    return vocabulary.kind(reached);
  }
}
