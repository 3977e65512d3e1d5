package alloy2tla.translator.timeline;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * The variables that carry something of earlier states along. Each is a function of the states so
 * far, and holds as little as its reader needs, so that paths still merge.
 */
final class HistoryVariables {
  /** The one atom that a raised flag holds. */
  static final Pool RAISED =
      new Pool("Reached", "(reached)", Pool.Kind.NAMED, List.of(Atom.named("(reached)")));

  private final Clock clock;
  private final List<Declaration> declarations = new ArrayList<>();
  private final List<Term> init = new ArrayList<>();
  private final List<Term> step = new ArrayList<>();
  private final Map<List<Object>, Relation> made = new HashMap<>();

  HistoryVariables(Clock clock) {
    this.clock = clock;
  }

  List<Declaration> declarations() {
    return declarations;
  }

  List<Term> init() {
    return init;
  }

  List<Term> step() {
    return step;
  }

  /** In a step, a relation's value so many states before the new one; empty before the first. */
  Term ago(TimedRelation timed, int age) {
    if (age <= 1) {
      return age == 0 ? Terms.primed(timed.current()) : timed.current();
    }
    Term younger = ago(timed, age - 1);
    return remembered(
        List.of(timed, age),
        "old_" + timed.current().shortName(),
        timed.columns(),
        new Term.Empty(younger.arity()),
        old -> younger);
  }

  /** A relation's tuples at those of some static times that have come so far. */
  Term gathered(TimedRelation timed, Term times) {
    Term none = new Term.Empty(timed.current().arity());
    Term part = Terms.conditional(Terms.in(clock.now(), times), timed.current(), none);
    return remembered(
        List.of(timed, times),
        "seen_" + timed.current().shortName(),
        timed.columns(),
        part,
        old -> Terms.union(old, Terms.primed(part)));
  }

  /**
   * All of a relation so far, with its times in the first column. No two paths merge after this.
   */
  Term allSoFar(TimedRelation timed) {
    Term part = Terms.product(clock.now(), timed.current());
    List<Term> columns = Lists.prepend(clock.pool(), timed.columns());
    return remembered(
        List.of(timed),
        "past_" + timed.current().shortName(),
        columns,
        part,
        old -> Terms.union(old, Terms.primed(part)));
  }

  /** Whether a window's formula has held at some time so far, for the parameters' values. */
  Term hasHeld(Window window, List<Binding> parameters) {
    Term atStart = any(window.atStart());
    Term atStep = any(window.atStep(this));
    List<Object> key = List.of(parameters, atStart, atStep);
    if (parameters.isEmpty()) {
      return Terms.some(
          remembered(
              key,
              "happened",
              List.of(RAISED),
              raisedIf(atStart),
              old -> raisedIf(Terms.or(Terms.some(old), atStep))));
    }
    List<Term> columns =
        parameters.stream().map(each -> ((Bound.Subset) each.bound()).of()).toList();
    Relation held =
        remembered(
            key,
            "happened",
            columns,
            new Term.Comprehension(parameters, atStart),
            old -> Terms.union(old, new Term.Comprehension(parameters, atStep)));
    return Terms.in(Terms.product(parameters.stream().map(Binding::variable).toList()), held);
  }

  private static Term any(List<Window.Case> cases) {
    return Terms.or(cases.stream().map(each -> Terms.and(each.guard(), each.formula())).toList());
  }

  private static Term raisedIf(Term condition) {
    return Terms.conditional(condition, RAISED, Terms.NONE);
  }

  private Relation remembered(
      List<Object> key,
      String name,
      List<Term> columns,
      Term first,
      Function<Relation, Term> next) {
    Relation known = made.get(key);
    if (known != null) {
      return known;
    }
    Relation relation =
        new Relation("(" + name + " " + declarations.size() + ")", name, columns.size(), true);
    made.put(key, relation);
    declarations.add(
        new Declaration(
            relation, Bound.set(Terms.product(columns)), Declaration.Role.AUXILIARY, Span.NONE));
    init.add(Terms.equal(relation, first));
    step.add(Terms.equal(Terms.primed(relation), next.apply(relation)));
    return relation;
  }
}
