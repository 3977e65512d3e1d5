package alloy2tla.translator.timeline;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Objective;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Rewriter;
import alloy2tla.translator.core.Shapes;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Sorts the conjuncts of a static problem by when they can be decided: in the configuration, in the
 * first state, on each step, or only once every time has had its state.
 */
final class MachineBuilder {
  private final Clock clock;
  private final Slicer slicer;
  private final HistoryVariables history;
  private final Shapes shapes;
  private final List<Constraint> config = new ArrayList<>();
  private final List<Constraint> init = new ArrayList<>();
  private final List<Constraint> invariant = new ArrayList<>();
  private final List<Constraint> step = new ArrayList<>();
  private final List<Term> atEnd = new ArrayList<>();
  private boolean linksStates;

  MachineBuilder(Clock clock, Slicer slicer, Shapes shapes) {
    this.clock = clock;
    this.slicer = slicer;
    this.history = new HistoryVariables(clock);
    this.shapes = shapes;
  }

  /** Whether some constraint says how each state follows from the one before. */
  boolean linksStates() {
    return linksStates;
  }

  void add(Constraint constraint) {
    require(slicer.rewrite(constraint.formula()), constraint);
  }

  private void require(Term sliced, Constraint source) {
    for (Term formula : QuantifierPrefix.conjuncts(sliced)) {
      if (!slicer.isTimed(formula)) {
        config.add(source.withFormula(formula));
      } else if (!requireFixed(formula, source)
          && QuantifierPrefix.of(formula)
              .filter(prefix -> requireQuantified(prefix, source))
              .isEmpty()) {
        atEnd.add(new LastStateRewriter(clock, slicer, history, shapes).rewrite(formula));
      }
    }
  }

  private boolean requireFixed(Term formula, Constraint source) {
    Optional<Term> base =
        Window.base(formula, clock, slicer).filter(time -> !(time instanceof Variable));
    base.ifPresent(time -> requireAlways(Window.of(time, time, formula, clock, slicer), source));
    return base.isPresent();
  }

  private boolean requireQuantified(QuantifierPrefix prefix, Constraint source) {
    List<Term> parts = QuantifierPrefix.conjuncts(prefix.body());
    if (!prefix.isUniversal()) {
      return requireOutside(prefix, parts, source);
    }
    if (parts.size() > 1) {
      parts.forEach(part -> require(prefix.around(part), source));
      return true;
    }
    Optional<Window> window = prefix.window(false, clock, slicer, shapes);
    window.ifPresent(each -> requireAlways(each, source));
    return window.isPresent() || requireOfThePast(prefix, source);
  }

  /** Takes the conjuncts that read none of its variables out of an existential. */
  private boolean requireOutside(QuantifierPrefix prefix, List<Term> parts, Constraint source) {
    List<Term> outside =
        parts.stream()
            .filter(part -> slicer.isTimed(part) && Reads.of(part).freeVariables().isEmpty())
            .toList();
    if (!outside.isEmpty()) {
      require(
          Terms.and(
              Terms.and(outside),
              prefix.around(
                  Terms.and(parts.stream().filter(part -> !outside.contains(part)).toList()))),
          source);
    }
    return !outside.isEmpty();
  }

  private void requireAlways(Window window, Constraint source) {
    Optional<Term> everywhere = window.invariant();
    if (everywhere.isPresent()) {
      invariant.add(source.withFormula(everywhere.get()));
      return;
    }
    linksStates |= window.linksStates();
    window.atStart().forEach(each -> init.add(source.withFormula(each.formula())));
    window
        .atStep(history)
        .forEach(each -> step.add(source.withFormula(Terms.implies(each.guard(), each.formula()))));
  }

  /** What is said of all pairs of states is said of the pairs so far, which cuts paths short. */
  private boolean requireOfThePast(QuantifierPrefix prefix, Constraint source) {
    Slicer.Uses uses = slicer.uses(prefix.around(prefix.body()));
    if (uses.whole()
        || !prefix.bindings().stream()
            .map(Binding::variable)
            .filter(Variable::isAtom)
            .toList()
            .containsAll(uses.times())) {
      return false;
    }
    Term future = Terms.join(clock.now(), Terms.closure(new Term.Successor(clock.pool())));
    List<Binding> past =
        prefix.bindings().stream()
            .map(
                each ->
                    uses.times().contains(each.variable())
                        ? Binding.of(
                            each.variable(),
                            Terms.difference(((Bound.Subset) each.bound()).of(), future))
                        : each)
            .toList();
    invariant.add(
        source.withFormula(
            new Rewriter() {
              @Override
              public Term call(Term.Call node) {
                return slicer
                    .slice(node)
                    .map(timed -> Terms.join(Slicer.time(node), history.allSoFar(timed)))
                    .orElseGet(() -> super.call(node));
              }
            }.rewrite(Terms.all(past, prefix.body()))));
    return true;
  }

  /** The machine that counts through the times, and breaks its invariant on a whole solution. */
  Machine machine(Problem problem, List<Declaration> declarations) {
    Relation now = clock.now();
    Term tick = Terms.equal(Terms.primed(now), clock.shifted(now, 1));
    Term unsolved =
        atEnd.isEmpty()
            ? Terms.not(clock.isLast(now))
            : Terms.implies(clock.isLast(now), Terms.not(Terms.and(atEnd)));
    return new Machine(
        problem.heading(),
        problem.universe().plus(List.of(HistoryVariables.RAISED)),
        Lists.concat(declarations, history.declarations()),
        config,
        between(Terms.equal(now, clock.first()), init, history.init()),
        invariant,
        between(tick, step, history.step()),
        new Objective.Violation(
            new Constraint(
                problem.heading().label(),
                Constraint.Kind.GOAL,
                unsolved,
                problem.heading().span())));
  }

  private static List<Constraint> between(Term first, List<Constraint> own, List<Term> last) {
    Function<Term, Constraint> structure =
        formula -> new Constraint("", Constraint.Kind.STRUCTURE, formula, Span.NONE);
    return Stream.of(Stream.of(first).map(structure), own.stream(), last.stream().map(structure))
        .flatMap(each -> each)
        .toList();
  }
}
