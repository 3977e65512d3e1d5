package alloy2tla.translator.dash.step;

import alloy2tla.translator.core.Rewriter;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Variable;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * The parts from which a chart's small step is put together.
 *
 * @param idle that no transition may be taken
 * @param stay what a stutter does
 * @param ending absent if every snapshot is stable
 */
public record StepParts(List<Move> moves, Term idle, Term stay, Optional<Ending> ending) {
  /**
   * How a small step ends its big step, or leaves it open.
   *
   * @param marked the variables by which the other terms read {@link Move#marked}
   * @param isOver that no transition can follow
   * @param close the next snapshot is stable
   * @param goOn it is not, and keeps the marks; this says nothing of the inputs
   * @param isStable that this snapshot is stable
   */
  public record Ending(List<Variable> marked, Term isOver, Term close, Term goOn, Term isStable) {
    public Ending {
      marked = List.copyOf(marked);
    }
  }

  public StepParts {
    moves = List.copyOf(moves);
  }

  /** These parts with every term in them rewritten. */
  public StepParts rewritten(UnaryOperator<Term> change) {
    Rewriter rewriter =
        new Rewriter() {
          @Override
          public Term rewrite(Term term) {
            return change.apply(term);
          }
        };
    return new StepParts(
        moves.stream().map(move -> move.rewritten(rewriter)).toList(),
        rewriter.rewrite(idle),
        rewriter.rewrite(stay),
        ending.map(
            end ->
                new Ending(
                    end.marked(),
                    rewriter.rewrite(end.isOver()),
                    rewriter.rewrite(end.close()),
                    rewriter.rewrite(end.goOn()),
                    rewriter.rewrite(end.isStable()))));
  }
}
