package alloy2tla.api;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScopeTextTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                            | 7
          3                             | 7
          3 but exactly 2 Node, 5 Int   | 7 but exactly 2 Node, 5 Int
          exactly 2 Node, 3 Id2, 5 Int  | exactly 7 Node, 7 Id2, 5 Int
          2 Interval, 1..12 steps       | 7 Interval, 1..12 steps
          2..2 Node, 1..3 steps         | 7..7 Node, 1..3 steps
          12 steps                      | 7 but 12 steps
          """)
  void onlyTheSizesOfSignaturesGrow(String scope, String grown) {
    assertEquals(grown, ScopeText.at(scope, 7));
  }
}
