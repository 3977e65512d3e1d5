package alloy2tla.translator.timeline;

import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Rewriter;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import alloy2tla.translator.timeline.Clock.Moment;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A sliced formula that reads timed relations only near one time, which ranges over a constant set.
 * Each of its instances is decided as soon as the latest state that it reads exists.
 */
final class Window {
  private final Clock clock;
  private final Slicer slicer;
  private final Term base;
  private final Term range;
  private final Term formula;
  private final int ahead;

  /** The formula for one time, on the states or steps where the guard holds. */
  record Case(Term guard, Term formula) {}

  private Window(Clock clock, Slicer slicer, Term base, Term range, Term formula, int ahead) {
    this.clock = clock;
    this.slicer = slicer;
    this.base = base;
    this.range = range;
    this.formula = formula;
    this.ahead = ahead;
  }

  /** The one variable or fixed time from which a formula counts all the times that it reads at. */
  static Optional<Term> base(Term formula, Clock clock, Slicer slicer) {
    Slicer.Uses uses = slicer.uses(formula);
    List<Optional<Term>> bases =
        uses.times().stream().map(time -> clock.moment(time).map(Moment::base)).distinct().toList();
    return uses.whole() || bases.size() != 1 ? Optional.empty() : bases.get(0);
  }

  /** Whether a term reads at one given time, or at two that are neighbours. */
  static boolean isOneStep(Term term, Clock clock, Slicer slicer) {
    if (base(term, clock, slicer)
        .filter(time -> !(time instanceof Variable) || Reads.of(term).has(time))
        .isEmpty()) {
      return false;
    }
    IntSummaryStatistics offsets = offsets(term, clock, slicer).summaryStatistics();
    return offsets.getMax() - offsets.getMin() <= 1;
  }

  private static IntStream offsets(Term term, Clock clock, Slicer slicer) {
    return slicer.uses(term).times().stream()
        .mapToInt(time -> clock.moment(time).orElseThrow().offset());
  }

  /** The window of a formula with a {@link #base}, for each time of a constant set. */
  static Window of(Term base, Term range, Term formula, Clock clock, Slicer slicer) {
    int ahead = offsets(formula, clock, slicer).max().orElse(0);
    return new Window(clock, slicer, base, range, formula, Math.max(0, ahead));
  }

  /** The variables other than the time that the formula reads. */
  List<Variable> parameters() {
    return Reads.of(formula).freeVariables().stream().filter(each -> !each.equals(base)).toList();
  }

  /** Whether the formula relates one state to another. */
  boolean linksStates() {
    return slicer.uses(formula).times().stream().map(clock::moment).distinct().count() > 1;
  }

  private List<Integer> positions() {
    return clock.positions(range).orElseThrow();
  }

  /** The formula for the current state, if it is said of every state and reads no other. */
  Optional<Term> invariant() {
    return clock.isAllTimes(range)
            && offsets(formula, clock, slicer).allMatch(offset -> offset == 0)
        ? Optional.of(
            instance(
                offset -> clock.shifted(clock.now(), offset), (timed, offset) -> timed.current()))
        : Optional.empty();
  }

  /** The instance that the first state decides, if there is one. */
  List<Case> atStart() {
    if (ahead > 0 || !positions().contains(0)) {
      return List.of();
    }
    return List.of(
        new Case(
            Terms.TRUE,
            instance(
                offset -> offset < 0 ? Terms.NONE : clock.shifted(clock.now(), offset),
                (timed, offset) ->
                    offset < 0 ? new Term.Empty(timed.current().arity()) : timed.current())));
  }

  /** The instances that a step decides. The last step also decides those that look past the end. */
  List<Case> atStep(HistoryVariables history) {
    List<Case> cases = new ArrayList<>();
    for (int back = ahead; back >= 0; back--) {
      int age = back;
      boolean atEnd = age < ahead;
      Term guard = guard(age, atEnd);
      if (!guard.equals(Terms.FALSE)) {
        cases.add(
            new Case(
                guard,
                instance(
                    offset -> atEnd && offset > age ? Terms.NONE : timeAgo(age - offset),
                    (timed, offset) ->
                        offset > age
                            ? new Term.Empty(timed.current().arity())
                            : history.ago(timed, age - offset))));
      }
    }
    return cases;
  }

  /** Whether the time so many states before the one that a step makes is in the range. */
  private Term guard(int age, boolean atEnd) {
    int last = clock.lastPosition();
    List<Integer> steps =
        positions().stream()
            .map(position -> position + age)
            .filter(made -> made >= (atEnd ? last : 1) && made <= last)
            .toList();
    if (steps.isEmpty() || steps.size() == last) {
      return Terms.truth(!steps.isEmpty());
    }
    return steps.equals(List.of(last))
        ? clock.isLast(timeAgo(0))
        : Terms.some(Terms.intersection(timeAgo(age), range));
  }

  private Term timeAgo(int age) {
    return age <= 0
        ? clock.shifted(Terms.primed(clock.now()), -age)
        : clock.shifted(clock.now(), 1 - age);
  }

  private Term instance(
      IntFunction<Term> timeAt, BiFunction<TimedRelation, Integer, Term> valueAt) {
    return new Rewriter() {
      @Override
      public Term rewrite(Term term) {
        Optional<TimedRelation> timed = slicer.slice(term);
        if (timed.isPresent()) {
          return valueAt.apply(timed.get(), clock.moment(Slicer.time(term)).orElseThrow().offset());
        }
        Optional<Moment> moment =
            base instanceof Variable && term.arity() == 1 && Reads.of(term).has(base)
                ? clock.moment(term)
                : Optional.empty();
        return moment.isPresent() ? timeAt.apply(moment.get().offset()) : term.accept(this);
      }

      @Override
      public Term variable(Variable node) {
        return node.equals(base) ? timeAt.apply(0) : node;
      }
    }.rewrite(formula);
  }
}
