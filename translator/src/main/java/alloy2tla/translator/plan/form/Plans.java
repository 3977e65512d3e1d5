package alloy2tla.translator.plan.form;

import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Origin;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import alloy2tla.translator.plan.known.Algebra;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Factories for plans. They flatten and drop what does nothing, and change no meaning. */
public final class Plans {
  private Plans() {}

  public static Plan test(Term formula) {
    if (formula instanceof Term.Truth truth) {
      return truth.value() ? Plan.SKIP : Plan.FAIL;
    }
    return new Plan.Test(formula);
  }

  public static Plan sequence(Plan... steps) {
    return sequence(List.of(steps));
  }

  public static Plan sequence(List<Plan> steps) {
    List<Plan> flat = new ArrayList<>();
    for (Plan step : steps) {
      if (step.equals(Plan.FAIL)) {
        return Plan.FAIL;
      }
      steps(step).forEach(part -> append(flat, part));
    }
    return flat.size() == 1 ? flat.get(0) : new Plan.Sequence(flat);
  }

  /** The steps of a sequence, and otherwise the plan alone. */
  public static List<Plan> steps(Plan plan) {
    return plan instanceof Plan.Sequence sequence ? sequence.steps() : List.of(plan);
  }

  /** The plans directly below a plan. That of an invocation is the procedure's body. */
  public static List<Plan> parts(Plan whole) {
    return whole.accept(
        new Plan.Visitor<>() {
          @Override
          public List<Plan> test(Plan.Test plan) {
            return List.of();
          }

          @Override
          public List<Plan> assign(Plan.Assign plan) {
            return List.of();
          }

          @Override
          public List<Plan> choose(Plan.Choose plan) {
            return List.of();
          }

          @Override
          public List<Plan> keep(Plan.Keep plan) {
            return List.of();
          }

          @Override
          public List<Plan> sequence(Plan.Sequence plan) {
            return plan.steps();
          }

          @Override
          public List<Plan> branch(Plan.Branch plan) {
            return plan.alternatives();
          }

          @Override
          public List<Plan> ifElse(Plan.If plan) {
            return List.of(plan.then(), plan.otherwise());
          }

          @Override
          public List<Plan> each(Plan.Each plan) {
            return List.of(plan.body());
          }

          @Override
          public List<Plan> once(Plan.Once plan) {
            return List.of(plan.body());
          }

          @Override
          public List<Plan> invoke(Plan.Invoke plan) {
            return List.of(plan.procedure().body());
          }
        });
  }

  /** Whether a plan may choose a relation's value from a domain. */
  public static boolean chooses(Plan plan) {
    return chooses(plan, new HashSet<>());
  }

  private static boolean chooses(Plan plan, Set<Procedure> seen) {
    return plan instanceof Plan.Choose
        || ((!(plan instanceof Plan.Invoke invoke) || seen.add(invoke.procedure()))
            && parts(plan).stream().anyMatch(part -> chooses(part, seen)));
  }

  public static Plan branch(List<Plan> alternatives) {
    List<Plan> flat = new ArrayList<>();
    for (Plan alternative : alternatives) {
      (alternative instanceof Plan.Branch branch ? branch.alternatives() : List.of(alternative))
          .forEach(each -> addAlternative(flat, each));
    }
    return flat.size() == 1 ? flat.get(0) : new Plan.Branch(flat);
  }

  public static Plan ifElse(Term condition, Plan then, Plan otherwise) {
    if (condition instanceof Term.Truth truth) {
      return truth.value() ? then : otherwise;
    }
    if (otherwise.equals(Plan.FAIL)) {
      return sequence(test(condition), then);
    }
    if (then.equals(Plan.FAIL)) {
      return sequence(test(Terms.not(condition)), otherwise);
    }
    if (then instanceof Plan.Assign one
        && otherwise instanceof Plan.Assign other
        && one.target().equals(other.target())
        && one.conforms()
        && other.conforms()) {
      return new Plan.Assign(
          one.target(), Algebra.cases(condition, one.value(), other.value()), true);
    }
    return then.equals(otherwise) ? then : new Plan.If(condition, then, otherwise);
  }

  public static Plan each(Variable variable, Domain domain, Plan body, Origin origin) {
    return body.equals(Plan.FAIL) ? body : new Plan.Each(variable, domain, body, origin);
  }

  private static void addAlternative(List<Plan> alternatives, Plan plan) {
    int last = alternatives.size() - 1;
    if (plan instanceof Plan.Each next
        && last >= 0
        && alternatives.get(last) instanceof Plan.Each before
        && before.variable().equals(next.variable())
        && before.domain().equals(next.domain())) {
      alternatives.set(
          last,
          each(
              next.variable(),
              next.domain(),
              branch(List.of(before.body(), next.body())),
              next.origin()));
    } else {
      alternatives.add(plan);
    }
  }

  private static void append(List<Plan> steps, Plan step) {
    int last = steps.size() - 1;
    if (step instanceof Plan.Keep keep
        && last >= 0
        && steps.get(last) instanceof Plan.Keep before) {
      steps.set(last, new Plan.Keep(Lists.concat(before.relations(), keep.relations())));
    } else {
      steps.add(step);
    }
  }
}
