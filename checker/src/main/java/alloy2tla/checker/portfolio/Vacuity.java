package alloy2tla.checker.portfolio;

import alloy2tla.checker.engine.Deadline;
import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.Exploration;
import alloy2tla.checker.engine.Method;
import alloy2tla.checker.engine.Reason;
import alloy2tla.checker.engine.Settings;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Machine;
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
import java.util.stream.Stream;

/**
 * Looks for a trivial reason why a problem has no solution. These are small side searches, so a
 * note is always true, and may be missing on a large model.
 */
final class Vacuity {
  private static final Duration MOST_TIME = Duration.ofSeconds(10);

  /** The SAT engines count no states, so they get this much more time than the main search took. */
  private static final Duration EXTRA_TIME = Duration.ofSeconds(1);

  private static final long MOST_STATES = 5_000;

  private static final String NOT_TESTED = "vacuity was not tested: ";

  private final Problem assumed;
  private final Settings settings;
  private final String subject;

  private Vacuity(Problem problem, Settings settings) {
    Term premises = Premises.of(problem);
    // A premise about a finite trace may be just a case of the claim.
    boolean withPremises =
        problem.semantics() == Problem.Semantics.INFINITE && !premises.equals(Terms.TRUE);
    List<Constraint> facts = new ArrayList<>(problem.facts());
    if (problem.semantics() != Problem.Semantics.INFINITE) {
      // On a finite trace, a part of the negated claim may stand among the facts.
      facts.removeIf(fact -> fact.kind() == Constraint.Kind.GOAL);
    }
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

  /**
   * The notes on a problem that has no solution. They come from the engine that showed this, which
   * is warm and suits the model.
   */
  static List<String> notes(Problem problem, Method prover, Duration took, Settings settings) {
    Deadline deadline = settings.deadline().share(0.5, MOST_TIME);
    Settings aside =
        settings
            .aside()
            .withTraces(false)
            .withDepth(OptionalInt.empty())
            .withConfigs(Settings.Configs.AUTO);
    Settings own =
        prover == Method.TLC
            ? aside.withEngine(Settings.Choice.TLC).withStates(MOST_STATES).withDeadline(deadline)
            : aside
                .withEngine(Settings.Choice.SAT)
                .withDeadline(deadline.atMost(took.plus(EXTRA_TIME)));
    try {
      return new Vacuity(problem, own).notes();
    } catch (UnsupportedException beyondUs) {
      return List.of(NOT_TESTED + beyondUs.getMessage());
    }
  }

  private List<String> notes() {
    Automaton automaton = Machines.prefixes(assumed);
    // Where every first state starts a trace, an action that is taken saves the search for one.
    boolean goesOn =
        automaton.prospect() == Automaton.Prospect.CERTAIN && automaton.target().equals(Terms.TRUE);
    Optional<Exploration> early =
        goesOn ? Optional.of(Portfolio.explore(assumed, settings)) : Optional.empty();
    if (early
        .filter(found -> found.actions().values().stream().anyMatch(OptionalInt::isPresent))
        .isEmpty()) {
      Decision trace = Portfolio.decide(assumed, settings);
      if (trace.isUnsat()) {
        return List.of("vacuous: " + subject + " allow no " + missing(automaton.machine()));
      }
      if (trace.stoppedBy(Reason.Code.UNSUPPORTED)) {
        return List.of(NOT_TESTED + trace.reason().orElseThrow().message());
      }
    }
    Exploration found = early.orElseGet(() -> Portfolio.explore(assumed, settings));
    List<String> idle =
        found.actions().keySet().stream().filter(found.neverTaken()::contains).toList();
    return idle.isEmpty()
        ? List.of()
        : List.of("never taken in this scope: " + String.join(", ", idle));
  }

  /** The first thing that a machine with no trace is known to lack. */
  private String missing(Machine machine) {
    if (!hasNoFirstState(machine, Problem.Semantics.FINITE)) {
      return "infinite trace";
    }
    return hasNoFirstState(Machines.configurations(machine), Problem.Semantics.STATIC)
        ? "configuration in this scope"
        : "initial state";
  }

  private boolean hasNoFirstState(Machine machine, Problem.Semantics semantics) {
    List<Constraint> facts =
        Stream.of(machine.config(), machine.init(), machine.invariant())
            .flatMap(List::stream)
            .toList();
    Problem first =
        new Problem(
            machine.heading(),
            machine.universe(),
            machine.declarations(),
            facts,
            Terms.TRUE,
            semantics,
            List.of(),
            List.of());
    return Portfolio.decide(first, settings).isUnsat();
  }
}
