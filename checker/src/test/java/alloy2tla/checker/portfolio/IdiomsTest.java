package alloy2tla.checker.portfolio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.Settings;
import alloy2tla.checker.engine.tlc.Translation;
import alloy2tla.tlc.Tlc;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** However a model spells its steps, TLC gets the same actions and searches the same states. */
class IdiomsTest {
  private static final Tlc TLC = new Tlc();
  private static final Settings SETTINGS =
      Settings.DEFAULT.withTlc(TLC).withEngine(Settings.Choice.TLC).withVacuity(false);
  private static final Decision PLAIN_FORM =
      Decider.decide(Cases.of("idioms/disjunction.als", 0), SETTINGS);

  @AfterAll
  static void close() {
    TLC.close();
  }

  static List<String> idioms() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("testdata", "idioms"))) {
      return files.map(file -> "idioms/" + file.getFileName()).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("idioms")
  void eachIdiomHasTheStatesOfTheDisjunction(String file) {
    Decision safe = Decider.decide(Cases.of(file, 0), SETTINGS);
    assertTrue(safe.isUnsat());
    assertEquals(PLAIN_FORM.stats().states(), safe.stats().states());
    assertTrue(safe.stats().generated() <= 2 * PLAIN_FORM.stats().generated());
    assertTrue(Decider.decide(Cases.of(file, 1), SETTINGS).isSat());
  }

  @ParameterizedTest
  @MethodSource("idioms")
  void eachIdiomHasItsActionsAsDefinitions(String file) {
    Translation translation = Translation.of(Cases.of(file, 0), SETTINGS);
    String module = translation.files().get(translation.module() + ".tla");
    for (String action :
        List.of("upload(f) ==", "delete(f) ==", "restore(f) ==", "share(f, t) ==")) {
      assertTrue(module.contains("\n" + action), action);
    }
    assertFalse(translation.explanation().split("step:", -1)[1].contains("choose"));
  }

  @Test
  void aFrameForAllButOneRowIsNotTakenForAWholeFrame() {
    assertCheapSteps(
        """
        sig K {} sig G { var keys: set K }
        pred sameBut[gs: set G] { all g: G - gs | g.keys' = g.keys }
        pred give[g: G, k: K] { g.keys' = g.keys + k and sameBut[g] }
        fact { no keys and always (sameBut[none] or some g: G, k: K | give[g, k]) }
        run { eventually some keys } for 4
        """);
  }

  @Test
  void aNewAtomOfAVarSignatureIsChosenBeforeItsFields() {
    assertCheapSteps(
        """
        sig K {}
        var abstract sig Job { var key: one K }
        var sig Fast, Slow extends Job {}
        pred add[k: K] {
          some j: Fast' - Job | Fast' = Fast + j and key' = key + j -> k
          Slow' = Slow
        }
        pred drop[j: Job] { Fast' = Fast - j and Slow' = Slow - j and key' = key - j -> K }
        fact { no Job and always ((some k: K | add[k]) or some j: Job | drop[j]) }
        run { eventually #Fast > 1 } for 6
        """);
  }

  @Test
  void eachKindOfEventAtomIsAnAction() {
    assertCheapSteps(
        """
        sig K {} sig G { var keys: set K }
        abstract sig Event { guest: one G }
        sig Give extends Event { key: one K }
        sig Take extends Event {}
        fact {
          no keys
          always some e: Event {
            e in Give implies keys' = keys + e.guest -> e.key
            e in Take implies keys' = keys - e.guest -> K
          }
        }
        run { eventually some keys } for 4
        """);
  }

  @Test
  void anEventThatTheGoalReadsStillHasItsActions() {
    String model =
        """
        sig K {} var sig Held, Lost in K {}
        var lone sig Given, Taken in K {}
        pred give[k: K] { Held' = Held + k and Lost' = Lost }
        pred take[k: K] { Held' = Held - k and Lost' = Lost + (Held & k) }
        fact { no Held + Lost and always ((all k: Given | give[k]) and all k: Taken | take[k]) }
        run { eventually (some Lost and some Given and no Taken) } for 2
        """;
    String plan = Translation.of(Cases.of(model), SETTINGS).explanation();
    assertTrue(plan.contains("give (line 3)"), plan);
    assertTrue(Decider.decide(Cases.of(model), SETTINGS).isSat());
  }

  @Test
  void aSignatureMayBeTheSameSetAsItsChild() {
    assertCheapSteps(
        """
        abstract sig B {} one sig First extends B {} sig Others extends B {}
        var sig On in B {}
        fact { no On and always some b: B | On' = On + b }
        run { eventually some On } for exactly 1 B
        """);
  }

  private static void assertCheapSteps(String model) {
    String plan = Translation.of(Cases.of(model), SETTINGS).explanation();
    assertFalse(plan.split("step:", -1)[1].contains("costly"), plan);
    assertTrue(Decider.decide(Cases.of(model), SETTINGS).isSat());
  }

  static IntStream seeds() {
    return IntStream.range(0, 40);
  }

  /** The SAT engines ground the model as it was written, and TLC's traces are replayed on that. */
  @ParameterizedTest
  @MethodSource("seeds")
  void restatedStepsHaveTheVerdictOfThoseWritten(int seed) {
    String model = new RandomEvents(new Random(seed * 7919L)).model();
    assertEquals(
        Decider.decide(Cases.of(model), SETTINGS.withEngine(Settings.Choice.SAT)).verdict(),
        Decider.decide(Cases.of(model), SETTINGS).verdict(),
        model);
  }
}
