package alloy2tla.translator.core;

import java.util.List;

/**
 * One command of one model, in the form that all the languages lower to. It is {@code sat} if some
 * values of the relations meet the declarations in every state, and the facts and the goal in the
 * first.
 *
 * @param goal a {@code run}'s formula, or the negation of a {@code check}'s
 * @param reducer the language's way to a smaller problem with the same answer
 * @param lifting the way back to the model, if its states are atoms
 * @param notes what the user should be told about how the command was read
 */
public record Problem(
    Heading heading,
    Universe universe,
    List<Declaration> declarations,
    List<Constraint> facts,
    Term goal,
    Semantics semantics,
    List<View> views,
    List<String> notes,
    Reducer reducer,
    Lifting lifting) {
  /** What counts as a solution. */
  public enum Semantics {
    /** One instance: no relation is variable, and no operator is temporal. */
    STATIC,
    /** An infinite trace. */
    INFINITE,
    /**
     * A finite trace, which need not go on. Facts are state formulas, or {@code always} of a
     * formula over at most one step. The goal's {@code eventually}s are met within the trace.
     */
    FINITE,
    /** As {@code FINITE}, and the last state has no successor. */
    DEAD_END,
    /** The goal is a CTL formula, read on the graph of each configuration. */
    BRANCHING
  }

  public Problem {
    declarations = List.copyOf(declarations);
    facts = List.copyOf(facts);
    views = List.copyOf(views);
    notes = List.copyOf(notes);
  }

  /** A problem that has no reduction, and was not lifted. */
  public Problem(
      Heading heading,
      Universe universe,
      List<Declaration> declarations,
      List<Constraint> facts,
      Term goal,
      Semantics semantics,
      List<View> views,
      List<String> notes) {
    this(
        heading,
        universe,
        declarations,
        facts,
        goal,
        semantics,
        views,
        notes,
        Reducer.NONE,
        Lifting.NONE);
  }

  public Problem withReducer(Reducer newReducer) {
    return new Problem(
        heading, universe, declarations, facts, goal, semantics, views, notes, newReducer, lifting);
  }

  public Problem withLifting(Lifting newLifting) {
    return new Problem(
        heading, universe, declarations, facts, goal, semantics, views, notes, reducer, newLifting);
  }

  public Problem withUniverse(Universe newUniverse) {
    return new Problem(
        heading, newUniverse, declarations, facts, goal, semantics, views, notes, reducer, lifting);
  }

  public Problem withDeclarations(List<Declaration> newDeclarations) {
    return new Problem(
        heading, universe, newDeclarations, facts, goal, semantics, views, notes, reducer, lifting);
  }

  public Problem withFacts(List<Constraint> newFacts) {
    return new Problem(
        heading, universe, declarations, newFacts, goal, semantics, views, notes, reducer, lifting);
  }

  public Problem withGoal(Term newGoal, Semantics newSemantics) {
    return new Problem(
        heading,
        universe,
        declarations,
        facts,
        newGoal,
        newSemantics,
        views,
        notes,
        reducer,
        lifting);
  }

  /**
   * This problem with no pool taken to be anonymous, so that constraints which name atoms may be
   * added.
   */
  public Problem withNamedAtoms() {
    Rewriter naming =
        new DeepRewriter() {
          @Override
          public Term pool(Pool node) {
            return node.named();
          }

          @Override
          public Term successor(Term.Successor node) {
            return new Term.Successor(node.pool().named());
          }
        };
    return rewritten(naming)
        .withReducer(Reducer.NONE)
        .withUniverse(
            new Universe(universe.pools().stream().map(Pool::named).toList(), universe.bitWidth()));
  }

  /** This problem with every term in it rewritten. */
  public Problem rewritten(Rewriter rewriter) {
    return new Problem(
        heading,
        universe,
        declarations.stream().map(each -> each.withBound(rewriter.rewrite(each.bound()))).toList(),
        facts.stream().map(fact -> fact.withFormula(rewriter.rewrite(fact.formula()))).toList(),
        rewriter.rewrite(goal),
        semantics,
        views.stream().map(view -> view.withValue(rewriter.rewrite(view.value()))).toList(),
        notes,
        reducer,
        lifting);
  }
}
