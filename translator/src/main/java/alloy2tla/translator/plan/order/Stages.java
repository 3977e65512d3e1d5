package alloy2tla.translator.plan.order;

import alloy2tla.translator.core.Definition;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.plan.form.Plan;
import alloy2tla.translator.plan.form.Plans;
import alloy2tla.translator.plan.known.Context;
import alloy2tla.translator.plan.narrow.Gain;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Plans a generated definition that ends in a call of another, so that the call stays one. All that
 * comes before it is planned first, and the call then gives values only to what its own equations
 * and typings name. So every transition of a chart can end in the same procedure, where the {@link
 * Solver} would open the call in each.
 */
final class Stages {
  private final Splitter splitter;
  private final Context context;

  Stages(Splitter splitter, Context context) {
    this.splitter = splitter;
    this.context = context;
  }

  /**
   * A plan for a definition's body and some closed constraints, unless stages would cost choices.
   */
  Optional<Plan> plan(Definition definition, Term body, List<Term> companions) {
    List<Term> conjuncts = Terms.conjuncts(body);
    if (definition.kind() == Definition.Kind.USER
        || conjuncts.isEmpty()
        || !(Lists.last(conjuncts) instanceof Term.Call last && isStage(last))) {
      return Optional.empty();
    }
    List<Term> before = Lists.front(conjuncts);
    if (before.stream().allMatch(context::isKnown)) {
      List<Plan> tests = before.stream().map(Plans::test).toList();
      return Optional.of(
          Plans.sequence(
              Lists.append(tests, splitter.procedures().invoke(last, companions, context))));
    }
    Set<Term> own = new LinkedHashSet<>(equated(last.definition().body()).toList());
    own.retainAll(context.unknown());
    List<Term> early = new ArrayList<>(before);
    List<Term> late = new ArrayList<>();
    for (Term companion : companions) {
      boolean mixed = reads(companion, own) && !own.containsAll(context.unknownsOf(companion));
      for (Term part : mixed ? context.forms().conjuncts(companion) : List.of(companion)) {
        (reads(part, own) ? late : early).add(part);
      }
    }
    Set<Term> needed = new LinkedHashSet<>(context.unknown());
    late.forEach(each -> needed.removeAll(context.unknownsOf(each)));
    needed.addAll(context.unknownsOf(last));
    needed.removeAll(own);
    early.forEach(each -> needed.addAll(context.unknownsOf(each)));
    Set<Term> first = new Agenda(early, context, splitter.gains()).closure(needed);
    if (own.isEmpty() || !Collections.disjoint(first, own) || narrows(late, early, first)) {
      return Optional.empty();
    }
    List<Term> shared = early.subList(before.size(), early.size());
    return Optional.of(
        Plans.sequence(
            new Solver(splitter, context.seeking(first), null, shared).solve(before),
            splitter.procedures().invoke(last, late, context.knowing(first))));
  }

  /** Whether a call gives values, and its arguments have theirs and keep them inside it. */
  private boolean isStage(Term.Call call) {
    Definition called = call.definition();
    return called.kind() == Definition.Kind.GENERATED
        && !context.isKnown(call)
        && call.arguments().stream().allMatch(each -> each.arity() > 0 && context.isKnown(each))
        && Procedures.keepsArguments(call);
  }

  /**
   * The left sides of the equations and typings that a formula may ask for itself, outside its
   * calls.
   */
  private static Stream<Term> equated(Term formula) {
    if (formula instanceof Term.Compare equation && equation.op() == Term.Compare.Op.EQUAL) {
      return Stream.of(equation.left());
    }
    if (formula instanceof Term.Conforms typed) {
      return Stream.of(typed.relation());
    }
    return formula instanceof Term.Logic || formula instanceof Term.Conditional
        ? Parts.of(formula).stream().flatMap(Stages::equated)
        : Stream.empty();
  }

  private boolean reads(Term formula, Set<Term> targets) {
    return !Collections.disjoint(context.unknownsOf(formula), targets);
  }

  /** Whether a late constraint says something of a target that the early ones leave open. */
  private boolean narrows(List<Term> late, List<Term> early, Set<Term> targets) {
    Gain fixed = gain(early);
    return gain(late).best().keySet().stream()
        .anyMatch(target -> targets.contains(target) && !fixed.fixes(target));
  }

  private Gain gain(List<Term> constraints) {
    return constraints.stream()
        .map(each -> splitter.gains().of(each, context))
        .reduce(Gain.NONE, Gain::and);
  }
}
