package alloy2tla.translator.dash.reduce;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.UnusedArguments;
import alloy2tla.translator.dash.step.Move;
import alloy2tla.translator.dash.step.Operator;
import alloy2tla.translator.dash.step.Register;
import alloy2tla.translator.dash.step.Snapshot;
import alloy2tla.translator.dash.step.StepParts;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A problem without what lies outside a {@link Cone}. Each test of what is left out may go either
 * way, so the slice has every trace of the chart, as seen through the cone, and perhaps more.
 */
final class Slice {
  private final Problem problem;
  private final Snapshot snapshot;
  private final Cone cone;
  private final Constants constants;
  private final Optional<Register.Part> conf;
  private final Set<Atom> hiddenLeaves = new HashSet<>();

  Slice(Problem problem, Snapshot snapshot, Cone cone) {
    this.problem = problem;
    this.snapshot = snapshot;
    this.cone = cone;
    constants = new Constants(problem.universe());
    conf = snapshot.register(Register.Kind.CONF).outermost();
    conf.ifPresent(part -> hiddenLeaves.addAll(part.pool().atoms()));
    hiddenLeaves.removeAll(cone.leaves());
  }

  /** The slice of a problem whose fact {@code steps} is made of these parts. */
  Problem problem(StepParts parts, Constraint steps) {
    List<Declaration> declarations =
        problem.declarations().stream()
            .filter(each -> cone.relations().contains(each.relation()))
            .toList();
    Term inputsStay =
        Terms.and(
            declarations.stream()
                .filter(each -> each.role() == Declaration.Role.INPUT)
                .map(each -> Terms.unchanged(each.relation()))
                .toList());
    Optional<Operator> finish =
        parts
            .ending()
            .map(
                ending ->
                    Operator.of(
                        "_end_small_step",
                        ending.marked(),
                        loosened(
                            Terms.or(
                                Terms.and(ending.close(), ending.isOver()),
                                Terms.and(ending.goOn(), inputsStay, Terms.not(ending.isOver()))),
                            true),
                        Span.NONE));
    Predicate<Atom> keptMarks = keptMarks();
    // Moves outside the cone come to say the same, and are kept once.
    Set<Term> moves = new LinkedHashSet<>();
    for (Move move : parts.moves()) {
      Term ends =
          finish
              .map(
                  end ->
                      end.call(
                          move.marked().stream()
                              .map(
                                  marks ->
                                      marks.arity() > 1
                                          ? marks
                                          : restricted(marks, keptMarks).orElse(marks))
                              .toList()))
              .orElse(Terms.TRUE);
      moves.add(move.forSome(loosened(Terms.and(move.enabled(), move.effect(), ends), true)));
    }
    moves.add(
        loosened(
            Terms.and(
                parts.ending().map(StepParts.Ending::isStable).orElse(Terms.TRUE),
                parts.idle(),
                parts.stay()),
            true));
    List<Constraint> facts =
        problem.facts().stream()
            .map(
                fact ->
                    fact.withFormula(
                        fact.equals(steps)
                            ? Terms.always(Terms.or(List.copyOf(moves)))
                            : weakened(fact.formula())))
            .toList();
    return new Problem(
            problem.heading(),
            problem.universe(),
            declarations,
            facts,
            problem.goal(),
            problem.semantics(),
            List.of(),
            List.of())
        .rewritten(new UnusedArguments());
  }

  /**
   * What is left of a fact. One about steps says nothing of a finite trace's last state, which it
   * would come to do if it lost its primes.
   */
  private Term weakened(Term fact) {
    boolean sparesTheLast =
        problem.semantics() == Problem.Semantics.FINITE && Reads.of(fact).hasPrime();
    return sparesTheLast && !isVisible(fact) ? Terms.TRUE : loosened(fact, true);
  }

  /**
   * The marks that can matter: all if the command reads them, and else those that block a
   * transition whose source is in the cone. The slice never rules out a transition whose source is
   * not.
   */
  private Predicate<Atom> keptMarks() {
    Register used = snapshot.register(Register.Kind.USED);
    boolean watched =
        Stream.concat(
                Stream.of(problem.goal()),
                problem.facts().stream()
                    .filter(fact -> fact.kind() != Constraint.Kind.STRUCTURE)
                    .map(Constraint::formula))
            .anyMatch(term -> !Collections.disjoint(Reads.of(term).relations(), used.relations()));
    Set<Atom> blockers =
        snapshot.chart().transitions().stream()
            .filter(
                each ->
                    each.source().element().subtree().anyMatch(state -> state.level() > 0)
                        || isVisible(snapshot.isActive(each.source())))
            .flatMap(each -> snapshot.marks().blockers(each).stream())
            .map(region -> used.atom(region.state()))
            .collect(Collectors.toSet());
    return mark -> watched || blockers.contains(mark);
  }

  /**
   * A formula that reads the cone only, and is implied by the given one if {@code up}, or else
   * implies it.
   */
  private Term loosened(Term term, boolean up) {
    if (isVisible(term)) {
      return term;
    }
    Term formula = Substitution.exposed(term);
    Function<Term, Term> alike = part -> loosened(part, up);
    if (formula instanceof Term.Not not) {
      return Terms.not(loosened(not.operand(), !up));
    }
    if (formula instanceof Term.Logic logic && logic.op() != Term.Logic.Op.IFF) {
      return logic.op() == Term.Logic.Op.IMPLIES
          ? Terms.implies(
              loosened(logic.operands().get(0), !up), alike.apply(logic.operands().get(1)))
          : Terms.logic(logic.op(), logic.operands().stream().map(alike).toList());
    }
    if (formula instanceof Term.Conditional either) {
      return alike.apply(
          Terms.or(
              Terms.and(either.condition(), either.then()),
              Terms.and(Terms.not(either.condition()), either.otherwise())));
    }
    if (formula instanceof Term.Quantified each
        && (each.op() == Term.Quantified.Op.ALL || each.op() == Term.Quantified.Op.SOME)
        && each.bindings().stream()
            .flatMap(binding -> Parts.of(binding.bound()).stream())
            .allMatch(this::isVisible)) {
      return Terms.quantified(each.op(), each.bindings(), alike.apply(each.body()));
    }
    if (formula instanceof Term.Primed next) {
      return Terms.primed(alike.apply(next.operand()));
    }
    if (formula instanceof Term.Temporal temporal && temporal.op() == Term.Temporal.Op.ALWAYS) {
      return Terms.always(alike.apply(temporal.operands().get(0)));
    }
    return up ? keptLeaves(formula).orElse(Terms.TRUE) : Terms.FALSE;
  }

  /** An equation for the active leaves, said of those that are kept. */
  private Optional<Term> keptLeaves(Term formula) {
    return !(formula instanceof Term.Compare equation) || equation.op() != Term.Compare.Op.EQUAL
        ? Optional.empty()
        : conf.map(Register.Part::relation)
            .filter(
                relation ->
                    (equation.left().equals(relation)
                            || equation.left().equals(Terms.primed(relation)))
                        && Set.of(relation).containsAll(Reads.of(equation.right()).relations()))
            .flatMap(relation -> restricted(equation.right(), cone.leaves()::contains))
            .map(value -> Terms.equal(equation.left(), value));
  }

  /** A union or difference of relations and constants, with only some atoms of the constants. */
  private Optional<Term> restricted(Term set, Predicate<Atom> kept) {
    if (Constants.isConstant(set)) {
      return Optional.of(Terms.union(constants.value(set).atoms().stream().filter(kept).toList()));
    }
    if (set instanceof Term.Binary binary
        && (binary.op() == Term.Binary.Op.UNION || binary.op() == Term.Binary.Op.DIFFERENCE)) {
      return restricted(binary.left(), kept)
          .flatMap(
              left ->
                  restricted(binary.right(), kept)
                      .map(right -> Terms.binary(binary.op(), left, right)));
    }
    return Optional.of(set).filter(Relation.class::isInstance);
  }

  private boolean isVisible(Term term) {
    return cone.relations().containsAll(Reads.of(term).relations())
        && conf.map(part -> AtomReads.of(term, part.relation(), hiddenLeaves, constants).isEmpty())
            .orElse(true);
  }
}
