package alloy2tla.sat.ic3;

import alloy2tla.sat.circuit.Literals;
import alloy2tla.sat.circuit.Valuation;
import alloy2tla.sat.solver.Solver;
import alloy2tla.sat.solver.Watchdog;
import alloy2tla.sat.system.TransitionSystem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * IC3's frames, and the solver that takes steps from them. Frame 0 is the initial states. Frame k
 * holds every state that k steps reach: all but the target, and the cubes that are blocked at level
 * k or higher.
 */
final class Frames {
  /** Each question leaves a dead clause in the solver, so after so many a new one is made. */
  private static final int QUESTIONS_PER_SOLVER = 1000;

  private final TransitionSystem system;
  private final int premise;
  private final Watchdog watchdog;
  private final List<List<Cube>> blocked = new ArrayList<>();

  /** For each level, the variable that switches on its clauses and those of the higher levels. */
  private final Literals switches = new Literals();

  /** Variables that each switch on a clause for one question. Each new solver uses them again. */
  private final Literals spares = new Literals();

  private Solver solver;
  private int questions;

  /** Frames for steps on which a premise holds. */
  Frames(TransitionSystem system, int premise, Watchdog watchdog) {
    this.system = system;
    this.premise = premise;
    this.watchdog = watchdog;
    blocked.add(new ArrayList<>());
    switches.add(system.circuit().variable());
    solver = newSolver();
  }

  /** The highest level. */
  int top() {
    return blocked.size() - 1;
  }

  void addLevel() {
    blocked.add(new ArrayList<>());
    switches.add(system.circuit().variable());
    solver.requireAny(-switches.get(top() - 1), switches.get(top()));
  }

  /** The cubes that are blocked at a level and no higher. */
  List<Cube> blockedAt(int level) {
    return List.copyOf(blocked.get(level));
  }

  List<Cube> blockedFrom(int level) {
    return blocked.stream().skip(level).flatMap(List::stream).toList();
  }

  /** Whether one lemma keeps a cube out of a frame. */
  boolean isBlocked(Cube cube, int level) {
    for (int i = top(); i >= level; i--) {
      for (Cube lemma : blocked.get(i)) {
        if (lemma.covers(cube)) {
          return true;
        }
      }
    }
    return false;
  }

  void block(Cube cube, int level) {
    for (int i = 1; i <= level; i++) {
      blocked.get(i).removeIf(cube::covers);
    }
    blocked.get(level).add(cube);
    exclude(solver, cube, switches.get(level));
  }

  /** Whether a step from a frame can meet some literals. */
  boolean canStep(int level, int... literals) {

    int[] frame =
        level == 0
            ? new int[] {switches.get(0)}
            : new int[] {switches.get(level), -switches.get(level - 1)};
    return solver.solve(Literals.concat(frame, literals));
  }

  /**
   * If no step from a frame enters a cube from outside it, a cube at least as wide that no such
   * step reaches. Otherwise there is a {@link #step} to look at.
   *
   * @param order the cube's literals, with those first that the wider cube should keep
   */
  Optional<Cube> unreached(int level, Cube cube, int[] order) {
    if (questions == QUESTIONS_PER_SOLVER) {
      solver = newSolver();
      questions = 0;
    } else if (questions > 0) {
      solver.requireAny(-spares.get(questions - 1));
    }
    if (questions == spares.size()) {
      spares.add(system.circuit().variable());
    }
    int outside = spares.get(questions++);
    exclude(solver, cube, outside);
    int[] inside = Literals.map(order, system::next);
    return canStep(level, Literals.concat(new int[] {outside}, inside))
        ? Optional.empty()
        : Optional.of(new Cube(Literals.map(solver.needed(inside), system::previous)));
  }

  /** The step that the last question found. */
  Valuation step() {
    return solver.solution();
  }

  private Solver newSolver() {
    Solver fresh = new Solver(system.circuit(), watchdog);
    fresh.require(premise);
    fresh.requireAny(-switches.get(0), system.init());
    for (int level = 1; level <= top(); level++) {
      fresh.requireAny(-switches.get(level - 1), switches.get(level));
      for (Cube cube : blocked.get(level)) {
        exclude(fresh, cube, switches.get(level));
      }
    }
    return fresh;
  }

  private static void exclude(Solver from, Cube cube, int condition) {
    from.requireAny(Literals.concat(Literals.negated(cube.literals()), -condition));
  }
}
