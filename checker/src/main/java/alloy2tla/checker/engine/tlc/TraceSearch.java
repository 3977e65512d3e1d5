package alloy2tla.checker.engine.tlc;

import alloy2tla.checker.decode.Specs;
import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.Reason;
import alloy2tla.checker.engine.Settings;
import alloy2tla.checker.replay.Judge;
import alloy2tla.checker.replay.Lassos;
import alloy2tla.tlc.Outcome;
import alloy2tla.tlc.Task;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Reduction;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.UnsupportedException;
import alloy2tla.translator.emit.Emitter;
import alloy2tla.translator.temporal.Automaton;
import alloy2tla.translator.temporal.Machines;
import alloy2tla.translator.temporal.Pinning;
import alloy2tla.translator.temporal.SymmetricFairness;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;

/**
 * Looks for a trace that solves a problem. Where it can, it looks only for a state in which the
 * goal has been met, which needs no state graph, and then for a way to go on for ever. Otherwise it
 * looks for a fair cycle.
 */
final class TraceSearch {
  private static final Duration MOST_TO_EXTEND = Duration.ofSeconds(20);

  /**
   * With fewer atoms than this to swap with others, merging saves less than a second search would
   * cost.
   */
  private static final int LEAST_SYMMETRY = 3;

  private final Problem problem;
  private final Automaton prefixes;
  private final Judge judge;
  private final boolean needsTrace;

  private TraceSearch(Problem problem, boolean needsTrace) {
    this.problem = problem;
    this.needsTrace = needsTrace;
    this.prefixes = Machines.prefixes(problem);
    this.judge = new Judge(problem);
  }

  static Decision decide(Problem problem, Settings settings) {
    Optional<Reduction> reduction = smallest(problem, settings);
    TraceSearch search = new TraceSearch(reduction.map(Reduction::problem).orElse(problem), true);
    Decision found = search.decide(settings);
    return reduction
        .map(
            each -> {
              UnaryOperator<Instance> whole =
                  trace -> each.completion().apply(search.judge.withoutMonitors(trace));
              return found
                  .withInstances(found.instances().stream().map(whole).toList())
                  .withStranded(found.stranded().map(whole));
            })
        .orElse(found);
  }

  /** As {@link #decide}, for a caller that wants the verdict and no trace. */
  static Decision verdict(Problem problem, Settings settings) {
    Problem smallest = smallest(problem, settings).map(Reduction::problem).orElse(problem);
    return new TraceSearch(smallest, false).decide(settings).withInstances(List.of());
  }

  /** Tries random walks, which can find a solution but never rule one out. */
  static Decision sample(Problem problem, Settings settings, Task.Simulation walks) {
    return new TraceSearch(problem, true).sample(settings, walks);
  }

  /**
   * The language's smaller problem. The plain encoding goes without, since it is what the others
   * are tested against.
   */
  static Optional<Reduction> reduction(Problem problem, Settings settings) {
    return settings.encoding() == Settings.Encoding.PLAIN
        ? Optional.empty()
        : problem.reducer().reduce(problem, List.of());
  }

  /** The problem with its steps as a choice among actions, where one trace is wanted. */
  static Optional<Reduction> restatement(Problem problem, Settings settings) {
    return settings.encoding() == Settings.Encoding.PLAIN || settings.instances() > 1
        ? Optional.empty()
        : problem.reducer().restate(problem);
  }

  private static Optional<Reduction> smallest(Problem problem, Settings settings) {
    return restatement(problem, settings).or(() -> reduction(problem, settings));
  }

  private Decision decide(Settings settings) {
    if (problem.semantics() == Problem.Semantics.DEAD_END) {
      return MachineSearch.merging(MachineSearch.plan(prefixes.deadEnds(), settings), settings)
          .decide(new Task.Safety(settings.instances(), true));
    }
    if (prefixes.prospect() == Automaton.Prospect.OPEN) {
      return cycles(settings);
    }
    Decision reached = MachineSearch.run(prefixes.safety(), settings);
    if (!reached.isSat()) {
      int depth = reached.stats().depth();
      return reached.isUnknown() && depth > 0 ? reached.withStepsToGoal(depth + 1) : reached;
    }
    List<Instance> solutions = solutions(reached, settings);
    if (!solutions.isEmpty()) {
      return reached
          .withInstances(solutions)
          .withStepsToGoal(reached.instances().get(0).states().size() - 1);
    }
    Decision general = cycles(settings);
    if (general.isUnsat() && settings.vacuity() && !prefixes.target().equals(Terms.TRUE)) {
      return general.withStranded(Optional.of(reached.instances().get(0)));
    }
    return general.isUnknown() && !prefixes.target().equals(Terms.TRUE)
        ? general.plusNotes(
            List.of("a finite trace meets the goal, but no way was found for it to go on for ever"))
        : general;
  }

  private Decision sample(Settings settings, Task.Simulation walks) {
    if (problem.semantics() == Problem.Semantics.DEAD_END
        || prefixes.prospect() == Automaton.Prospect.OPEN) {
      throw new UnsupportedException(
          "random walks for a goal that no finite trace meets", problem.heading().span());
    }
    Decision reached =
        MachineSearch.of(MachineSearch.plan(prefixes.safety(), settings), settings).decide(walks);
    List<Instance> solutions = solutions(reached, settings);
    if (!solutions.isEmpty()) {
      return reached.withInstances(solutions);
    }
    if (reached.isUnknown() && !reached.stoppedBy(Reason.Code.LIMIT)) {
      return reached;
    }
    String message =
        reached.isSat()
            ? "a random walk met the goal, but no way was found for it to go on for ever"
            : String.format(
                Locale.ROOT,
                "nothing was found in %,d random walks of up to %d steps",
                walks.walks(),
                walks.length());
    return Decision.unknown(new Reason(Reason.Code.SAMPLED, message), reached.stats());
  }

  private Decision cycles(Settings settings) {
    Automaton traces = Machines.traces(problem);
    Decision found =
        mergedCycles(traces, settings)
            .orElseGet(() -> MachineSearch.run(traces.machine(), settings));
    return found.plusNotes(LocalRun.notes("the search for a fair cycle", settings));
  }

  /**
   * The answer on the graph that merges renamed states, unless it has a fair cycle, which need not
   * be a real one.
   */
  private Optional<Decision> mergedCycles(Automaton traces, Settings settings) {
    int spare =
        traces.machine().universe().pools().stream()
            .filter(pool -> pool.kind() == Pool.Kind.SYMMETRIC)
            .mapToInt(pool -> Math.max(0, pool.size() - 1))
            .sum();
    if (spare < LEAST_SYMMETRY
        || settings.encoding() == Settings.Encoding.PLAIN
        || settings.cycles() == Settings.Cycles.TLC) {
      return Optional.empty();
    }
    MachineSearch search =
        MachineSearch.of(
            MachineSearch.plan(SymmetricFairness.weakened(traces), settings),
            settings,
            Emitter.Option.FAIRNESS_LABELS,
            Emitter.Option.SYMMETRY);
    Outcome outcome = search.outcome(new Task.FairCycle(Specs.fairness(search.emitted()), true));
    if (outcome.ending() != Outcome.Ending.FOUND) {
      return Optional.of(search.decision(outcome));
    }
    return needsTrace || !SymmetricFairness.isExact(traces)
        ? Optional.empty()
        : Optional.of(Decision.sat(List.of(), Endings.stats(outcome)));
  }

  private List<Instance> solutions(Decision reached, Settings settings) {
    if (problem.semantics() == Problem.Semantics.FINITE) {
      return reached.instances();
    }
    return reached.instances().stream()
        .flatMap(prefix -> extended(prefix, settings).stream())
        .toList();
  }

  /**
   * A state with no way on is in no trace, so a prefix counts only once it is part of a fair lasso.
   */
  private Optional<Instance> extended(Instance prefix, Settings settings) {
    return Lassos.closed(judge.withoutMonitors(prefix), judge::accepts)
        .or(
            () -> {
              Settings onward =
                  settings
                      .aside()
                      .withDepth(OptionalInt.empty())
                      .withDeadline(settings.deadline().share(0.5, MOST_TO_EXTEND));
              return MachineSearch.run(Pinning.after(prefixes, prefix), onward).instances().stream()
                  .findFirst()
                  .map(rest -> Lassos.joined(prefix, rest));
            });
  }
}
