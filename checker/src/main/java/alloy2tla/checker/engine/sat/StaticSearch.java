package alloy2tla.checker.engine.sat;

import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.DistinctInstances;
import alloy2tla.checker.engine.Reason;
import alloy2tla.checker.engine.Stats;
import alloy2tla.sat.circuit.Literals;
import alloy2tla.sat.circuit.Valuation;
import alloy2tla.sat.solver.Answer;
import alloy2tla.sat.solver.Solver;
import alloy2tla.sat.system.TransitionSystem;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.ground.Grounding;
import alloy2tla.translator.temporal.Machines;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The solutions of a static problem, small ones first. Smaller scopes are assumptions to the one
 * solver, so what it learns on them serves the whole scope too.
 */
final class StaticSearch {
  /** The conflicts that a small scope gets at first. Each turn that ends open doubles them. */
  private static final long FIRST_TURN = 200;

  /** The whole scope's turn, as a multiple of a small one's: only it can show that none exists. */
  private static final long WHOLE_SHARE = 8;

  private final Effort effort;
  private final Grounding grounding;
  private final Solver solver;
  private final SmallScopes scopes;
  private final int[] shownCells;
  private final DistinctInstances found;
  private long turn = FIRST_TURN;

  StaticSearch(Problem problem, Effort effort) {
    this.effort = effort;
    Machine machine = Machines.ofStatic(problem);
    grounding = new Grounding(machine, effort.capacity(), effort);
    TransitionSystem system = grounding.system();
    int leader = grounding.leader();
    solver = new Solver(system.circuit(), effort);
    solver.require(system.circuit().and(system.constraint(), system.init(), leader));
    scopes = new SmallScopes(machine, grounding);
    List<Relation> shown = shown(problem, machine);
    shownCells =
        shown.stream().flatMapToInt(each -> Arrays.stream(grounding.cells(each))).toArray();
    found = new DistinctInstances(problem.universe(), shown);
  }

  /** The relations in which two instances can be seen to differ. */
  private static List<Relation> shown(Problem problem, Machine machine) {
    Set<Relation> own =
        problem.declarations().stream().map(Declaration::relation).collect(Collectors.toSet());
    return machine.declarations().stream()
        .filter(each -> each.role() == Declaration.Role.WITNESS || own.contains(each.relation()))
        .map(Declaration::relation)
        .toList();
  }

  /** The verdict, with up to so many solutions of which none is a renaming of another. */
  Decision decide(int wanted) {
    return effort
        .spentOn(() -> list(wanted), this::stopped)
        .plusExplanation(List.of("SAT: one query on " + Sizes.of(grounding.system())));
  }

  private Decision list(int wanted) {
    if (wanted > 1) {
      return several(wanted);
    }
    return solveNext()
        ? Decision.sat(List.of(grounding.instance(solver.solution())), Stats.NONE)
        : Decision.unsat(Stats.NONE);
  }

  private Decision several(int wanted) {
    while (found.size() < wanted && solveNext()) {
      Valuation solution = solver.solution();
      found.add(grounding.instance(solution));
      solver.requireAny(Literals.map(shownCells, cell -> -solution.holding(cell)));
    }
    return found.instances().isEmpty()
        ? Decision.unsat(Stats.NONE)
        : Decision.sat(found.instances(), Stats.NONE);
  }

  private boolean solveNext() {
    while (scopes.hasNext()) {
      int[] small = {scopes.next()};
      Answer answer = solver.solveWithin(turn, small);
      if (answer == Answer.UNSAT && solver.needed(small).length > 0) {
        scopes.coverNext();
        continue;
      }
      if (answer == Answer.OPEN) {
        answer = solver.solveWithin(WHOLE_SHARE * turn);
      }
      if (answer != Answer.OPEN) {
        return answer == Answer.SAT;
      }
      turn *= 2;
    }
    return solver.solve();
  }

  private Decision stopped(Reason why) {
    if (!found.instances().isEmpty()) {
      return Decision.sat(found.instances(), Stats.NONE)
          .plusNotes(List.of(DistinctInstances.CUT_SHORT));
    }
    return Decision.unknown(new Reason(why.code(), why.message() + scopes.coverage()), Stats.NONE);
  }
}
