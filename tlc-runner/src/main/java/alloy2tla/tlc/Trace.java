package alloy2tla.tlc;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/**
 * A path from an initial state. Each state maps the module's variables to their values.
 *
 * @param loop the state that the last one steps to, for a lasso
 */
public record Trace(Kind kind, List<Map<String, TlaValue>> states, OptionalInt loop) {
  /** What a trace shows. */
  public enum Kind {
    /** Its last state breaks an invariant. */
    VIOLATION,
    /** Its last state has no successor. */
    DEAD_END,
    /** It breaks a temporal property, is a fair lasso, or shows a CTL formula. */
    WITNESS
  }

  public Trace {
    states = List.copyOf(states);
  }
}
