package alloy2tla.analyzer;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Shapes;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.core.UnsupportedException;
import alloy2tla.translator.eval.Evaluator;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kodkod.ast.Formula;
import kodkod.engine.Solution;
import kodkod.engine.Solver;
import kodkod.engine.config.Options;
import kodkod.instance.TupleFactory;
import kodkod.instance.TupleSet;

/**
 * Has Kodkod list the values of a problem's static relations, at least one for each renaming of
 * atoms. Constraints that Kodkod cannot take are left out, so the list may hold too much, but never
 * too little. TLC tests each member against the facts.
 */
public final class Configurations {
  private static final int SYMMETRY_BREAKING = 1000;

  private final Problem problem;
  private final List<Declaration> unknowns;
  private final ToKodkod translation;
  private final TupleFactory factory;

  private Configurations(Problem problem) {
    this.problem = problem;
    this.unknowns =
        problem.declarations().stream().filter(each -> !each.relation().variable()).toList();
    this.translation = new ToKodkod(problem.universe());
    this.factory =
        new kodkod.instance.Universe(
                problem.universe().pools().stream().flatMap(pool -> pool.atoms().stream()).toList())
            .factory();
  }

  /** The problem with one more fact: its configuration is one of those listed. */
  public static Problem listed(Problem problem, int most, Duration limit) throws AnalyzerException {
    List<Term> each = Patience.within(limit, () -> new Configurations(problem).list(most, limit));
    Constraint listing =
        new Constraint(
            "the listed configurations", Constraint.Kind.STRUCTURE, Terms.or(each), Span.NONE);
    Problem named = problem.withNamedAtoms();
    return named.withFacts(Lists.prepend(listing, named.facts()));
  }

  private List<Term> list(int most, Duration limit) {
    unknowns.forEach(each -> translation.relation(each.relation()));
    Stream<Term> constraints =
        Stream.concat(
            unknowns.stream().map(Declaration::formula),
            problem.facts().stream().flatMap(fact -> Terms.conjuncts(fact.formula()).stream()));
    Formula formula =
        Formula.and(
            constraints
                .filter(each -> Reads.of(each).isStatic())
                .flatMap(this::translated)
                .toList());
    Options options = new Options();
    options.setSolver(new TimedSat4j(limit));
    options.setBitwidth(Math.max(1, problem.universe().bitWidth()));
    options.setSymmetryBreaking(SYMMETRY_BREAKING);
    options.setSkolemDepth(-1);
    kodkod.instance.Bounds bounds = bounds();
    // Kodkod forgets the bounds of a relation that the formula does not mention.
    Formula mentioned =
        Formula.and(bounds.relations().stream().map(leaf -> leaf.eq(leaf)).toList());
    List<Term> found = new ArrayList<>();
    for (Iterator<Solution> solutions =
            new Solver(options).solveAll(formula.and(mentioned), bounds);
        solutions.hasNext(); ) {
      Solution solution = solutions.next();
      if (solution.sat()) {
        found.add(
            Terms.and(
                unknowns.stream()
                    .map(
                        each ->
                            Terms.equal(each.relation(), value(solution, each.relation()).asTerm()))
                    .toList()));
      }
      if (found.size() > most) {
        throw new IllegalStateException("there are more than " + most + " configurations");
      }
    }
    return found;
  }

  private Stream<Formula> translated(Term constraint) {
    try {
      return problem.universe().bitWidth() == 0
              && Parts.any(constraint, Term.Numeric.class::isInstance)
          ? Stream.empty()
          : Stream.of(translation.formula(constraint));
    } catch (UnsupportedException leftToTlc) {
      return Stream.empty();
    }
  }

  private kodkod.instance.Bounds bounds() {
    kodkod.instance.Bounds bounds = new kodkod.instance.Bounds(factory.universe());
    Shapes shapes = new Shapes(problem.universe(), problem.declarations());
    Evaluator constants =
        new Evaluator(problem.universe(), new Instance(Map.of(), List.of(), OptionalInt.empty()));
    translation
        .leaves()
        .forEach(
            (term, leaf) -> {
              if (term instanceof Relation) {
                bounds.bound(
                    leaf,
                    tupleSet(
                        constants.tuples(
                            Terms.product(
                                shapes.columns(term).stream()
                                    .map(pools -> Terms.union(List.copyOf(pools)))
                                    .toList()),
                            0)));
              } else {
                bounds.boundExactly(leaf, tupleSet(constants.tuples(term, 0)));
              }
            });
    for (Pool pool : problem.universe().pools()) {
      // Kodkod must not swap atoms that only the behaviour, which it does not see, tells apart.
      List<List<Atom>> classes =
          pool.kind() == Pool.Kind.SYMMETRIC
              ? List.of(pool.atoms())
              : pool.atoms().stream().map(List::of).toList();
      classes.forEach(
          atoms ->
              bounds.boundExactly(
                  kodkod.ast.Relation.unary("class"), tupleSet(Tuples.ofAtoms(atoms))));
      pool.atoms().stream()
          .filter(atom -> atom.kind() == Atom.Kind.INTEGER)
          .forEach(atom -> bounds.boundExactly(atom.value(), factory.setOf(atom)));
    }
    return bounds;
  }

  private TupleSet tupleSet(Tuples tuples) {
    TupleSet set = factory.noneOf(tuples.arity());
    tuples.stream().forEach(tuple -> set.add(factory.tuple(tuple)));
    return set;
  }

  private Tuples value(Solution solution, Relation relation) {
    return Tuples.of(
        relation.arity(),
        solution.instance().tuples(translation.leaves().get(relation)).stream()
            .map(
                tuple ->
                    IntStream.range(0, tuple.arity())
                        .mapToObj(column -> (Atom) tuple.atom(column))
                        .toList()));
  }
}
