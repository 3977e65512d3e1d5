package alloy2tla.checker.engine.sat;

import alloy2tla.checker.engine.Engine;
import alloy2tla.translator.core.Problem;

/** The solver's engines for one problem. They ground it once, and must be given no other. */
public final class SatEngines {
  private final Shared<GroundTraces> traces;
  private final Shared<GroundActions> actions;

  private SatEngines(Problem problem) {
    traces = new Shared<>(effort -> new GroundTraces(problem, effort));
    actions = new Shared<>(effort -> new GroundActions(problem, effort));
  }

  public static SatEngines of(Problem problem) {
    return new SatEngines(problem);
  }

  public Engine statics() {
    return new StaticEngine();
  }

  public Engine bounded() {
    return new BoundedEngine(traces, actions);
  }

  public Engine ic3() {
    return new Ic3Engine(traces, actions);
  }
}
