package alloy2tla.checker.compare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import alloy2tla.checker.compare.Comparison.Agreement;
import alloy2tla.checker.engine.Settings;
import alloy2tla.grammar.Diagnostics;
import alloy2tla.grammar.Source;
import alloy2tla.tlc.Tlc;
import alloy2tla.translator.LoadOptions;
import alloy2tla.translator.Programs;
import alloy2tla.translator.core.Program;
import alloy2tla.translator.dash.DashOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code compare} concludes, and its stored verdicts. */
class ComparerTest {
  private static final Tlc TLC = new Tlc();

  @AfterAll
  static void stopTlc() {
    TLC.close();
  }

  private static Comparison compare(String ours, String theirs, boolean noOverflow) {
    Program program =
        Programs.load(
            Source.of("m.als", ours),
            new LoadOptions(DashOptions.DEFAULT, List.of(), noOverflow),
            new Diagnostics());
    return new Comparer(
            program, Source.of("m.als", theirs), List.of(), true, noOverflow, OptionalInt.empty())
        .compare(0, Settings.DEFAULT.withTlc(TLC), Optional.of(Duration.ofMinutes(1)));
  }

  @Test
  void aTraceBeyondTheBoundIsDeeper() throws IOException {
    String model = Files.readString(Path.of("testdata/example/lock.als"));
    assertEquals(Agreement.DEEPER, compare(model, model, false).agreement());
  }

  /** The Analyzer finds no instance under `exactly 2 B`, so it is asked the same with a count. */
  @Test
  void anExactParentOfAVarChildLeavesRoomForItsChildren() {
    String sigs = "sig B {} var sig X extends B {} sig Y extends B {} ";
    assertEquals(
        Agreement.AGREE,
        compare(
                sigs + "run { some Y } for exactly 2 B",
                sigs + "run { some Y and #B = 2 } for 2",
                false)
            .agreement());
  }

  @Test
  void equalVerdictsStillDisagreeIfAnInstanceIsRefused() {
    Comparison comparison = compare("sig A {} run { one A }", "sig A {} run { #A = 2 }", false);
    assertEquals(Agreement.DISAGREE, comparison.agreement());
    assertEquals(
        "the Analyzer refuses our instance; alloy2tla refuses the Analyzer's instance",
        comparison.detail());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run { plus[7, 1] < 0 }",
        "check { all a: Int | plus[a, 1] > a }",
        "run { some a: Int | mul[a, 2] < 0 and a > 0 }",
        "run { some a: Int | div[a, 0] = 1 }",
        "run { #A < 0 } for 8",
        "run { (sum a: A | 3) < 0 }",
        "run { not minus[-8, 1] = 7 }",
        "run { (3 << 2) < 0 }",
        "run { some a: Int | plus[a, 3] = 7 }",
        "run { 9 = -7 }"
      })
  void noOverflowIsTheAnalyzersOption(String command) {
    assertEquals(
        Agreement.AGREE, compare("sig A {} " + command, "sig A {} " + command, true).agreement());
  }

  @Test
  void aVersion1BaselineOpensAndShowsWhatChanged() throws IOException {
    Baseline old =
        Baseline.parse(
            """
            {"version": 1, "baseline": [
              {"model": "m.als", "index": 0, "label": "A", "scope": "3", "tlc": "sat", "analyzer": "sat"},
              {"model": "m.als", "index": 1, "label": "B", "scope": "", "tlc": "unsat", "analyzer": "unsat"}]}\
            """);
    assertEquals(old, Baseline.parse(old.toJson()));
    Baseline.Entry moved = new Baseline.Entry("m.als", 1, "A", "3", "sat", "sat", "sat");
    Baseline.Entry flipped = new Baseline.Entry("m.als", 0, "B", "", "sat", "tlc", "sat");
    assertEquals(
        List.of(new Baseline.Change(Optional.of(old.entries().get(1)), Optional.of(flipped))),
        old.changesTo(new Baseline(List.of(flipped, moved))));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "[]",
        "{\"version\": 2, \"baseline\": []}",
        "{\"version\": 1, \"baseline\": [{}]}"
      })
  void otherFilesAreNoBaselines(String text) {
    assertThrows(IOException.class, () -> Baseline.parse(text));
  }
}
