package alloy2tla.checker.proof;

import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.Fault;
import alloy2tla.checker.engine.Settings;
import alloy2tla.checker.engine.Stats;
import alloy2tla.checker.portfolio.Decider;
import alloy2tla.checker.proof.Report.Finding;
import alloy2tla.checker.proof.Report.Status;
import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Heading;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.UnsupportedException;
import alloy2tla.translator.eval.Evaluator;
import alloy2tla.translator.logic.Unrolling;
import alloy2tla.translator.temporal.Actions;
import alloy2tla.translator.temporal.Automaton;
import alloy2tla.translator.temporal.Machines;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Asks whether the invariant of a {@code check} holds in every initial state, and whether each
 * action keeps it from any state that has it, reachable or not. Both are static problems, about one
 * state and about two. The verdict is {@code unsat} if the invariant is inductive, which proves the
 * check.
 */
public final class Induction {
  private static final String OTHER_STEPS = "other steps";

  private final Problem problem;
  private final Settings settings;
  private final Machine machine;
  private final Term invariant;
  private final List<Decision> decisions = new ArrayList<>();
  private final List<Finding> findings = new ArrayList<>();

  private Induction(Problem problem, Settings settings) {
    this.problem = problem;
    this.settings = settings.aside().withDepth(OptionalInt.empty());
    boolean linear =
        problem.semantics() == Problem.Semantics.INFINITE
            || problem.semantics() == Problem.Semantics.FINITE;
    require(linear && problem.heading().kind() == Heading.Kind.CHECK);
    Automaton automaton = Machines.prefixes(problem);
    machine = automaton.machine();
    invariant = Terms.not(automaton.target());
    // A monitor has no meaning in a state that no trace led to.
    require(
        !automaton.target().equals(Terms.TRUE)
            && machine.declarations().stream()
                .noneMatch(each -> each.relation().variable() && !declares(each.relation())));
  }

  /** Checks a problem's invariant by induction. */
  public static Report check(Problem problem, Settings settings) {
    try {
      return settings.withRunner(own -> new Induction(problem, own).report());
    } catch (UnsupportedException beyondUs) {
      return new Report(problem, Decision.unsupported(beyondUs), List.of());
    }
  }

  private boolean declares(Relation relation) {
    return problem.declarations().stream().anyMatch(each -> each.relation().equals(relation));
  }

  private void require(boolean supported) {
    if (!supported) {
      throw new UnsupportedException(
          "induction for anything but a check of `always` a state formula, under facts about single"
              + " steps",
          problem.heading().span());
    }
  }

  private Report report() {
    Decision base = decide(1, machine.init(), Terms.not(invariant));
    findings.add(finding("initial states", base));
    checkSteps();
    Stats stats = decisions.stream().map(Decision::stats).reduce(Stats.NONE, Stats::plus);
    Optional<Instance> failure =
        findings.stream().flatMap(each -> each.evidence().stream()).findFirst();
    if (failure.isPresent()) {
      String note =
          base.isSat()
              ? "the invariant does not hold initially"
              : "the invariant is not inductive; it may still hold, since a failing step may start"
                  + " in a state that cannot be reached";
      return new Report(
          problem, Decision.sat(List.of(failure.get()), stats).plusNotes(List.of(note)), findings);
    }
    Decision whole =
        decisions.stream()
            .filter(Decision::isUnknown)
            .findFirst()
            .orElseGet(
                () ->
                    Decision.unsat(stats)
                        .plusNotes(
                            List.of(
                                "the invariant is inductive, so it holds in every reachable"
                                    + " state")));
    return new Report(problem, whole.withStats(stats), findings);
  }

  /** Looks for a failing step by an action not yet seen to fail, until there is none. */
  private void checkSteps() {
    Map<String, Term> actions = new LinkedHashMap<>();
    Actions.of(machine).forEach(action -> actions.put(action.name(), action.formula()));
    List<String> named = List.copyOf(actions.keySet());
    String rest = named.isEmpty() ? "steps" : OTHER_STEPS;
    actions.put(rest, Terms.not(Terms.or(List.copyOf(actions.values()))));
    Map<String, Decision> failed = new HashMap<>();
    Decision last;
    do {
      // One step may be an instance of two actions, so those left are asked for by name.
      Term byOpen =
          failed.isEmpty()
              ? Terms.TRUE
              : Terms.or(
                  actions.keySet().stream()
                      .filter(name -> !failed.containsKey(name))
                      .map(actions::get)
                      .toList());
      last =
          decide(
              2,
              machine.step(),
              Terms.and(
                  problem.reducer().wellFormed(),
                  invariant,
                  byOpen,
                  Terms.primed(Terms.not(invariant))));
      if (last.isSat()) {
        blame(last, actions, failed);
      }
    } while (last.isSat() && failed.size() < actions.size());
    for (String name : actions.keySet()) {
      if (named.isEmpty() || named.contains(name) || failed.containsKey(name)) {
        findings.add(finding(name, failed.getOrDefault(name, last)));
      }
    }
  }

  private void blame(Decision failure, Map<String, Term> actions, Map<String, Decision> failed) {
    Evaluator step = new Evaluator(machine.universe(), failure.instances().get(0));
    List<String> culprits =
        actions.keySet().stream()
            .filter(
                name ->
                    !failed.containsKey(name)
                        && step.holds(Objects.requireNonNull(actions.get(name)), 0))
            .toList();
    if (culprits.isEmpty() || !step.holds(invariant, 0) || step.holds(invariant, 1)) {
      throw new Fault("a step that should break the invariant fails its replay");
    }
    culprits.forEach(name -> failed.put(name, failure));
  }

  /** Looks for one state or two of the machine, of which the first meets some formulas. */
  private Decision decide(int states, List<Constraint> first, Term goal) {
    Unrolling unrolling =
        new Unrolling(machine.heading(), machine.universe(), machine.declarations(), states);
    Decision found =
        Decider.decide(
            unrolling.problem(Lists.concat(machine.config(), first), machine.invariant(), goal),
            settings);
    decisions.add(found);
    List<Instance> traces = found.instances().stream().map(unrolling::trace).toList();
    traces.forEach(trace -> InductionReplay.confirm(problem, trace));
    return found.withInstances(traces);
  }

  private static Finding finding(String subject, Decision decision) {
    Status status =
        switch (decision.verdict()) {
          case SAT -> Status.FAILS;
          case UNSAT -> Status.HOLDS;
          case UNKNOWN -> Status.UNKNOWN;
        };
    return new Finding(subject, status, Span.NONE, decision.instances().stream().findFirst());
  }
}
