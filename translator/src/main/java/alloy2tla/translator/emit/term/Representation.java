package alloy2tla.translator.emit.term;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Multiplicity;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.emit.layout.Layout;
import alloy2tla.translator.emit.relation.Kind;
import alloy2tla.translator.emit.relation.Order;
import alloy2tla.translator.emit.relation.Packed;
import alloy2tla.translator.emit.relation.Rel;
import alloy2tla.translator.emit.relation.Shape;
import alloy2tla.translator.emit.relation.Single;
import alloy2tla.translator.emit.relation.Vocabulary;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Decides each relation's {@link Layout}; nothing else does. A layout can hold every value that the
 * declaration allows. {@code sig A { f: one B, g: B -> C }} gives {@code f \in [A -> B]} and {@code
 * g \in [A -> [B -> SUBSET C]]}. In the plain encoding, every relation is a set of tuples.
 */
public final class Representation {
  /** Beyond so many rows, a relation whose rows may be empty is likely sparse. */
  private static final int MOST_ROWS = 300;

  private final Vocabulary vocabulary;
  private final boolean plain;
  private final Function<Term, Rel> domains;

  public Representation(Vocabulary vocabulary, boolean plain, Function<Term, Rel> domains) {
    this.vocabulary = vocabulary;
    this.plain = plain;
    this.domains = domains;
  }

  /** The shape of a declared relation, given the static sets that have their values before it. */
  public Shape of(Bound bound, Set<Relation> known, Compiler compiler) {
    List<Kind> columns =
        columns(bound, compiler).stream().map(kind -> kind.knowingOnly(known)).toList();
    return new Shape(
        plain
            ? new Layout.Table(bound.arity())
            : bound.accept(new Chooser(columns, known::contains)),
        columns);
  }

  /** A layout for any relation of some kinds. */
  public Layout any(List<Kind> columns) {
    return plain
        ? new Layout.Table(columns.size())
        : any(columns, Collections.nCopies(columns.size(), Optional.empty()), set -> true);
  }

  /** A layout for a row of each of some owners, where the given one can hold each such row. */
  public Layout rows(Term owners, Kind kind, Predicate<Relation> known, Layout row) {
    if (isStaticSet(owners, known)) {
      return keyed(owners, row);
    }
    return keyed(vocabulary.term(kind.atoms()), orEmpty(row));
  }

  /** The layout for sequences over some indices, if those are a run of numbers in that order. */
  public Optional<Layout> sequence(Term indices, Term next) {
    if (plain || !isConstant(indices) || !isConstant(next)) {
      return Optional.empty();
    }
    Rel order = domains.apply(next);
    return domains
        .apply(indices)
        .constant()
        .filter(
            atoms ->
                atoms.cardinality() == 1
                    || (order instanceof Order step
                        && step.isSuccessor()
                        && step.kind().cover().covers(List.of(vocabulary.kind(atoms)))))
        .flatMap(vocabulary::run)
        .map(run -> new Layout.Sequence(indices, run));
  }

  /** A layout that holds the empty relation too. */
  public static Layout orEmpty(Layout layout) {
    if (layout instanceof Layout.Rows rows) {
      return new Layout.Rows(rows.domain(), orEmpty(rows.row()));
    }
    if (layout instanceof Layout.Owned owned) {
      return new Layout.Owned(owned.owner(), orEmpty(owned.row()));
    }
    return layout instanceof Layout.Scalar ? new Layout.Scalar(true) : layout;
  }

  /** The shape of a relation's own value if it has one, and otherwise one that can hold it. */
  public Shape of(Rel value) {
    return value
        .packed()
        .map(Packed::shape)
        .orElseGet(
            () ->
                new Shape(
                    value.arity() == 1 ? new Layout.Table(1) : any(value.columns()),
                    value.columns()));
  }

  private Layout keyed(Term domain, Layout row) {
    Rel keys = domains.apply(domain);
    if (keys instanceof Single key && key.isTotal() && key.kind().isOneAtom()) {
      return new Layout.Owned(vocabulary.atom(key.kind().atoms().nextSetBit(0)), row);
    }
    return new Layout.Rows(domain, row);
  }

  /** Nested functions that end in sets. Each column may come with the set that it lies in. */
  private Layout any(List<Kind> columns, List<Optional<Term>> sets, Predicate<Relation> known) {
    if (isSparse(Lists.front(columns))) {
      return new Layout.Table(columns.size());
    }
    Kind last = Lists.last(columns);
    Layout layout =
        last.isOneAtom()
            ? keyed(vocabulary.term(last.atoms()), new Layout.Flag())
            : new Layout.Table(1);
    return nest(Lists.front(columns), sets, known, layout);
  }

  private static boolean isConstant(Term term) {
    return Reads.of(term).freeVariables().isEmpty() && !Parts.any(term, Relation.class::isInstance);
  }

  private boolean isSparse(List<Kind> keys) {
    return keys.stream()
            .mapToDouble(kind -> vocabulary.size(kind.atoms()))
            .reduce(1, (a, b) -> a * b)
        > MOST_ROWS;
  }

  private Layout nest(
      List<Kind> keys, List<Optional<Term>> sets, Predicate<Relation> known, Layout row) {
    Layout layout = row;
    for (int i = keys.size() - 1; i >= 0; i--) {
      Optional<Term> set = sets.get(i);
      layout =
          set.isPresent()
              ? rows(set.get(), keys.get(i), known, layout)
              : keyed(vocabulary.term(keys.get(i).atoms()), orEmpty(layout));
    }
    return layout;
  }

  /** For each column of a product, the set that it is; unknown for the columns of other terms. */
  private static List<Optional<Term>> factors(Term relation) {
    if (relation instanceof Term.Binary node && node.op() == Term.Binary.Op.PRODUCT) {
      return Lists.concat(factors(node.left()), factors(node.right()));
    }
    return relation.arity() == 1
        ? List.of(Optional.of(relation))
        : Collections.nCopies(relation.arity(), Optional.empty());
  }

  private static List<Optional<Term>> factors(Bound bound) {
    if (bound instanceof Bound.Arrow arrow) {
      return Lists.concat(factors(arrow.left()), factors(arrow.right()));
    }
    return bound instanceof Bound.Subset subset
        ? factors(subset.of())
        : Collections.nCopies(bound.arity(), Optional.empty());
  }

  /** Whether a set is a union of constants and known static sets. */
  private static boolean isStaticSet(Term set, Predicate<Relation> known) {
    if (set instanceof Term.Call call) {
      return call.arguments().isEmpty() && isStaticSet(call.definition().body(), known);
    }
    if (set instanceof Term.Binary node) {
      return node.op() == Term.Binary.Op.UNION
          && isStaticSet(node.left(), known)
          && isStaticSet(node.right(), known);
    }
    return set instanceof Pool
        || set instanceof Atom
        || (set instanceof Relation relation && !relation.variable() && known.test(relation));
  }

  private static List<Kind> columns(Bound bound, Compiler compiler) {
    return bound.accept(
        new Bound.Visitor<>() {
          @Override
          public List<Kind> subset(Bound.Subset node) {
            return compiler.compile(node.of()).columns();
          }

          @Override
          public List<Kind> exactly(Bound.Exactly node) {
            return compiler.compile(node.value()).columns();
          }

          @Override
          public List<Kind> arrow(Bound.Arrow node) {
            return Lists.concat(columns(node.left(), compiler), columns(node.right(), compiler));
          }

          @Override
          public List<Kind> sequence(Bound.Sequence node) {
            return Lists.concat(
                compiler.compile(node.indices()).columns(), columns(node.items(), compiler));
          }

          @Override
          public List<Kind> rows(Bound.Rows node) {
            Kind owners = compiler.compile(node.owners()).kind();
            return Lists.concat(
                List.of(owners), columns(node.row(), compiler.with(node.owner(), owners.fresh())));
          }
        });
  }

  /** The layout for the values of a bound whose columns are known. */
  private final class Chooser implements Bound.Visitor<Layout> {
    private final List<Kind> columns;
    private final Predicate<Relation> known;

    Chooser(List<Kind> columns, Predicate<Relation> known) {
      this.columns = columns;
      this.known = known;
    }

    @Override
    public Layout subset(Bound.Subset node) {
      boolean flag = node.multiplicity().min() == 0 && columns.get(0).isOneAtom();
      if (node.multiplicity().max() > 1 || (flag && node.arity() == 1)) {
        return any(columns, factors(node.of()), known);
      }
      return node.arity() == 1
          ? new Layout.Scalar(node.multiplicity().min() == 0)
          : new Layout.Table(node.arity());
    }

    @Override
    public Layout exactly(Bound.Exactly node) {
      return any(columns);
    }

    @Override
    public Layout arrow(Bound.Arrow node) {
      if (node.rightMultiplicity().max() > 1 && node.right() instanceof Bound.Subset) {
        return any(columns, factors(node), known);
      }
      int keys = node.left().arity();
      if (node.rightMultiplicity().min() == 0 && isSparse(columns.subList(0, keys))) {
        return new Layout.Table(node.arity());
      }
      return nest(
          columns.subList(0, keys),
          factors(node.left()),
          known,
          row(keys, node.rightMultiplicity(), node.right()));
    }

    @Override
    public Layout rows(Bound.Rows node) {
      return Representation.this.rows(
          node.owners(), columns.get(0), known, row(1, Multiplicity.SET, node.row()));
    }

    @Override
    public Layout sequence(Bound.Sequence node) {
      return Representation.this
          .sequence(node.indices(), node.next())
          .filter(layout -> node.arity() == 2)
          .orElseGet(
              () ->
                  Representation.this.rows(
                      node.indices(),
                      columns.get(0),
                      known,
                      orEmpty(row(1, Multiplicity.LONE, node.items()))));
    }

    private Layout row(int keys, Multiplicity multiplicity, Bound bound) {
      Bound row =
          multiplicity != Multiplicity.SET && bound instanceof Bound.Subset subset
              ? new Bound.Subset(multiplicity, subset.of())
              : bound;
      return row.accept(new Chooser(columns.subList(keys, columns.size()), known));
    }
  }
}
