package alloy2tla.translator.core;

import java.util.List;

/**
 * One command of one model, in the form that all the languages lower to. It is {@code sat} if some
 * values of the relations meet the declarations in every state, and the facts and the goal in the
 * first.
 *
 * @param goal a {@code run}'s formula, or the negation of a {@code check}'s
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
    List<String> notes) {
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

  public Problem withDeclarations(List<Declaration> newDeclarations) {
    return new Problem(heading, universe, newDeclarations, facts, goal, semantics, views, notes);
  }

  public Problem withFacts(List<Constraint> newFacts) {
    return new Problem(heading, universe, declarations, newFacts, goal, semantics, views, notes);
  }

  public Problem withGoal(Term newGoal, Semantics newSemantics) {
    return new Problem(heading, universe, declarations, facts, newGoal, newSemantics, views, notes);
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
        views.stream()
            .map(
                view ->
                    new View(
                        view.name(), view.kind(), rewriter.rewrite(view.value()), view.variable()))
            .toList(),
        notes);
  }
}
