package alloy2tla.checker.portfolio;

import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.replay.Judge;
import alloy2tla.translator.core.Heading;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.eval.Replay;
import alloy2tla.translator.temporal.Premises;
import java.util.List;
import java.util.Optional;

/**
 * Tells of a goal that a finite path meets, though no trace does. An engine meets such a path on
 * its way to a proof, so no further search is made.
 */
final class StrandedPaths {
  private StrandedPaths() {}

  /** A decision with a note on its stranded path, or without the path if that shows nothing. */
  static Decision noted(Problem problem, Decision decision) {
    boolean check = problem.heading().kind() == Heading.Kind.CHECK;
    Optional<Instance> path =
        decision
            .stranded()
            .filter(unused -> !check || Premises.claimsSafety(problem))
            .map(each -> new Judge(problem).withoutMonitors(each))
            .filter(each -> Replay.breachOfModel(problem, each).isEmpty());
    if (path.isEmpty()) {
      return decision.withStranded(path);
    }
    int steps = path.get().states().size() - 1;
    String distance = steps + (steps == 1 ? " step" : " steps");
    String allowed =
        Premises.assumedBy(problem) instanceof Term.Truth
            ? "the facts"
            : "the facts and the command";
    return decision
        .withStranded(path)
        .plusNotes(
            List.of(
                (check
                        ? "this holds only because the bad state is on no infinite trace: it"
                        : "the goal is on no infinite trace: it")
                    + " is reached in "
                    + distance
                    + ", but "
                    + allowed
                    + " leave no way to go on from there for ever"));
  }
}
