package alloy2tla.checker.decode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.Settings;
import alloy2tla.checker.engine.tlc.Translation;
import alloy2tla.checker.engine.tlc.Translations;
import alloy2tla.checker.portfolio.Decider;
import alloy2tla.grammar.Source;
import alloy2tla.tlc.Tlc;
import alloy2tla.translator.Programs;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A translated module is a specification, and each form of a question has the command's answer. */
class SpecificationsTest {
  private static final Tlc TLC = new Tlc();
  private static final Settings SETTINGS = Settings.DEFAULT.withTlc(TLC).withVacuity(false);

  private static final String ACTIONS =
      """
      sig N { peer: lone N }
      var sig A, B in N {}
      pred add[n: N] { n not in A and A' = A + n and B' = B }
      pred mark[n: N] { n in A and B' = B + n and A' = A }
      pred drop[n: N] { n in B and A' = A - n - n.peer and B' = B - n }
      pred any { some A and A' = A and B' in A }
      pred skip { A' = A and B' = B }
      pred init { no A and no B }
      pred weak[n: N] { (eventually always n not in A) implies always eventually add[n] }
      """;

  /** Steps that may stutter everywhere, somewhere or nowhere, with and without dead ends. */
  private static final List<String> STEPS =
      List.of(
          "skip or some n: N | add[n] or mark[n] or drop[n]",
          "skip or any or some n: N | add[n] or drop[n]",
          "some n: N | add[n] or mark[n] or drop[n]",
          "some n: N | add[n] or (n not in B and mark[n]) or drop[n]",
          "some n: N | add[n] or (n not in B and mark[n]) or (one A and drop[n])",
          "(A = N and skip) or some n: N | add[n]");

  private static final List<String> PREMISES =
      List.of(
          "some N",
          "some peer",
          "all n: N | weak[n]",
          "all n: N | (eventually always n in A - B) implies always eventually mark[n]",
          "all n: N | (eventually always n in A) implies always eventually mark[n]",
          "all n: N | (eventually always n in A) implies always eventually drop[n]",
          "all n: N | (always eventually n in B) implies always eventually drop[n]",
          "always eventually some n: N | add[n]",
          "always eventually skip",
          "eventually always skip",
          "always lone B",
          "always (some B implies eventually no A)",
          "some n: N | (add[n] ; mark[n] ; drop[n])",
          "after after some B");

  private static final List<String> ASSERTIONS =
      List.of(
          "always lone B",
          "always B in A",
          "always A in A'",
          "all n: N | always (n in A implies n in A')",
          "always (A' != A or B' != B)",
          "eventually some B",
          "eventually always A = N",
          "always eventually no A",
          "all n: N | always (n in A implies eventually n in B)",
          "all n: A' | eventually n in B",
          "always all n: B | eventually n not in B",
          "some n: N | always n not in B",
          "always (some B implies once no B)",
          "no B until some A",
          "(eventually some A) implies eventually some B");

  @AfterAll
  static void stop() {
    TLC.close();
  }

  /** {@code ROUNDS} in the environment makes it longer. */
  @Test
  void stockTlcAgreesWithCheckOnRandomQuestions() {
    int rounds = Integer.parseInt(Objects.requireNonNullElse(System.getenv("ROUNDS"), "1"));
    Random random = new Random(15);
    for (int i = 0; i < 20 * rounds; i++) {
      String model = randomModel(random);
      Problem problem = Programs.load(Source.of("m.als", model)).problem(0);
      Translation translation = Translation.of(problem, SETTINGS);
      assertEquals(
          Decider.decide(problem, SETTINGS).verdict(),
          StockTlc.isViolated(TLC, translation.module(), translation.files())
              ? Decision.Verdict.SAT
              : Decision.Verdict.UNSAT,
          model + translation.files());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "2 @ always B in A @ INVARIANTS TypeOK Q",
        "0 @ (all n: N | weak[n]) implies always lone B @ INVARIANTS TypeOK Q",
        "0 @ always A in A' @ [][(A \\subseteq A')]_vars",
        "0 @ (all n: N | weak[n]) implies eventually some A @ WF_vars(add(n))",
        "0 @ always (some A implies eventually some B) @ A # {} ~> B # {}",
        "4 @ always lone B @ Progress => [](",
        "0 @ not (skip ; skip ; skip ; some n: N | add[n]) @ steps = 3"
      })
  void questionIsAskedInTlasOwnWords(int steps, String assertion, String words) {
    String model =
        ACTIONS
            + "fact { init and always (%s) } check Q { %s } for exactly 2 N"
                .formatted(STEPS.get(steps), assertion);
    String files =
        Translation.of(Programs.load(Source.of("m.als", model)).problem(0), SETTINGS)
            .files()
            .toString();
    assertTrue(files.contains(words), files);
    assertFalse(files.contains("tick"), files);
  }

  @Test
  void aProductUnderATemporalOperatorIsReadInAState() {
    String model =
        ACTIONS
            + "fact { init and always (%s) } check { always eventually mul[#A, 2] < 3 } for 2"
                .formatted(STEPS.get(0));
    Translation translation =
        Translation.of(Programs.load(Source.of("m.als", model)).problem(0), SETTINGS);
    assertTrue(StockTlc.isViolated(TLC, translation.module(), translation.files()));
  }

  @Test
  void nextIsADisjunctionOfCallsThatTlcCanName() {
    String system = Objects.requireNonNull(shared("mutex.als").get("mutex.tla"));
    assertTrue(system.contains("some_enter == \\E c \\in Waiting : enter(c)"), system);
    assertTrue(system.contains("\\/ some_enter\n"), system);
  }

  @Test
  void livenessQuestionLeavesTheSystemAsItIs() {
    Translation translation = Translation.of(load("paxos_rel_bug.als").problem(1), SETTINGS);
    String name = translation.module();
    Map<String, String> files = new HashMap<>(translation.files());
    files.computeIfPresent(
        name + ".tla",
        (key, text) -> text.replace("\n====", "\nAgreed == Cardinality(chosen) <= 1\n===="));
    files.computeIfPresent(
        name + ".cfg",
        (key, text) ->
            text.replaceFirst("(?s)SPECIFICATION.*", "SPECIFICATION Spec INVARIANT Agreed"));
    assertTrue(StockTlc.isViolated(TLC, name, files));
  }

  /** With {@code RENEW_GOLDEN} set in the environment, writes the files anew. */
  @ParameterizedTest
  @CsvSource({"paxos.als", "lease.dsh"})
  void sharedModulesAreTheGoldenText(String model) throws IOException {
    for (Map.Entry<String, String> file : shared(model).entrySet()) {
      Path golden = Path.of("testdata", "golden", file.getKey());
      if (System.getenv("RENEW_GOLDEN") != null) {
        Files.writeString(golden, file.getValue());
      }
      assertEquals(Files.readString(golden), file.getValue());
    }
  }

  /**
   * In docs/specification.md, a listing with a MODULE line is the reader's, and its .cfg follows.
   */
  @Test
  void thePageIsTrue() throws IOException {
    Map<String, String> files = shared("mutex.als");
    assertEquals(List.of(Files.readString(Path.of("testdata/spec/mutex.als"))), listings("alloy"));
    assertFalse(StockTlc.isViolated(TLC, "mutex_0_Exclusion", files));
    assertFalse(StockTlc.isViolated(TLC, "mutex_1_Served", files));

    List<String> listings = listings("tla");
    listings.stream()
        .filter(each -> !each.contains("MODULE"))
        .forEach(each -> assertTrue(files.toString().contains(each), each));
    files.put(
        "Crashes.tla",
        listings.stream().filter(each -> each.contains("MODULE")).findAny().orElseThrow());
    String config = listings("cfg").get(0);
    files.put("Crashes.cfg", config);
    assertFalse(StockTlc.isViolated(TLC, "Crashes", files));
    files.put("Crashes.cfg", config + "PROPERTY NobodyStarves\n");
    assertTrue(StockTlc.isViolated(TLC, "Crashes", files));
  }

  private static String randomModel(Random random) {
    String behaviour = "init and always (" + pick(STEPS, random) + ")";
    String premise = "(" + pick(PREMISES, random) + ")";
    String assertion = "(" + pick(ASSERTIONS, random) + ")";
    String other = "(" + pick(PREMISES, random) + ")";
    List<String> commands =
        List.of(
            "fact { %s } check { %s }".formatted(behaviour, assertion),
            "fact { %s } check { %s implies %s }".formatted(behaviour, premise, assertion),
            "fact { %s and %s } check { %s implies %s }"
                .formatted(behaviour, other, premise, assertion),
            "fact { %s } run { %s and %s }".formatted(behaviour, premise, assertion),
            "check { (%s and %s) implies %s }".formatted(behaviour, premise, assertion));
    return ACTIONS
        + pick(commands, random)
        + (random.nextBoolean() ? " for 2" : " for exactly 2 N");
  }

  private static String pick(List<String> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static Program load(String model) {
    return Programs.load(Source.read(Path.of("testdata", "spec", model)));
  }

  /** The files of {@code --spec} for a model's first two commands. */
  private static Map<String, String> shared(String model) {
    Program program = load(model);
    Map<String, String> files = new HashMap<>();
    Translations.sharing(
            IntStream.range(0, 2)
                .mapToObj(i -> Translations.draft(program.problem(i), SETTINGS))
                .toList())
        .forEach(each -> files.putAll(each.files()));
    return files;
  }

  private static List<String> listings(String language) throws IOException {
    return Pattern.compile("```" + language + "\n([^`]*)```")
        .matcher(Files.readString(Path.of("docs/specification.md")))
        .results()
        .map(block -> block.group(1))
        .toList();
  }
}
