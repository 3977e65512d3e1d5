package alloy2tla.translator.emit.relation;

import alloy2tla.templates.Integers;
import alloy2tla.templates.Library;
import alloy2tla.templates.Logic;
import alloy2tla.templates.Operator;
import alloy2tla.templates.Sets;
import alloy2tla.templates.Simplifier;
import alloy2tla.templates.Tla;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.emit.layout.Layout;
import java.util.List;
import java.util.function.Function;

/** Sets of relations, each relation packed under a layout. Those that do not fit are left out. */
public final class Subsets {
  private static final int ANY = Term.Size.UNBOUNDED;

  private final Packing packing;

  public Subsets(Packing packing) {
    this.packing = packing;
  }

  public Tla only(Rel value, Layout layout) {
    return provided(packing.fits(value, layout), Sets.singleton(packing.pack(value, layout)));
  }

  /** The relations from a lower to an upper one, with from min to max tuples. */
  public Tla of(Rel lower, Rel upper, int min, int max, Layout wanted) {
    return wanted.accept(
        new Layout.Visitor<>() {
          @Override
          public Tla flag(Layout.Flag layout) {
            return Sets.union(
                provided(min <= 0 ? lower.none() : Logic.FALSE, Sets.singleton(Logic.FALSE)),
                provided(
                    min <= 1 && max >= 1 ? upper.some() : Logic.FALSE, Sets.singleton(Logic.TRUE)));
          }

          @Override
          public Tla scalar(Layout.Scalar layout) {
            Tla atoms = min <= 1 && max >= 1 ? holding(lower, upper).asSet() : Sets.EMPTY;
            return Sets.union(
                atoms,
                provided(
                    layout.optional() && min <= 0 ? lower.none() : Logic.FALSE,
                    Sets.singleton(Library.NO_ATOM.of())));
          }

          @Override
          public Tla table(Layout.Table layout) {
            return sets(lower, upper, min, max);
          }

          @Override
          public Tla owned(Layout.Owned layout) {
            Item owner = packing.owner(layout);
            return provided(
                Packing.keysWithin(lower, Single.of(owner)),
                of(lower.row(owner), upper.row(owner), min, max, layout.row()));
          }

          @Override
          public Tla sequence(Layout.Sequence layout) {
            Layout byRows = new Layout.Rows(layout.indices(), new Layout.Scalar(true));
            return converted(
                of(lower, upper, min, max, byRows), new Shape(byRows, upper.columns()), layout);
          }

          @Override
          public Tla rows(Layout.Rows layout) {
            if (max != ANY) {
              return converted(
                  sets(lower, upper, min, max),
                  new Shape(new Layout.Table(upper.arity()), upper.columns()),
                  layout);
            }
            Tla all =
                functions(layout, key -> of(lower.row(key), upper.row(key), 0, ANY, layout.row()));
            Tla.Local name = new Tla.Local("r");
            Tla sized =
                Sizes.between(packing.unpack(name, new Shape(layout, upper.columns())), min, max);
            return provided(
                Packing.keysWithin(lower, packing.domain(layout)),
                Sets.filter(new Tla.Range(name, all), sized));
          }
        });
  }

  /** For each size from min to max, the first atoms of a set. */
  public Tla prefixes(Pool pool, Rel set, int min, int max, Layout layout) {
    Vocabulary vocabulary = set.kind().vocabulary();
    if (min == 1
        && max == 1
        && (pool.kind() == Pool.Kind.SYMMETRIC || vocabulary.isNumbered(pool))) {
      Library first = pool.kind() == Pool.Kind.SYMMETRIC ? Library.ANY_ATOM : Library.LEAST;
      return provided(
          set.some(), only(Single.of(new Item(first.of(set.asSet()), set.kind())), layout));
    }
    Tla all = Library.PREFIXES.of(set.asSet());
    if (pool.kind() != Pool.Kind.SYMMETRIC) {
      Item last = set.kind().fresh();
      Rel upTo =
          Rows.filter(
              set,
              atom ->
                  Operator.AT_MOST.of(
                      vocabulary.rank(pool, atom.value()), vocabulary.rank(pool, last.value())));
      all =
          Sets.union(
              Sets.singleton(Sets.EMPTY),
              Sets.map(new Tla.Range(last.local(), set.asSet()), upTo.asSet()));
    }
    Tla.Local name = new Tla.Local("S");
    Shape shape = new Shape(new Layout.Table(1), set.columns());
    return converted(
        Sets.filter(new Tla.Range(name, all), Sizes.between(packing.unpack(name, shape), min, max)),
        shape,
        layout);
  }

  /** The functions with a value from a set for each key. */
  public Tla functions(Layout.Rows layout, Function<Item, Tla> values) {
    Rel keys = packing.domain(layout);
    Item key = keys.kind().fresh();
    Tla set = Simplifier.simplify(values.apply(key));
    if (set.is(Operator.SET) && set.parts().size() == 1) {
      return Sets.singleton(packing.function(layout, key, set.parts().get(0)));
    }
    return set.mentions(List.of(key.local()))
        ? Library.FUNCTIONS.of(keys.asSet(), Logic.lambda(key.local(), set))
        : Operator.FUNCTIONS.of(keys.asSet(), set);
  }

  /** A set of relations of one shape, under another layout. */
  public Tla converted(Tla set, Shape shape, Layout layout) {
    if (shape.layout().equals(layout)) {
      return set;
    }
    Tla.Local name = new Tla.Local("r");
    Rel value = packing.unpack(name, shape);
    return Loop.over(name, set)
        .where(packing.fits(value, layout))
        .union(Sets.singleton(packing.pack(value, layout)));
  }

  /** The atoms of a set that, alone, hold a lower bound. */
  private static Rel holding(Rel lower, Rel upper) {
    return lower.isEmpty()
        ? upper
        : Rows.filter(upper, atom -> Rels.subset(lower, Single.of(atom)));
  }

  private static Tla sets(Rel lower, Rel upper, int min, int max) {
    Tla free = Restriction.difference(upper, lower).asSet();
    if (free.equals(Sets.EMPTY)) {
      return provided(
          Logic.and(Rels.subset(lower, upper), Sizes.between(lower, min, max)),
          Sets.singleton(lower.asSet()));
    }
    Tla.Local extra = new Tla.Local("S");
    Tla sets = Operator.POWER_SET.of(free);
    if (max != ANY) {
      sets =
          Library.SUBSETS.of(free, min == 0 ? Integers.of(0) : less(min, lower), less(max, lower));
    } else if (min == 1 && lower.isEmpty()) {
      sets = Sets.without(sets, Sets.singleton(Sets.EMPTY));
    } else if (min > 0) {
      sets =
          Sets.filter(
              new Tla.Range(extra, sets),
              Operator.AT_LEAST.of(Library.CARDINALITY.of(extra), less(min, lower)));
    }
    return provided(
        Rels.subset(lower, upper),
        Sets.map(new Tla.Range(extra, sets), Sets.union(lower.asSet(), extra)));
  }

  private static Tla less(int size, Rel lower) {
    return lower.isEmpty()
        ? Integers.of(size)
        : Operator.MINUS.of(Integers.of(size), Sizes.count(lower));
  }

  private static Tla provided(Tla condition, Tla set) {
    return Logic.choose(condition, set, Sets.EMPTY);
  }
}
