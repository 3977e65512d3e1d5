package alloy2tla.translator.eval;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Tuples;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** The predicate or transition that a step took, with its arguments. */
public record Action(String name, Map<String, Tuples> arguments, Span span, List<Dropped> dropped) {
  /** An item that the action added to a buffer or {@code seq} that was full. */
  public record Dropped(Relation sequence, Tuples item) {}

  /** The action of the step that leaves each state, if the model's behaviour names one. */
  public static IntFunction<Optional<Action>> leaving(Problem problem, Instance instance) {
    Term all =
        Terms.and(
            Stream.concat(
                    problem.facts().stream().map(Constraint::formula), Stream.of(problem.goal()))
                .filter(each -> !Reads.of(each).has(Term.Temporal.Tense.BRANCHING))
                .toList());
    Frame start = new Evaluator(problem.universe(), instance).frame(all, 0);
    return state -> new ActionFinder(state).find(start, all);
  }
}
