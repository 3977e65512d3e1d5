package alloy2tla.checker.engine.tlc;

import alloy2tla.checker.ctl.Branching;
import alloy2tla.checker.ctl.Goal;
import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.Settings;
import alloy2tla.tlc.Task;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Objective;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Reduction;
import alloy2tla.translator.temporal.Automaton;
import alloy2tla.translator.temporal.Machines;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Decides a CTL goal on TLC's state graph of each configuration. */
final class GraphSearch {
  private GraphSearch() {}

  static Decision decide(Problem problem, Settings settings) {
    // A reduction for CTL keeps the declarations and is bisimilar, so its traces need no
    // completion.
    Branching branching =
        new Branching(
            TraceSearch.reduction(problem, settings).map(Reduction::problem).orElse(problem));
    Automaton system = branching.system();
    // The labels of the fairness conditions come first, in pairs.
    List<Objective.Label> labels = new ArrayList<>();
    for (Objective.Fairness condition : system.fairness()) {
      labels.add(new Objective.Label("Trigger", condition.indices(), condition.trigger()));
      labels.add(new Objective.Label("Response", condition.indices(), condition.response()));
    }
    int fairLabels = labels.size();
    branching
        .goal(Integer::toString)
        .stateFormulas()
        .forEach(formula -> labels.add(new Objective.Label("Holds", List.of(), formula)));
    Machine machine = Machines.withObjective(system.machine(), new Objective.Graph(labels));
    MachineSearch search = MachineSearch.of(MachineSearch.plan(machine, settings), settings);
    List<String> names = search.emitted().labels();
    List<Task.Fairness> conditions =
        IntStream.range(0, fairLabels / 2)
            .mapToObj(i -> new Task.Fairness(names.get(2 * i), names.get(2 * i + 1)))
            .toList();
    // Only now are the names of the labels known.
    Goal named = branching.goal(label -> names.get(fairLabels + label));
    Decision decision =
        search
            .decide(
                new Task.Branching(
                    named.formula(), conditions, search.emitted().legend().configuration()))
            .plusNotes(LocalRun.notes("the search of the state graph", settings));
    return decision.isUnsat() && decision.stats().states() == 0
        ? decision.plusNotes(
            List.of("there is no initial state at this scope, so the formula was never tested"))
        : decision;
  }
}
