package alloy2tla.checker.invariant;

import alloy2tla.checker.engine.Proof.Literal;
import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Universe;
import alloy2tla.translator.core.Variable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes lemmas of cubes, proposes stronger ones, and gives their meaning as terms. */
final class Lemmas {
  private final Universe universe;
  private final Signatures signatures;
  private final Function<Relation, List<List<Atom>>> tuples;

  /**
   * Lemmas about one machine.
   *
   * @param tuples those that a relation may hold
   */
  Lemmas(Universe universe, Signatures signatures, Function<Relation, List<List<Atom>>> tuples) {
    this.universe = universe;
    this.signatures = signatures;
    this.tuples = tuples;
  }

  /** Lemmas that together exclude just a cube and its renamings. */
  List<Lemma> of(List<Literal> cube) {
    Map<Pool, Lemma.Range> ranges = new HashMap<>();
    pools(Pool.Kind.SYMMETRIC).forEach(pool -> ranges.put(pool, Lemma.Range.DISTINCT));
    Lemma whole = new Lemma(folded(cube), ranges, Map.of());
    List<Lemma> cases = List.of(whole);
    for (Pool pool : pools(Pool.Kind.SYMMETRIC).filter(p -> !signatures.isExact(p)).toList()) {
      for (Atom atom : whole.atomsOf(pool)) {
        cases = cases.stream().flatMap(each -> byExistence(each, atom, pool)).toList();
      }
    }
    return cases.stream().map(this::renamed).distinct().toList();
  }

  /** Lemmas that imply one and are simpler or more general, each by one change. */
  List<Lemma> stronger(Lemma lemma) {
    List<Lemma> all = new ArrayList<>();
    if (!lemma.missing().isEmpty()) {
      all.add(lemma.withMissing(Map.of()));
    }
    for (Literal literal : lemma.literals()) {
      all.add(
          lemma.withLiterals(lemma.literals().stream().filter(l -> !l.equals(literal)).toList()));
    }
    for (Literal literal : lemma.literals()) {
      for (int column = 0; literal.holds() && column < literal.tuple().size(); column++) {
        if (canWiden(literal, column)) {
          Literal wide = widened(literal, column);
          all.add(
              lemma.withLiterals(
                  lemma.literals().stream().map(l -> l.equals(literal) ? wide : l).toList()));
        }
      }
    }
    for (Pool pool : universe.pools()) {
      Lemma.Range range = lemma.ranges().get(pool);
      if (range == Lemma.Range.DISTINCT) {
        all.add(lemma.withRange(pool, Lemma.Range.FREE));
      } else if (range == null && pool.kind() == Pool.Kind.ORDERED && isDeclared(pool)) {
        all.add(lemma.withRange(pool, Lemma.Range.DISTINCT));
      }
    }
    return all.stream().filter(each -> !each.equals(lemma)).toList();
  }

  Term formula(Lemma lemma) {
    List<Atom> variables =
        universe.pools().stream()
            .filter(lemma.ranges()::containsKey)
            .flatMap(pool -> lemma.atomsOf(pool).stream())
            .toList();
    List<Term> conjuncts = new ArrayList<>();
    for (Pool pool : universe.pools()) {
      Integer missing = lemma.missing().get(pool);
      if (missing != null) {
        conjuncts.add(Terms.size(signatures.existing(pool), 0, pool.size() - missing));
      }
    }
    conjuncts.add(witnessed(lemma, lemma.literals(), variables, Map.of()));
    return Terms.not(Terms.and(conjuncts));
  }

  /**
   * That some values of the unbound variables meet the literals, each tested as early as it can be.
   */
  private Term witnessed(
      Lemma lemma, List<Literal> literals, List<Atom> unbound, Map<Atom, Term> bound) {
    List<Term> conjuncts = new ArrayList<>();
    List<Literal> later = new ArrayList<>();
    for (Literal literal : literals) {
      if (literal.tuple().stream().anyMatch(unbound::contains)) {
        later.add(literal);
      } else {
        conjuncts.add(formula(literal, bound));
      }
    }
    if (!unbound.isEmpty()) {
      Atom atom = unbound.get(0);
      Variable variable = Variable.atom(atom.name());
      Map<Atom, Term> more = new HashMap<>(bound);
      more.put(atom, variable);
      conjuncts.add(
          Terms.exists(
              variable,
              range(lemma, universe.poolOf(atom), bound),
              witnessed(lemma, later, Lists.tail(unbound), more)));
    }
    return Terms.and(conjuncts);
  }

  private Term range(Lemma lemma, Pool pool, Map<Atom, Term> bound) {
    if (lemma.ranges().get(pool) == Lemma.Range.FREE) {
      return signatures.extent(pool);
    }
    List<Term> earlier = pool.atoms().stream().map(bound::get).filter(Objects::nonNull).toList();
    return pool.kind() == Pool.Kind.ORDERED && !earlier.isEmpty()
        ? Terms.join(Lists.last(earlier), Terms.closure(new Term.Successor(pool)))
        : Terms.difference(signatures.existing(pool), Terms.union(earlier));
  }

  private Term formula(Literal literal, Map<Atom, Term> bound) {
    Term everything = Terms.union(universe.pools());
    Term pattern =
        Terms.product(
            literal.tuple().stream()
                .map(atom -> atom.equals(Lemma.ANY) ? everything : bound.getOrDefault(atom, atom))
                .toList());
    Term holds = Terms.some(Terms.intersection(pattern, literal.relation()));
    return literal.holds() ? holds : Terms.not(holds);
  }

  /** The literals that deny every tuple of a row become one. */
  private List<Literal> folded(List<Literal> cube) {
    Set<Literal> given = Set.copyOf(cube);
    return cube.stream()
        .map(
            literal -> {
              Literal widest = literal;
              for (int column = literal.tuple().size() - 1; column >= 0; column--) {
                if (!literal.holds()
                    && canWiden(literal, column)
                    && given.containsAll(instances(widened(widest, column)))) {
                  widest = widened(widest, column);
                }
              }
              return widest;
            })
        .toList();
  }

  private List<Literal> instances(Literal pattern) {
    List<Atom> wanted = pattern.tuple();
    return tuples.apply(pattern.relation()).stream()
        .filter(
            tuple ->
                IntStream.range(0, tuple.size())
                    .allMatch(
                        i -> wanted.get(i).equals(Lemma.ANY) || wanted.get(i).equals(tuple.get(i))))
        .map(tuple -> new Literal(pattern.relation(), tuple, pattern.holds()))
        .toList();
  }

  /** A {@code one} signature reads better than a wildcard that can only match it. */
  private boolean canWiden(Literal literal, int column) {
    Atom atom = literal.tuple().get(column);
    return !atom.equals(Lemma.ANY)
        && isDeclared(universe.poolOf(atom))
        && (universe.poolOf(atom).kind() == Pool.Kind.SYMMETRIC
            || tuples.apply(literal.relation()).stream()
                .anyMatch(t -> !t.get(column).equals(atom)));
  }

  private static Literal widened(Literal literal, int column) {
    List<Atom> tuple = new ArrayList<>(literal.tuple());
    tuple.set(column, Lemma.ANY);
    return new Literal(literal.relation(), tuple, literal.holds());
  }

  /**
   * A variable ranges only over atoms that exist. One that is only denied things may also be
   * missing, which is a case of its own.
   */
  private Stream<Lemma> byExistence(Lemma lemma, Atom atom, Pool pool) {
    List<Literal> own = lemma.literals().stream().filter(l -> l.tuple().contains(atom)).toList();
    if (own.stream().anyMatch(Literal::holds)) {
      return Stream.of(lemma);
    }
    Map<Pool, Integer> missing = new HashMap<>(lemma.missing());
    missing.merge(pool, 1, Integer::sum);
    Lemma absent =
        lemma
            .withLiterals(lemma.literals().stream().filter(l -> !own.contains(l)).toList())
            .withMissing(missing);
    return own.stream().anyMatch(l -> l.relation().equals(signatures.extent(pool)))
        ? Stream.of(absent)
        : Stream.of(lemma, absent);
  }

  /** With its variables numbered as they occur, which makes most renamings of a lemma equal. */
  private Lemma renamed(Lemma lemma) {
    Predicate<Atom> varies =
        atom -> !atom.equals(Lemma.ANY) && lemma.ranges().containsKey(universe.poolOf(atom));
    Comparator<Literal> byShape =
        Comparator.<Literal, String>comparing(literal -> literal.relation().name())
            .thenComparing(Literal::holds)
            .thenComparing(
                literal -> literal.tuple().stream().filter(varies.negate()).toList().toString());
    Map<Atom, Atom> names = new HashMap<>();
    Map<Pool, Integer> used = new HashMap<>();
    Function<Atom, Atom> fresh =
        atom -> {
          Pool pool = universe.poolOf(atom);
          return pool.atoms().get(used.merge(pool, 1, Integer::sum) - 1);
        };
    List<Literal> literals = new ArrayList<>();
    for (Literal literal : lemma.literals().stream().sorted(byShape).toList()) {
      List<Atom> tuple = new ArrayList<>(literal.tuple());
      tuple.replaceAll(atom -> varies.test(atom) ? names.computeIfAbsent(atom, fresh) : atom);
      literals.add(new Literal(literal.relation(), tuple, literal.holds()));
    }
    literals.sort(byShape.thenComparing(literal -> literal.tuple().toString()));
    return lemma.withLiterals(literals);
  }

  /** Whether a pool is the model's, and does not stand for a chart's control. */
  private boolean isDeclared(Pool pool) {
    return pool.kind() == Pool.Kind.INTEGERS || signatures.of(pool).isPresent();
  }

  private Stream<Pool> pools(Pool.Kind kind) {
    return universe.pools().stream().filter(pool -> pool.kind() == kind);
  }
}
