package alloy2tla.checker.run;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.UnsupportedException;

/** Plans, emits, runs and decodes one machine. */
@SuppressWarnings("DoNotCallSuggester")
public final class MachineSearch {
  private MachineSearch() {}

  /**
   * Looks for what the machine's objective describes. The instances hold all the machine's
   * relations, and are not yet replayed.
   */
  public static Decision run(Machine machine, Settings settings) {
    throw new UnsupportedException("check", Span.NONE);
  }
}
