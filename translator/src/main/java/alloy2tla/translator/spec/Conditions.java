package alloy2tla.translator.spec;

import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Objective;
import alloy2tla.translator.core.Origin;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.plan.Planner;
import alloy2tla.translator.plan.form.Plan;
import alloy2tla.translator.spec.Property.Op;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Says fairness conditions in TLA+, which cannot see a step that changes nothing. Alloy's {@code
 * (eventually always G) implies always eventually A} is {@code WF_vars(A)} if G is {@code ENABLED
 * <<A>>_vars}.
 */
final class Conditions {
  private final Machine machine;
  private final Planner.Options options;
  private final Proofs proofs;

  Conditions(Machine machine, Planner.Options options, Proofs proofs) {
    this.machine = machine;
    this.options = options;
    this.proofs = proofs;
  }

  /** An action that is to be taken if a guard holds often, or from some point on. */
  private record Duty(boolean strong, Term guard, Term action) {
    static Optional<Duty> of(Objective.Fairness condition) {
      Cases response = Cases.of(condition.response());
      if (response.step().equals(Terms.FALSE) || !Reads.of(condition.trigger()).next().isEmpty()) {
        return Optional.empty();
      }
      if (condition.trigger().equals(Terms.TRUE)) {
        return Optional.of(new Duty(false, Terms.not(response.state()), response.step()));
      }
      return response.state().equals(Terms.FALSE)
          ? Optional.of(new Duty(true, condition.trigger(), response.step()))
          : Optional.empty();
    }

    Term guarded() {
      return Terms.and(guard, action);
    }
  }

  /** A formula as the disjunction of one about a state and one about a step. */
  private record Cases(Term state, Term step) {
    static Cases of(Term formula) {
      if (Reads.of(formula).next().isEmpty()) {
        return new Cases(formula, Terms.FALSE);
      }
      List<Term> disjuncts = Terms.disjuncts(formula);
      if (formula instanceof Term.Logic logic && logic.op() == Term.Logic.Op.IMPLIES) {
        disjuncts = List.of(Terms.not(logic.operands().get(0)), logic.operands().get(1));
      }
      if (disjuncts.size() == 1) {
        return new Cases(Terms.FALSE, formula);
      }
      List<Cases> parts = disjuncts.stream().map(Cases::of).toList();
      return new Cases(
          Terms.or(parts.stream().map(Cases::state).toList()),
          Terms.or(parts.stream().map(Cases::step).toList()));
    }
  }

  /**
   * The conditions, if each has a form in TLA+.
   *
   * @param steps whether one may speak of a step
   */
  Optional<List<Property>> inTla(List<Objective.Fairness> conditions, boolean steps) {
    List<Property> all = new ArrayList<>();
    List<Objective.Fairness> weak = new ArrayList<>();
    for (Objective.Fairness each : conditions) {
      Term both =
          new Term.Logic(Term.Logic.Op.AND, List.of(each.trigger(), each.response()), Origin.NONE);
      if (!Reads.of(both).next().isEmpty() && !(steps && proofs.covers(both))) {
        return Optional.empty();
      }
      Optional<Property> said =
          Duty.of(each).flatMap(duty -> fair(each.indices(), duty)).or(() -> spelt(each));
      if (said.isPresent()) {
        all.add(new Property.ForAll(each.indices(), said.get()));
      } else if (Duty.of(each)
          .filter(duty -> !duty.strong() && proofs.changes(each.indices(), duty.guarded()))
          .isPresent()) {
        weak.add(each);
      } else {
        return Optional.empty();
      }
    }
    return Optional.of(weak.isEmpty() ? all : Lists.append(all, together(weak)));
  }

  /**
   * Weak fairness whose guards need not be {@code ENABLED}. A behaviour that goes on changing meets
   * each condition on its steps, and one that stops must stop where no guard holds.
   */
  private static Property together(List<Objective.Fairness> conditions) {
    List<Property> moving =
        conditions.stream()
            .<Property>map(
                each ->
                    new Property.ForAll(each.indices(), new Property.Step(false, each.response())))
            .toList();
    Term idle =
        Terms.and(
            conditions.stream()
                .map(each -> Terms.all(each.indices(), Cases.of(each.response()).state()))
                .toList());
    return Op.OR.of(
        new Property.Compound(Op.AND, moving),
        Op.EVENTUALLY.of(Op.ALWAYS.of(new Property.State(idle))));
  }

  /** Whether a scheduler can always meet a condition by steps of the machine. */
  boolean isFeasible(Objective.Fairness condition) {
    List<Binding> indices = condition.indices();
    return Duty.of(condition)
        .filter(duty -> proofs.covers(duty.guarded()))
        .filter(duty -> proofs.isChangingStep(indices, duty.guarded()))
        .filter(duty -> proofs.isEnabledWhere(indices, duty.guard(), plan(indices, duty.action())))
        .isPresent();
  }

  private Optional<Property> fair(List<Binding> indices, Duty duty) {
    if (duty.guard().equals(Terms.TRUE) || !proofs.changes(indices, duty.guarded())) {
      return Optional.empty();
    }
    Plan plan =
        plan(
            indices,
            proofs.needs(indices, duty.action(), duty.guard()) ? duty.action() : duty.guarded());
    // For a variable that the action leaves free, TLC would go through every value.
    return Reads.of(duty.action()).next().containsAll(variables())
            && proofs.isEnabledWhere(indices, duty.guard(), plan)
        ? Optional.of(new Property.Fair(duty.strong(), plan))
        : Optional.empty();
  }

  private List<Relation> variables() {
    return machine.declarations().stream()
        .map(Declaration::relation)
        .filter(Relation::variable)
        .toList();
  }

  private Plan plan(List<Binding> indices, Term action) {
    return Planner.action(machine, options, indices, action);
  }

  private Optional<Property> spelt(Objective.Fairness condition) {
    Optional<Property> response = often(condition.indices(), condition.response());
    if (condition.trigger().equals(Terms.TRUE)) {
      return response;
    }
    Optional<Property> trigger = often(condition.indices(), condition.trigger());
    return condition.response().equals(Terms.FALSE)
        ? trigger.map(Op.NOT::of)
        : trigger.flatMap(premise -> response.map(each -> Op.IMPLIES.of(premise, each)));
  }

  private Optional<Property> often(List<Binding> indices, Term formula) {
    Cases cases = Cases.of(formula);
    Property state = Op.ALWAYS.of(Op.EVENTUALLY.of(new Property.State(cases.state())));
    if (cases.step().equals(Terms.FALSE)) {
      return Optional.of(state);
    }
    // TLC multiplies disjunctions out, which doubles its work for each one.
    return cases.state().equals(Terms.FALSE) && proofs.alwaysChanges(indices, cases.step())
        ? Optional.of(new Property.Step(false, cases.step()))
        : Optional.empty();
  }
}
