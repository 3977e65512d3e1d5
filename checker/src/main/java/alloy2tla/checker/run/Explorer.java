package alloy2tla.checker.run;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Objective;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.UnsupportedException;
import java.util.List;

/** Searches the finite traces of a behaviour, level by level. */
@SuppressWarnings("DoNotCallSuggester")
public final class Explorer {
  private Explorer() {}

  /** Explores a problem, whose goal is ignored. Each probe is a formula over a state or a step. */
  public static Exploration explore(
      Problem problem, List<Objective.Label> probes, Settings settings) {
    throw new UnsupportedException("explore", Span.NONE);
  }
}
