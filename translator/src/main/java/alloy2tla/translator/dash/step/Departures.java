package alloy2tla.translator.dash.step;

import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.dash.chart.Chart;
import alloy2tla.translator.dash.chart.Element;
import alloy2tla.translator.dash.chart.Semantics;
import alloy2tla.translator.dash.chart.State;
import alloy2tla.translator.dash.chart.StateVariable;
import alloy2tla.translator.dash.chart.Transition;
import alloy2tla.translator.eval.Evaluator;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * Replays a trace of the default rules under the classic ones, and tells for each rule that differs
 * where the trace first depends on it.
 */
public final class Departures {
  private enum Rule {
    FRAME,
    REGIONS,
    SCOPES,
    INPUTS
  }

  private final Chart chart;
  private final Instance trace;
  private final StepReplay current;
  private final StepReplay classic;
  private final Map<Rule, String> notes = new LinkedHashMap<>();

  /** The transitions of the big step so far. */
  private final List<Transition> bigStep = new ArrayList<>();

  private Departures(Behaviour behaviour, UnaryOperator<Term> lower, Evaluator evaluator) {
    chart = behaviour.snapshot().chart();
    trace = evaluator.instance();
    current = new StepReplay(behaviour.snapshot(), lower, evaluator);
    classic = new StepReplay(new Snapshot(chart, Semantics.CLASSIC), lower, evaluator);
  }

  /**
   * A note for each rule that a solution depends on. There are none for a chart that reads beyond
   * its own step, since a finite trace may not say what the classic rules would do.
   *
   * @param lower puts one of the chart's terms in the problem's scope
   */
  public static List<String> of(
      Behaviour behaviour, UnaryOperator<Term> lower, Problem problem, Instance trace) {
    if (behaviour.snapshot().semantics() == Semantics.CLASSIC
        || trace.states().isEmpty()
        || !behaviour.parts().moves().stream().allMatch(Move::isAboutOneStep)) {
      return List.of();
    }
    Departures departures =
        new Departures(behaviour, lower, new Evaluator(problem.universe(), trace));
    departures.replay();
    if (problem.semantics() == Problem.Semantics.DEAD_END && trace.loop().isEmpty()) {
      departures.deadEnd(trace.states().size() - 1);
    }
    return List.copyOf(departures.notes.values());
  }

  private void replay() {
    int last = trace.states().size() - 1;
    for (int state = 0; state < last; state++) {
      step(state, state + 1);
    }
    if (trace.loop().isPresent()) {
      int start = trace.loop().getAsInt();
      step(last, start);
      // A loop that starts within a big step finishes it after other transitions the second time.
      for (int state = start; state < last && !current.isStable(state); state++) {
        step(state, state + 1);
      }
    }
  }

  private void step(int state, int next) {
    current.taken(state).ifPresent(taken -> step(taken, state, next));
    if (current.isStable(next)) {
      bigStep.clear();
      current.endBigStep();
      classic.endBigStep();
    }
  }

  private void step(StepReplay.Taken taken, int state, int next) {
    Transition transition = taken.transition();
    String step = "step " + (state + 1);
    List<StateVariable> changed = classic.wronglyChanged(taken, state);
    if (!changed.isEmpty()) {
      note(
          Rule.FRAME,
          step,
          "the frame rule: "
              + changed.stream()
                  .map(each -> (each.level() > 0 ? "a copy of " : "") + quoted(each))
                  .collect(Collectors.joining(" and "))
              + (changed.size() == 1 ? " changes" : " change")
              + ", though "
              + quoted(transition)
              + (changed.size() == 1 ? " does not prime it" : " does not prime them"),
          "only what an action primes can change");
    }
    if (classic.isBlocked(taken, state)) {
      nested(step, transition);
    }
    bigStep.add(transition);
    current.mark(taken, state);
    classic.mark(taken, state);
    Optional<StepReplay.Taken> follower = classic.followers(state).findFirst();
    if (current.isStable(next)) {
      follower.ifPresent(each -> endsEarly(step, each, state));
    } else if (follower.isEmpty()) {
      current.followers(state).findFirst().ifPresent(each -> nested(step, each.transition()));
    }
  }

  /** The big step ends, and under the classic rules a transition would follow. */
  private void endsEarly(String step, StepReplay.Taken follower, int state) {
    Transition transition = follower.transition();
    if (current.isBlockedNext(follower, state)) {
      regionUsed(step, transition);
      return;
    }
    Reads reads = Reads.of(current.mayFollow(transition));
    List<String> changed =
        chart.variables().stream()
            .filter(each -> each.external() && reads.has(each.relation()))
            .filter(each -> current.changes(each, state))
            .map(Departures::quoted)
            .toList();
    note(
        Rule.INPUTS,
        step,
        "the rule for the end of a big step: it ends before "
            + quoted(transition)
            + " is taken, because the environment changes "
            + (changed.isEmpty() ? "its events" : String.join(", ", changed)),
        "the inputs stay until no transition can follow");
  }

  private void deadEnd(int last) {
    String place = "the dead end in state " + last;
    if (!current.isStable(last)) {
      classic
          .followers(last - 1)
          .filter(each -> current.isBlockedNext(each, last - 1))
          .findFirst()
          .ifPresent(each -> regionUsed(place, each.transition()));
    }
    for (Transition transition : chart.transitions()) {
      for (StateVariable variable : chart.variables()) {
        if (current.keeps(transition, variable)
            && !classic.keeps(transition, variable)
            && current.isEnabled(transition, last)) {
          note(
              Rule.FRAME,
              place,
              "the frame rule: "
                  + quoted(variable)
                  + " cannot change, as "
                  + quoted(transition)
                  + " primes it only where that does not count as naming it",
              "all that an action primes can change");
        }
      }
    }
  }

  /** A transition waits for the next big step, as another has used a region around both. */
  private void regionUsed(String place, Transition waiting) {
    State region = current.region(waiting);
    Optional<Transition> atItsLevel =
        chart.transitions().stream()
            .filter(each -> each.scope().element().level() == region.level())
            .filter(each -> region.level() < waiting.scope().element().level())
            .findFirst();
    note(
        Rule.REGIONS,
        place,
        "the rule for nested regions: "
            + quoted(waiting)
            + " cannot follow "
            + quoted(earlier(current, waiting))
            + " in one big step, as both are in "
            + quoted(region)
            + atItsLevel
                .map(
                    each ->
                        ", which counts because the scope of " + quoted(each) + " has its level")
                .orElse(""),
        "it can");
  }

  /** A transition shares a big step with one whose scope is inside its own, or around it. */
  private void nested(String place, Transition later) {
    note(
        Rule.SCOPES,
        place,
        "the rule for nested scopes: "
            + quoted(later)
            + " may follow "
            + quoted(earlier(classic, later))
            + " in one big step, though the scope of one contains that of the other",
        "it may not");
  }

  /** The last transition of this big step that can block another. */
  private Transition earlier(StepReplay rules, Transition later) {
    return bigStep.stream()
        .filter(each -> rules.canBlock(each, later))
        .reduce((first, second) -> second)
        .orElseThrow();
  }

  private void note(Rule rule, String place, String cause, String otherwise) {
    notes.putIfAbsent(
        rule, place + " depends on " + cause + "; with --semantics classic " + otherwise);
  }

  private static String quoted(Element element) {
    return "`" + element.name() + "`";
  }
}
