package alloy2tla.translator.dash.reduce;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Definition;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Origin;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.dash.chart.Reference;
import alloy2tla.translator.dash.chart.State;
import alloy2tla.translator.dash.chart.Transition;
import alloy2tla.translator.dash.step.Move;
import alloy2tla.translator.dash.step.Register;
import alloy2tla.translator.dash.step.Snapshot;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Limits how many environment events come at once, and leaves the chart's steps as they are
 * written.
 *
 * <p>Take from a trace each event that triggers no transition of its big step, and that only the
 * steps read. It is still a trace: an event's absence disables no other transition, and the one
 * that is taken next shows that a big step goes on. Each region moves at most once in a big step,
 * so few events are left.
 */
public final class FewEvents {
  /** TLC is quick enough with every set of so many events. */
  private static final int AFFORDABLE = 5;

  private FewEvents() {}

  /** A problem with the same verdict, and some of the same traces. */
  public static Problem limit(Problem problem) {
    return limit(problem, AFFORDABLE);
  }

  /** The same, for a chart that has more events than some number. */
  public static Problem limit(Problem problem, int affordable) {
    // A dead end may rest on an event that disables the transitions below an outer one.
    boolean linear =
        problem.semantics() == Problem.Semantics.INFINITE
            || problem.semantics() == Problem.Semantics.FINITE;
    if (!linear
        || !(problem.reducer() instanceof ChartReducer chart)
        || !chart.understands(problem)) {
      return problem;
    }
    Snapshot snapshot = chart.snapshot();
    Inputs inputs = chart.candidates(problem);
    List<Input> events = inputs.all().stream().filter(Input::isEvent).toList();
    if (events.size() <= affordable) {
      return problem;
    }
    Relation present = snapshot.register(Register.Kind.INPUTS).outermost().orElseThrow().relation();
    Set<Input> watched = new HashSet<>();
    readers(problem, chart).forEach(term -> watched.addAll(inputs.readBy(term)));
    watched.retainAll(events);
    int triggers = mostTriggers(snapshot);
    int most = watched.size() + triggers;
    if (most >= events.size()
        || chart.parts().moves().stream().anyMatch(move -> tests(move, present))) {
      return problem;
    }
    Term seen =
        Terms.union(
            events.stream()
                .filter(watched::contains)
                .flatMap(each -> each.event().stream())
                .toList());
    // The second bound implies the first, which is the one that the planner can choose by.
    Term bounds =
        Terms.and(
            new Term.Size(present, 0, most, Origin.NONE),
            watched.isEmpty()
                ? Terms.TRUE
                : new Term.Size(Terms.difference(present, seen), 0, triggers, Origin.NONE));
    Definition few =
        new Definition(
            "_few_events",
            "This command cannot tell a larger set of environment events from one of these",
            Definition.Kind.GENERATED,
            List.of(),
            bounds,
            Span.NONE);
    return problem.withFacts(
        Lists.append(
            problem.facts(),
            new Constraint(
                "", Constraint.Kind.STRUCTURE, Terms.always(Terms.call(few)), Span.NONE)));
  }

  /** All that could read an event, but for the preconditions and the ends of steps. */
  private static List<Term> readers(Problem problem, ChartReducer chart) {
    List<Term> terms = new ArrayList<>(List.of(problem.goal()));
    problem.declarations().forEach(each -> terms.addAll(Parts.of(each.bound())));
    problem.facts().stream()
        .filter(fact -> !fact.equals(chart.steps()))
        .forEach(fact -> terms.add(fact.formula()));
    for (Move move : chart.parts().moves()) {
      terms.add(move.effect());
      terms.addAll(move.marked());
    }
    return terms;
  }

  /**
   * Whether a precondition reads the events other than by its trigger, as a called predicate can.
   */
  private static boolean tests(Move move, Relation events) {
    Transition transition = move.transition();
    Stream<Term> arguments =
        Stream.concat(Stream.of(transition.source()), transition.trigger().stream())
            .flatMap(reference -> reference.arguments().stream());
    return Stream.concat(Stream.of(transition.guard()), arguments)
        .anyMatch(term -> Reads.of(term).has(events));
  }

  /** The most unparameterised environment events that can trigger transitions in one big step. */
  private static int mostTriggers(Snapshot snapshot) {
    if (!snapshot.chart().hasBigSteps()) {
      return 1;
    }
    Map<State, Set<String>> byRegion = new HashMap<>();
    for (Transition transition : snapshot.chart().transitions()) {
      State region = snapshot.marks().region(transition);
      transition
          .trigger()
          .map(Reference::element)
          .filter(event -> event.external() && event.level() == 0)
          .ifPresent(
              event -> byRegion.computeIfAbsent(region, key -> new HashSet<>()).add(event.name()));
    }
    // Each instance of a parameterised region may take another event.
    return byRegion.entrySet().stream()
        .mapToInt(each -> each.getKey().level() == 0 ? 1 : each.getValue().size())
        .sum();
  }
}
