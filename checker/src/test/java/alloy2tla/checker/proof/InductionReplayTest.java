package alloy2tla.checker.proof;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.checker.engine.Fault;
import alloy2tla.grammar.Source;
import alloy2tla.translator.Programs;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Tuples;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

/** A state is written as the names of the signatures that hold the one atom. */
class InductionReplayTest {
  private static final Problem PROBLEM =
      Programs.load(
              Source.of(
                  "m.als",
                  """
                  one sig Lamp {}
                  var sig A, B, C in Lamp {}
                  fact Start { no A }
                  fact Grows { always A in A' }
                  fact Fair { always eventually some C }
                  check { (always no B & C) implies always no B }
                  """))
          .problem(0);

  @Test
  void aStepNeedNotStartInAnInitialStateOrBeFair() {
    assertDoesNotThrow(() -> confirm("A", "AB"));
  }

  @Test
  void anInitialStateMeetsWhatIsSaidOfTheFirstState() {
    assertDoesNotThrow(() -> confirm("B"));
    assertBreaks("fact Start", "AB");
  }

  @Test
  void aStepMeetsWhatIsSaidOfEveryStep() {
    assertBreaks("fact Grows", "A", "B");
  }

  @Test
  void aStepMeetsThePremiseAndBreaksTheAssertion() {
    assertBreaks("the command's formula", "", "BC");
    assertBreaks("the command's formula", "", "A");
  }

  private static void assertBreaks(String what, String... states) {
    String message = String.valueOf(assertThrows(Fault.class, () -> confirm(states)).getMessage());
    assertTrue(message.contains(what), message);
  }

  private static void confirm(String... states) {
    List<Map<Relation, Tuples>> trace =
        Arrays.stream(states).map(state -> values(true, state)).toList();
    InductionReplay.confirm(PROBLEM, new Instance(values(false, ""), trace, OptionalInt.empty()));
  }

  private static Map<Relation, Tuples> values(boolean variable, String full) {
    Tuples lamp = Tuples.of(PROBLEM.universe().pools().get(0).atoms().get(0));
    Map<Relation, Tuples> values = new HashMap<>();
    for (Declaration each : PROBLEM.declarations()) {
      Relation relation = each.relation();
      if (relation.variable() == variable) {
        boolean holds = !variable || full.contains(relation.shortName());
        values.put(relation, holds ? lamp : Tuples.ofAtoms(List.of()));
      }
    }
    return values;
  }
}
