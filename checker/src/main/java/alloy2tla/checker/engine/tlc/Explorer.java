package alloy2tla.checker.engine.tlc;

import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.Exploration;
import alloy2tla.checker.engine.Fault;
import alloy2tla.checker.engine.Reason;
import alloy2tla.checker.engine.Settings;
import alloy2tla.checker.engine.Stats;
import alloy2tla.checker.replay.Judge;
import alloy2tla.tlc.Outcome;
import alloy2tla.tlc.Task;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Objective;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Reduction;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.eval.Replay;
import alloy2tla.translator.temporal.Actions;
import alloy2tla.translator.temporal.Machines;
import alloy2tla.translator.temporal.Premises;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;

/** Searches the finite traces of a behaviour, level by level. */
final class Explorer {
  /** The time that the trace to a dead end gets, even if the search has used up its own. */
  private static final Duration OVERTIME = Duration.ofSeconds(10);

  private final Problem problem;
  private final Settings settings;
  private final Optional<Reduction> reduction;
  private final List<Objective.Label> actions;
  private final MachineSearch search;

  private Explorer(Problem problem, Settings settings) {
    this.problem = problem;
    this.settings = settings;
    this.reduction = TraceSearch.reduction(problem, settings);
    Objective graph = new Objective.Graph(List.of());
    Machine machine =
        reduction
            .map(each -> Machines.ofBehaviour(each.problem(), graph))
            .orElseGet(() -> Machines.ofScenario(problem, graph));
    List<Term> facts = problem.facts().stream().map(Constraint::formula).toList();
    this.actions = Actions.of(machine, Lists.append(facts, Premises.assumedBy(problem)));
    List<Objective.Label> labels = new ArrayList<>(actions);
    reduction
        .flatMap(Reduction::deadEnd)
        .ifPresent(stuck -> labels.add(new Objective.Label("DeadEnd", List.of(), stuck)));
    this.search =
        MachineSearch.merging(
            MachineSearch.plan(
                Machines.withObjective(machine, new Objective.Graph(labels)), settings),
            settings);
  }

  static Exploration explore(Problem problem, Settings settings) {
    Explorer explorer = new Explorer(problem, settings);
    return settings.traces() ? explorer.explore() : explorer.takeEachAction();
  }

  /** Stops as soon as each action has been taken. */
  private Exploration takeEachAction() {
    if (actions.isEmpty()) {
      return new Exploration(Stats.NONE, Optional.empty(), Optional.empty(), Map.of(), Set.of());
    }
    Outcome outcome = search.outcome(new Task.Exploration(search.emitted().labels(), true));
    return exploration(outcome, Endings.reason(outcome), List.of());
  }

  private Exploration explore() {
    Outcome outcome = search.outcome(new Task.Exploration(search.emitted().labels()));
    Optional<Reason> reason = Endings.reason(outcome);
    if (reduction.flatMap(Reduction::deadEnd).isEmpty()) {
      return exploration(
          outcome, reason, search.instances(outcome).stream().map(this::completed).toList());
    }
    OptionalInt steps = firstSeen(outcome, actions.size());
    if (steps.isEmpty()) {
      return exploration(outcome, reason, List.of());
    }
    // The dead ends are a label, and a label gives no trace. A second search stops where the first
    // saw it.
    Decision traced =
        TraceSearch.decide(
            problem, settings.aside().withDeadline(settings.deadline().atLeast(OVERTIME)));
    return exploration(
        outcome,
        traced.reason().map(cause -> untraced(steps.getAsInt(), cause)).or(() -> reason),
        traced.instances());
  }

  private Exploration exploration(
      Outcome outcome, Optional<Reason> reason, List<Instance> deadlocks) {
    Map<String, OptionalInt> steps = fewestSteps(outcome);
    Set<String> neverTaken =
        steps.entrySet().stream()
            .filter(
                each -> each.getValue().isEmpty() && outcome.ending() == Outcome.Ending.COMPLETE)
            .map(Map.Entry::getKey)
            .collect(Collectors.toSet());
    return new Exploration(
        Endings.stats(outcome),
        reason,
        deadlocks.stream().findFirst().map(this::replayed),
        steps,
        neverTaken);
  }

  private static Reason untraced(int steps, Reason cause) {
    return new Reason(
        cause.code(),
        "there is a deadlock at depth "
            + steps
            + ", but in the search for its trace "
            + cause.message());
  }

  private Map<String, OptionalInt> fewestSteps(Outcome outcome) {
    Map<String, OptionalInt> steps = new LinkedHashMap<>();
    for (int i = 0; i < actions.size(); i++) {
      steps.put(actions.get(i).name(), firstSeen(outcome, i));
    }
    return steps;
  }

  private OptionalInt firstSeen(Outcome outcome, int label) {
    Integer steps = outcome.firstSeen().get(search.emitted().labels().get(label));
    return steps == null ? OptionalInt.empty() : OptionalInt.of(steps);
  }

  private Instance completed(Instance trace) {
    return reduction
        .map(each -> each.completion().apply(new Judge(each.problem()).withoutMonitors(trace)))
        .orElse(trace);
  }

  private Instance replayed(Instance found) {
    Instance trace = new Judge(problem).withoutMonitors(found);
    // A trace that ends can be judged by facts about single steps only, and only if it has a step.
    int mostPrimes = Math.min(1, trace.states().size() - 1);
    Problem stepwise =
        problem.withFacts(
            problem.facts().stream()
                .filter(fact -> Reads.of(fact.formula()).primes() <= mostPrimes)
                .toList());
    Replay.breachOfModel(stepwise, trace)
        .ifPresent(
            breach -> {
              throw new Fault("TLC's trace fails its replay: it breaks " + breach);
            });
    return trace;
  }
}
