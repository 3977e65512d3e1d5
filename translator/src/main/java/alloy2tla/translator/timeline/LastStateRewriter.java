package alloy2tla.translator.timeline;

import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Rewriter;
import alloy2tla.translator.core.Shapes;
import alloy2tla.translator.core.Sort;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * Rewrites a sliced formula into one that the last state decides, from what {@link
 * HistoryVariables} kept. A part that looks near one time costs a flag, and only what compares
 * distant states costs a history.
 */
final class LastStateRewriter extends Rewriter {
  private final Clock clock;
  private final Slicer slicer;
  private final HistoryVariables history;
  private final Map<Variable, Term> ranges = new HashMap<>();
  private Shapes shapes;

  LastStateRewriter(Clock clock, Slicer slicer, HistoryVariables history, Shapes shapes) {
    this.clock = clock;
    this.slicer = slicer;
    this.history = history;
    this.shapes = shapes;
  }

  @Override
  public Term rewrite(Term term) {
    if (!slicer.isTimed(term)) {
      return term;
    }
    Optional<Term> flag = term.sort() == Sort.FORMULA ? flag(term) : Optional.empty();
    if (flag.isPresent()) {
      return flag.get();
    }
    Optional<TimedRelation> sliced = slicer.slice(term);
    if (sliced.isPresent()) {
      return slice(sliced.get(), rewrite(Slicer.time(term)));
    }
    return slicer
        .whole(term)
        .map(timed -> timed.restored(history.allSoFar(timed), clock.pool()))
        .orElseGet(() -> term.accept(this));
  }

  @Override
  protected Variable bind(Variable variable, Bound bound) {
    shapes = shapes.with(variable, bound);
    if (bound instanceof Bound.Subset range && range.isAtom()) {
      ranges.put(
          variable,
          isFixed(range.of())
              ? range.of()
              : Terms.union(List.copyOf(shapes.columns(variable).get(0))));
    }
    return variable;
  }

  private static boolean isFixed(Term term) {
    return Reads.of(term).isStatic() && Reads.of(term).freeVariables().isEmpty();
  }

  private Term slice(TimedRelation timed, Term times) {
    if (clock.positions(times).equals(Optional.of(List.of(clock.lastPosition())))) {
      return timed.current();
    }
    return isFixed(times)
        ? history.gathered(timed, times)
        : Terms.join(times, history.allSoFar(timed));
  }

  private Optional<Term> flag(Term formula) {
    Set<Variable> free = Reads.of(formula).freeVariables();
    if (!ranges.keySet().containsAll(free)) {
      return Optional.empty();
    }
    Optional<Term> base = Window.base(formula, clock, slicer);
    if (base.isPresent() && !(base.get() instanceof Variable)) {
      return Optional.of(hasHeld(Window.of(base.get(), base.get(), formula, clock, slicer)));
    }
    if (base.isPresent()
        && free.contains(base.get())
        && shapes.columns(base.get()).get(0).equals(Set.of(clock.pool()))) {
      Variable time = Variable.atom("t");
      Term marked =
          Terms.and(
              Terms.equal(base.get(), time),
              Substitution.apply(formula, Map.of((Variable) base.get(), time)));
      return Optional.of(hasHeld(Window.of(time, clock.pool(), marked, clock, slicer)));
    }
    return QuantifierPrefix.of(formula)
        .flatMap(
            prefix ->
                prefix
                    .window(prefix.isUniversal(), clock, slicer, shapes)
                    .map(
                        window ->
                            prefix.isUniversal() ? Terms.not(hasHeld(window)) : hasHeld(window)));
  }

  private Term hasHeld(Window window) {
    return history.hasHeld(
        window,
        window.parameters().stream()
            .map(each -> Binding.of(each, Objects.requireNonNull(ranges.get(each))))
            .toList());
  }
}
