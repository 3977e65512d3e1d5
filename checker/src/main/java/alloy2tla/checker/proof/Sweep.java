package alloy2tla.checker.proof;

import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.Reason;
import alloy2tla.checker.engine.Settings;
import alloy2tla.checker.engine.Stats;
import alloy2tla.checker.portfolio.Decider;
import alloy2tla.checker.proof.Report.Finding;
import alloy2tla.checker.proof.Report.Status;
import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/** Decides one command at growing scopes, until one has a solution or cannot be finished. */
public final class Sweep {
  private Sweep() {}

  /**
   * Sweeps the scopes from 1 to {@code largest}, all within the one deadline.
   *
   * @param atScope the command at a scope, or nothing if that is too small for the model; it must
   *     give a problem for the largest, or throw
   */
  public static Report run(IntFunction<Optional<Problem>> atScope, int largest, Settings settings) {
    return settings.withRunner(own -> sweep(atScope, largest, own));
  }

  private static Report sweep(
      IntFunction<Optional<Problem>> atScope, int largest, Settings settings) {
    List<Finding> findings = new ArrayList<>();
    Stats stats = Stats.NONE;
    int finished = 0;
    for (int scope = 1; scope <= largest; scope++) {
      Optional<Problem> problem = atScope.apply(scope);
      if (problem.isEmpty()) {
        continue;
      }
      // Small scopes are often vacuous, which is worth a note only for the last.
      Decision decision =
          Decider.decide(
              problem.get(), settings.withVacuity(settings.vacuity() && scope == largest));
      stats = stats.plus(decision.stats());
      Status status =
          switch (decision.verdict()) {
            case SAT -> Status.FOUND;
            case UNSAT -> Status.HOLDS;
            case UNKNOWN -> Status.UNKNOWN;
          };
      findings.add(new Finding("scope " + scope, status, Span.NONE, Optional.empty()));
      // A depth limit cuts every scope short, and a larger one may have a shorter trace.
      boolean shallow =
          decision.stoppedBy(Reason.Code.BOUNDED) || decision.stoppedBy(Reason.Code.DEPTH);
      finished = decision.isUnsat() ? scope : finished;
      if (scope == largest || !(decision.isUnsat() || shallow)) {
        Decision whole =
            decision.isUnsat()
                    && findings.stream().anyMatch(each -> each.status() == Status.UNKNOWN)
                ? decision.undecided(
                    new Reason(
                        Reason.Code.DEPTH, "a smaller scope was cut short at the depth limit"))
                : decision;
        return new Report(
            problem.get(),
            whole.withStats(stats).plusNotes(List.of(summary(decision, scope, finished))),
            findings);
      }
    }
    throw new IllegalArgumentException("the command has no problem at scope " + largest);
  }

  private static String summary(Decision last, int scope, int finished) {
    if (last.isSat()) {
      return "the smallest scope where one was found is " + scope;
    }
    return finished == 0
        ? "no scope was finished"
        : "the largest scope that was finished is " + finished;
  }
}
