package alloy2tla.translator.plan.narrow;

import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Shapes;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import alloy2tla.translator.plan.form.Domain;
import alloy2tla.translator.plan.known.Algebra;
import alloy2tla.translator.plan.known.Context;
import alloy2tla.translator.plan.known.Inclusion;
import alloy2tla.translator.plan.known.Prover;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The classes of atoms that the sets chosen so far do not tell apart. A new set takes a prefix of
 * each class: any solution can be renamed, within the classes, to one in which it does.
 */
public final class AtomClasses {
  /** Each choice doubles the classes, so symmetry is left unbroken once a set meets more. */
  private static final int MOST_CLASSES = 4;

  private record Cell(Pool pool, Term atoms) {}

  private final Map<Pool, List<Cell>> classes = new HashMap<>();

  /** The single atoms chosen so far. Each is a class of its own, and is in no other. */
  private final Map<Pool, Term> singles = new HashMap<>();

  /**
   * The pools in whose order the values of a function were put, so that they may not be reordered.
   */
  private final Set<Pool> ordering = new HashSet<>();

  public AtomClasses(List<Pool> pools) {
    pools.forEach(pool -> classes.put(pool, List.of(new Cell(pool, pool))));
  }

  /** The part of a set's domain that is enough up to renaming. The set then tells atoms apart. */
  public Domain narrow(Term set, Domain domain, Context context) {
    if (domain instanceof Domain.Conditional node && Domains.isNothing(node.otherwise())) {
      return Domains.guarded(node.condition(), narrow(set, node.then(), context));
    }
    if (domain instanceof Domain.Filtered node && domain.arity() == 2) {
      return new Domain.Filtered(
          node.value(), narrow(set, node.domain(), context), node.condition());
    }
    if (domain instanceof Domain.Rows rows) {
      return function(set, rows, context);
    }
    Domain general =
        domain instanceof Domain.Atoms atoms
            ? new Domain.Subsets(Terms.NONE, atoms.set(), 1, 1)
            : domain;
    if (!(general instanceof Domain.Subsets subsets) || subsets.arity() != 1) {
      return domain;
    }
    Prover prover = context.prover();
    List<Cell> met = met(subsets.upper(), context);
    if (met.isEmpty() || met.size() > MOST_CLASSES) {
      return domain;
    }
    Term others = others(subsets.upper(), met, context);
    for (Pool pool : met.stream().map(Cell::pool).distinct().toList()) {
      classes.computeIfPresent(
          pool,
          (key, own) ->
              own.stream()
                  .flatMap(
                      cell ->
                          met.contains(cell)
                              ? split(cell, set, subsets.max(), prover)
                              : Stream.of(cell))
                  .toList());
      if (subsets.max() == 1) {
        singles.merge(pool, set, Terms::union);
      }
    }
    return subsets.min() == 1 && subsets.max() == 1 && subsets.lower() instanceof Term.Empty
        ? representatives(met, others, subsets.upper(), context)
        : prefixes(met, others, subsets, context);
  }

  /**
   * Lets a function into one class use its atoms in turn: each row takes an atom that an earlier
   * row took, or the first of the others. The function then tells them all apart.
   */
  private Domain function(Term target, Domain.Rows rows, Context context) {
    Term.Binary columns =
        Algebra.as(
            Term.Binary.Op.PRODUCT, context.bounds().upper(context.boundOf(target).orElseThrow()));
    if (rows.arity() != 2
        || columns == null
        || !context
            .with(rows.owner(), Bound.one(rows.owners()))
            .prover()
            .isLone(Terms.join(rows.owner(), target))) {
      return rows;
    }
    Set<Pool> owners = new Inclusion(context).pools(rows.owners());
    List<Cell> met = met(columns.right(), context);
    if (met.size() != 1
        || owners.contains(met.get(0).pool())
        || ordering.contains(met.get(0).pool())) {
      return rows;
    }

    // A search by rows reads worse than a set of functions, so it must save enough renamings.
    Cell cell = met.get(0);
    Shapes shapes = context.vocabulary().shapes();
    int used = (int) Math.min(shapes.maxSize(rows.owners()), shapes.maxSize(cell.atoms()));
    double savedBits =
        IntStream.rangeClosed(2, used).mapToDouble(n -> Math.log(n) / Math.log(2)).sum();
    if (savedBits <= context.vocabulary().smallBits() / 2) {
      return rows;
    }
    classes.remove(cell.pool());
    ordering.addAll(owners);
    return new Domain.Rows(
        rows.owner(),
        rows.owners(),
        rows.row(),
        Optional.of(new Domain.Interchangeable(cell.pool(), cell.atoms())));
  }

  /** The classes that may have atoms in a set. */
  private List<Cell> met(Term set, Context context) {
    return new Inclusion(context)
        .pools(set).stream()
            .flatMap(pool -> classes.getOrDefault(pool, List.of()).stream())
            .filter(cell -> !context.prover().apart(cell.atoms(), set))
            .toList();
  }

  /** The atoms of a set that are in none of the classes that it meets. */
  private Term others(Term set, List<Cell> met, Context context) {
    List<Pool> pools = met.stream().map(Cell::pool).distinct().toList();
    List<Term> chosen =
        pools.stream().filter(singles::containsKey).map(singles::get).distinct().toList();
    return Terms.union(
        outside(set, pools, context),
        chosen.isEmpty() ? Terms.NONE : Limits.meet(Terms.union(chosen), set, context.prover()));
  }

  /** One atom of each class, or any of the others. */
  private static Domain representatives(List<Cell> met, Term others, Term upper, Context context) {
    List<Domain> parts = new ArrayList<>();
    met.forEach(
        cell ->
            parts.add(
                within(
                    new Domain.Prefixes(cell.pool(), cell.atoms(), 1, 1),
                    cell.atoms(),
                    new Domain.Subsets(Terms.NONE, upper, 1, 1),
                    context)));
    if (!others.equals(Terms.NONE)) {
      parts.add(new Domain.Atoms(others));
    }
    return Domains.union(1, parts);
  }

  private static Stream<Cell> split(Cell cell, Term set, int most, Prover prover) {
    Cell outside = new Cell(cell.pool(), Terms.difference(cell.atoms(), set));
    return most == 1
        ? Stream.of(outside)
        : Stream.of(new Cell(cell.pool(), Limits.meet(cell.atoms(), set, prover)), outside);
  }

  private static Domain prefixes(
      List<Cell> met, Term others, Domain.Subsets subsets, Context context) {
    Term upper = subsets.upper();
    if (met.size() == 1 && others.equals(Terms.NONE)) {
      Domain prefixes =
          new Domain.Prefixes(met.get(0).pool(), met.get(0).atoms(), subsets.min(), subsets.max());
      return within(prefixes, met.get(0).atoms(), subsets, context);
    }
    Map<Variable, Domain> parts = new LinkedHashMap<>();
    met.forEach(
        cell ->
            parts.put(
                Variable.relation("part", 1),
                new Domain.Prefixes(cell.pool(), cell.atoms(), 0, subsets.max())));
    boolean forced = context.prover().within(others, subsets.lower());
    if (!forced) {
      parts.put(
          Variable.relation("part", 1),
          new Domain.Subsets(
              Terms.intersection(subsets.lower(), others), others, 0, subsets.max()));
    }
    Term value =
        Terms.union(forced ? others : Terms.NONE, Terms.union(List.copyOf(parts.keySet())));
    Context inner = context;
    for (Map.Entry<Variable, Domain> part : parts.entrySet()) {
      inner =
          inner.with(
              part.getKey(),
              Bound.set(
                  part.getValue() instanceof Domain.Prefixes prefixes ? prefixes.set() : others));
    }
    Term fits =
        inner
            .prover()
            .simplify(
                Terms.and(
                    Terms.in(subsets.lower(), value),
                    Terms.in(value, upper),
                    Terms.size(value, subsets.min(), subsets.max())));
    Domain domain = Domains.guarded(fits, new Domain.Exactly(value));
    for (Map.Entry<Variable, Domain> part : parts.entrySet()) {
      domain = Domains.over(part.getKey(), part.getValue(), domain);
    }
    return domain;
  }

  /** The atoms of a set that are in none of some pools. */
  private static Term outside(Term set, List<Pool> pools, Context context) {
    Set<Pool> own = new Inclusion(context).pools(set);
    if (pools.containsAll(own)) {
      return Terms.NONE;
    }
    if (Collections.disjoint(own, pools)) {
      return set;
    }
    Term.Binary union = Algebra.as(Term.Binary.Op.UNION, context.root(set));
    return union == null
        ? Terms.difference(set, Terms.union(pools))
        : Terms.union(
            outside(union.left(), pools, context), outside(union.right(), pools, context));
  }

  private static Domain within(
      Domain prefixes, Term cell, Domain.Subsets subsets, Context context) {
    Variable value = Variable.relation("v", 1);
    Context inner = context.with(value, Bound.set(cell));
    return Domains.filtered(
        prefixes,
        value,
        inner
            .prover()
            .simplify(
                Terms.and(Terms.in(subsets.lower(), value), Terms.in(value, subsets.upper()))),
        inner);
  }
}
