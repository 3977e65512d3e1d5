package alloy2tla.translator.temporal;

import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Bounds;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Multiplicity;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Shapes;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Universe;
import alloy2tla.translator.core.Variable;
import alloy2tla.translator.logic.NormalForm;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Turns outermost existential variables into static relations. The problem that comes out has the
 * solutions of the one that went in, each with values for those variables.
 */
public final class Witnesses {
  private final Problem problem;
  private final List<Declaration> declarations;

  private Witnesses(Problem problem) {
    this.problem = problem;
    this.declarations = new ArrayList<>(problem.declarations());
  }

  /** The problem with witnesses wherever they help the search. */
  public static Problem of(Problem problem) {
    Witnesses witnesses = new Witnesses(problem);
    List<Constraint> facts =
        problem.facts().stream()
            .map(
                fact ->
                    fact.withFormula(
                        witnesses.hoist(fact.formula(), Declaration.Role.AUXILIARY, true)))
            .toList();
    Term goal = witnesses.hoist(problem.goal(), Declaration.Role.WITNESS, true);
    return problem
        .withDeclarations(witnesses.declarations)
        .withFacts(facts)
        .withGoal(goal, problem.semantics());
  }

  /**
   * A formula with witnesses in the place of its existential variables.
   *
   * @param outermost whether only conjunctions stand above, so that the formula must hold in the
   *     first state
   */
  private Term hoist(Term formula, Declaration.Role role, boolean outermost) {
    boolean showsWitnesses = outermost && role == Declaration.Role.WITNESS;
    if ((!showsWitnesses && Reach.of(formula) != Reach.TRACE)
        || NormalForm.isCaseSplit(formula)
        || shapesGraph(formula)) {
      return formula;
    }
    int known = declarations.size();
    Term root = NormalForm.expose(formula);
    Term result = root;
    if (root instanceof Term.Logic logic) {
      boolean still = outermost && logic.op() == Term.Logic.Op.AND;
      result =
          Terms.logic(
              logic.op(), logic.operands().stream().map(each -> hoist(each, role, still)).toList());
    } else if (root instanceof Term.Quantified some && some.op() == Term.Quantified.Op.SOME) {
      result =
          pays(some, outermost)
              ? named(some, role, outermost)
              : Terms.exists(some.bindings(), hoist(some.body(), role, false));
    } else if (root instanceof Term.Temporal node && node.op() == Term.Temporal.Op.EVENTUALLY) {
      result = Terms.eventually(hoist(node.operands().get(0), role, false));
    } else if (root instanceof Term.Primed node) {
      result = Terms.primed(hoist(node.operand(), role, false));
    }
    return declarations.size() == known ? formula : Terms.at(root.origin().span(), result);
  }

  /**
   * Whether a formula says which paths a CTL goal is read on. Each value of a witness would have a
   * graph of its own, with only some of those paths.
   */
  private boolean shapesGraph(Term formula) {
    Reads reads = Reads.of(formula);
    return problem.semantics() == Problem.Semantics.BRANCHING
        && !reads.isStatic()
        && !reads.has(Term.Temporal.Tense.BRANCHING);
  }

  /**
   * A witness multiplies the states of a machine by its number of values, so an atom gets one only
   * if its value must be remembered. No monitor can remember a set, so a set gets one wherever it
   * is chosen just once.
   */
  private boolean pays(Term.Quantified some, boolean outermost) {
    boolean sets = some.bindings().stream().anyMatch(binding -> !binding.variable().isAtom());
    if (!outermost || Reach.of(some.bindings()) == Reach.TRACE) {
      return sets && Reach.of(some.body()) == Reach.TRACE;
    }
    return sets
        || problem.semantics() == Problem.Semantics.STATIC
        || (!Reach.of(some).within(Reach.STATE) && !isLocal(some));
  }

  /**
   * Whether the formula says that something happens on one step, so that the variables can be
   * chosen then.
   */
  private static boolean isLocal(Term formula) {
    Term root = NormalForm.expose(formula);
    if (root instanceof Term.Quantified some && some.op() == Term.Quantified.Op.SOME) {
      return Reach.of(some.bindings()) == Reach.CONFIG && isLocal(some.body());
    }
    if (root instanceof Term.Logic logic) {
      List<Term> moving =
          logic.operands().stream().filter(each -> Reach.of(each) != Reach.CONFIG).toList();
      return (logic.op() == Term.Logic.Op.OR || moving.size() == 1)
          && moving.stream().allMatch(Witnesses::isLocal);
    }
    return root instanceof Term.Temporal node
        && node.op() == Term.Temporal.Op.EVENTUALLY
        && Reach.of(node.operands().get(0)).within(Reach.STEP);
  }

  private Term named(Term.Quantified some, Declaration.Role role, boolean outermost) {
    Map<Variable, Term> values = new HashMap<>();
    List<Term> conjuncts = new ArrayList<>();
    for (Binding binding : some.bindings()) {
      Variable variable = binding.variable();
      Bound bound = Substitution.apply(binding.bound(), values);
      Relation witness =
          new Relation(freeName(variable.name()), variable.name(), variable.arity(), false);
      Reads reads = Reads.of(bound);
      // A declaration holds in every state and on every branch; this bound holds only here.
      boolean declarable = outermost && reads.isStatic() && !reads.hasPrime();
      declarations.add(
          new Declaration(
              witness,
              declarable ? bound : cover(bound, outermost),
              outermost ? role : Declaration.Role.AUXILIARY,
              some.origin().span()));
      if (!declarable) {
        conjuncts.add(Terms.at(some.origin().span(), Terms.conforms(witness, bound)));
      }
      values.put(variable, witness);
    }
    conjuncts.add(hoist(Substitution.apply(some.body(), values), role, outermost));
    return Terms.and(conjuncts);
  }

  private Bound cover(Bound bound, boolean outermost) {
    Universe universe = problem.universe();
    Term pools =
        Auxiliaries.pools(new Shapes(universe, declarations), new Bounds(universe).upper(bound));
    return bound.isAtom()
        ? new Bound.Subset(outermost ? Multiplicity.ONE : Multiplicity.LONE, pools)
        : Bound.set(pools);
  }

  private String freeName(String name) {
    return Auxiliaries.freeName("$" + name, declarations.stream().map(Declaration::relation));
  }
}
