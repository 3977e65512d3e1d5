package alloy2tla.checker.portfolio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.Settings;
import alloy2tla.checker.engine.tlc.Translation;
import alloy2tla.tlc.Job;
import alloy2tla.tlc.Limits;
import alloy2tla.tlc.Outcome;
import alloy2tla.tlc.Spec;
import alloy2tla.tlc.Task;
import alloy2tla.tlc.Tlc;
import alloy2tla.translator.core.Problem;
import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The verdicts on temporal commands, against the Analyzer's and those of TLA+ written directly. */
class TemporalVerdictsTest {
  private static final Tlc TLC = new Tlc();
  private static final Settings SETTINGS = Settings.DEFAULT.withTlc(TLC).withVacuity(false);

  /** Dead ends, self-loops, and weak and strong fairness: where TLA+ and Alloy differ most. */
  private static final Set<String> LIVENESS =
      Set.of(
          "pitIsNotReached", "stutterBreaksLiveness", "weakOnly", "strongAndFlip", "fairStutter");

  @AfterAll
  static void close() {
    TLC.close();
  }

  @TestFactory
  Stream<DynamicTest> everyOperator() throws IOException {
    return each(
        "alloy",
        row -> "0".equals(row.get("bounded")),
        problem -> Decider.decide(problem, SETTINGS).verdict());
  }

  @TestFactory
  Stream<DynamicTest> smallProtocols() throws IOException {
    return each(
        "bench",
        row -> "1".equals(row.get("size")),
        problem -> Decider.decide(problem, SETTINGS).verdict());
  }

  @TestFactory
  Stream<DynamicTest> translatedModuleUnderTlcsOwnCheck() throws IOException {
    return each(
        "alloy",
        row -> LIVENESS.contains(row.get("label")),
        problem -> {
          Translation translation = Translation.of(problem, SETTINGS);
          String name = translation.module();
          String config = translation.files().get(name + ".cfg");
          Outcome outcome =
              TLC.run(
                  new Job(
                      Spec.of(name, translation.files().get(name + ".tla"), config),
                      config.contains("PROPERT") ? new Task.Liveness() : Task.Safety.FIRST,
                      Limits.DEFAULT));
          assertEquals("", outcome.message());
          return outcome.traces().isEmpty() ? Decision.Verdict.UNSAT : Decision.Verdict.SAT;
        });
  }

  @TestFactory
  Stream<DynamicTest> lassosFromTlcsOwnCheck() throws IOException {
    return each(
        "alloy",
        row -> Set.of("weakOnly", "fairStutter").contains(row.get("label")),
        problem -> Decider.decide(problem, SETTINGS.withCycles(Settings.Cycles.TLC)).verdict());
  }

  private static Stream<DynamicTest> each(
      String folder,
      Predicate<Map<String, String>> wanted,
      Function<Problem, Decision.Verdict> decide)
      throws IOException {
    return Cases.rows(folder + "/verdicts.tsv")
        .filter(row -> "1".equals(row.get("temporal")) && wanted.test(row))
        .map(
            row ->
                dynamicTest(
                    row.get("model") + " " + row.get("label"),
                    () ->
                        assertEquals(
                            row.get("verdict"),
                            decide
                                .apply(
                                    Cases.of(
                                        folder + "/" + row.get("model"),
                                        Integer.parseInt(row.get("command"))))
                                .name()
                                .toLowerCase(Locale.ROOT))));
  }
}
