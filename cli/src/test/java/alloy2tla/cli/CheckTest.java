package alloy2tla.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The verdicts, JSON and exit statuses of {@code check} and {@code explore}. */
class CheckTest {
  /**
   * A counter that needs 12 steps to reach its end, which is beyond the Analyzer's default bound.
   */
  static final String COUNTER =
      """
      open util/ordering[Level]
      sig Level {}
      one sig Counter { var at: one Level }
      pred up[to: Level] { to = Counter.at.next and Counter.at' = to }
      pred stay { at' = at }
      fact { Counter.at = first and always (stay or some l: Level | up[l]) }
      check NeverLast { always Counter.at != last } for 13
      check Somewhere { always one Counter.at } for 13
      run Second { eventually Counter.at = first.next } for 3 expect 1
      """;

  @TempDir Path folder;

  private Path model(String text) throws IOException {
    return Files.writeString(folder.resolve("m.als"), text);
  }

  @Test
  void jsonFollowsTheContract() throws IOException {
    Run run = Run.of("check", model(COUNTER), "--engine", "tlc", "--json").exits(1);
    assertEquals(1, run.json().get("version").getAsInt());
    JsonObject result = run.result(0);
    assertEquals(
        List.of("0", "\"NeverLast\"", "\"check\"", "\"13\"", "null", "10", "\"sat\"", "null"),
        Stream.of("index", "label", "kind", "scope", "expect", "steps_bound", "verdict", "reason")
            .map(key -> result.get(key).toString())
            .toList());
    assertEquals("tlc", result.getAsJsonObject("stats").get("configs").getAsString());
    JsonObject trace = result.getAsJsonArray("traces").get(0).getAsJsonObject();
    JsonArray states = trace.getAsJsonArray("states");
    assertEquals(13, states.size());
    assertEquals(12, trace.get("loop").getAsInt());
    assertEquals("[[\"Counter$0\"]]", trace.getAsJsonObject("config").get("Counter").toString());
    assertTrue(states.get(0).getAsJsonObject().get("action").isJsonNull());
    JsonObject action = states.get(1).getAsJsonObject().getAsJsonObject("action");
    assertEquals(
        List.of("\"up\"", "{\"to\":[[\"Level$1\"]]}", "4"),
        Stream.of("name", "args", "line").map(key -> action.get(key).toString()).toList());
    assertEquals(
        "{\"Counter.at\":[[\"Counter$0\",\"Level$1\"]]}",
        states.get(1).getAsJsonObject().get("values").toString());
    assertEquals("unsat", run.result(1).get("verdict").getAsString());
    assertEquals(1, run.result(2).get("expect").getAsInt());
  }

  @Test
  void textShowsEachStepAndTheLoop() throws IOException {
    Run.of("check", model(COUNTER), "-c", "Sec*")
        .exits(0)
        .prints("pass  run Second for 3 expect 1: instance found")
        .prints(
            """
              state 0
                Counter.at = {Counter->Level$0}
              step 1: up[to = Level$1] (line 4)
                Counter.at = {Counter->Level$1}
              loop: state 1 repeats for ever, by stay (line 5)
            """);
  }

  @Test
  void aSearchCutShortIsUnknownUnlessItIsBounded() throws IOException {
    JsonObject cut =
        Run.of("check", model(COUNTER), "-c", 0, "--depth", 3, "--json").exits(3).result(0);
    assertEquals("depth", cut.getAsJsonObject("reason").get("code").getAsString());
    Run.of("check", model(COUNTER), "-c", 0, "--bounded")
        .exits(0)
        .prints("pass (bounded)  check NeverLast");
  }

  @Test
  void theScopeCanBeReplaced() throws IOException {
    Run.of("check", model(COUNTER), "-c", 0, "--scope", "2", "--bounded")
        .exits(1)
        .prints("check NeverLast for 2: counterexample found");
  }

  @Test
  void atomsAreNamedAfterTheirMostSpecificSignature() throws IOException {
    Path model =
        model("sig Animal {} sig Cat extends Animal {} run { one Cat and one Animal - Cat } for 3");
    JsonObject config =
        Run.of("check", model, "--json")
            .exits(0)
            .result(0)
            .getAsJsonArray("traces")
            .get(0)
            .getAsJsonObject()
            .getAsJsonObject("config");
    assertEquals(
        "{\"Animal\":[[\"Animal$0\"],[\"Cat$0\"]],\"Cat\":[[\"Cat$0\"]]}", config.toString());
  }

  @Test
  void severalInstancesGetAFileEach() throws IOException {
    Run.of(
            "check",
            model("sig A {} run Any {} for 2"),
            "--instances",
            5,
            "--dot",
            folder.resolve("g.dot"))
        .exits(0)
        .prints("3 instances found");
    assertEquals(
        Set.of("m.als", "g_0_Any_0.dot", "g_0_Any_1.dot", "g_0_Any_2.dot"),
        Set.of(folder.toFile().list()));
  }

  @Test
  void aBadModelInAFolderOutranksAFailureAndStopsNothing() throws IOException {
    Files.writeString(folder.resolve("a.als"), "sig {");
    Files.writeString(folder.resolve("b.als"), "sig A {} check { no A }");
    JsonArray models = Run.of("check", folder, "--json").exits(2).json().getAsJsonArray("models");
    assertEquals(1, models.get(0).getAsJsonObject().getAsJsonArray("errors").size());
    assertEquals(
        "failed",
        models
            .get(1)
            .getAsJsonObject()
            .getAsJsonArray("results")
            .get(0)
            .getAsJsonObject()
            .get("outcome")
            .getAsString());
  }

  @Test
  void theAnalyzerIsNamedWhereItAnswers() throws IOException {
    // The plain encoding cannot enumerate the subsets of 125 tuples.
    Path model = model("sig A { r: A -> A } run { r = A -> A -> A } for exactly 5 A");
    Run.of("check", model, "--encoding", "plain", "--timeout", 3, "--fallback", "analyzer")
        .exits(0)
        .prints("instance found, says the Alloy Analyzer (bound: the scope)")
        .prints("alloy2tla gave no answer")
        .prints("A$4->A$4->A$4");
  }

  @Test
  void exploreGivesTheFewestStepsToEachTransition() {
    JsonObject report =
        Run.of("explore", "testdata/dash/event-lifetime.dsh", "--json").exits(0).json();
    assertTrue(report.get("complete").getAsBoolean());
    assertTrue(report.get("deadlock").isJsonNull());
    assertEquals(
        "{\"Root/Sender/emit\":1,\"Root/Sender/own\":null,\"Root/Relay/first\":2,\"Root/Relay/late\":null,\"Root/Tail/second\":3}",
        report.get("transitions").toString());
    Run.of("explore", "testdata/dash/event-lifetime.dsh")
        .exits(0)
        .prints("states never entered\n  Root/Sender/S2\n  Root/Relay/R2\n");
  }

  @Test
  void exploreShowsADeadlock() throws IOException {
    Path model =
        model(
            "var sig On {} pred start { no On and some On' } fact { no On and always start } run {}"
                + " for 1");
    Run.of("explore", model).exits(0).prints("deadlock after 1 step").prints("step 1: start");
    Run.of("explore", model(COUNTER), "--depth", 2).exits(0).prints("incomplete");
  }

  @Test
  void compareKeepsABaselineAndReportsAReversal() throws IOException {
    Path saved = folder.resolve("verdicts.json");
    Run.of("compare", model(COUNTER), "--save", saved)
        .exits(0)
        .prints("3 commands: 2 agree, 1 deeper, 0 undecided, 0 disagree");
    Path changed = model(COUNTER.replace("always one Counter.at", "always no Counter.at"));
    JsonArray changes =
        Run.of("compare", changed, "--baseline", saved, "--save", saved, "--json")
            .exits(1)
            .json()
            .getAsJsonArray("changes");
    assertEquals(1, changes.size());
    assertEquals("sat/sat", changes.get(0).getAsJsonObject().get("after").getAsString());
  }

  @Test
  void anExportedTraceFitsItsModelAndNotAStricterOne() throws IOException {
    Path xml = folder.resolve("t.xml");
    Path json = folder.resolve("t.json");
    Run.of("check", model(COUNTER), "-c", 0, "--xml", xml, "--save-trace", json).exits(1);
    Run.of("check", model(COUNTER), "--instance", xml).exits(0).prints("fits");
    Path stricter =
        model(
            COUNTER.replace("to = Counter.at.next and", "to = Counter.at.next and to != last and"));
    Run.of("check", stricter, "--instance", xml).exits(1).prints("at step 12");
    assertEquals(
        12,
        Run.of("check", stricter, "--instance", json, "--json")
            .exits(1)
            .json()
            .get("step")
            .getAsInt());
  }

  @Test
  void theDriversReportTheirFindings() throws IOException {
    Run.of("check", "testdata/tutorial/review.als", "-c", 0, "--inductive")
        .exits(1)
        .prints(": not inductive")
        .prints("  publish: fails\n")
        .prints("  edit: holds\n");
    Run.of(
            "check",
            model("sig A, B {}\nfact { lone A }\nfact { lone B }\ncheck { lone A }"),
            "--core")
        .exits(0)
        .prints("(line 2): needed");
    Run.of("check", model("sig A {} check Few { #A < 3 } for 2"), "--scope-up-to", 5)
        .exits(1)
        .prints("check Few for 3: counterexample")
        .prints("scope 2: holds");
  }

  @Test
  void onlySearchesThatKeepNoCheckpointSaySo() throws IOException {
    Path model =
        model(
            """
            sig A {}
            var sig B in A {}
            fact { no B and always B in B' }
            check Safe { always B in A } for 1
            check CanFill { ctl_mc[ag[ef[B = A]]] } for 1
            """);
    Path saved = folder.resolve("saved");
    String alone = " ran on this machine alone, with no checkpoint";
    assertFalse(
        Run.of("check", model, "-c", "Safe", "--checkpoint", saved).exits(0).out().contains(alone));
    Run.of("check", model, "-c", "CanFill", "--checkpoint", saved)
        .exits(0)
        .prints("state graph" + alone);
    Run.of("check", model, "-c", "Safe", "--inductive", "--checkpoint", saved)
        .exits(0)
        .prints("inductive check" + alone);
    Run.of("check", model("sig A {} run {}"), "--checkpoint", saved)
        .exits(0)
        .prints("static instance" + alone);
  }

  @Test
  void aSearchThatCannotBeServedSaysSo() throws IOException {
    // The port is taken, so the search could not serve on it unnoticed.
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      Run.of(
              "check",
              model(COUNTER),
              "-c",
              1,
              "--depth",
              1,
              "--serve",
              "127.0.0.1:" + taken.getLocalPort())
          .prints("runs on this machine alone");
    }
  }

  @Test
  void resumingWithNoCheckpointIsRefused() throws IOException {
    Run.of("check", model(COUNTER), "-c", 1, "--checkpoint", folder.resolve("none"), "--resume")
        .exits(2)
        .tells("checkpoint");
  }
}
