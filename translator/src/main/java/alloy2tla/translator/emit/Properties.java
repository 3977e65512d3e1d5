package alloy2tla.translator.emit;

import alloy2tla.templates.Logic;
import alloy2tla.templates.Operator;
import alloy2tla.templates.Simplifier;
import alloy2tla.templates.Tla;
import alloy2tla.translator.emit.action.Actions;
import alloy2tla.translator.emit.term.Compiler;
import alloy2tla.translator.spec.Property;
import java.util.List;

/** Compiles temporal formulas. */
final class Properties implements Property.Visitor<Tla> {
  private final SystemWriter system;
  private final Compiler compiler;

  Properties(SystemWriter system, Compiler compiler) {
    this.system = system;
    this.compiler = compiler;
  }

  Tla all(List<Property> conjuncts) {
    return Logic.and(conjuncts.stream().map(each -> each.accept(this)).toList());
  }

  @Override
  public Tla state(Property.State node) {
    return Goals.ofState(
        system.anchored(system.emission.finish(compiler.formula(node.formula()))),
        system::anchored,
        system.emission.definitions);
  }

  @Override
  public Tla step(Property.Step node) {
    Tla action = system.anchored(system.emission.finish(compiler.formula(node.action())));
    return node.every()
        ? Operator.EVERY_STEP.of(action, system.vars)
        : Operator.INFINITELY_OFTEN.of(Operator.ANGLE.of(action, system.vars));
  }

  @Override
  public Tla fair(Property.Fair node) {
    Tla action = node.action().accept(new Actions(system.emission, system.procedures, compiler));
    return (node.strong() ? Operator.STRONG_FAIRNESS : Operator.WEAK_FAIRNESS)
        .of(system.vars, system.anchored(system.frames.complete(Simplifier.simplify(action))));
  }

  @Override
  public Tla compound(Property.Compound node) {
    List<Tla> operands = node.operands().stream().map(each -> each.accept(this)).toList();
    Tla first = operands.get(0);
    return switch (node.op()) {
      case NOT -> not(first);
      case AND -> Logic.and(operands);
      case OR -> Logic.or(operands);
      case IMPLIES -> Logic.implies(first, operands.get(1));
      case ALWAYS -> always(first);
      case EVENTUALLY ->
          first.is(Operator.ALWAYS)
              ? Operator.EVENTUALLY_ALWAYS.of(first.parts())
              : Operator.EVENTUALLY.of(first);
    };
  }

  @Override
  public Tla forAll(Property.ForAll node) {
    Compiler.Draw draw = compiler.draw(node.bindings());
    return draw.loop().forAll(node.body().accept(new Properties(system, draw.inner())));
  }

  private static Tla not(Tla formula) {
    return formula.is(Operator.INFINITELY_OFTEN) && !formula.parts().get(0).is(Operator.ANGLE)
        ? Operator.EVENTUALLY_ALWAYS.of(Logic.not(formula.parts().get(0)))
        : Logic.not(formula);
  }

  private static Tla always(Tla formula) {
    if (formula.is(Operator.EVENTUALLY)) {
      return Operator.INFINITELY_OFTEN.of(formula.parts());
    }
    if (formula.is(Operator.IMPLIES) && formula.parts().get(1).is(Operator.EVENTUALLY)) {
      return Operator.LEADS_TO.of(formula.parts().get(0), formula.parts().get(1).parts().get(0));
    }
    if (formula instanceof Tla.Binding all
        && all.binder() == Tla.Binder.FOR_ALL
        && all.body().has(part -> part.is(Operator.EVENTUALLY))) {
      return new Tla.Binding(all.binder(), all.ranges(), always(all.body()));
    }
    return Operator.ALWAYS.of(formula);
  }
}
