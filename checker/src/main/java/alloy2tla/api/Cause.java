package alloy2tla.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The innermost part of a formula that alone explains why the whole is false of a trace.
 *
 * @param state the state in which it is read
 * @param bindings the variables in scope there
 */
public record Cause(Range range, int state, Map<String, Value> bindings) {
  public Cause {
    bindings = Collections.unmodifiableMap(new LinkedHashMap<>(bindings));
  }
}
