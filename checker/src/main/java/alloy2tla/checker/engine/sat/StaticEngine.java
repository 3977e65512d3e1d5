package alloy2tla.checker.engine.sat;

import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.Engine;
import alloy2tla.checker.engine.Exploration;
import alloy2tla.checker.engine.Method;
import alloy2tla.checker.engine.Reason;
import alloy2tla.checker.engine.Settings;
import alloy2tla.translator.core.Problem;

/** Decides a static problem with one solver. */
final class StaticEngine implements Engine {
  @Override
  public Method method() {
    return Method.SAT;
  }

  @Override
  public Decision decide(Problem problem, Settings settings) {
    Effort effort = new Effort(settings);
    return effort.decide(() -> new StaticSearch(problem, effort).decide(settings.instances()));
  }

  @Override
  public Exploration explore(Problem problem, Settings settings) {
    return Exploration.none(new Reason(Reason.Code.UNSUPPORTED, "a static problem has no steps"));
  }
}
