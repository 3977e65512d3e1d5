package alloy2tla.translator.timeline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.grammar.Source;
import alloy2tla.translator.Programs;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Objective;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.eval.Evaluator;
import alloy2tla.translator.plan.PlanRunner;
import alloy2tla.translator.plan.PlanRunner.Values;
import alloy2tla.translator.plan.Planner;
import alloy2tla.translator.plan.form.Encoding;
import alloy2tla.translator.plan.form.PlannedMachine;
import alloy2tla.translator.temporal.Machines;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The traces that solve a timeline are, one for one, the instances that solve its problem. */
class TimelineTest {
  private static final String MODEL =
      """
      open util/ordering[T]
      sig T { held: lone A }
      sig A { on: set T }
      fact { all t: T - last | t.held in on.(t.next) }
      pred takes[t, u: T, a: A] { a not in t.held and u.held = a }
      pred busy[t: T, others: set A] { some on.t - others }
      pred within[x, y: set A] { x in y }
      pred ignores[x: set A] { some A }
      fun free[t: T]: set A { A - on.t }
      """;

  private static final String SCOPE = " for exactly 2 A, 3 T";

  /** Every instance of the model's facts, found with no timeline and no rule of the planner. */
  private static final List<Instance> CANDIDATES = candidates(problem(MODEL, ""));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "no on.first and some last.held",
        "first.next.held = last.prev.held & on.first or some first.next.next.next.held",
        "all t: T | t.held != t.next.held",
        "all t: T, u: t.next | on.u = on.t + u.held",
        "all t: T - first | on.t - on.(t.prev) in t.held",
        "all t: T | t.prev.held + t.next.next.held in on.t",
        "all t: T | no t.next.prev.held",
        "all t: T | some t.held implies (some t.next.next or no on.t)",
        "some t: T | some t.held and no t.next.held",
        "some t: T | let u = t.next, v = u.next | t.held = v.held and some u.held",
        "no t: T - first | t.held = t.prev.prev.held",
        "all a: A | some t: T | a in t.held",
        "some a: A | all t: T | a in on.t",
        "all t: T | some t.held implies (some u: t.^next | u.held = t.held)",
        "some disj t, u: T | some t.held and no on.u",
        "no disj t, u: T | on.t = on.u",
        "all t, u: T | lt[t, u] implies on.t in on.u",
        "first.held = last.held and on.first != on.last",
        "lone on.T and one T.held",
        "all t: T - last | some a: A | takes[t, t.next, a] or busy[t.next, a]",
        "all t: T | busy[t, none] and (some a: A | not busy[t, a])",
        "some t: T, a: A | takes[t, t.next, a] and takes[t.next, t.next.next, A - a]",
        "some t: T | takes[t.prev, t, free[t.prev]] and ignores[t.held]",
        "all disj t, u: T | not within[t.held, u.held] or busy[u, free[t]]",
        "all t: T | busy[t, t.held] implies some u: t.^next, a: A | takes[t, u, a]",
        "some s: set A | takes[first, first.next, s] or (some t: T | free[t] = s and one s)",
        "some held and no held.A - first",
        "~held in on",
        "#on > #held",
        "one t: T | some on.t",
        "(sum t: T | #on.t) = 3",
        "all a: A | lone a.on",
        "all t: held.A | on.t = A",
        "all t: T + A | some t.held or no on.t",
        "some s: set T | #s = 2 and no on.s",
        "some x: A | no first.held and x in last.held",
        "(all t: T | no t.held) or (all t: T - last | on.t != on.(t.next))"
      })
  void tracesAreTheSolutions(String goal) {
    Problem problem = problem(MODEL, goal);
    assertEquals(
        CANDIDATES.stream()
            .filter(each -> new Evaluator(problem.universe(), each).holds(problem.goal(), 0))
            .collect(Collectors.toSet()),
        solutions(problem));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sig T {} sig A { at: A one -> T } fact { all t: T - last | at.t != at.(t.next) }",
        "sig T {} one sig O { at: T -> lone A } sig A {} fact { all t: T - last | O.at[t] in"
            + " O.at[t.next] and #O.at > 1 }",
        "sig T { has: set A, pick: one has } sig A {} fact { all t: T - last | t.next.has = t.has -"
            + " t.pick }",
        "sig T { has: set A } sig A { born: one T } fact { all t: T - last | t.next.has = t.has +"
            + " born.t }"
      })
  void declarationsHoldOfEachState(String paragraphs) {
    Problem problem =
        Programs.load(
                Source.of(
                    "m.als",
                    "open util/ordering[T] " + paragraphs + " run {} for exactly 2 A, 2 T"))
            .problem(0);
    Set<Instance> expected = Set.copyOf(candidates(problem));
    assertFalse(expected.isEmpty());
    assertEquals(expected, solutions(problem));
  }

  @Test
  void anOrderThatLinksNoStatesIsNoTimeline() {
    assertTrue(
        Timeline.of(
                problem(
                    "open util/ordering[T] sig T { held: lone A } sig A {}",
                    "all t: T | some t.held"))
            .isEmpty());
  }

  @Test
  void predicatesOfOneStepKeepTheirNames() {
    Machine machine =
        Timeline.of(
                problem(
                    MODEL,
                    "busy[first, none] and all t: T - last | some a: A | takes[t, t.next, a]"))
            .orElseThrow()
            .machine();
    assertTrue(calls(machine.init(), "busy", 0));
    assertTrue(calls(machine.step(), "takes", 1));
  }

  private static boolean calls(List<Constraint> constraints, String name, int arguments) {
    return constraints.stream()
        .anyMatch(
            each ->
                Parts.any(
                    each.formula(),
                    term ->
                        term instanceof Term.Call call
                            && call.definition().name().equals(name)
                            && call.arguments().size() == arguments));
  }

  @Test
  void aSafetyGoalCostsOneFlag() {
    Machine machine =
        Timeline.of(problem(MODEL, "some a: A, t: T | a in t.held and a not in on.t"))
            .orElseThrow()
            .machine();
    assertEquals(
        List.of("now/1", "happened/1"),
        machine.declarations().stream()
            .filter(each -> each.role() == Declaration.Role.AUXILIARY)
            .map(each -> each.relation().shortName() + "/" + each.relation().arity())
            .toList());
  }

  private static Problem problem(String model, String goal) {
    return Programs.load(Source.of("m.als", model + " run { " + goal + " }" + SCOPE)).problem(0);
  }

  private static List<Instance> candidates(Problem problem) {
    Machine machine = Machines.ofStatic(problem);
    return new PlanRunner(machine)
        .run(Planner.plan(machine, Planner.Options.PLAIN).config(), Values.NONE).stream()
            .map(each -> new Instance(each.select(false, false), List.of(), OptionalInt.empty()))
            .toList();
  }

  private static Set<Instance> solutions(Problem problem) {
    Timeline timeline = Timeline.of(problem).orElseThrow();
    PlannedMachine planned =
        Planner.plan(timeline.machine(), new Planner.Options(Encoding.PLANNED, false));
    PlanRunner runner = new PlanRunner(timeline.machine());
    Term invariant = ((Objective.Violation) timeline.machine().objective()).invariant().formula();
    Deque<List<Values>> paths = new ArrayDeque<>();
    runner
        .run(planned.config(), Values.NONE)
        .forEach(
            config ->
                runner.run(planned.init(), config).forEach(state -> paths.add(List.of(state))));
    Set<Instance> found = new HashSet<>();
    while (!paths.isEmpty()) {
      List<Values> path = paths.pop();
      Values last = path.get(path.size() - 1);
      if (!runner.holds(invariant, last)) {
        found.add(
            timeline.instance(
                new Instance(
                    last.select(false, false),
                    path.stream().map(each -> each.select(true, false)).toList(),
                    OptionalInt.empty())));
      }
      runner
          .run(planned.step(), last)
          .forEach(
              step -> paths.push(Stream.concat(path.stream(), Stream.of(step.next())).toList()));
    }
    return found;
  }
}
