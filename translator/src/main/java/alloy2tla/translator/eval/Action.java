package alloy2tla.translator.eval;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Tuples;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The predicate or transition that a step took, with its arguments. */
public record Action(String name, Map<String, Tuples> arguments, Span span) {
  /** The action of the step that leaves a state, if the model's behaviour names one. */
  public static Optional<Action> from(Problem problem, Instance instance, int state) {
    Term all =
        Terms.and(
            Stream.concat(
                    problem.facts().stream().map(Constraint::formula), Stream.of(problem.goal()))
                .filter(each -> !Reads.of(each).has(Term.Temporal.Tense.BRANCHING))
                .toList());
    return new ActionFinder(state)
        .find(new Evaluator(problem.universe(), instance).frame(all, 0), all);
  }
}
