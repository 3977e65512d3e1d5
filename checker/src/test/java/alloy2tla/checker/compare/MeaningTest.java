package alloy2tla.checker.compare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import alloy2tla.checker.compare.Comparison.Agreement;
import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.Settings;
import alloy2tla.checker.portfolio.Decider;
import alloy2tla.grammar.Diagnostics;
import alloy2tla.grammar.Source;
import alloy2tla.tlc.Tlc;
import alloy2tla.translator.LoadOptions;
import alloy2tla.translator.Programs;
import alloy2tla.translator.core.Heading;
import alloy2tla.translator.core.Program;
import alloy2tla.translator.dash.DashOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The corners of Alloy's meaning. Each command has its right verdict as an {@code expect}. */
class MeaningTest {
  private static final Tlc TLC = new Tlc();
  private static final Settings SETTINGS = Settings.DEFAULT.withTlc(TLC).withVacuity(false);

  private record Case(Source source, boolean noOverflow, Program program) {
    static Case of(Path file) {
      Source source = Source.read(file);
      boolean noOverflow = source.fileName().startsWith("no_overflow");
      LoadOptions options = new LoadOptions(DashOptions.DEFAULT, List.of(), noOverflow);
      return new Case(source, noOverflow, Programs.load(source, options, new Diagnostics()));
    }
  }

  @AfterAll
  static void stopTlc() {
    TLC.close();
  }

  @TestFactory
  Stream<DynamicTest> bothToolsGiveTheVerdictAndAcceptEachOthersInstance() throws IOException {
    return commands(
        "agreed",
        (model, command) -> {
          Comparison comparison =
              new Comparer(
                      model.program(),
                      model.source(),
                      List.of(),
                      true,
                      model.noOverflow(),
                      OptionalInt.empty())
                  .compare(command.index(), SETTINGS, Optional.of(Duration.ofMinutes(1)));
          assertEquals(Agreement.AGREE, comparison.agreement(), comparison.detail());
          assertExpected(command, comparison.tlc().verdict());
        });
  }

  @TestFactory
  Stream<DynamicTest> faultsOfTheAnalyzerAreNotCopied() throws IOException {
    return commands(
        "disputed",
        (model, command) ->
            assertExpected(
                command,
                Decider.decide(model.program().problem(command.index()), SETTINGS).verdict()));
  }

  private static void assertExpected(Heading command, Decision.Verdict verdict) {
    assertEquals(
        command.expect().orElseThrow() == 1 ? Decision.Verdict.SAT : Decision.Verdict.UNSAT,
        verdict);
  }

  private static Stream<DynamicTest> commands(String folder, BiConsumer<Case, Heading> test)
      throws IOException {
    try (Stream<Path> files = Files.list(Path.of("testdata/meaning", folder))) {
      return files.filter(Files::isRegularFile).sorted().map(Case::of).toList().stream()
          .flatMap(
              model ->
                  model.program().commands().stream()
                      .map(
                          command ->
                              dynamicTest(
                                  model.source().fileName() + " " + command.label(),
                                  () -> test.accept(model, command))));
    }
  }
}
