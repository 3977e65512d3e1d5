package alloy2tla.translator.plan;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Shapes;
import alloy2tla.translator.plan.form.Costs;
import alloy2tla.translator.plan.form.Plan;
import alloy2tla.translator.plan.form.PlannedMachine;
import alloy2tla.translator.plan.form.Procedure;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A planned machine in words: for each phase, what is assigned, and which choices are enumerated,
 * with the source line and the estimated size of each.
 */
public final class Explanation {
  /** Choices of at least two to this power values are marked. */
  private static final double COSTLY_BITS = 10;

  private static final double EXACT_BITS = 20;

  private final StringBuilder text = new StringBuilder();
  private final Set<Procedure> shown = new HashSet<>();

  private Explanation() {}

  public static String of(PlannedMachine planned) {
    Explanation explanation = new Explanation();
    Shapes shapes = new Shapes(planned.machine().universe(), planned.machine().declarations());
    explanation.phase("configuration", planned.config(), shapes);
    explanation.phase("initial state", planned.init(), shapes);
    if (planned.machine().declarations().stream().anyMatch(each -> each.relation().variable())) {
      explanation.phase("step", planned.step(), shapes);
    }
    return explanation.text.toString();
  }

  private void phase(String name, Plan plan, Shapes shapes) {
    if (!plan.equals(Plan.SKIP)) {
      text.append(name).append(":\n");
      plan.accept(new Lines(1, shapes));
    }
  }

  private static String size(double bits) {
    String count =
        bits <= EXACT_BITS
            ? Long.toString(Math.round(Math.pow(2, bits)))
            : "10^" + Math.round(bits * Math.log10(2));
    return "up to "
        + count
        + (count.equals("1") ? " value" : " values")
        + (bits >= COSTLY_BITS ? ", costly" : "");
  }

  private static String line(Span span) {
    return span.isKnown() ? " (line " + span.line() + ")" : "";
  }

  /** Writes a plan at one depth of indentation. */
  private final class Lines implements Plan.Visitor<StringBuilder> {
    private final int depth;
    private final Shapes shapes;

    Lines(int depth, Shapes shapes) {
      this.depth = depth;
      this.shapes = shapes;
    }

    private StringBuilder say(String words) {
      return text.append("  ".repeat(depth)).append(words).append('\n');
    }

    private StringBuilder block(String words, Plan body) {
      say(words);
      return body.accept(new Lines(depth + 1, shapes));
    }

    @Override
    public StringBuilder test(Plan.Test plan) {
      return say("test" + line(plan.formula().origin().span()));
    }

    @Override
    public StringBuilder assign(Plan.Assign plan) {
      return say("assign " + plan.target());
    }

    @Override
    public StringBuilder choose(Plan.Choose plan) {
      double bits = new Costs(shapes).bits(plan.domain());
      return say(
          bits == 0
              ? "assign " + plan.target()
              : "choose " + plan.target() + line(plan.origin().span()) + ": " + size(bits));
    }

    @Override
    public StringBuilder keep(Plan.Keep plan) {
      return say(
          plan.relations().stream()
              .map(Relation::name)
              .collect(Collectors.joining(", ", "keep ", "")));
    }

    @Override
    public StringBuilder sequence(Plan.Sequence plan) {
      plan.steps().forEach(step -> step.accept(this));
      return text;
    }

    @Override
    public StringBuilder branch(Plan.Branch plan) {
      for (int i = 0; i < plan.alternatives().size(); i++) {
        block(i == 0 ? "either" : "or", plan.alternatives().get(i));
      }
      return plan.alternatives().isEmpty() ? say("fail") : text;
    }

    @Override
    public StringBuilder ifElse(Plan.If plan) {
      block("if" + line(plan.condition().origin().span()), plan.then());
      return block("else", plan.otherwise());
    }

    @Override
    public StringBuilder each(Plan.Each plan) {
      return block(
          "for each "
              + plan.variable()
              + line(plan.origin().span())
              + ": "
              + size(new Costs(shapes).bits(plan.domain())),
          plan.body());
    }

    @Override
    public StringBuilder once(Plan.Once plan) {
      return plan.body().accept(this);
    }

    @Override
    public StringBuilder invoke(Plan.Invoke plan) {
      Procedure procedure = plan.procedure();
      String name = procedure.name() + line(procedure.span());
      return shown.add(procedure) ? block(name, procedure.body()) : say(name + ", as above");
    }
  }
}
