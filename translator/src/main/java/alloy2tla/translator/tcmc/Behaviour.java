package alloy2tla.translator.tcmc;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.UnsupportedException;
import alloy2tla.translator.core.Variable;
import alloy2tla.translator.logic.Conjuncts;
import alloy2tla.translator.logic.NormalForm;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Sorts the facts of a model into those that define its transition system and those that are
 * static.
 */
final class Behaviour {
  /**
   * What a fact says of the members of a part, as a formula about {@link Lifter#NOW} and, for a
   * step, {@link Lifter#NEXT}.
   *
   * @param exact whether it is sufficient as well as necessary
   */
  private record Condition(
      Constraint fact, Structure.Part part, boolean exact, Term stated, Term lifted) {}

  private final Structure structure;
  private final Lifter lifter;
  private final List<Constraint> statics = new ArrayList<>();
  private final List<Constraint> invariants = new ArrayList<>();
  private final List<Condition> conditions = new ArrayList<>();

  Behaviour(Structure structure, Lifter lifter, List<Constraint> facts) {
    this.structure = structure;
    this.lifter = lifter;
    for (Constraint fact : facts) {
      sort(fact, fact.formula(), List.of());
    }
    if (on(Structure.Part.INITIAL).isEmpty() || on(Structure.Part.NEXT).isEmpty()) {
      throw new UnsupportedException("no facts define the initial states and the steps", Span.NONE);
    }
    definition(Structure.Part.INITIAL).ifPresent(this::reconcileInitial);
  }

  /** The facts that speak of no state. */
  List<Constraint> statics() {
    return statics;
  }

  /** The state formulas that every state meets. */
  List<Constraint> invariants() {
    return invariants;
  }

  /** The formulas that the members of a part meet. */
  List<Constraint> conditions(Structure.Part part) {
    return on(part).stream().map(each -> each.fact().withFormula(each.lifted())).toList();
  }

  boolean isFair() {
    return !on(Structure.Part.FAIR).isEmpty();
  }

  /** The parts that the facts bound from above, and do not define. */
  Set<Structure.Part> bounded() {
    return conditions.stream()
        .map(Condition::part)
        .filter(part -> definition(part).isEmpty())
        .collect(Collectors.toSet());
  }

  /** The largest value that a part may have, as a relation on the atoms of the states. */
  Term asStated(Structure.Part part) {
    return new Term.Comprehension(
        roles(part).stream().map(state -> Binding.of(state, structure.states())).toList(),
        Terms.and(on(part).stream().map(Condition::stated).toList()));
  }

  private static List<Variable> roles(Structure.Part part) {
    return part == Structure.Part.NEXT ? List.of(Lifter.NOW, Lifter.NEXT) : List.of(Lifter.NOW);
  }

  private List<Condition> on(Structure.Part part) {
    return conditions.stream().filter(each -> each.part() == part).toList();
  }

  private Optional<Condition> definition(Structure.Part part) {
    return on(part).stream().filter(Condition::exact).findFirst();
  }

  /** A state on which two facts disagree does not exist, however it is reached. */
  private void reconcileInitial(Condition definition) {
    for (Condition other : on(Structure.Part.INITIAL)) {
      if (!other.equals(definition)) {
        Term.Logic.Op op = other.exact() ? Term.Logic.Op.IFF : Term.Logic.Op.IMPLIES;
        invariants.add(
            other
                .fact()
                .withFormula(Terms.logic(op, List.of(definition.lifted(), other.lifted()))));
      }
    }
  }

  /** Takes apart a formula that holds for all values of some variables over the states. */
  private void sort(Constraint fact, Term formula, List<Variable> states) {
    Term root = structure.hasPartIn(formula) ? Substitution.exposed(formula) : formula;
    if (Terms.conjuncts(root).size() != 1) {
      Terms.conjuncts(root).forEach(conjunct -> sort(fact, conjunct, states));
    } else if (root instanceof Term.Quantified all
        && all.op() == Term.Quantified.Op.ALL
        && all.bindings().stream().allMatch(this::isOverStates)) {
      sort(
          fact,
          all.body(),
          Stream.concat(states.stream(), all.bindings().stream().map(Binding::variable)).toList());
    } else if (!defines(fact, root, states) && !identifies(root, states)) {
      List<Variable> read = states.stream().filter(Reads.of(root)::has).toList();
      if (read.size() > 1) {
        throw new UnsupportedException(
            "a fact relates any two states", root.origin().span().or(fact.span()));
      }
      if (read.isEmpty()) {
        statics.add(fact.withFormula(lifter.rewrite(root)));
      } else {
        Term lifted = lifter.rewrite(Substitution.apply(root, Map.of(read.get(0), Lifter.NOW)));
        requireLinear(fact, lifted);
        invariants.add(fact.withFormula(lifted));
      }
    }
  }

  /** Reads {@code part = set}, {@code tuple in part iff F} or {@code tuple in part implies F}. */
  private boolean defines(Constraint fact, Term formula, List<Variable> states) {
    if (formula instanceof Term.Compare equation
        && equation.op() == Term.Compare.Op.EQUAL
        && states.isEmpty()) {
      return equates(fact, equation.left(), equation.right())
          || equates(fact, equation.right(), equation.left());
    }
    if (formula instanceof Term.Logic logic
        && (logic.op() == Term.Logic.Op.IFF || logic.op() == Term.Logic.Op.IMPLIES)) {
      List<Term> sides = logic.operands();
      boolean exact = logic.op() == Term.Logic.Op.IFF;
      return restricts(fact, sides.get(0), exact, sides.get(1), states)
          || (exact && restricts(fact, sides.get(1), true, sides.get(0), states));
    }
    return false;
  }

  private boolean equates(Constraint fact, Term name, Term value) {
    Optional<Structure.Part> part = structure.part(name);
    if (part.isEmpty()) {
      return false;
    }
    Term lifted;
    if (part.get() != Structure.Part.NEXT) {
      lifted = lifter.member(Lifter.NOW, value);
    } else if (Substitution.exposed(value) instanceof Term.Comprehension pairs) {
      lifted = lifter.members(List.of(Lifter.NOW, Lifter.NEXT), pairs);
    } else {
      return false;
    }
    Term stated = Terms.in(Terms.product(roles(part.get())), value);
    add(new Condition(fact, part.get(), true, stated, lifted));
    return true;
  }

  private boolean restricts(
      Constraint fact, Term membership, boolean exact, Term condition, List<Variable> states) {
    if (!(membership instanceof Term.Compare in) || in.op() != Term.Compare.Op.IN) {
      return false;
    }
    List<Term> tuple = List.of(in.left());
    Term relation = in.right();
    if (in.left() instanceof Term.Binary pair && pair.op() == Term.Binary.Op.PRODUCT) {
      tuple = List.of(pair.left(), pair.right());
    } else if (relation instanceof Term.Binary image
        && image.op() == Term.Binary.Op.JOIN
        && image.left() instanceof Variable) {
      tuple = List.of(image.left(), in.left());
      relation = image.right();
    }
    Optional<Structure.Part> part = structure.part(relation);
    if (part.isEmpty()
        || tuple.size() != states.size()
        || !Set.copyOf(tuple).equals(Set.<Term>copyOf(states))) {
      return false;
    }
    Map<Variable, Term> roles = new HashMap<>();
    for (Variable state : states) {
      roles.put(state, state.equals(tuple.get(0)) ? Lifter.NOW : Lifter.NEXT);
    }
    Term stated = Substitution.apply(condition, roles);
    add(new Condition(fact, part.get(), exact, stated, lifter.rewrite(stated)));
    return true;
  }

  private void add(Condition condition) {
    if (condition.part() == Structure.Part.FAIR
        && (isFair() || Reads.of(condition.lifted()).isStatic())) {
      throw new UnsupportedException(
          "`fc` is constant, or is defined twice", condition.fact().span());
    }
    requireLinear(condition.fact(), condition.lifted());
    conditions.add(condition);
  }

  private static void requireLinear(Constraint fact, Term lifted) {
    if (Reads.of(lifted).has(Term.Temporal.Tense.BRANCHING)) {
      throw new UnsupportedException("a fact holds a CTL operator", fact.span());
    }
  }

  /**
   * Whether a formula says that states which agree on all fields are one, which holds of variables
   * anyway. A key of fewer fields says more: it keeps some pairs of states out of one instance.
   */
  private boolean identifies(Term formula, List<Variable> states) {
    if (states.size() != 2
        || !(formula instanceof Term.Logic logic)
        || (logic.op() != Term.Logic.Op.IMPLIES && logic.op() != Term.Logic.Op.IFF)) {
      return false;
    }
    Term left = logic.operands().get(0);
    Term right = logic.operands().get(1);
    return isKey(left, right, states)
        || isKey(Terms.not(right), Terms.not(left), states)
        || (logic.op() == Term.Logic.Op.IFF && isKey(right, left, states));
  }

  private boolean isKey(Term premise, Term conclusion, List<Variable> states) {
    List<Set<Term>> fields =
        structure.variables().keySet().stream()
            .map(
                field -> Set.of(Terms.join(states.get(0), field), Terms.join(states.get(1), field)))
            .toList();
    return equated(conclusion).toList().equals(List.of(Set.copyOf(states)))
        && equated(premise).collect(Collectors.toSet()).equals(Set.copyOf(fields));
  }

  /** For each conjunct of a formula, the terms that it equates; none if it is no equation. */
  private static Stream<Set<Term>> equated(Term formula) {
    return Conjuncts.opening(
            each -> NormalForm.isAlias(each) || Conjuncts.isNegatedDisjunction(each))
        .of(formula)
        .stream()
        .map(
            each ->
                each instanceof Term.Compare equation && equation.op() == Term.Compare.Op.EQUAL
                    ? Set.copyOf(List.of(equation.left(), equation.right()))
                    : Set.of());
  }

  private boolean isOverStates(Binding binding) {
    return binding.bound().equals(Bound.one(structure.states()));
  }
}
