package alloy2tla.translator.temporal;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Objective;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import java.util.ArrayList;
import java.util.List;

/**
 * Weakens fairness until it no longer tells symmetric atoms apart, so that it can be read on a
 * graph that merges renamed states. A trace either changes for ever or comes to rest, and at rest a
 * condition holds of the one step that repeats. That is enough to prove liveness of a protocol that
 * terminates.
 */
public final class SymmetricFairness {
  private SymmetricFairness() {}

  /** A machine that has every fair trace of the automaton, and perhaps more. */
  public static Machine weakened(Automaton automaton) {
    Machine machine = automaton.machine();
    List<Objective.Fairness> kept = new ArrayList<>();
    List<Term> atRest = new ArrayList<>();
    for (Objective.Fairness condition : automaton.fairness()) {
      if (tellsAtomsApart(condition)) {
        atRest.add(
            Terms.all(
                condition.indices(), Terms.implies(condition.trigger(), condition.response())));
      } else {
        kept.add(condition);
      }
    }
    if (!atRest.isEmpty()) {
      Term rests =
          Terms.and(
              machine.declarations().stream()
                  .map(Declaration::relation)
                  .filter(Relation::variable)
                  .map(Terms::unchanged)
                  .toList());
      kept.add(
          new Objective.Fairness(
              List.of(), Terms.TRUE, Terms.implies(rests, Terms.and(atRest)), Span.NONE));
    }
    return Machines.withObjective(machine, new Objective.FairTrace(kept));
  }

  /**
   * Whether there is nothing to weaken. A fair cycle of merged states then shows that there is a
   * fair trace: go round it until its renaming of the atoms has undone itself.
   */
  public static boolean isExact(Automaton automaton) {
    return automaton.fairness().stream().noneMatch(SymmetricFairness::tellsAtomsApart);
  }

  private static boolean tellsAtomsApart(Objective.Fairness condition) {
    return condition.indices().stream().anyMatch(index -> isSymmetric(index.bound()));
  }

  private static boolean isSymmetric(Bound bound) {
    return Parts.of(bound).stream()
        .anyMatch(
            part ->
                Parts.any(
                    part,
                    term ->
                        term instanceof Pool pool
                            && pool.kind() == Pool.Kind.SYMMETRIC
                            && pool.size() > 1));
  }
}
