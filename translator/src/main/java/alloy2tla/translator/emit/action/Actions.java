package alloy2tla.translator.emit.action;

import alloy2tla.templates.Logic;
import alloy2tla.templates.Operator;
import alloy2tla.templates.Sets;
import alloy2tla.templates.Tla;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Variable;
import alloy2tla.translator.emit.layout.Layout;
import alloy2tla.translator.emit.relation.Loop;
import alloy2tla.translator.emit.relation.Packed;
import alloy2tla.translator.emit.relation.Rel;
import alloy2tla.translator.emit.relation.Shape;
import alloy2tla.translator.emit.term.Candidates;
import alloy2tla.translator.emit.term.Compiler;
import alloy2tla.translator.emit.term.Emission;
import alloy2tla.translator.emit.term.Passing;
import alloy2tla.translator.plan.form.Domain;
import alloy2tla.translator.plan.form.Plan;
import alloy2tla.translator.plan.form.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Compiles a plan into a formula that TLC runs from left to right: an initial predicate or an
 * action. A value is stored only once it is known to fit the variable's layout and kinds, which is
 * what lets every later read do without a test.
 */
public final class Actions implements Plan.Visitor<Tla> {
  private final Emission emission;
  private final Procedures procedures;
  private final Compiler compiler;
  private final Candidates candidates;

  public Actions(Emission emission, Procedures procedures, Compiler compiler) {
    this.emission = emission;
    this.procedures = procedures;
    this.compiler = compiler;
    this.candidates = new Candidates(emission, compiler);
  }

  @Override
  public Tla test(Plan.Test plan) {
    return test(compiler.formula(plan.formula()));
  }

  @Override
  public Tla assign(Plan.Assign plan) {
    return assign(plan.target(), compiler.compile(plan.value()), plan.conforms());
  }

  @Override
  public Tla branch(Plan.Branch plan) {
    return Logic.or(plan.alternatives().stream().map(each -> each.accept(this)).toList());
  }

  @Override
  public Tla each(Plan.Each plan) {
    return each(candidates.draw(plan.variable(), plan.domain()), plan.body());
  }

  @Override
  public Tla sequence(Plan.Sequence plan) {
    List<Tla> steps = new ArrayList<>();
    for (Plan step : plan.steps()) {
      Logic.conjuncts(step.accept(this)).forEach(conjunct -> append(steps, conjunct));
    }
    return Logic.and(steps);
  }

  @Override
  public Tla keep(Plan.Keep plan) {
    return plan.relations().isEmpty()
        ? Logic.TRUE
        : Operator.UNCHANGED.of(
            Sets.tuple(
                plan.relations().stream().map(each -> emission.variable(each).value()).toList()));
  }

  @Override
  public Tla choose(Plan.Choose plan) {
    Optional<Rel> only = candidates.onlyValue(plan.domain());
    if (only.isPresent()) {
      return assign(plan.target(), only.get(), plan.conforms());
    }
    Shape stored = emission.variable(plan.target().relation()).shape();
    Tla variable = variable(plan.target());
    Tla set = emission.finish(candidates.set(plan.domain(), stored.layout()));
    Tla choice = choice(variable, set);

    Rel chosen =
        emission.packing.unpack(
            variable, new Shape(stored.layout(), candidates.shape(plan.domain()).columns()));
    return Logic.and(choice, test(Passing.hasKinds(chosen, stored)));
  }

  @Override
  public Tla ifElse(Plan.If plan) {
    Tla condition = emission.finish(compiler.formula(plan.condition()));
    Tla then = plan.then().accept(this);
    Tla otherwise = plan.otherwise().accept(this);
    if (otherwise.equals(Logic.FALSE)) {
      return Logic.and(test(condition), then);
    }
    return then.equals(Logic.FALSE)
        ? Logic.and(test(Logic.not(condition)), otherwise)
        : Logic.choose(condition, then, otherwise);
  }

  @Override
  public Tla once(Plan.Once plan) {
    if (plan.variable().isAtom()) {
      return each(candidates.draw(plan.variable(), new Domain.Atoms(plan.value())), plan.body());
    }
    Rel value = compiler.compile(plan.value());
    Shape shape = emission.representation.of(value);
    List<Loop> loops = new ArrayList<>();
    Rel bound =
        emission.packing.unpack(evaluated(plan.variable(), pack(value, shape), loops), shape);
    return each(
        new Compiler.Draw(loops.get(0), compiler.with(plan.variable(), bound)), plan.body());
  }

  @Override
  public Tla invoke(Plan.Invoke plan) {
    List<Variable> parameters = plan.procedure().parameters();
    List<Rel> values = plan.arguments().stream().map(compiler::compile).toList();
    Procedures.Signature signature = procedures.signature(plan.procedure(), values);
    List<Loop> loops = new ArrayList<>();
    List<Tla> arguments = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      Tla packed = pack(values.get(i), signature.shapes().get(i));
      boolean byName =
          emission.definitions.isForReaders()
              && isCheap(packed)
              && emission.definitions.accepts(signature.head().text(), i, packed);
      arguments.add(byName ? packed : evaluated(parameters.get(i), packed, loops));
    }
    return loops.stream()
        .reduce(Loop.ONCE, Loop::then)
        .exists(procedures.apply(signature, arguments));
  }

  private Tla choice(Tla variable, Tla set) {
    boolean guarded = set.is(Operator.IF) && set.parts().get(2).equals(Sets.EMPTY);
    return guarded
        ? Logic.and(test(set.parts().get(0)), choice(variable, set.parts().get(1)))
        : Sets.in(variable, set);
  }

  private Tla each(Compiler.Draw draw, Plan body) {
    return draw.loop()
        .withGuards(this::test)
        .withRanges(emission::finish)
        .exists(body.accept(new Actions(emission, procedures, draw.inner())));
  }

  private Tla pack(Rel value, Shape shape) {
    return emission.finish(emission.packing.pack(value, shape.layout()));
  }

  /** Whether it does no harm to work out a value at each use. */
  private boolean isCheap(Tla value) {
    return !value.has(
        part ->
            part instanceof Tla.Binding
                || (part instanceof Tla.Name name && emission.definitions.isCostly(name)));
  }

  /**
   * A name for a value, and the loop of one turn that binds it: TLC would evaluate it at each use.
   */
  private Tla evaluated(Variable variable, Tla packed, List<Loop> loops) {
    if (packed.isLeaf() && emission.definitions.isRigid(packed)) {
      loops.add(Loop.ONCE);
      return packed;
    }
    Tla.Local name = new Tla.Local(variable.name());
    loops.add(Loop.over(name, Sets.singleton(packed)));
    return name;
  }

  private Tla assign(Target target, Rel value, boolean conforms) {
    Packed stored = emission.variable(target.relation());
    Layout layout = stored.shape().layout();
    Tla packed = emission.finish(emission.packing.pack(value, layout));
    Tla assignment =
        target.primed() && packed.equals(stored.value())
            ? Operator.UNCHANGED.of(packed)
            : Operator.EQUAL.of(variable(target), packed);
    // The planner reads a static relation's bound with its variable sets widened to their pools.
    Tla fits =
        conforms && target.relation().variable()
            ? Logic.TRUE
            : emission.packing.fits(value, layout);
    return Logic.and(test(Logic.and(fits, Passing.hasKinds(value, stored.shape()))), assignment);
  }

  private Tla variable(Target target) {
    Tla name = emission.variable(target.relation()).value();
    return target.primed() ? Operator.PRIME.of(name) : name;
  }

  private Tla test(Tla formula) {
    return emission.definitions.asTest(
        Logic.and(Logic.conjuncts(formula).stream().map(emission::finish).toList()));
  }

  /** Adds a conjunct, and joins neighbouring frame conditions. */
  private static void append(List<Tla> steps, Tla step) {
    if (step.is(Operator.UNCHANGED)
        && !steps.isEmpty()
        && Lists.last(steps).is(Operator.UNCHANGED)) {
      Tla before = steps.remove(steps.size() - 1);
      steps.add(Operator.UNCHANGED.of(Sets.tuple(Lists.concat(kept(before), kept(step)))));
    } else if (!step.equals(Logic.TRUE)) {
      steps.add(step);
    }
  }

  private static List<Tla> kept(Tla unchanged) {
    Tla operand = unchanged.parts().get(0);
    return operand.isLeaf() ? List.of(operand) : operand.parts();
  }
}
