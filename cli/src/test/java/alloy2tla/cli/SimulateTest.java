package alloy2tla.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Random walks, the stepper and saved traces. */
class SimulateTest {
  private static final String BUGGY = "testdata/tutorial/review_bug.als";

  @TempDir Path folder;

  @Test
  void aWalkFindsAViolationAndTheSeedFixesWhich() {
    Supplier<JsonElement> walk =
        () ->
            Run.of("simulate", BUGGY, "--seed", 5, "--workers", 1, "--json")
                .exits(1)
                .result(0)
                .get("traces");
    assertEquals(walk.get(), walk.get());
  }

  @Test
  void walksThatFindNothingProveNothing() {
    JsonObject result =
        Run.of("simulate", "testdata/tutorial/review.als", "-c", 0, "--walks", 20, "--json")
            .exits(3)
            .result(0);
    assertEquals("sampled", result.getAsJsonObject("reason").get("code").getAsString());
  }

  @Test
  void theStepperListsMovesStepsBackAndEvaluates() {
    Run.typing(
            """
            moves one Doc
            1
            moves some Approved
            1
            Doc$0 in Approved
            back
            Approved
            #Unread
            """,
            "simulate",
            BUGGY,
            "-i")
        .exits(0)
        .prints("step 1: approve[d = Doc$0]")
        .prints("publish[d = Doc$0]: Published = Doc$0")
        .prints("state 1> Doc$0 in Approved\ntrue\n")
        .prints("state 0> Approved\n{}\n")
        .prints("state 0> #Unread\n1\n");
  }

  @Test
  void aBadLineIsToldAndTheSessionGoesOn() {
    Run.typing("Doc\n99\nrandom\nDok\ngoto 5\nUnread''\n1.plus[1]\n", "simulate", BUGGY, "-i")
        .exits(2)
        .tells("there is no state yet")
        .tells("a number from 1 to")
        .tells("`Dok`")
        .tells("the trace ends")
        .prints("1.plus[1]\n2\n");
  }

  @Test
  void aSavedTraceIsExplainedAndForked() {
    Path saved = folder.resolve("bad.json");
    Path fork = folder.resolve("fork.json");
    Run.of("check", BUGGY, "--scope", "exactly 1 Doc", "--save-trace", saved).exits(1);
    Run.typing(
            "why\ngoto 1\nmoves some Published\n1\nsave " + fork + "\n",
            "simulate",
            BUGGY,
            "--trace",
            saved)
        .exits(0)
        .prints("for exactly 1 Doc")
        .prints(" in state 3\n")
        .prints("  d = Doc$0\n");
    Run.typing("why\n", "simulate", BUGGY, "--trace", fork)
        .exits(0)
        .prints("step 2: publish[d = Doc$0]")
        .prints("the formula is true");
    Run.of("simulate", "testdata/tutorial/review.als", "--trace", saved)
        .exits(2)
        .tells("does not allow its step 2");
  }

  @Test
  void aStatechartStepsThroughItsTransitions() {
    Run.typing(
            "moves approach\n1\nmoves Train/Near\n1\nGate/Down\n",
            "simulate",
            "testdata/tutorial/crossing.dsh",
            "-i")
        .exits(0)
        .prints("step 1: Crossing/Train/warn")
        .prints("Gate/Down\nfalse\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"version": 2, "results": []} | reads version 1
          {"version": 1, "results": []} | holds no trace
          {"version": 1, "results": [{"traces": [7]}]} | not a trace
          [] | not a trace
          """)
  void aMalformedTraceIsRefused(String text, String cause) throws IOException {
    Run.of("simulate", BUGGY, "--trace", Files.writeString(folder.resolve("t.json"), text))
        .exits(2)
        .tells(cause);
  }

  @Test
  void anInstanceWithNoUnknownsIsStillAState() throws IOException {
    Path model = Files.writeString(folder.resolve("m.als"), "one sig A {} run {}");
    Run.typing("1\nA\n", "simulate", model, "-i").exits(0).prints("state 0> A\nA$0\n");
  }
}
