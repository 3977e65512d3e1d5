package alloy2tla.translator.emit.relation;

import alloy2tla.templates.Config;
import alloy2tla.templates.Integers;
import alloy2tla.templates.Library;
import alloy2tla.templates.Logic;
import alloy2tla.templates.Operator;
import alloy2tla.templates.Sets;
import alloy2tla.templates.Tla;
import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Records;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Universe;
import alloy2tla.translator.emit.layout.Legend;
import alloy2tla.translator.emit.names.Assumptions;
import alloy2tla.translator.emit.names.Definitions;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What stands for each atom and pool in TLA+. Integers are themselves. The atoms of an ordered pool
 * are integers too, in a range of their own, so that the order is {@code <}. All others, strings
 * included, are model values, which TLC compares with anything.
 *
 * <p>Atoms are numbered, so that a set of them is a {@link BitSet}. A symmetric pool has two spare
 * numbers, so that nothing is concluded from its being small and the .cfg alone can resize it. In a
 * module for readers, an ordered pool has them too.
 */
public final class Vocabulary {
  /** The field that tells the variants of a record apart. */
  public static final String TYPE = "type";

  private static final int SPARE = 2;

  /** The numbers of a pool's atoms, and the name of the set of them. */
  private record Block(Pool pool, int from, int to, Tla name) {
    boolean isSymmetric() {
      return pool.kind() == Pool.Kind.SYMMETRIC;
    }
  }

  private final Definitions definitions;
  private final Assumptions assumptions;
  private final Function<Relation, Rel> staticSets;
  private final Map<String, Block> blocks = new LinkedHashMap<>();
  private final Map<Atom, Integer> numbers = new HashMap<>();
  private final Map<Integer, Tla> values = new HashMap<>();
  private final Map<Integer, Atom> byNumber = new HashMap<>();

  /** The atoms that another scope may lack. */
  private final BitSet unsure = new BitSet();

  private final Map<Pool, Tla> lengths = new LinkedHashMap<>();

  private final Map<String, Atom> modelValues = new LinkedHashMap<>();
  private final Map<Integer, Atom> integers = new HashMap<>();
  private final Map<BitSet, Tla> unions = new HashMap<>();
  private final Map<String, Tla> tables = new HashMap<>();
  private final Map<Records.Variant, Block> variants = new LinkedHashMap<>();
  private final Optional<Records> records;
  private final Block ints;

  /** The names of the set of all records, and of how many a trace may make. */
  private Tla allRecords = Sets.EMPTY;

  private Tla recordScope = Integers.of(0);
  private int count;
  private int nextRange = 100;

  public Vocabulary(
      Universe universe,
      Optional<Records> records,
      Definitions definitions,
      Assumptions assumptions,
      Function<Relation, Rel> staticSets) {
    this.assumptions = assumptions;
    this.records = records;
    this.staticSets = staticSets;
    this.definitions = definitions;
    // With no integers, every number is 0.
    ints =
        add(
            universe.bitWidth() > 0
                ? Universe.integers(universe.bitWidth())
                : new Pool("Int", "Int", Pool.Kind.INTEGERS, List.of(Atom.integer(0))));
    universe.pools().stream()
        .filter(pool -> pool.kind() != Pool.Kind.INTEGERS && !isRecords(pool))
        .forEach(this::add);
    records.ifPresent(this::addVariants);
  }

  /** A variant is like a symmetric pool with only the spare numbers. */
  private void addVariants(Records own) {
    allRecords = new Tla.Name(definitions.freshName(own.root().shortName()));
    recordScope = new Tla.Name(definitions.freshName("Max" + own.pool().signature()));
    for (Records.Variant variant : own.variants()) {
      Tla name =
          own.variants().size() == 1
              ? allRecords
              : new Tla.Name(definitions.freshName(variant.name()));
      Block block = new Block(own.pool(), count, count + SPARE, name);
      count += SPARE;
      unsure.set(block.from(), block.to());
      blocks.put("variant " + variant.name(), block);
      variants.put(variant, block);
    }
  }

  /** Defines the set of each variant, and their union. */
  public void defineRecords(Function<Records.Variant, Tla> sets) {
    variants.forEach(
        (variant, block) -> definitions.add(text(block.name()), sets.apply(variant), ""));
    if (variants.size() > 1) {
      definitions.add(
          text(allRecords),
          variants.values().stream().map(Block::name).reduce(Sets.EMPTY, Sets::union),
          "");
    }
  }

  public Tla recordScope() {
    return recordScope;
  }

  /** The records of some variants. */
  public Kind variants(Predicate<Records.Variant> test) {
    BitSet atoms = new BitSet();
    variants.forEach((variant, block) -> atoms.set(block.from(), block.to(), test.test(variant)));
    return kind(atoms);
  }

  /** The set of the {@code type}s of some records. */
  Tla tags(BitSet atoms) {
    return Operator.SET.of(
        variants.entrySet().stream()
            .filter(each -> atoms.get(each.getValue().from()))
            .map(each -> tag(each.getKey()))
            .toList());
  }

  /** The value of a variant's {@code type}. */
  public static Tla tag(Records.Variant variant) {
    return new Tla.Word('"' + variant.name() + '"');
  }

  private boolean isRecords(Pool pool) {
    return records.filter(each -> each.pool().equals(pool)).isPresent();
  }

  public Kind kind(BitSet atoms) {
    return Kind.of(this, atoms);
  }

  Rel staticSet(Relation set) {
    return staticSets.apply(set);
  }

  public Kind nothing() {
    return kind(new BitSet());
  }

  public Kind kind(Pool pool) {
    if (pool.kind() == Pool.Kind.INTEGERS && pool.size() == 0) {
      return nothing();
    }
    if (isRecords(pool)) {
      return variants(variant -> true);
    }
    return kind(range(block(pool).from(), block(pool).to()));
  }

  /** The integers from low to high, which are within the bit width. */
  public Kind integers(int low, int high) {
    return kind(range(number(Atom.integer(low)), number(Atom.integer(high)) + 1));
  }

  public Kind integers() {
    return kind(ints.pool());
  }

  public Item item(Atom atom) {
    Pool pool = blockOf(number(atom)).pool();
    if (pool.kind() == Pool.Kind.SYMMETRIC || isResizable(pool)) {
      assumptions.fix("an atom of " + pool.signature());
    }
    return item(number(atom));
  }

  public Item item(int number) {
    return new Item(Objects.requireNonNull(values.get(number)), kind(range(number, number + 1)));
  }

  public Atom atom(int number) {
    return Objects.requireNonNull(byNumber.get(number));
  }

  /** Whether a set is the same whatever the .cfg says. */
  boolean isFixed(BitSet atoms) {
    return !atoms.intersects(unsure);
  }

  /** Whether a set has an atom whatever the .cfg says. */
  boolean isInhabited(BitSet atoms) {
    return !Kind.minus(atoms, unsure).isEmpty();
  }

  /** Whether the .cfg says how many atoms an ordered pool has. */
  public boolean isResizable(Pool pool) {
    return lengths.containsKey(pool);
  }

  /** The most atoms that a set has at any scope, in terms of the constants. */
  Tla most(BitSet atoms) {
    List<Tla> sizes = new ArrayList<>();
    int fixed = 0;
    for (Pool pool : meeting(atoms).map(Block::pool).distinct().toList()) {
      BitSet own = kind(atoms).and(kind(pool)).atoms();
      if (isFixed(own)) {
        fixed += own.cardinality();
      } else {
        sizes.add(size(pool));
      }
    }
    Optional<Tla> sum = sizes.stream().reduce(Operator.PLUS::of);
    return sum.isPresent() ? Integers.plus(sum.get(), fixed) : Integers.of(fixed);
  }

  /** The constant that sizes each ordered pool that the .cfg can resize. */
  public Map<Pool, Tla> lengths() {
    return Collections.unmodifiableMap(lengths);
  }

  /** The number of atoms of a set that is a whole ordered pool, if the .cfg gives it. */
  Optional<Tla> length(BitSet atoms) {
    return meeting(atoms)
        .findFirst()
        .filter(block -> atoms.equals(range(block.from(), block.to())))
        .map(block -> lengths.get(block.pool()));
  }

  private Tla size(Pool pool) {
    return isRecords(pool)
        ? recordScope
        : lengths.getOrDefault(pool, Library.CARDINALITY.of(block(pool).name()));
  }

  /** Whether a pool's atoms are integers in the order of the pool. */
  boolean isNumbered(Pool pool) {
    return pool.kind() == Pool.Kind.ORDERED || pool.kind() == Pool.Kind.INTEGERS;
  }

  /** The atoms of a set, rising, if they are consecutive numbers. */
  public Optional<List<Atom>> run(BitSet atoms) {
    boolean consecutive =
        meeting(atoms).count() == 1
            && meeting(atoms).allMatch(block -> isNumbered(block.pool()))
            && atoms.nextClearBit(atoms.nextSetBit(0)) == atoms.length();
    return consecutive
        ? Optional.of(atoms.stream().filter(values::containsKey).mapToObj(this::atom).toList())
        : Optional.empty();
  }

  /** The most atoms that a set has at this scope. */
  public int size(BitSet atoms) {
    int made =
        meeting(atoms).map(Block::pool).filter(this::isRecords).findAny().map(Pool::size).orElse(0);
    return made + (int) atoms.stream().filter(values::containsKey).count();
  }

  /** All the atoms of each pool that a set meets. */
  BitSet wholePools(BitSet atoms) {
    BitSet whole = new BitSet();
    meeting(atoms).forEach(block -> whole.set(block.from(), block.to()));
    return whole;
  }

  /** A letter for a bound name that ranges over a set. */
  String letter(BitSet atoms) {
    // A signature lends its initial, rather than one of its `one` children.
    String name =
        meeting(atoms)
            .min(Comparator.comparing(block -> block.to() - block.from() == 1))
            .map(block -> block.pool().signature())
            .orElse("x");
    char initial =
        name.isEmpty()
            ? 'x'
            : Character.toLowerCase(
                name.substring(name.lastIndexOf('/') + 1).concat("x").charAt(0));
    return initial >= 'a' && initial <= 'z' ? String.valueOf(initial) : "x";
  }

  /** Has a signature that is a union of pools go by its name from now on. */
  public void name(BitSet atoms, String signature) {
    if (!unions.containsKey(atoms)
        && set(atoms).is(Operator.CUP)
        && !variants(variant -> true).atoms().intersects(atoms)) {
      unions.put(atoms, definitions.define(signature, set(atoms), ""));
    }
  }

  Tla set(BitSet atoms) {
    if (unions.containsKey(atoms)) {
      return unions.get(atoms);
    }
    BitSet whole = variants(variant -> true).atoms();
    boolean hasAll = Kind.minus(whole, atoms).isEmpty();
    Tla set = hasAll ? allRecords : Sets.EMPTY;
    for (Block block : meeting(hasAll ? Kind.minus(atoms, whole) : atoms).toList()) {
      set = Sets.union(set, part(block, atoms));
    }
    return set;
  }

  /** A constant term for a set, or for a superset if it holds a part of a symmetric pool. */
  public Term term(BitSet atoms) {
    List<Term> parts = new ArrayList<>();
    meeting(atoms)
        .forEach(
            block -> {
              BitSet own = atoms.get(block.from(), block.to());
              if (block.isSymmetric()
                  || isResizable(block.pool())
                  || own.cardinality() == block.pool().size()) {
                parts.add(block.pool());
              } else {
                own.stream().forEach(index -> parts.add(block.pool().atoms().get(index)));
              }
            });
    return Terms.union(parts);
  }

  /** An integer that rises by one along a pool's order. */
  Tla rank(Pool pool, Tla atom) {
    if (isNumbered(pool)) {
      return atom;
    }
    Tla order = order(pool);
    Tla table =
        tables.computeIfAbsent(
            pool.name() + " rank",
            key -> {
              Tla.Local each = new Tla.Local("a");
              Tla.Local place = new Tla.Local("i");
              Tla rank =
                  Tla.Binder.CHOOSE.of(
                      new Tla.Range(place, Integers.interval(1, pool.size())),
                      Logic.equal(Sets.index(order, place), each));
              return definitions.define(
                  pool.name() + "_rank",
                  Tla.Binder.FUNCTION.of(new Tla.Range(each, block(pool).name()), rank),
                  "");
            });
    return Sets.index(table, atom);
  }

  /** The atom of a rank. */
  Tla ranked(Pool pool, Tla rank) {
    return isNumbered(pool) ? rank : Sets.index(order(pool), rank);
  }

  /** The constant of each symmetric pool, and each model value that is a constant of its own. */
  public List<Config.Constant> constants() {
    List<Config.Constant> constants = new ArrayList<>();
    for (Block block : blocks.values()) {
      if (block.isSymmetric() && !isRecords(block.pool())) {
        List<String> atoms =
            block.pool().atoms().stream().map(atom -> text(item(number(atom)).value())).toList();
        constants.add(new Config.Constant(text(block.name()), Optional.of(atoms)));
      }
    }
    lengths.forEach(
        (pool, length) ->
            constants.add(
                new Config.Constant(text(length), Optional.empty(), OptionalInt.of(pool.size()))));
    records.ifPresent(
        each ->
            constants.add(
                new Config.Constant(
                    text(recordScope), Optional.empty(), OptionalInt.of(each.pool().size()))));
    modelValues
        .keySet()
        .forEach(name -> constants.add(new Config.Constant(name, Optional.empty())));
    return constants;
  }

  /** What the module relies on in its constants, each for an {@code ASSUME}. */
  public List<Tla> assumptions() {
    return assumptions.formulas();
  }

  /** What is written into the module, so that the .cfg alone cannot change the scope. */
  public Optional<String> fixedByScope() {
    return assumptions
        .fixed()
        .or(
            () ->
                lengths.entrySet().stream()
                    .filter(each -> assumptions.pins(each.getValue()))
                    .findFirst()
                    .map(each -> "the size of " + each.getKey().signature()));
  }

  public Legend.Column column(Kind kind, boolean whole) {
    BitSet atoms = kind.atoms();
    return new Legend.Column(
        atoms.stream().filter(byNumber::containsKey).mapToObj(this::atom).toList(),
        variants.entrySet().stream()
            .filter(each -> atoms.get(each.getValue().from()))
            .map(Map.Entry::getKey)
            .toList(),
        whole);
  }

  public Legend legend(List<Legend.Slot> slots, Optional<Legend.RecordFields> fields) {
    return new Legend(slots, modelValues, integers, Library.NO_ATOM.text(), fields);
  }

  private Block add(Pool pool) {
    int from = count;
    if (pool.kind() == Pool.Kind.ORDERED) {
      int least = Math.max(nextRange, ints.pool().size());
      nextRange = (least + 99) / 100 * 100;
    }
    if (pool.kind() == Pool.Kind.ORDERED && pool.size() > 1 && assumptions.areWanted()) {
      return addResizable(pool);
    }
    if (pool.kind() == Pool.Kind.ORDERED) {
      assumptions.fix("the size of " + pool.signature());
    }
    List<Tla> atoms = pool.atoms().stream().map(atom -> add(pool, atom)).toList();
    Tla name = Operator.SET.of(atoms);
    if (pool.kind() == Pool.Kind.SYMMETRIC) {
      count += SPARE;
      unsure.set(from, count);
      name = new Tla.Name(definitions.freshName(pool.name()));
      if (pool.size() > 0) {
        assumptions.within(Library.CARDINALITY.of(name), 1, Assumptions.ANY);
      }
    } else if (isNumbered(pool) && !atoms.isEmpty()) {
      Tla interval = Operator.INTERVAL.of(atoms.get(0), Lists.last(atoms));
      name =
          pool.kind() == Pool.Kind.INTEGERS
              ? definitions.define("Ints", interval, "The integers of the bit width.")
              : definitions.define(
                  pool.name(),
                  interval,
                  pool.signature() + " is ordered, so its atoms are numbers.");
    } else if (atoms.size() > 1) {
      name = definitions.define(pool.name(), name, "");
    }
    Block block = new Block(pool, from, count, name);
    blocks.put(key(pool), block);
    return block;
  }

  /** The spare numbers stand between the first atom and the last, which each scope has. */
  private Block addResizable(Pool pool) {
    int from = count;
    int base = nextRange++;
    int room = pool.size() / 100 * 100 + 99;
    String title = pool.name().substring(0, 1).toUpperCase(Locale.ROOT) + pool.name().substring(1);
    Tla length = new Tla.Name(definitions.freshName("Num" + title));
    Tla top = Operator.PLUS.of(Integers.of(base), length);
    Tla set =
        definitions.define(
            pool.name(),
            Operator.INTERVAL.of(Integers.of(base + 1), top),
            pool.signature() + " is ordered, so its atoms are numbers, in a range of their own.");
    Tla first = definitions.define("First" + title, Integers.of(base + 1), "");
    Tla last = definitions.define("Last" + title, top, "");
    for (Atom atom : pool.atoms()) {
      boolean isLast = count - from == pool.size() - 1;
      count += isLast ? SPARE : 0;
      add(pool, atom);
      values.put(count - 1, isLast ? last : Integers.plus(first, count - 1 - from));
    }
    unsure.set(from + 1, count - 1);
    lengths.put(pool, length);
    assumptions.within(length, 2, room);
    Block block = new Block(pool, from, count, set);
    blocks.put(key(pool), block);
    return block;
  }

  private Tla add(Pool pool, Atom atom) {
    Tla value;
    if (isNumbered(pool)) {
      int number = pool.kind() == Pool.Kind.INTEGERS ? atom.value() : nextRange++;
      integers.put(number, atom);
      value = Integers.of(number);
    } else {
      String name = definitions.freshModelValue(spelling(pool, atom));
      modelValues.put(name, atom);
      value = new Tla.Name(name);
    }
    numbers.put(atom, count);
    byNumber.put(count, atom);
    values.put(count++, value);
    return value;
  }

  private static String spelling(Pool pool, Atom atom) {
    String name = atom.name();
    if (atom.kind() == Atom.Kind.STRING) {
      return "string_" + name.substring(0, Math.min(name.length(), 30));
    }
    String stem = name.endsWith("$0") ? name.substring(0, name.length() - 2) : name;
    boolean alone =
        pool.kind() != Pool.Kind.SYMMETRIC && !pool.atoms().contains(Atom.named(stem + "$1"));
    return alone ? stem : name;
  }

  private Tla part(Block block, BitSet atoms) {
    BitSet own = atoms.get(block.from(), block.to());
    int size = block.to() - block.from();
    if (own.cardinality() == size) {
      return block.name();
    }
    int first = own.nextSetBit(0);
    if (isResizable(block.pool())) {
      if (own.get(1, size - 1).cardinality() == size - 2) {
        return Operator.INTERVAL.of(
            Integers.plus(item(block.from()).value(), own.get(0) ? 0 : 1),
            Integers.plus(item(block.to() - 1).value(), own.get(size - 1) ? 0 : -1));
      }
    } else if (isNumbered(block.pool())
        && own.cardinality() > 2
        && own.length() - first == own.cardinality()) {
      return Operator.INTERVAL.of(
          item(block.from() + first).value(), item(block.from() + own.length() - 1).value());
    }
    return Operator.SET.of(
        own.stream()
            .mapToObj(index -> values.get(block.from() + index))
            .filter(Objects::nonNull)
            .toList());
  }

  private Tla order(Pool pool) {
    return tables.computeIfAbsent(
        pool.name(),
        key ->
            definitions.define(
                pool.name() + "_order",
                Operator.TUPLE.of(pool.atoms().stream().map(atom -> item(atom).value()).toList()),
                ""));
  }

  private Stream<Block> meeting(BitSet atoms) {
    return blocks.values().stream()
        .filter(
            block -> {
              int next = atoms.nextSetBit(block.from());
              return next >= 0 && next < block.to();
            });
  }

  private Block blockOf(int number) {
    return meeting(range(number, number + 1)).findFirst().orElseThrow();
  }

  private Block block(Pool pool) {
    return Objects.requireNonNull(blocks.get(key(pool)), pool::name);
  }

  /** Cheaper to hash than the pool, and as distinct: pools are disjoint. */
  private static String key(Pool pool) {
    if (pool.kind() == Pool.Kind.INTEGERS) {
      return "";
    }
    return pool.name() + " " + (pool.size() == 0 ? "" : pool.atoms().get(0));
  }

  private int number(Atom atom) {
    return Objects.requireNonNull(numbers.get(atom), atom::toString);
  }

  private static String text(Tla name) {
    return ((Tla.Name) name).text();
  }

  private static BitSet range(int from, int to) {
    BitSet range = new BitSet();
    range.set(from, to);
    return range;
  }
}
