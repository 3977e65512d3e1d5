package alloy2tla.translator.plan;

import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Pool;
import java.util.List;

/**
 * A machine with plans in the place of its constraints. The plans already hold the declarations and
 * invariants; of the machine, only its heading, universe, declarations and objective still matter.
 *
 * @param config gives each static relation its value
 * @param init then gives each variable relation its first value
 * @param step gives each variable relation its next value; it fails if there is none
 * @param symmetric the pools that no plan tells apart, so that TLC's {@code SYMMETRY} may be used
 *     on them in a safety run
 */
public record PlannedMachine(
    Machine machine, Encoding encoding, Plan config, Plan init, Plan step, List<Pool> symmetric) {
  public PlannedMachine {
    symmetric = List.copyOf(symmetric);
  }
}
