package alloy2tla.checker.portfolio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.Exploration;
import alloy2tla.checker.engine.Settings;
import alloy2tla.grammar.Diagnostics;
import alloy2tla.grammar.Source;
import alloy2tla.tlc.Tlc;
import alloy2tla.translator.LoadOptions;
import alloy2tla.translator.Programs;
import alloy2tla.translator.core.Program;
import alloy2tla.translator.dash.DashOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/**
 * Models that read a value, or take an action, where an analysis might not look: under a prime or
 * {@code before}, in a call, a {@code let}, a bound or an argument. The answers are worked out by
 * hand, and the plain encoding must give them too.
 */
class HiddenReadsTest {
  private static final Tlc TLC = new Tlc();
  private static final Settings REDUCED =
      Settings.DEFAULT.withTlc(TLC).withEngine(Settings.Choice.TLC);
  private static final Settings PLAIN = REDUCED.withEncoding(Settings.Encoding.PLAIN);
  private static final String SCOPE = "--scope ";
  private static final String NEVER = "never taken in this scope: ";

  @AfterAll
  static void close() {
    TLC.close();
  }

  @ParameterizedTest(name = "{0}")
  @CsvFileSource(files = "testdata/reductions/answers.tsv", delimiter = '\t', numLinesToSkip = 1)
  void checkAndExploreGiveTheAnswersOfTheFullModel(
      String model, String flags, String verdict, String deadlock, String never) {
    Optional<String> scope =
        Optional.of(flags)
            .filter(each -> each.startsWith(SCOPE))
            .map(each -> each.replace(SCOPE, ""));
    DashOptions reading =
        new DashOptions(
            List.of(), scope, List.of(), List.of(), false, DashOptions.DEFAULT.semantics());
    Program program =
        Programs.load(
            Source.read(Path.of("testdata/reductions", model)),
            new LoadOptions(reading, List.of(), flags.equals("--no-overflow")),
            new Diagnostics());
    Decision decision = Decider.decide(program.problem(0), REDUCED);
    assertEquals(verdict, verdict(decision), decision::toString);
    assertEquals(verdict, verdict(Decider.decide(program.problem(0), PLAIN.withVacuity(false))));
    assertEquals(
        decision.isUnsat() && !never.equals("-") ? List.of(NEVER + never) : List.of(),
        decision.notes().stream().filter(note -> note.startsWith(NEVER)).toList());

    Exploration reduced = Decider.explore(program.behaviour(0), REDUCED);
    Exploration plain = Decider.explore(program.behaviour(0), PLAIN);
    assertTrue(reduced.complete() && !reduced.actions().isEmpty(), reduced::toString);
    assertEquals(plain.actions(), reduced.actions());
    assertEquals(never, neverTaken(reduced));
    assertEquals(deadlock.equals("yes"), plain.deadlock().isPresent());
    assertEquals(
        plain.deadlock().map(trace -> trace.states().size()),
        reduced.deadlock().map(trace -> trace.states().size()));
  }

  private static String verdict(Decision decision) {
    return decision.verdict().name().toLowerCase(Locale.ROOT);
  }

  private static String neverTaken(Exploration exploration) {
    String names =
        exploration.actions().entrySet().stream()
            .filter(each -> each.getValue().isEmpty())
            .map(Map.Entry::getKey)
            .collect(Collectors.joining(", "));
    return names.isEmpty() ? "-" : names;
  }
}
