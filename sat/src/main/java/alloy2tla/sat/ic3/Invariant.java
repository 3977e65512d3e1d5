package alloy2tla.sat.ic3;

import alloy2tla.sat.circuit.Circuit;
import alloy2tla.sat.circuit.Literals;
import alloy2tla.sat.solver.Solver;
import alloy2tla.sat.solver.Watchdog;
import alloy2tla.sat.system.TransitionSystem;
import java.util.List;
import java.util.Optional;

/** The claim that no reachable state is in a target, or in any of some cubes. */
public record Invariant(int target, List<Cube> excluded) {
  public Invariant {
    excluded = List.copyOf(excluded);
  }

  /**
   * Why the claim does not follow by induction, if it does not. New solvers decide this, which
   * share nothing with the search that made the claim.
   */
  public Optional<String> flaw(TransitionSystem original, Watchdog watchdog) {
    TransitionSystem system = original.copy();
    Circuit circuit = system.circuit();
    Literals breaches = new Literals().add(target);
    excluded.forEach(cube -> breaches.add(circuit.and(cube.literals())));
    int broken = circuit.or(breaches);

    Solver first = new Solver(circuit, watchdog);
    first.require(system.constraint());
    first.require(system.init());
    if (first.solve(broken)) {
      return Optional.of("an initial state breaks it");
    }
    Solver step = new Solver(circuit, watchdog);
    step.require(circuit.and(system.constraint(), -broken, system.step()));
    step.require(system.primed(system.constraint()));
    boolean leaves =
        step.solve(system.primed(target))
            || excluded.stream()
                .anyMatch(cube -> step.solve(Literals.map(cube.literals(), system::next)));
    return leaves ? Optional.of("a step breaks it") : Optional.empty();
  }
}
