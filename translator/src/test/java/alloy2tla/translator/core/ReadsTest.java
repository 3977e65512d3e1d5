package alloy2tla.translator.core;

import static org.junit.jupiter.api.Assertions.assertEquals;

import alloy2tla.grammar.Source;
import alloy2tla.translator.Programs;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReadsTest {
  private static final String MODEL =
      """
      sig A {}
      var sig x, y in A {}
      pred grows[s: set A] { s in s' }
      pred first[s, t: set A] { some s }
      pred had[s: set A] { before some s }
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          x in y                          ; xy ; "" ; true  ; true
          some (x + y)'                   ; "" ; xy ; false ; true
          some x and after some y         ; x  ; y  ; false ; true
          let s = x | s' in y             ; y  ; x  ; false ; true
          let s = x' | some y             ; y  ; "" ; true  ; true
          all a: x' | a' in y             ; y  ; x  ; false ; true
          some { a: x | a in y' }         ; x  ; y  ; false ; true
          (sum a: x' | #y) = 1            ; y  ; x  ; false ; true
          x -> x in A -> one y'           ; x  ; y  ; false ; true
          some (some x implies y' else A) ; x  ; y  ; false ; true
          grows[x]                        ; x  ; x  ; false ; true
          grows[x']                       ; "" ; x  ; false ; false
          first[x, y']                    ; x  ; "" ; true  ; true
          had[x]                          ; x  ; "" ; false ; false
          """)
  void everyFormIsReadAtItsTime(
      String formula, String now, String next, boolean oneState, boolean oneStep) {
    Reads reads =
        Reads.of(
            Programs.load(Source.of("m.als", MODEL + "run { " + formula + " } for exactly 2 A"))
                .problem(0)
                .goal());
    assertEquals(now, names(reads.current()));
    assertEquals(next, names(reads.next()));
    assertEquals(oneState, reads.isAboutOneState());
    assertEquals(oneStep, reads.isAboutOneStep());
    assertEquals(Set.of(), reads.freeVariables());
  }

  private static String names(Set<Relation> relations) {
    return relations.stream().map(Relation::shortName).sorted().collect(Collectors.joining());
  }
}
