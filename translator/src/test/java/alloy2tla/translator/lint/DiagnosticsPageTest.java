package alloy2tla.translator.lint;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.grammar.Code;
import alloy2tla.grammar.Diagnostic;
import alloy2tla.grammar.Diagnostics;
import alloy2tla.grammar.InvalidModelException;
import alloy2tla.grammar.Source;
import alloy2tla.translator.LoadOptions;
import alloy2tla.translator.Programs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the examples of docs/diagnostics.md. */
class DiagnosticsPageTest {
  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "UNREADABLE_FILE")
  void eachCodeHasAnExampleThatDrawsItAlone(Code code) throws Exception {
    Matcher entry =
        Pattern.compile("(?s)### " + code.id() + ":(?:(?!###).)*?```(\\w+)\n(.*?)```")
            .matcher(Files.readString(Path.of("docs/diagnostics.md")));
    assertTrue(entry.find(), "no entry");
    long lastLine = entry.group(2).lines().filter(line -> !line.equals("}")).count();
    assertEquals(
        List.of(code.id() + " at " + lastLine),
        lint(Source.of("m." + entry.group(1), entry.group(2))).stream()
            .map(each -> each.code().id() + " at " + each.span().line())
            .toList());
  }

  @Test
  void aMissingFileIsNamed() {
    assertEquals(
        "absent.als: error: there is no such file [E101]",
        assertThrows(InvalidModelException.class, () -> Source.read(Path.of("absent.als")))
            .getMessage());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bench/twophase/twophase.als",
        "example/library.als",
        "dynalloy/reverse.dals",
        "dash/sisters.dsh"
      })
  void aSoundModelDrawsNoWarning(String file) throws Exception {
    assertEquals(List.of(), lint(Source.read(Path.of("testdata", file))));
  }

  @Test
  void aFrameConditionInAnotherFactCounts() throws Exception {
    assertEquals(
        List.of(),
        lint(
            Source.of(
                "m.als",
                """
                var sig Lit, Warm {}
                pred idle { Lit' = Lit and Warm' = Warm }
                pred light { some Lit' }
                fact { always (idle or light) and always (Warm' != Warm implies no Lit) }
                """)));
  }

  @Test
  void aDashGuardThatWantsTwoValuesIsFound() throws Exception {
    assertEquals(
        List.of(Code.FALSE_GUARD),
        lint(
                Source.of(
                    "m.dsh",
                    """
                    enum Side { Left, Right }
                    state Root { side: one Side  trans t { when side = Left and side = Right } }
                    """))
            .stream()
            .map(Diagnostic::code)
            .toList());
  }

  private static List<Diagnostic> lint(Source source) throws Exception {
    FutureTask<List<Diagnostic>> task =
        new FutureTask<>(
            () -> {
              Diagnostics diagnostics = new Diagnostics();
              try {
                Lint.warn(
                    Programs.load(source, LoadOptions.DEFAULT, diagnostics).problem(0),
                    diagnostics);
                return diagnostics.warnings();
              } catch (InvalidModelException e) {
                return e.diagnostics();
              }
            });
    new Thread(null, task, "lint", 64 << 20).start();
    return task.get();
  }
}
