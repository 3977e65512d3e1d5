package alloy2tla.translator.plan;

import alloy2tla.translator.core.Machine;
import java.util.List;

/** Plans a machine. */
public final class Planner {
  private Planner() {}

  /**
   * How to plan.
   *
   * @param breakSymmetry whether initial states that are renamings of others may be left out
   */
  public record Options(Encoding encoding, boolean breakSymmetry) {
    public static final Options PLANNED = new Options(Encoding.PLANNED, true);
    public static final Options PLAIN = new Options(Encoding.PLAIN, false);

    public static Options of(Encoding encoding) {
      return encoding == Encoding.PLAIN ? PLAIN : PLANNED;
    }
  }

  /** Plans whose runs are the machine's initial states, up to renaming, and its steps. */
  public static PlannedMachine plan(Machine machine, Options options) {
    if (!machine.declarations().isEmpty()) {
      throw new alloy2tla.translator.core.UnsupportedException(
          "planning", machine.heading().span());
    }
    return new PlannedMachine(
        machine, options.encoding(), Plan.FAIL, Plan.FAIL, Plan.FAIL, List.of());
  }
}
