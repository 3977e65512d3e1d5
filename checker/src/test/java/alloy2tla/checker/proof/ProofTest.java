package alloy2tla.checker.proof;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.analyzer.Analyzer;
import alloy2tla.analyzer.AnalyzerException;
import alloy2tla.checker.engine.Reason;
import alloy2tla.checker.engine.Settings;
import alloy2tla.checker.proof.Report.Finding;
import alloy2tla.checker.proof.Report.Status;
import alloy2tla.grammar.Source;
import alloy2tla.tlc.Tlc;
import alloy2tla.translator.Programs;
import alloy2tla.translator.core.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** Induction, cores and sweeps. The Analyzer confirms each core. */
class ProofTest {
  private static final Tlc TLC = new Tlc();
  private static final Settings SETTINGS = Settings.DEFAULT.withTlc(TLC);
  private static final String AGREEMENT =
      "no disj p, q: Participant | p.phase = Committed and q.phase = Aborted";
  private static final String CROSSING =
      """
      one sig Gate {}
      state Crossing {
        closed: lone Gate
        default state Red {}
        state Green {}
        state Broken {}
        trans close { from Red do some closed' }
        trans lift { from Red do no closed' }
        trans go { from Red when some closed goto Green }
        trans stop { from Green goto Red }
        trans slip { from Broken goto Green }
      }
      """;

  @AfterAll
  static void close() {
    TLC.close();
  }

  private static Problem problem(String name, String text) {
    return Programs.load(Source.of(name, text)).problem(0);
  }

  private static String withoutCommands(String path) throws IOException {
    return Files.readString(Path.of(path)).replaceAll("(?m)^check .*", "");
  }

  private static Report twoPhase(String invariant) throws IOException {
    String text =
        withoutCommands("testdata/bench/twophase/twophase.als")
            + "check { always {"
            + invariant
            + "} } for exactly 3 Participant";
    return Induction.check(problem("twophase.als", text), SETTINGS);
  }

  private static Set<String> subjects(Report report, Status status) {
    return report.findings().stream()
        .filter(each -> each.status() == status)
        .map(Finding::subject)
        .collect(Collectors.toSet());
  }

  @Test
  void agreementHoldsButIsNotInductive() throws IOException {
    Report report = twoPhase(AGREEMENT);
    assertTrue(report.decision().isSat(), report.decision()::toString);
    assertEquals(Set.of("refuse", "learn"), subjects(report, Status.FAILS));
    assertTrue(
        subjects(report, Status.HOLDS)
            .containsAll(Set.of("initial states", "prepare", "collect", "decide")));
    assertEquals(2, report.decision().instances().get(0).states().size());
  }

  @Test
  void strengthenedAgreementIsInductive() throws IOException {
    Report report =
        twoPhase(
            AGREEMENT
                + "\n"
                + """
                Coordinator.heard in VotedYes
                Coordinator.decision = Commit implies Coordinator.heard = Participant
                some phase.Committed implies Coordinator.decision = Commit
                all p: VotedYes | p.phase != Working and (p.phase = Aborted implies Coordinator.decision = Abort)
                """);
    assertTrue(report.decision().isUnsat(), report::toString);
  }

  @Test
  void anInvariantThatFailsInitiallyIsToldApart() throws IOException {
    assertEquals(
        Set.of("initial states"), subjects(twoPhase("some Coordinator.decision"), Status.FAILS));
  }

  @Test
  void inductionTakesAStaticFieldOfAVarSignature() throws IOException {
    String text = Files.readString(Path.of("testdata/properties/inductive_static_on_var.als"));
    assertTrue(Induction.check(problem("m.als", text), SETTINGS).decision().isUnsat());
  }

  @Test
  void inductionStartsFromWellFormedSnapshotsOnly() {
    Report weak =
        Induction.check(
            problem(
                "c.dsh",
                CROSSING + "check { always (Crossing/Green implies some Crossing/closed) }"),
            SETTINGS);
    assertEquals(Set.of("Crossing/slip"), subjects(weak, Status.FAILS), weak.decision()::toString);
    Report strong =
        Induction.check(
            problem(
                "c.dsh",
                CROSSING
                    + "check { always (not Crossing/Broken and (Crossing/Green implies some"
                    + " Crossing/closed)) }"),
            SETTINGS);
    assertTrue(strong.decision().isUnsat(), strong.decision()::toString);
  }

  @Test
  void livenessHasNoInduction() {
    Problem liveness =
        problem("m.als", "var sig A {} fact { always some A' } check { always eventually some A }");
    assertTrue(Induction.check(liveness, SETTINGS).decision().stoppedBy(Reason.Code.UNSUPPORTED));
  }

  /**
   * Finds the core of a model whose droppable conjuncts each fill a line that ends in {@code --},
   * and has the Analyzer confirm that it suffices and that each member is needed.
   */
  private static Report confirmedCore(String text) throws AnalyzerException {
    Report report = Core.find(problem("m.als", text), SETTINGS);
    assertTrue(report.decision().isUnsat(), report.decision()::toString);
    Set<Integer> core =
        report.findings().stream().map(each -> each.span().line()).collect(Collectors.toSet());
    assertEquals(report.findings().size(), core.size());
    assertFalse(solvable(text, core::contains));
    for (int member : core) {
      assertTrue(solvable(text, line -> line != member && core.contains(line)), "line " + member);
    }
    assertTrue(
        report.findings().stream()
            .allMatch(each -> each.status() == Status.NEEDED && each.evidence().isPresent()));
    return report;
  }

  private static boolean solvable(String text, IntPredicate kept) throws AnalyzerException {
    List<String> lines = text.lines().toList();
    String rest =
        IntStream.range(0, lines.size())
            .filter(i -> !lines.get(i).endsWith("--") || kept.test(i + 1))
            .mapToObj(lines::get)
            .collect(Collectors.joining("\n"));
    return Analyzer.load(Path.of("m.als"), rest, false).solve(0, Analyzer.FOR_EVER).isPresent();
  }

  @Test
  void aCheckNeedsOnlySomeFacts() throws IOException, AnalyzerException {
    String text =
        withoutCommands("testdata/bench/static/filesystem.als").replaceAll("(?m)^fact .*", "$0 --")
            + "check AcyclicIfConnected for 3";
    assertEquals(
        Set.of("fact entryHasOneDirectory", "fact directoryHasOneName", "fact rootHasNoName"),
        subjects(confirmedCore(text), Status.NEEDED));
  }

  @Test
  void conjunctsUnderAlwaysAreMembersOfTheirOwn() throws AnalyzerException {
    Report report =
        confirmedCore(
            """
            sig A {}
            var sig B, C in A {}
            fact {
              no B --
              no C --
              always {
                B' in B + C --
                C' in C --
                lone B --
              }
            }
            check { always no B } for 2
            """);
    assertEquals(4, report.findings().size());
  }

  @Test
  void contradictoryFactsAreCalledOut() throws AnalyzerException {
    Report report =
        confirmedCore(
            """
            sig A { f: set A }
            fact {
              no f & iden --
              some A --
              f = ~f --
              all a: A | a in a.f --
            }
            check { no A and some A } for 2
            """);
    assertEquals(3, report.findings().size());
    assertTrue(report.decision().notes().stream().anyMatch(note -> note.contains("contradict")));
  }

  @Test
  void aRunWithNoInstanceNamesItsConflict() throws AnalyzerException {
    Report report =
        confirmedCore(
            """
            sig A { f: set A }
            fact Loose { all a: A | lone a.f } --
            fact Flat { no f.f } --
            pred Show {
              some A --
              some f & iden --
            }
            run Show for 3
            """);
    assertEquals(Set.of("fact Flat", "command Show"), subjects(report, Status.NEEDED));
  }

  @Test
  void aSweepStopsAtTheSmallestScopeThatFails() {
    IntFunction<Optional<Problem>> atScope =
        scope ->
            Optional.of(
                problem(
                    "m.als",
                    "sig A {} check { no disj a, b, c: A | some a + b + c } for " + scope));
    Report report = Sweep.run(atScope, 6, SETTINGS);
    assertEquals(
        List.of(Status.HOLDS, Status.HOLDS, Status.FOUND),
        report.findings().stream().map(Finding::status).toList());
    assertTrue(report.decision().isSat());
    assertTrue(Sweep.run(atScope, 2, SETTINGS).decision().isUnsat());
  }
}
