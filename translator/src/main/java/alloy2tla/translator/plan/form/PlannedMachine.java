package alloy2tla.translator.plan.form;

import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Objective;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Records;
import alloy2tla.translator.core.Relation;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A machine with plans in the place of its constraints. The plans already hold the declarations and
 * invariants; of the machine, only its heading, universe, declarations and objective still matter.
 *
 * @param config gives each static relation its value
 * @param init then gives each variable relation its first value
 * @param step gives each variable relation its next value; it fails if there is none
 * @param symmetric the pools that no plan tells apart, so that TLC's {@code SYMMETRY} may be used
 *     on them in a safety run
 * @param records a pool whose signatures and fields no plan gives a value
 */
public record PlannedMachine(
    Machine machine,
    Encoding encoding,
    Plan config,
    Plan init,
    Plan step,
    List<Pool> symmetric,
    Optional<Records> records) {
  public PlannedMachine {
    symmetric = List.copyOf(symmetric);
  }

  public PlannedMachine(
      Machine machine, Encoding encoding, Plan config, Plan init, Plan step, List<Pool> symmetric) {
    this(machine, encoding, config, init, step, symmetric, Optional.empty());
  }

  /**
   * The variables that cannot affect whether a violation is reachable, or how soon. A search for
   * one may take states that differ only in them for the same state.
   */
  public Set<Relation> inert() {
    return encoding == Encoding.PLANNED
            && machine.objective() instanceof Objective.Violation violation
        ? Influence.inert(this, violation.invariant().formula())
        : Set.of();
  }

  /**
   * This machine without the alternatives of its step that change nothing, and so reach nothing
   * new.
   */
  public PlannedMachine withoutStutter() {
    return step instanceof Plan.Branch branch
        ? new PlannedMachine(
            machine,
            encoding,
            config,
            init,
            Plans.branch(branch.alternatives().stream().filter(each -> !onlyKeeps(each)).toList()),
            symmetric,
            records)
        : this;
  }

  private static boolean onlyKeeps(Plan plan) {
    return Plans.steps(plan).stream()
        .allMatch(
            step ->
                step instanceof Plan.Keep
                    || step instanceof Plan.Test
                    || (step instanceof Plan.Invoke invoke
                        && onlyKeeps(invoke.procedure().body())));
  }
}
