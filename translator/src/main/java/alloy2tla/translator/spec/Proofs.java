package alloy2tla.translator.spec;

import alloy2tla.grammar.Span;
import alloy2tla.sat.circuit.Circuit;
import alloy2tla.sat.circuit.TooLargeException;
import alloy2tla.sat.ic3.Ic3;
import alloy2tla.sat.solver.Answer;
import alloy2tla.sat.solver.Solver;
import alloy2tla.sat.solver.Watchdog;
import alloy2tla.sat.system.TransitionSystem;
import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Objective;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.UnsupportedException;
import alloy2tla.translator.ground.Grounding;
import alloy2tla.translator.plan.Planner;
import alloy2tla.translator.plan.form.Plan;
import alloy2tla.translator.temporal.IdlePrimes;
import alloy2tla.translator.temporal.Stuttering;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;

/**
 * Proves things of a machine's states and steps, from its constraints alone or else by IC3. The
 * work is limited by counts, so the answers do not depend on the clock. False means unproved.
 */
final class Proofs {
  private static final long CAPACITY = 500_000;
  private static final long CONFLICTS = 5_000;

  /** For IC3, the most calls and conflicts of the solver, times the size of the circuit. */
  private static final long EFFORT = 20_000_000;

  private final Machine machine;
  private final Watchdog watchdog;
  private final Term step;
  private final Term unchanged;
  private boolean used;

  Proofs(Machine machine, Watchdog watchdog) {
    this.machine = machine;
    this.watchdog = watchdog;
    step = Terms.and(machine.step().stream().map(Constraint::formula).toList());
    unchanged =
        Terms.and(
            machine.declarations().stream()
                .map(Declaration::relation)
                .filter(Relation::variable)
                .map(Terms::unchanged)
                .toList());
  }

  /** Whether the solver has proved anything, which then holds for this scope only. */
  boolean wasUsed() {
    return used;
  }

  /** Whether a formula reads only this machine's relations. */
  boolean covers(Term formula) {
    return machine.declarations().stream()
        .map(Declaration::relation)
        .toList()
        .containsAll(Reads.of(formula).relations());
  }

  /** Whether every state has a step that changes nothing. */
  boolean mayStutter() {
    return Stuttering.isAllowed(machine.step(), machine.declarations())
        || neverStutters(Terms.not(step));
  }

  /** Whether every state has a successor. */
  boolean isTotal() {
    return mayStutter()
        || isEnabledWhere(
            List.of(), Terms.TRUE, Planner.plan(machine, Planner.Options.PLANNED).step());
  }

  /** Whether each step that meets a formula changes something. */
  boolean alwaysChanges(List<Binding> indices, Term action) {
    return Stuttering.isAllowed(
            List.of(new Constraint("", Constraint.Kind.GOAL, Terms.not(action), Span.NONE)),
            machine.declarations())
        || neverStutters(Terms.and(step, Terms.exists(indices, action)));
  }

  /**
   * Whether an action, between any two states, starts only where a guard holds or changes nothing.
   */
  boolean needs(List<Binding> indices, Term action, Term guard) {
    return isImpossible(
        Terms.and(Terms.not(unchanged), Terms.exists(indices, Terms.and(action, Terms.not(guard)))),
        true);
  }

  /** Whether an action, between any two states, is a step that changes something. */
  boolean isChangingStep(List<Binding> indices, Term action) {
    return isImpossible(
        Terms.and(Terms.exists(indices, action), Terms.or(unchanged, Terms.not(step))), true);
  }

  /** Whether an action, between any two states, changes something. */
  boolean changes(List<Binding> indices, Term action) {
    return neverStutters(Terms.exists(indices, action));
  }

  /** Whether a plan has a run wherever a guard holds. */
  boolean isEnabledWhere(List<Binding> indices, Term guard, Plan plan) {
    return isNeverSo(Terms.exists(indices, Terms.and(guard, Terms.not(Enabled.of(plan)))));
  }

  /** Whether an action is false of each reachable state and itself. */
  private boolean neverStutters(Term action) {
    return isNeverSo(IdlePrimes.unprimed().rewrite(action));
  }

  private boolean isNeverSo(Term state) {
    return isImpossible(state, false) || attempt(() -> isUnreachable(state));
  }

  /** Whether no state, or no two, meet a formula and the constraints on every state. */
  private boolean isImpossible(Term formula, boolean twoStates) {
    return attempt(
        () -> {
          Grounding grounding = grounding(List.of(), List.of());
          TransitionSystem system = grounding.system();
          int holds = grounding.possibly(formula);
          int next = twoStates ? system.primed(system.constraint()) : Circuit.TRUE;
          Solver solver = new Solver(system.circuit(), watchdog);
          solver.require(system.constraint());
          solver.require(next);
          return solver.solveWithin(CONFLICTS, holds) == Answer.UNSAT;
        });
  }

  private boolean isUnreachable(Term state) {
    Grounding grounding = grounding(machine.init(), machine.step());
    int target = grounding.target(state);
    AtomicLong left = new AtomicLong(EFFORT / grounding.system().circuit().size());
    Watchdog counting =
        () -> {
          watchdog.poll();
          if (left.decrementAndGet() < 0) {
            throw new OutOfEffort();
          }
        };
    return new Ic3(grounding.system(), target, grounding.symmetries(), counting).run(steps -> {})
        instanceof Ic3.Proved;
  }

  private Grounding grounding(List<Constraint> init, List<Constraint> steps) {
    return new Grounding(
        new Machine(
            machine.heading(),
            machine.universe(),
            machine.declarations(),
            machine.config(),
            init,
            machine.invariant(),
            steps,
            new Objective.FairTrace(List.of())),
        CAPACITY,
        watchdog);
  }

  private boolean attempt(BooleanSupplier proof) {
    try {
      boolean proved = proof.getAsBoolean();
      used |= proved;
      return proved;
    } catch (TooLargeException | UnsupportedException | OutOfEffort tooHard) {
      return false;
    }
  }

  private static final class OutOfEffort extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }
}
