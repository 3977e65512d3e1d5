package alloy2tla.translator.eval;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Bounds;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.core.Universe;
import java.util.List;
import java.util.Optional;

/**
 * The values of closed terms on one instance. A state is given by its index, which is 0 for a
 * static instance. Reading past the end of a finite trace throws {@link IllegalArgumentException}.
 */
public record Evaluator(Universe universe, Instance instance) {
  public Value value(Term term, int state) {
    return term.accept(frame(term, state));
  }

  public boolean holds(Term formula, int state) {
    return frame(formula, state).holds(formula);
  }

  public Tuples tuples(Term relation, int state) {
    return frame(relation, state).tuples(relation);
  }

  /** The first values of some variables that make a formula true in a state, if any do. */
  public Optional<List<Tuples>> witness(List<Binding> bindings, Term formula, int state) {
    return Candidates.first(
            frame(Terms.exists(bindings, formula), state), bindings, each -> each.holds(formula))
        .map(found -> bindings.stream().map(each -> found.tuples(each.variable())).toList());
  }

  /** Why a formula is false in a state; nothing if it is true. */
  public Optional<Failure> failure(Term formula, int state) {
    Frame frame = frame(formula, state);
    return frame.holds(formula)
        ? Optional.empty()
        : Optional.of(Failure.within(frame, formula, false, Span.NONE));
  }

  Frame frame(Term term, int state) {
    return new Frame(
        universe,
        new Bounds(universe),
        new Memo(),
        Timeline.of(instance, term),
        state,
        Environment.EMPTY);
  }
}
