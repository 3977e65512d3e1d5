package alloy2tla.translator.tcmc;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.UnsupportedException;
import alloy2tla.translator.core.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Sorts the facts of a model into those that define its transition system and those that are
 * static.
 */
final class Behaviour {
  private final Structure structure;
  private final Lifter lifter;
  private final List<Constraint> statics = new ArrayList<>();
  private final List<Constraint> dynamics = new ArrayList<>();
  private final Set<Structure.Part> defined = new HashSet<>();

  Behaviour(Structure structure, Lifter lifter, List<Constraint> facts) {
    this.structure = structure;
    this.lifter = lifter;
    for (Constraint fact : facts) {
      sort(fact, fact.formula(), List.of());
    }
    if (!defined.containsAll(List.of(Structure.Part.INITIAL, Structure.Part.NEXT))) {
      throw new UnsupportedException("no facts define the initial states and the steps", Span.NONE);
    }
  }

  /** The facts that speak of no state. */
  List<Constraint> statics() {
    return statics;
  }

  /**
   * The initial condition, the step, the invariants and the fairness, as Alloy 6 would state them.
   */
  List<Constraint> dynamics() {
    return dynamics;
  }

  boolean isFair() {
    return defined.contains(Structure.Part.FAIR);
  }

  /** Takes apart a formula that holds for all values of some variables over the states. */
  private void sort(Constraint fact, Term formula, List<Variable> states) {
    Term root = mentionsParts(formula) ? Substitution.exposed(formula) : formula;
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
        add(
            fact,
            Terms.always(
                lifter.rewrite(Substitution.apply(root, Map.of(read.get(0), Lifter.NOW)))));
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
      return restricts(fact, sides.get(0), sides.get(1), states)
          || (logic.op() == Term.Logic.Op.IFF
              && restricts(fact, sides.get(1), sides.get(0), states));
    }
    return false;
  }

  private boolean equates(Constraint fact, Term name, Term value) {
    Optional<Structure.Part> part = structure.part(name);
    if (part.isPresent() && part.get() != Structure.Part.NEXT) {
      define(fact, part.get(), lifter.member(Lifter.NOW, value));
      return true;
    }
    if (part.isPresent() && Substitution.exposed(value) instanceof Term.Comprehension pairs) {
      define(fact, part.get(), lifter.members(List.of(Lifter.NOW, Lifter.NEXT), pairs));
      return true;
    }
    return false;
  }

  private boolean restricts(
      Constraint fact, Term membership, Term condition, List<Variable> states) {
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
    define(fact, part.get(), lifter.rewrite(Substitution.apply(condition, roles)));
    return true;
  }

  private void define(Constraint fact, Structure.Part part, Term formula) {
    if (part == Structure.Part.FAIR && (isFair() || formula instanceof Term.Truth)) {
      throw new UnsupportedException("`fc` is constant, or is defined twice", fact.span());
    }
    defined.add(part);
    add(
        fact,
        switch (part) {
          case INITIAL -> formula;
          case NEXT -> Terms.always(formula);
          case FAIR -> Terms.always(Terms.eventually(formula));
        });
  }

  private void add(Constraint fact, Term formula) {
    if (Reads.of(formula).has(Term.Temporal.Tense.BRANCHING)) {
      throw new UnsupportedException("a fact holds a CTL operator", fact.span());
    }
    dynamics.add(fact.withFormula(formula));
  }

  /**
   * Whether a formula says that states with equal fields are one, which holds of variables anyway.
   */
  private boolean identifies(Term formula, List<Variable> states) {
    if (states.size() != 2
        || !(formula instanceof Term.Logic logic)
        || (logic.op() != Term.Logic.Op.IMPLIES && logic.op() != Term.Logic.Op.IFF)) {
      return false;
    }
    Set<Term> same =
        Set.of(
            Terms.equal(states.get(0), states.get(1)), Terms.equal(states.get(1), states.get(0)));
    Term left = logic.operands().get(0);
    Term right = logic.operands().get(1);
    return !mentionsParts(formula)
        && ((same.contains(right) && comparesFields(left))
            || (same.contains(Terms.not(left)) && comparesFields(Terms.not(right)))
            || (logic.op() == Term.Logic.Op.IFF && same.contains(left) && comparesFields(right)));
  }

  private boolean comparesFields(Term formula) {
    Term root = Substitution.exposed(formula);
    if (root instanceof Term.Compare equation) {
      return equation.op() == Term.Compare.Op.EQUAL
          && equation.left() instanceof Term.Binary a
          && equation.right() instanceof Term.Binary b
          && a.right().equals(b.right())
          && a.right() instanceof Relation field
          && structure.variables().containsKey(field);
    }
    List<Term> parts =
        root instanceof Term.Not not
            ? Terms.disjuncts(not.operand()).stream().map(Terms::not).toList()
            : Terms.conjuncts(root);
    return parts.size() > 1 && parts.stream().allMatch(this::comparesFields);
  }

  private boolean mentionsParts(Term formula) {
    return Reads.of(formula).relations().stream().anyMatch(structure.parts()::containsKey);
  }

  private boolean isOverStates(Binding binding) {
    return binding.bound().equals(Bound.one(structure.states()));
  }
}
