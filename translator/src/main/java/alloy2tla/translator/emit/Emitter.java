package alloy2tla.translator.emit;

import alloy2tla.translator.plan.form.PlannedMachine;
import alloy2tla.translator.spec.Specification;
import java.util.List;
import java.util.Set;

/** Writes the TLA+ for a planned machine. The same machine always gives the same text. */
public final class Emitter {

  private Emitter() {}

  /** A way in which a module departs from the one that is written for people and stock TLC. */
  public enum Option {
    /** For our own runs: no {@code TypeOK}, the library in a module of its own, and speed first. */
    EMBEDDED,
    /** A {@link Objective.FairTrace} becomes labels, with no {@code tick} and no property. */
    FAIRNESS_LABELS,
    /** A {@code VIEW} that merges renamings within the symmetric pools. */
    SYMMETRY,
    /** A {@code VIEW} without the history relations that nothing reads. For safety only. */
    HIDE_HISTORY
  }

  /** The system and the question of a specification, for people and stock TLC. */
  public static Modules emit(Specification specification) {
    return new QuestionWriter(specification, new SystemWriter(specification)).write();
  }

  public static Emitted emit(PlannedMachine planned, Option... options) {
    return emit(planned, Set.copyOf(List.of(options)));
  }

  public static Emitted emit(PlannedMachine planned, Set<Option> options) {
    return new ModuleWriter(planned, options).write();
  }
}
