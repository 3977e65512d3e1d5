package alloy2tla.translator.dash;

import static org.junit.jupiter.api.Assertions.assertEquals;

import alloy2tla.grammar.Source;
import alloy2tla.translator.core.Atom;
import alloy2tla.translator.dash.chart.Semantics;
import alloy2tla.translator.plan.PlanRunner.Values;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Which copies of a variable the classic frame rule frees. An outcome of a step lists the instances
 * whose flag is then up, or is {@code -} if there are none.
 */
class ClassicFrameTest {
  private static final String FLAGS =
      """
      enum Id { A, B, C }
      pred raise[flag: Bool] { flag' = True }
      state R {
        conc M { trans t { do { %s } } }
        conc N [Id] { up: one Bool  init { up = False } }
      }
      """;

  private static final String GRID =
      """
      enum Row { A, B }
      enum Seat { X, Y }
      state R {
        conc Line [Row] { conc Cell [Seat] { up: one Bool  init { up = False } } }
        conc M { trans t { do { %s } } }
      }
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      textBlock =
          """
          N[A]/up = False # -
          N[A]/up' = True # A
          N[A]/up' != N[B]/up # A
          True in N[A + B]/up' # A, B, A B
          N[A]/up' = True or N[B]/up' = True # A, B, A B
          some N[none]/up' or no none # -
          let i = B | N[i]/up' = True # B
          let next = N[B]/up' | next = True # B
          raise[N[C]/up] # C
          all i: Id - A | N[i]/up' = True # B C
          all i: A + B | some j: i | N[j]/up' = True # A B
          some i: Id | N[i]/up' = True # A, B, C
          one i: Id - C | N[i]/up' = True # A, B
          some disj i, j: Id | N[i]/up' = True and N[j]/up' = True # A B, A C, B C
          N[A]/up' = True and (some i: B + C | N[i]/up' = True) # A B, A C
          no i: A + B | N[i]/up' = False # A B
          """)
  void anActionFreesTheCopiesThatItPrimes(String action, String outcomes) {
    assertEquals(Set.of(outcomes.split(", ")), outcomes(FLAGS.formatted(action)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      textBlock =
          """
          Cell[A, Y]/up' = True # AY
          Cell[A, Y]/up' = True and Cell[B, X]/up' = True # AY BX
          all r: Row | Cell[r, X]/up' = True # AX BX
          some s: Seat | Cell[B, s]/up' = True # BX, BY
          """)
  void copiesAtTwoLevelsAreFreedOneByOne(String action, String outcomes) {
    assertEquals(Set.of(outcomes.split(", ")), outcomes(GRID.formatted(action)));
  }

  @Test
  void anEnterBlockFreesTheCopiesOfTheInstancesThatAreEntered() {
    assertEquals(
        Set.of("B"),
        outcomes(
            """
            enum Id { A, B, C }
            state R {
              conc N [Id] {
                up: one Bool
                init { up = False }
                default state Idle {}
                state Busy { enter { up = True } }
              }
              conc M { trans t { from N[B]/Idle goto N[B]/Busy } }
            }
            """));
  }

  private static Set<String> outcomes(String model) {
    Walker walker =
        new Walker(Walker.load(Source.of("m.dsh", model), "", Semantics.CLASSIC).behaviour(0));
    return walker.initial().stream()
        .flatMap(state -> walker.successors(state).stream())
        .map(ClassicFrameTest::raised)
        .collect(Collectors.toSet());
  }

  private static String raised(Values state) {
    String raised =
        state.select(true, false).entrySet().stream()
            .filter(each -> each.getKey().name().endsWith("up"))
            .flatMap(each -> each.getValue().stream())
            .map(ClassicFrameTest::joined)
            .filter(row -> row.endsWith("True"))
            .map(row -> row.replace("True", ""))
            .sorted()
            .collect(Collectors.joining(" "));
    return raised.isEmpty() ? "-" : raised;
  }

  private static String joined(List<Atom> tuple) {
    return tuple.stream()
        .map(atom -> atom.name().replaceAll(".*/|\\$.*", ""))
        .collect(Collectors.joining());
  }
}
