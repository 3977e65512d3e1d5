package alloy2tla.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalInt;

/**
 * The innermost part of a formula that alone explains why the whole is false of a trace.
 *
 * @param state the state in which it is read
 * @param bindings the variables in scope there
 * @param step the step that breaks a formula about a step. Step n leaves state n - 1, so the step
 *     that closes a loop has the number of the trace's states.
 */
public record Cause(Range range, int state, Map<String, Value> bindings, OptionalInt step) {
  public Cause {
    bindings = Collections.unmodifiableMap(new LinkedHashMap<>(bindings));
  }

  public Cause(Range range, int state, Map<String, Value> bindings) {
    this(range, state, bindings, OptionalInt.empty());
  }
}
