package alloy2tla.translator.dash;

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
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

class ChartErrorsTest {
  @ParameterizedTest
  @CsvFileSource(files = "testdata/dash/invalid.tsv", delimiter = '\t', numLinesToSkip = 1)
  void anInvalidModelIsRefusedAtItsLine(String model, Integer line) {
    Diagnostic error = firstError(Source.read(Path.of("testdata/dash", model)));
    assertEquals(line == null ? 1 : line, error.span().line(), error.render());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          state A {}                                               | STATECHART     | has no transition
          v: Id event v {} trans t {}                              | DUPLICATE_NAME | `R/v` is declared twice
          default conc A {} conc B {} trans t {}                   | STATECHART     | mark all of them
          default conc A {} default state B {} trans t {}          | STATECHART     | already has the default
          conc C [Id] { state A {} } trans t { goto A }            | UNKNOWN_NAME   | needs an instance here
          conc C [Id] { v: Id } trans t { when some v }            | UNKNOWN_NAME   | needs an instance here
          conc C [Id] { v: Id } trans t { when some C[True]/v }    | TYPE           | must be a set of `Id`
          state Ready {} trans t { goto Raedy }                    | UNKNOWN_NAME   | did you mean `Ready`
          state A {} trans t { when some A }                       | STATECHART     | cannot stand in an expression
          v: Id trans t { do some (v + v)' }                       | PRIME          | only a variable or buffer
          v: Id trans t { do all v: Id - v { some v' } }           | PRIME          | only a variable or buffer
          v: Id pred p { some v' } trans t { when p }              | PRIME          | only in `do`
          v: Id invariant { v' = v } trans t {}                    | PRIME          | only in `do`
          v: Id trans t { when always some v }                     | STATECHART     | temporal operator
          pred p { q } pred q { p } trans t { when p }             | RECURSION      | uses itself
          v: set w w: set v trans t {}                             | RECURSION      | depends on itself
          """)
  void aFaultIsNamed(String body, Code code, String words) {
    Diagnostic error = firstError(Source.of("m.dsh", "sig Id {} state R { " + body + " }"));
    assertEquals(code, error.code(), error.render());
    assertTrue(error.message().contains(words), error.render());
  }

  @Test
  void idleEventsAndFreedVariablesAreWarnedOf() {
    Diagnostics diagnostics = new Diagnostics();
    Programs.load(
        Source.of(
            "m.dsh",
            """
            state R {
              env event unheard {}
              event unsent {}
              x, y, kept: one Bool
              trans t { on unsent do { x' = y  kept' = kept } }
            }
            """),
        LoadOptions.DEFAULT,
        diagnostics);
    assertEquals(
        List.of("IDLE_EVENT 2", "IDLE_EVENT 3", "FREE_VARIABLE 5"),
        diagnostics.warnings().stream()
            .map(each -> each.code() + " " + each.span().line())
            .toList());
  }

  private static Diagnostic firstError(Source source) {
    return assertThrows(InvalidModelException.class, () -> Programs.load(source))
        .diagnostics()
        .get(0);
  }
}
