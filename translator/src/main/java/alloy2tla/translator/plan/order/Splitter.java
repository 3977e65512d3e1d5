package alloy2tla.translator.plan.order;

import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Term.Quantified.Op;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.plan.form.Domain;
import alloy2tla.translator.plan.form.Plan;
import alloy2tla.translator.plan.form.Plans;
import alloy2tla.translator.plan.known.Algebra;
import alloy2tla.translator.plan.known.Context;
import alloy2tla.translator.plan.narrow.Gain;
import alloy2tla.translator.plan.narrow.Gains;
import alloy2tla.translator.plan.narrow.Narrowing;
import alloy2tla.translator.plan.narrow.VariableRange;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Plans a conditional, a disjunction or an existential case by case. Its companions are planned
 * inside each case, and every case gives all the unknowns their values.
 */
public final class Splitter {
  /** The most splits of constraints that were copied into cases; each may double the plan. */
  private static final int COPIES = 600;

  private static final int NESTED_COPIES = 8;

  private final Gains gains = new Gains();
  private final Procedures procedures;
  private int copies;
  private int nesting;

  /** Prepares to plan at a point where what holds is also what procedures may assume. */
  public Splitter(Context base) {
    this.procedures = new Procedures(this, base);
  }

  Gains gains() {
    return gains;
  }

  Procedures procedures() {
    return procedures;
  }

  boolean mayCopy() {
    return copies < COPIES && nesting < NESTED_COPIES;
  }

  /**
   * Plans an {@link Agenda#branches branching} constraint, which is a copy if an enclosing split
   * made one.
   */
  Plan split(Term head, List<Term> companions, Context context, boolean copy) {
    int count = copy ? 1 : 0;
    copies += count;
    nesting += count;
    Plan plan = cases(context.prover().simplify(context.forms().expose(head)), companions, context);
    nesting -= count;
    return plan;
  }

  private Plan cases(Term formula, List<Term> companions, Context context) {
    Optional<Term.Conditional> cases =
        context.isKnown(formula) ? Optional.empty() : Narrowing.asCases(formula, context);
    if (cases.isPresent()) {
      Term condition = cases.get().condition();
      return Plans.ifElse(
          condition,
          alternative(cases.get().then(), companions, context.assuming(condition)),
          alternative(cases.get().otherwise(), companions, context.assuming(Terms.not(condition))));
    }
    if (formula instanceof Term.Quantified node
        && node.op() == Op.SOME
        && context.isKnown(node.bindings().get(0).bound())) {
      return existential(node, companions, context);
    }
    return Plans.branch(
        Terms.disjuncts(formula).stream()
            .map(each -> alternative(each, companions, context))
            .toList());
  }

  /** Plans one case. A call that is the whole case becomes a procedure. */
  Plan alternative(Term formula, List<Term> given, Context context) {
    // A procedure forgets what holds here, so companions that this settles must not reach it.
    List<Term> companions =
        given.stream().filter(each -> !context.prover().simplify(each).equals(Terms.TRUE)).toList();
    if (formula instanceof Term.Call call
        && !context.isKnown(call)
        && procedures.accepts(call, true, context)
        && companions.stream().allMatch(context::isClosed)) {
      return procedures.invoke(call, companions, context);
    }
    Gain gain = gains.of(formula, context);
    if (gain.worth() > 0 && new Agenda(companions, context, gains).branches(formula)) {
      return cases(context.forms().expose(formula), companions, context);
    }
    return new Solver(this, context, null, companions).solve(List.of(formula));
  }

  /** Gives each alternative below a {@code some} the range that its own guards allow. */
  private Plan existential(Term.Quantified node, List<Term> companions, Context context) {
    VariableRange witness = VariableRange.of(node, gains, context);
    List<Plan> plans = new ArrayList<>();
    for (Term each : alternatives(witness.body(), context)) {
      Map<Boolean, List<Term>> parts =
          Terms.conjuncts(each).stream()
              .collect(
                  Collectors.partitioningBy(
                      part -> context.isKnown(part) && !context.reads(part, witness.variable())));
      Term guard = Terms.and(Objects.requireNonNull(parts.get(true)));
      Term body = Terms.and(Objects.requireNonNull(parts.get(false)));
      Domain range = witness.range(body);
      Plan plan =
          range instanceof Domain.Atoms atoms && !context.reads(body, witness.variable())
              ? Plans.sequence(
                  Plans.test(context.prover().simplify(Terms.some(atoms.set()))),
                  alternative(body, companions, context.assuming(guard)))
              : Plans.each(
                  witness.variable(),
                  range,
                  alternative(body, companions, witness.inside(range).assuming(guard)),
                  node.origin());
      plans.add(Plans.sequence(Plans.test(context.prover().simplify(guard)), plan));
    }
    return Plans.branch(plans);
  }

  /** The disjuncts of a formula, with {@code some} distributed over them. Calls stay folded. */
  private static List<Term> alternatives(Term formula, Context context) {
    Term term = formula instanceof Term.Call ? formula : context.forms().expose(formula);
    if (context.isKnown(term)) {
      return List.of(term);
    }
    if (term instanceof Term.Quantified node && node.op() == Op.SOME) {
      Binding binding = node.bindings().get(0);
      return alternatives(node.body(), context).stream()
          .map(
              each ->
                  binding.variable().isAtom() && !context.reads(each, binding.variable())
                      ? Terms.and(
                          context.prover().simplify(Terms.some(Algebra.range(binding))), each)
                      : Terms.at(node.origin().span(), Terms.exists(node.bindings(), each)))
          .toList();
    }
    boolean branches =
        Terms.is(Term.Logic.Op.OR, term)
            && Terms.disjuncts(term).stream().noneMatch(context::isKnown);
    return branches
        ? Terms.disjuncts(term).stream()
            .flatMap(each -> alternatives(each, context).stream())
            .toList()
        : List.of(term);
  }
}
