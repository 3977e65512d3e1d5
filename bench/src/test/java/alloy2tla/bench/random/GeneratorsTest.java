package alloy2tla.bench.random;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.bench.random.dash.DashGenerator;
import alloy2tla.bench.random.messages.MessageGenerator;
import alloy2tla.bench.random.tcmc.TcmcGenerator;
import alloy2tla.checker.engine.Decision;
import alloy2tla.tlc.Tlc;
import alloy2tla.translator.dash.chart.Semantics;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/**
 * The routes, the spellings of a question and the Analyzer agree on random Dash+, TCMC and message
 * protocols.
 */
class GeneratorsTest {
  private static final Tlc TLC = new Tlc();

  @AfterAll
  static void stopTlc() {
    TLC.close();
  }

  @Test
  void dashCommandsAgree() {
    assertAgreement(new DashGenerator(Semantics.CURRENT), 0, 16);
    assertAgreement(new DashGenerator(Semantics.CLASSIC), 16, 19);
  }

  @Test
  void tcmcCommandsAgree() {
    assertAgreement(new TcmcGenerator(), 0, 20);
  }

  @Test
  void messagesAsRecordsAgree() {
    assertTrue(
        assertAgreement(new MessageGenerator(), 110, 118).stream()
            .anyMatch(each -> each.tags().contains(MessageGenerator.ON_RECORDS)));
  }

  private static List<Outcome> assertAgreement(Generator generator, int from, int to) {
    List<Outcome> outcomes = new ArrayList<>();
    for (long seed = from; seed < to; seed++) {
      String model = generator.model(seed);
      for (Outcome outcome : generator.run(model, TLC)) {
        assertEquals(List.of(), outcome.disagreements(), outcome.command() + " of\n" + model);
        outcomes.add(outcome);
      }
    }
    long unknown =
        outcomes.stream().filter(each -> each.verdict() == Decision.Verdict.UNKNOWN).count();
    assertTrue(2 * unknown < outcomes.size(), unknown + " of " + outcomes.size() + " are unknown");
    return outcomes;
  }
}
