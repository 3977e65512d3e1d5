package alloy2tla.checker.statics;

import alloy2tla.checker.run.Decision;
import alloy2tla.checker.run.MachineSearch;
import alloy2tla.checker.run.Settings;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.temporal.Machines;

/** Decides a static problem. */
public final class Statics {
  private Statics() {}

  /** The verdict, with instances that hold the goal's witnesses too and are not yet replayed. */
  public static Decision decide(Problem problem, Settings settings) {
    return MachineSearch.run(Machines.ofStatic(problem), settings);
  }
}
