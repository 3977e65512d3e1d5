package alloy2tla.translator.emit.relation;

import alloy2tla.templates.Logic;
import alloy2tla.templates.Sets;
import alloy2tla.templates.Tla;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.emit.layout.Layout;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A relation that is compiled as far as its shape, and writes TLA+ only when asked a question. So
 * {@code a->b in r + s} becomes two look-ups, and no set is built that no one needs. A formula is a
 * relation with no columns, and a number is a {@link Single}. {@link Rels} has the operators.
 *
 * <p>The final methods answer what the kinds decide, and pass the rest to the subclass.
 */
public abstract class Rel {
  /** What it takes to use a relation as a set. */
  public enum Cost {
    /** The set is at hand, or comes from sets at hand by one operator each. */
    AT_HAND,
    /** A test of membership is cheap, but the set takes a loop. */
    BY_TEST,
    /** A test of membership costs about as much as the set, so it should not be repeated. */
    BY_SET
  }

  /** A stored function, and the only keys whose rows differ from its own. */
  record Patch(Tla function, List<Single> keys) {}

  private final List<Kind> columns;

  Rel(List<Kind> columns) {
    this.columns = columns;
  }

  /** What is known of each atom of each tuple. */
  public final List<Kind> columns() {
    return columns;
  }

  public final int arity() {
    return columns.size();
  }

  public final Kind kind() {
    return columns.get(0);
  }

  /** Whether the relation is known to be empty. */
  public boolean isEmpty() {
    return columns.stream().anyMatch(Kind::isEmpty);
  }

  public final Tla contains(Item item) {
    return contains(List.of(item));
  }

  public final Tla contains(List<Item> tuple) {
    List<Kind> kinds = tuple.stream().map(Item::kind).toList();
    if (IntStream.range(0, arity()).anyMatch(i -> !kinds.get(i).meets(columns.get(i)))) {
      return Logic.FALSE;
    }
    return covers(kinds) ? Logic.TRUE : has(tuple);
  }

  /** {@code item.this}. */
  final Rel row(Item item) {
    if (arity() == 1) {
      return new Flag(contains(item));
    }
    return isEmpty() || !item.kind().meets(kind()) ? Rels.empty(Lists.tail(columns)) : rowOf(item);
  }

  /** {@code this.item}. */
  final Rel column(Item item) {
    if (arity() == 1) {
      return new Flag(contains(item));
    }
    return isEmpty() || !item.kind().meets(Lists.last(columns))
        ? Rels.empty(Lists.front(columns))
        : columnOf(item);
  }

  final Loop loop() {
    return loop("");
  }

  /**
   * Goes through the tuples, some perhaps twice. The name is for the first column, if not empty.
   */
  final Loop loop(String name) {
    Loop loop = isEmpty() && arity() > 0 ? Loop.over(Sets.EMPTY, columns, name) : newLoop(name);
    return loop.yielding(
        IntStream.range(0, arity())
            .mapToObj(i -> loop.tuple().get(i).narrowed(columns.get(i)))
            .toList(),
        true);
  }

  /** Goes through each tuple once. */
  public final Loop distinctLoop(String name) {
    Loop loop = loop(name);
    return loop.distinct() ? loop : Loop.over(asSet(), columns, name);
  }

  /** The set of the atoms, or of the tuples if there are several columns. */
  public final Tla asSet() {
    return isEmpty() ? Sets.EMPTY : newSet();
  }

  public final Tla some() {
    return isEmpty() ? Logic.FALSE : isInhabited();
  }

  final Tla none() {
    return Logic.not(some());
  }

  /** Whether some tuple passes a test, which may be written out more than once. */
  Tla any(Function<List<Item>, Tla> test) {
    Loop loop = loop();
    return loop.exists(test.apply(loop.tuple()));
  }

  Tla all(Function<List<Item>, Tla> test) {
    Loop loop = loop();
    return loop.forAll(test.apply(loop.tuple()));
  }

  /** Whether the relation is known to hold every tuple of some kinds. */
  public boolean covers(List<Kind> kinds) {
    return false;
  }

  Cost cost() {
    return Cost.BY_TEST;
  }

  /** Whether to go through it is to go through all possible records. */
  public boolean isVast() {
    return false;
  }

  /** A set that holds the first column, and is cheap to go through. */
  Rel keys() {
    return arity() == 1 ? this : kind().extent();
  }

  /** The atoms of a set that is the same in every state and configuration. */
  public Optional<BitSet> constant() {
    return Optional.empty();
  }

  /** The number of tuples, if that is at hand. */
  Optional<Tla> size() {
    return Optional.empty();
  }

  /** A few single atoms whose union this set is. */
  Optional<List<Single>> singles() {
    return Optional.empty();
  }

  /** A value that is at hand and stands for this relation. */
  public Optional<Packed> packed() {
    return Optional.empty();
  }

  public Optional<Patch> patch(Layout.Rows layout) {
    return Optional.empty();
  }

  /** {@code set.this}, where this has several columns. */
  Rel image(Rel set) {
    return new Image(set, this);
  }

  /** {@code this.set}, where this has several columns. */
  Rel preimage(Rel set) {
    return Rows.of(keys(), Lists.front(columns), key -> Rels.join(row(key), set));
  }

  public Rel transposed() {
    return new Transpose(this);
  }

  public Rel closure() {
    return new Closure(this);
  }

  Tla has(List<Item> tuple) {
    return row(tuple.get(0)).contains(Lists.tail(tuple));
  }

  /** Asked only of a relation with several columns. */
  Rel rowOf(Item item) {
    throw new IllegalStateException("a set has no rows");
  }

  Rel columnOf(Item item) {
    return Rows.of(keys(), Lists.front(columns), key -> row(key).column(item));
  }

  Loop newLoop(String name) {
    Loop keys = keys().distinctLoop(name);
    return keys.then(row(keys.item()).loop());
  }

  Tla newSet() {
    return loop().collect();
  }

  Tla isInhabited() {
    return loop().exists(Logic.TRUE);
  }
}
