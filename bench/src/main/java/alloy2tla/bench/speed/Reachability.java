package alloy2tla.bench.speed;

import alloy2tla.checker.engine.Deadline;
import alloy2tla.sat.circuit.Circuit;
import alloy2tla.sat.ic3.Ic3;
import alloy2tla.sat.solver.Watchdog;
import alloy2tla.sat.system.TransitionSystem;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.ground.Grounding;
import alloy2tla.translator.temporal.Automaton;
import alloy2tla.translator.temporal.Machines;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;

/**
 * The circuit of a safety problem, put to our IC3 or to ABC's. The verdict is {@code sat} if the
 * target is in reach.
 *
 * @param leader holds of few of the first states that differ only by a renaming of atoms
 */
record Reachability(Grounding grounding, int target, int leader) {
  static final String ABC = "berkeley-abc";
  private static final long MOST_OPERANDS = 20_000_000;

  /** The circuit of a problem, unless it is static, branching, or about what happens for ever. */
  static Optional<Reachability> of(Problem problem) {
    if (problem.semantics() != Problem.Semantics.INFINITE
        && problem.semantics() != Problem.Semantics.FINITE) {
      return Optional.empty();
    }
    Automaton automaton = Machines.prefixes(problem);
    if (automaton.prospect() == Automaton.Prospect.OPEN) {
      return Optional.empty();
    }
    Grounding grounding = new Grounding(automaton.machine(), MOST_OPERANDS, Watchdog.NONE);
    int target = grounding.target(automaton.target());
    return target == Circuit.TRUE
        ? Optional.empty()
        : Optional.of(new Reachability(grounding, target, grounding.leader()));
  }

  /** Our IC3, in this JVM, with its check of the proof. */
  Outcome byIc3(double limit) {
    long start = System.nanoTime();
    Deadline deadline = Deadline.after(Duration.ofMillis((long) (1e3 * limit)));
    Watchdog watchdog =
        () -> {
          if (deadline.isPast()) {
            throw new CancellationException();
          }
        };
    String verdict;
    try {
      Ic3 search = new Ic3(grounding.system(), target, grounding.symmetries(), watchdog);
      verdict = search.run(steps -> {}) instanceof Ic3.Reached ? "sat" : "unsat";
    } catch (CancellationException late) {
      verdict = Outcome.NONE;
    }
    return Outcome.timed((System.nanoTime() - start) / 1e9, verdict);
  }

  /** ABC's {@code pdr}, in a process of its own. */
  Outcome byAbc(boolean breaksSymmetry, Path folder, double limit)
      throws IOException, InterruptedException {
    TransitionSystem system = grounding.system().copy();
    system.requireFirst(breaksSymmetry ? leader : Circuit.TRUE);
    Files.write(folder.resolve("system.aig"), Aiger.of(system, target));
    Measurement cost = Measurement.of(List.of(ABC, "-c", "read system.aig; pdr"), folder, limit);
    String verdict =
        cost.output().contains("Property proved")
            ? "unsat"
            : cost.output().contains("was asserted in frame") ? "sat" : Outcome.NONE;
    if (verdict.equals(Outcome.NONE) && !cost.cut()) {
      throw new IOException("ABC failed:\n" + cost.output());
    }
    return new Outcome(cost, verdict, 0, 0);
  }
}
