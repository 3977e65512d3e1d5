package alloy2tla.translator.emit;

import alloy2tla.translator.plan.PlannedMachine;
import java.util.List;
import java.util.Set;

/** Writes the TLA+ for a planned machine. The same machine always gives the same text. */
public final class Emitter {
  /** The module whose {@code Orbit(state, pools)} gives one value to all renamings of a state. */
  public static final String ORBITS = "Orbits";

  private Emitter() {}

  /** A way in which a module departs from the one that is written for people and stock TLC. */
  public enum Option {
    /** The .cfg does not list {@code TypeOK}. */
    SKIP_TYPE_CHECK,
    /** A {@link Objective.FairTrace} becomes labels, with no {@code tick} and no property. */
    FAIRNESS_LABELS,
    /**
     * A {@code VIEW} that merges renamings within the symmetric pools. It needs {@link #ORBITS}.
     */
    SYMMETRY,
    /** A {@code VIEW} without the history relations that nothing reads. For safety only. */
    HIDE_HISTORY
  }

  public static Emitted emit(PlannedMachine planned, Option... options) {
    return emit(planned, Set.copyOf(List.of(options)));
  }

  public static Emitted emit(PlannedMachine planned, Set<Option> options) {
    return new ModuleWriter(planned, options).write();
  }
}
