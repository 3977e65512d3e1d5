package alloy2tla.sat.ic3;

import alloy2tla.sat.circuit.Circuit;
import alloy2tla.sat.circuit.Literals;
import alloy2tla.sat.solver.Solver;
import alloy2tla.sat.solver.Watchdog;
import alloy2tla.sat.system.TransitionSystem;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/** The initial states of a system, which no lemma may exclude. */
final class InitialStates {
  private final TransitionSystem system;
  private final Solver solver;

  /** Literals that hold in no initial state. They answer most questions with no search. */
  private final Set<Integer> denied = new HashSet<>();

  InitialStates(TransitionSystem system, Watchdog watchdog) {
    this.system = system;
    solver = new Solver(system.circuit(), watchdog);
    solver.require(system.constraint());
    solver.require(system.init());
    note(system.init());
  }

  private void note(int conjunct) {
    if (denied.add(-conjunct)
        && conjunct > 0
        && system.circuit().kind(conjunct) == Circuit.Kind.AND) {
      for (int part : system.circuit().operands(conjunct)) {
        note(part);
      }
    }
  }

  /** An initial state in which some literals hold. */
  Optional<BitSet> find(int... literals) {
    return solver.solve(literals)
        ? Optional.of(system.state(solver.solution(), system.latches()))
        : Optional.empty();
  }

  boolean meet(Cube cube) {
    return denial(cube) == 0 && solver.solve(cube.literals());
  }

  /** A cube between two, with no initial state. The narrower must have none. */
  Cube between(Cube wider, Cube narrower) {
    if (!meet(wider)) {
      return wider;
    }
    int denial = denial(narrower);
    if (denial != 0) {
      return new Cube(Literals.concat(wider.literals(), denial));
    }
    int[] rest = narrower.keeping(literal -> !wider.has(literal)).literals();
    if (solver.solve(Literals.concat(wider.literals(), rest))) {
      throw new IllegalArgumentException("the cube has an initial state");
    }
    return new Cube(Literals.concat(wider.literals(), solver.needed(rest)));
  }

  private int denial(Cube cube) {
    for (int literal : cube.literals()) {
      if (denied.contains(literal)) {
        return literal;
      }
    }
    return 0;
  }
}
