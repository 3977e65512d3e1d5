package alloy2tla.checker.engine.tlc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import alloy2tla.analyzer.Analyzer;
import alloy2tla.analyzer.AnalyzerException;
import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.Settings;
import alloy2tla.checker.portfolio.Decider;
import alloy2tla.grammar.Source;
import alloy2tla.tlc.Tlc;
import alloy2tla.translator.Programs;
import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.eval.Observation;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Static commands, against the Analyzer and against known counts. */
class StaticsTest {
  private static final Tlc TLC = new Tlc();
  private static final Settings SETTINGS = Settings.DEFAULT.withTlc(TLC);
  private static final Duration PATIENCE = Duration.ofMinutes(1);
  private static final int ALL = 1_000_000;

  @AfterAll
  static void stopTlc() {
    TLC.close();
  }

  private static Problem problem(String model) {
    return Programs.load(Source.of("m.als", model)).problem(0);
  }

  private static Decision bySat(Problem problem) {
    return Decider.decide(problem, SETTINGS.withEngine(Settings.Choice.SAT));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        // Many dead ends, and smaller scopes on the way.
        "sig H {} sig P { at: H } run { #P = 6 and all h: H | lone at.h } for 6 but 5 H",
        "sig H {} sig P { at: H } run { #P = 6 and all h: H | lone at.h } for 6",
        "sig N { e: set N } check { no iden & ^e and some N implies some n: N | no n.e } for 5",
        // Witnesses that must differ, share a pool with a subsignature, or depend on each other.
        "sig A {} run { some disj a, b, c: A | no A - a - b - c } for 3",
        "sig A {} run { some disj a, b, c, d: A | some A } for 3",
        "sig A { f: set A } sig B extends A {} run { some a: A - B, b: a.f & B, c: b.f - a - b | no"
            + " c.f }",
        // Witnesses below a universal quantifier or a disjunction.
        "sig A { f: A } run { #A = 7 and all a: A | some b, c, d: A - a | b.f = c and c.f = d and"
            + " d.f = b } for 7",
        "sig A { f: A } run { #A = 7 and (no f or some b, c, d: A | b.f = c and b.f = d and c != d)"
            + " } for 7",
        // Ordered atoms, and counts that wrap.
        "open util/ordering[T] sig T { n: Int } run { first.n = 5 and (all t: T - last | t.next.n ="
            + " t.n.plus[1]) and last.n < 0 } for 4",
        "sig A {} run { #A < 0 } for 9",
        "sig A {} run { #A < 0 } for 7"
      })
  void theSolverAgreesWithTheAnalyzer(String model) throws AnalyzerException {
    Problem problem = problem(model);
    Decision decision = bySat(problem);
    assertFalse(decision.isUnknown());
    assertEquals(
        Analyzer.load(Path.of("m.als"), model, false).solve(0, PATIENCE).isPresent(),
        decision.isSat());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "run { all s: set A | some a: A | a.f = s } for 3; false",
        "run { all s: some A | some t: set A | t.f = s and #A = 3 } for 3; true",
        "run { #A = 2 and all a: A | some r: A -> A | a.r = a.f and no a.r & a.f and some f } for"
            + " 3; false",
        "run { one s: set A | s.f = s and #A = 3 } for 3; true"
      })
  void quantifiersOverRelationsMayStandAnywhere(String command, boolean sat) {
    assertEquals(sat, bySat(problem("sig A { f: set A } " + command)).isSat());
  }

  /** The numbers of unlabelled relations, mappings, graphs and partial orders are well known. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "sig A { r: set A } run {} for exactly 3 A; 104",
        "sig A { r: A } run {} for exactly 5 A; 47",
        "sig A { r: set A } run { r = ~r and no r & iden } for exactly 5 A; 34",
        "sig A { r: set A } run { r.r in r and no r & iden } for exactly 5 A; 63"
      })
  void allInstancesAreListedOnce(String model, int count) {
    assertEquals(
        count, Decider.decide(problem(model), SETTINGS.withInstances(ALL)).instances().size());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sig A { f: lone A } run {} for 2",
        "sig A { f: lone B } sig B {} sig C extends A {} run { some f } for 2",
        "abstract sig A { f: set A } sig B, C extends A {} run { no iden & ^f } for 4"
      })
  void theAnalyzerListsAsManyInstances(String model) throws AnalyzerException {
    Set<String> theirs = new HashSet<>();
    Analyzer.load(Path.of("m.als"), model, false)
        .instances(0, 10 * ALL, PATIENCE)
        .forEach(each -> theirs.add(canonical(each)));
    Problem problem = problem(model);
    List<String> ours =
        Decider.decide(problem, SETTINGS.withInstances(ALL)).instances().stream()
            .map(each -> canonical(Observation.of(problem, each)))
            .toList();
    assertEquals(theirs, new HashSet<>(ours));
    assertEquals(theirs.size(), ours.size());
  }

  @Test
  void theSolverListsTheValuesOfCellsThatNothingReads() {
    Problem problem = problem("enum E { a, b, c, d } one sig S { marked: set E } run {}");

    List<Instance> all = Decider.decide(problem, SETTINGS.withInstances(ALL)).instances();
    assertEquals(16, all.size());
    assertEquals(16, new HashSet<>(all).size());
  }

  @Test
  void noMoreInstancesAreGivenThanWereAskedFor() {
    assertEquals(
        5,
        Decider.decide(problem("sig A { r: set A } run {} for 6"), SETTINGS.withInstances(5))
            .instances()
            .size());
  }

  /** The least text of an instance, over all the ways to number its atoms. */
  private static String canonical(Observation instance) {
    List<Atom> atoms =
        instance.config().values().stream()
            .flatMap(Tuples::stream)
            .flatMap(List::stream)
            .distinct()
            .toList();
    return orders(atoms)
        .map(order -> text(instance, order))
        .min(Comparator.naturalOrder())
        .orElseThrow();
  }

  private static String text(Observation instance, List<Atom> order) {
    Map<String, List<String>> values = new TreeMap<>();
    instance
        .config()
        .forEach(
            (name, value) ->
                values.put(
                    name,
                    value.stream()
                        .map(tuple -> tuple.stream().map(order::indexOf).toList().toString())
                        .sorted()
                        .toList()));
    return values.toString();
  }

  private static Stream<List<Atom>> orders(List<Atom> atoms) {
    if (atoms.isEmpty()) {
      return Stream.of(List.of());
    }
    return atoms.stream()
        .flatMap(
            first ->
                orders(atoms.stream().filter(atom -> !atom.equals(first)).toList())
                    .map(rest -> Stream.concat(Stream.of(first), rest.stream()).toList()));
  }
}
