package alloy2tla.translator.plan;

import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The classes of atoms that the sets chosen so far do not tell apart. A new set takes a prefix of
 * each class: any solution can be renamed, within the classes, to one in which it does.
 */
final class Cells {
  /** Each choice doubles the classes, so symmetry is left unbroken once a set meets more. */
  private static final int MOST_CLASSES = 4;

  private record Cell(Pool pool, Term atoms) {}

  private final Map<Pool, List<Cell>> cells = new HashMap<>();

  /** The single atoms chosen so far. Each is a class of its own, and is in no other. */
  private final Map<Pool, Term> singles = new HashMap<>();

  Cells(List<Pool> pools) {
    pools.forEach(pool -> cells.put(pool, List.of(new Cell(pool, pool))));
  }

  /** The part of a set's domain that is enough up to renaming. The set then tells atoms apart. */
  Domain narrow(Term set, Domain domain, Context context) {
    if (domain instanceof Domain.Conditional node && Domains.isNothing(node.otherwise())) {
      return Domains.guarded(node.condition(), narrow(set, node.then(), context));
    }
    Domain general =
        domain instanceof Domain.Atoms atoms
            ? new Domain.Subsets(Terms.NONE, atoms.set(), 1, 1)
            : domain;
    if (!(general instanceof Domain.Subsets subsets) || subsets.arity() != 1) {
      return domain;
    }
    Prover prover = context.prover();
    Set<Pool> pools = new Inclusion(context).pools(subsets.upper());
    List<Cell> met =
        pools.stream()
            .flatMap(pool -> cells.getOrDefault(pool, List.of()).stream())
            .filter(cell -> !prover.apart(cell.atoms(), subsets.upper()))
            .toList();
    if (met.isEmpty() || met.size() > MOST_CLASSES) {
      return domain;
    }
    Term others = others(subsets.upper(), met, context);
    for (Pool pool : met.stream().map(Cell::pool).distinct().toList()) {
      cells.computeIfPresent(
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
