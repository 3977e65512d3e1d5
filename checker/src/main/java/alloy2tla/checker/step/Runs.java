package alloy2tla.checker.step;

import alloy2tla.translator.core.Relation;
import alloy2tla.translator.plan.form.Plan;
import alloy2tla.translator.plan.form.Target;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Runs a plan from a point, and offers the end of each run to {@code rest}. Each case is true if
 * the search is over: {@code rest} has said so, or the order is used up.
 */
record Runs(Order order, Point point, Predicate<Point> rest) implements Plan.Visitor<Boolean> {
  @Override
  public Boolean test(Plan.Test plan) {
    return point.holds(plan.formula()) && rest.test(point);
  }

  @Override
  public Boolean assign(Plan.Assign plan) {
    return rest.test(point.with(plan.target(), point.value(plan.value())));
  }

  @Override
  public Boolean choose(Plan.Choose plan) {
    return plan.domain()
        .accept(new Values(order, point, value -> rest.test(point.with(plan.target(), value))));
  }

  @Override
  public Boolean keep(Plan.Keep plan) {
    Point kept = point;
    for (Relation relation : plan.relations()) {
      kept = kept.with(new Target(relation, true), point.value(relation));
    }
    return rest.test(kept);
  }

  @Override
  public Boolean sequence(Plan.Sequence plan) {
    return from(plan.steps(), 0, point);
  }

  @Override
  public Boolean branch(Plan.Branch plan) {
    return order.any(plan.alternatives(), each -> each.accept(this));
  }

  @Override
  public Boolean ifElse(Plan.If plan) {
    return (point.holds(plan.condition()) ? plan.then() : plan.otherwise()).accept(this);
  }

  @Override
  public Boolean each(Plan.Each plan) {
    return plan.domain()
        .accept(
            new Values(
                order, point, value -> inside(plan.body(), point.with(plan.variable(), value))));
  }

  @Override
  public Boolean once(Plan.Once plan) {
    return inside(plan.body(), point.with(plan.variable(), point.value(plan.value())));
  }

  @Override
  public Boolean invoke(Plan.Invoke plan) {
    Point callee = point.within(Map.of());
    for (int i = 0; i < plan.arguments().size(); i++) {
      callee =
          callee.with(plan.procedure().parameters().get(i), point.value(plan.arguments().get(i)));
    }
    return inside(plan.procedure().body(), callee);
  }

  private boolean from(List<Plan> steps, int index, Point at) {
    return index == steps.size()
        ? rest.test(at)
        : steps.get(index).accept(new Runs(order, at, after -> from(steps, index + 1, after)));
  }

  /** Runs a body in a scope of its own, and the rest in this one. */
  private boolean inside(Plan body, Point scope) {
    return body.accept(new Runs(order, scope, after -> rest.test(after.within(point.variables()))));
  }
}
