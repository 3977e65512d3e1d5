package alloy2tla.checker.portfolio;

import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.Settings;
import alloy2tla.checker.engine.Stats;
import alloy2tla.checker.engine.tlc.Explorer;
import alloy2tla.checker.engine.tlc.MachineSearch;
import alloy2tla.checker.engine.tlc.TraceSearch;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.UnsupportedException;
import alloy2tla.translator.temporal.Automaton;
import alloy2tla.translator.temporal.Machines;
import alloy2tla.translator.temporal.Premises;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Looks for a trivial reason why a problem has no solution. These are small side searches, so a
 * note is always true, and may be missing on a large model.
 */
final class Vacuity {
  private static final Duration MOST_TIME = Duration.ofSeconds(10);
  private static final long MOST_STATES = 5_000;

  private final Problem assumed;
  private final Settings settings;
  private final String subject;

  private Vacuity(Problem problem, Settings settings) {
    Term premises = Premises.of(problem);
    // A premise about a finite trace may be just a case of the claim.
    boolean withPremises =
        problem.semantics() == Problem.Semantics.INFINITE && !premises.equals(Terms.TRUE);
    List<Constraint> facts = new ArrayList<>(problem.facts());
    if (withPremises) {
      facts.add(new Constraint("", Constraint.Kind.GOAL, premises, problem.heading().span()));
    }
    this.assumed =
        problem
            .withFacts(facts)
            .withGoal(
                Terms.TRUE,
                problem.semantics() == Problem.Semantics.INFINITE
                    ? Problem.Semantics.INFINITE
                    : Problem.Semantics.FINITE);
    this.settings = settings;
    this.subject = withPremises ? "the facts and the command's premise" : "the facts";
  }

  /** The notes on a problem whose search found no solution. */
  static List<String> notes(Problem problem, Stats search, Settings settings) {
    Vacuity vacuity =
        new Vacuity(
            problem,
            settings
                .aside()
                .withDepth(OptionalInt.empty())
                .withStates(MOST_STATES)
                .withDeadline(settings.deadline().share(0.5, MOST_TIME)));
    try {
      return vacuity
          .noTrace(search)
          .map(note -> List.of("vacuous: " + note))
          .orElseGet(vacuity::idleActions);
    } catch (UnsupportedException beyondUs) {
      return List.of("vacuity was not tested: " + beyondUs.getMessage());
    }
  }

  private Optional<String> noTrace(Stats search) {
    Automaton automaton = Machines.prefixes(assumed);
    if (search.states() > 0
        && automaton.prospect() == Automaton.Prospect.CERTAIN
        && automaton.target().equals(Terms.TRUE)) {
      return Optional.empty();
    }
    Decision traces = TraceSearch.verdict(assumed, settings);
    if (!traces.isUnsat()) {
      return Optional.empty();
    }
    if (traces.stats().states() > 0) {
      return Optional.of(subject + " allow no infinite trace");
    }
    return Optional.of(
        subject
            + (MachineSearch.run(Machines.configurations(automaton.machine()), settings).isUnsat()
                ? " allow no configuration in this scope"
                : " allow no initial state"));
  }

  private List<String> idleActions() {
    List<String> idle = Explorer.actionsNeverTaken(assumed, settings);
    return idle.isEmpty()
        ? List.of()
        : List.of("never taken in this scope: " + String.join(", ", idle));
  }
}
