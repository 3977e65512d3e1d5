package alloy2tla.translator.dash;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.grammar.Source;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Program;
import alloy2tla.translator.core.Reduction;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.dash.Interpreter.Snapshot;
import alloy2tla.translator.dash.chart.Semantics;
import alloy2tla.translator.dash.reduce.FewEvents;
import alloy2tla.translator.eval.Replay;
import alloy2tla.translator.plan.PlanRunner.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Sets the lowering and the reduction of random statecharts against {@link Interpreter}. */
class RandomChartsTest {
  private static final int CHARTS = Integer.getInteger("dash.charts", 25);
  private static final int FIRST = Integer.getInteger("dash.first", 0);
  private static final int WALK = 12;
  private static final String SCOPE = "exactly 2 Id";

  @ParameterizedTest
  @MethodSource("semantics")
  void everySnapshotHasTheInterpretersSuccessors(Semantics semantics) {
    assertTrue(
        countCharts(chart -> walksAlike(chart, semantics)) > CHARTS / 5,
        "too few charts have a big step of several transitions");
  }

  @ParameterizedTest
  @MethodSource("semantics")
  void unreadInputsReachTheSameSnapshotsAndDeadEndsInAsManySteps(Semantics semantics) {
    assertTrue(
        countCharts(chart -> reducesFaithfully(chart, semantics)) > CHARTS / 3,
        "too few charts leave an input unread");
  }

  @ParameterizedTest
  @MethodSource("semantics")
  void fewEventsReachTheSameSnapshotsInAsManySteps(Semantics semantics) {
    assertTrue(
        countCharts(chart -> needsFewEvents(chart, semantics)) > 0,
        "no chart's events are limited");
  }

  @Test
  void aTraceHasANoteJustIfTheClassicInterpreterCannotFollowIt() {
    assertTrue(
        countCharts(RandomChartsTest::notesDepartures) > CHARTS / 5, "too few traces have a note");
  }

  static Stream<Semantics> semantics() {
    return Stream.of(System.getProperty("dash.semantics", "current,classic").split(","))
        .map(name -> Semantics.valueOf(name.toUpperCase(Locale.ROOT)));
  }

  private static int countCharts(Predicate<RandomChart> test) {
    int count = 0;
    for (int seed = FIRST; seed < FIRST + CHARTS; seed++) {
      try {
        count += test.test(new RandomChart(seed)) ? 1 : 0;
      } catch (RuntimeException | AssertionError failure) {
        throw new AssertionError("seed " + seed + ":\n" + new RandomChart(seed).text(), failure);
      }
    }
    return count;
  }

  private static Problem lowered(RandomChart chart, Semantics semantics) {
    return Walker.load(source(chart), SCOPE, semantics).behaviour(0);
  }

  private static Source source(RandomChart chart) {
    return Source.of("random.dsh", "sig Id {}\n" + chart.text());
  }

  /** Compares the choices along a random walk, and says whether it met an unstable snapshot. */
  private static boolean walksAlike(RandomChart chart, Semantics semantics) {
    Interpreter interpreter = new Interpreter(chart, semantics);
    Problem problem = lowered(chart, semantics);
    Walker walker = new Walker(problem);
    List<Values> initial = walker.initial();
    assertEquals(interpreter.initial(), snapshots(initial));
    Random random = new Random(0);
    boolean unstable = false;
    List<Values> options = List.of();
    Set<Snapshot> expected = Set.of();
    for (int step = 0; step < WALK && !initial.isEmpty(); step++) {
      Values state = pick(options.isEmpty() ? initial : options, random);
      Snapshot now =
          (options.isEmpty() ? interpreter.initial() : expected)
              .stream()
                  .filter(each -> interpreter.shown(each).equals(snapshot(state)))
                  .findFirst()
                  .orElseThrow();
      options = walker.successors(state);
      expected = interpreter.successors(now);
      assertEquals(
          expected.stream().map(interpreter::shown).collect(Collectors.toSet()),
          snapshots(options),
          () -> "after " + now);
      assertTrue(walker.holds(problem.reducer().wellFormed(), state));
      unstable |= !now.stable();
    }
    return unstable;
  }

  /**
   * Walks by the default rules while the classic interpreter can follow, and says whether it came
   * to a step at which it cannot.
   */
  private static boolean notesDepartures(RandomChart chart) {
    Program program = Walker.load(source(chart), SCOPE);
    Problem problem = program.behaviour(0).withGoal(Terms.TRUE, Problem.Semantics.FINITE);
    Walker walker = new Walker(problem);
    Interpreter classic = new Interpreter(chart, Semantics.CLASSIC);
    Random random = new Random(0);
    List<Values> states = new ArrayList<>();
    List<Values> options = walker.initial();
    Set<Snapshot> allowed = classic.initial();
    Optional<Snapshot> followed = Optional.empty();
    while (states.size() < WALK
        && !options.isEmpty()
        && (states.isEmpty() || followed.isPresent())) {
      Values state = pick(options, random);
      states.add(state);
      followed =
          allowed.stream()
              .filter(each -> each.equals(snapshot(state).withUsed(each.used())))
              .findFirst();
      allowed = followed.map(classic::successors).orElse(Set.of());
      options = walker.successors(state);
    }
    if (states.isEmpty()) {
      return false;
    }
    List<String> notes = program.notes(problem, trace(states, OptionalInt.empty()));
    assertEquals(
        followed.isPresent() ? Set.of() : Set.of("step " + (states.size() - 1)),
        notes.stream().map(note -> note.replaceAll(" depends.*", "")).collect(Collectors.toSet()),
        notes::toString);
    return followed.isEmpty();
  }

  private static Instance trace(List<Values> states, OptionalInt loop) {
    return new Instance(
        states.get(0).select(false, false),
        states.stream().map(each -> each.select(true, false)).toList(),
        loop);
  }

  /** Compares the whole state spaces, and says whether an input was left unread. */
  private static boolean reducesFaithfully(RandomChart chart, Semantics semantics) {
    Problem problem = lowered(chart, semantics);
    // What is observed keeps its values, so that they can be compared. Any other may be pinned.
    List<String> watched = RandomChart.OWN_VARIABLES.subList(0, chart.text().length() % 3);
    List<Term> observed =
        problem.declarations().stream()
            .map(Declaration::relation)
            .filter(relation -> watched.contains(relation.shortName()))
            .map(Terms::some)
            .toList();
    Optional<Reduction> reduction = problem.reducer().reduce(problem, observed);
    if (reduction.flatMap(Reduction::deadEnd).isEmpty()) {
      return false;
    }
    Interpreter interpreter = new Interpreter(chart, semantics);
    Map<Snapshot, Integer> expected = new HashMap<>();
    Map<Snapshot, Integer> expectedDead = new HashMap<>();
    Walker.depths(interpreter.initial(), interpreter::successors)
        .forEach(
            (snapshot, depth) -> {
              expected.merge(interpreter.observed(snapshot, watched), depth, Math::min);
              if (interpreter.successors(snapshot).isEmpty()) {
                expectedDead.merge(interpreter.observed(snapshot, watched), depth, Math::min);
              }
            });
    Walker walker = new Walker(reduction.get().problem());
    Term deadEnd = reduction.get().deadEnd().orElseThrow();
    Map<Snapshot, Integer> found = new HashMap<>();
    Map<Snapshot, Integer> foundDead = new HashMap<>();
    walker
        .depths()
        .forEach(
            (state, depth) -> {
              found.merge(interpreter.observed(snapshot(state), watched), depth, Math::min);
              if (walker.holds(deadEnd, state)) {
                foundDead.merge(interpreter.observed(snapshot(state), watched), depth, Math::min);
              }
            });
    assertEquals(expected, found);
    assertEquals(expectedDead, foundDead);
    IntStream.range(0, found.isEmpty() ? 0 : 4)
        .forEach(
            seed -> completes(problem, reduction.get(), walker, interpreter, new Random(seed)));
    return true;
  }

  /** Compares the whole state spaces, and says whether the events were limited. */
  private static boolean needsFewEvents(RandomChart chart, Semantics semantics) {
    Problem problem = lowered(chart, semantics).withGoal(Terms.TRUE, Problem.Semantics.FINITE);
    Problem limited = FewEvents.limit(problem, 0);
    if (limited.facts().size() == problem.facts().size()) {
      return false;
    }
    Interpreter interpreter = new Interpreter(chart, semantics);
    List<String> watched = RandomChart.OWN_VARIABLES;
    Map<Snapshot, Integer> expected = new HashMap<>();
    Walker.depths(interpreter.initial(), interpreter::successors)
        .forEach(
            (each, depth) -> expected.merge(interpreter.observed(each, watched), depth, Math::min));
    Map<Snapshot, Integer> found = new HashMap<>();
    new Walker(limited)
        .depths()
        .forEach(
            (each, depth) ->
                found.merge(interpreter.observed(snapshot(each), watched), depth, Math::min));
    assertEquals(expected, found);
    return true;
  }

  /** Walks until a loop closes or a dead end is possible, and replays the completed trace. */
  private static void completes(
      Problem problem, Reduction reduction, Walker walker, Interpreter interpreter, Random random) {
    List<Values> states = new ArrayList<>();
    Values state = pick(walker.initial(), random);
    boolean dead = false;
    while (!dead && !states.contains(state)) {
      states.add(state);
      dead = walker.holds(reduction.deadEnd().orElseThrow(), state);
      state = dead ? state : pick(walker.successors(state), random);
    }
    Instance full =
        reduction
            .completion()
            .apply(
                trace(states, dead ? OptionalInt.empty() : OptionalInt.of(states.indexOf(state))));
    assertEquals(
        Optional.empty(),
        Replay.breachOfModel(
            dead ? problem : problem.withGoal(Terms.TRUE, Problem.Semantics.INFINITE), full));
    assertEquals(
        dead,
        interpreter.successors(snapshot(full.states().get(full.states().size() - 1))).isEmpty());
  }

  private static Values pick(List<Values> options, Random random) {
    return options.get(random.nextInt(options.size()));
  }

  private static Set<Snapshot> snapshots(List<Values> states) {
    return states.stream().map(RandomChartsTest::snapshot).collect(Collectors.toSet());
  }

  private static Snapshot snapshot(Values state) {
    return snapshot(state.select(true, false));
  }

  private static Snapshot snapshot(Map<Relation, Tuples> state) {
    Set<String> truths =
        state.entrySet().stream()
            .filter(
                each ->
                    each.getValue().atoms().stream().anyMatch(atom -> atom.name().contains("True")))
            .map(each -> each.getKey().shortName())
            .collect(Collectors.toCollection(HashSet::new));
    boolean stable =
        truths.remove("_stable")
            || state.keySet().stream().noneMatch(relation -> relation.name().equals("_stable"));
    Set<String> events =
        Stream.concat(names(state, "_events").stream(), names(state, "_env_events").stream())
            .map(name -> name.substring("R/".length()))
            .collect(Collectors.toSet());
    return new Snapshot(
        names(state, "_conf"),
        events,
        names(state, "_trans_taken"),
        names(state, "_scopes_used"),
        stable,
        truths);
  }

  /** The members of a register, named as the interpreter names them. */
  private static Set<String> names(Map<Relation, Tuples> state, String register) {
    Set<String> names = new HashSet<>();
    state.forEach(
        (relation, value) ->
            value.stream()
                .filter(tuple -> relation.name().startsWith(register))
                .forEach(
                    tuple -> {
                      String name = tuple.get(tuple.size() - 1).name().replace(" scope", "");
                      String family = relation.name().replaceAll(".*\\[|]", "");
                      names.add(
                          tuple.size() == 1
                              ? name
                              : family
                                  + "@"
                                  + tuple.get(0).name().replaceAll(".*\\$", "")
                                  + name.substring(family.length()));
                    }));
    return names;
  }
}
