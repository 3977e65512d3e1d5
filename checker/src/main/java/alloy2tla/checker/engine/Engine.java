package alloy2tla.checker.engine;

import alloy2tla.translator.core.Problem;

/**
 * One way to search. An engine runs on a thread of its own, keeps to the settings' deadline and
 * obeys their {@link Control}. If it cannot take a problem, its reason is {@code UNSUPPORTED} or
 * {@code LIMIT}.
 */
public interface Engine {
  Method method();

  /** The verdict. Its instances are not yet replayed, and may hold relations that passes added. */
  Decision decide(Problem problem, Settings settings);

  /**
   * What the finite traces of a problem reach. Of its goal, only what describes behaviour counts.
   */
  Exploration explore(Problem problem, Settings settings);
}
