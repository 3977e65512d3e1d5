package alloy2tla.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.api.Model;
import alloy2tla.api.Options;
import alloy2tla.api.Result;
import alloy2tla.cli.report.ModelReport;
import com.google.gson.JsonObject;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What a run says while it lasts, and when something ends it early. */
@Timeout(180)
class LongRunTest {
  private static final String PERIOD = "ALLOY2TLA_PROGRESS_SECONDS";

  /** TLC finishes neither check. */
  private static final String MODEL =
      """
      sig User { var may: set File }
      sig File {}
      var sig In in User {}
      pred login[u: User] { In' = In + u }
      pred grant[u: User, f: File] { u in In and may' = may + u->f and In' = In }
      fact { no may and no In and always some u: User | login[u] or some f: File | grant[u, f] }
      run Quick { some User } for 1
      check Grows { always In in In' } for 6
      check Later { always In in In' } for 7
      """;

  private static final String COUNTER =
      """
      one sig C { var a, b, c, d, e: Int }
      pred up[x, y: Int] { y = x or y = plus[x, 1] }
      fact { C.(a + b + c + d + e) = 0 }
      fact { always (up[C.a, C.a'] and up[C.b, C.b'] and up[C.c, C.c'] and up[C.d, C.d'] and up[C.e, C.e']) }
      check Long { always C.(a + b + c + d + e) != -1 } for 8 Int
      """;

  @TempDir Path folder;

  private Path model;
  private Path counter;

  @BeforeEach
  void writeModels() throws IOException {
    model = Files.writeString(folder.resolve("m.als"), MODEL);
    counter = Files.writeString(folder.resolve("counter.als"), COUNTER);
  }

  /** A run that is interrupted once its standard error has a pattern. */
  private static Run until(String pattern, Object... arguments) {
    AtomicReference<Terminal> terminal = new AtomicReference<>();
    StringWriter out = new StringWriter();
    StringWriter err =
        new StringWriter() {
          @Override
          public void flush() {
            if (Pattern.compile(pattern).matcher(toString()).find()) {
              terminal.get().interruption().request();
            }
          }
        };
    terminal.set(new Terminal(Reader.nullReader(), out, err, false, Map.of(PERIOD, "0.05")));
    String[] words = Stream.of(arguments).map(Object::toString).toArray(String[]::new);
    return new Run(Main.run(terminal.get(), Run.CHECKER, words), out.toString(), err.toString());
  }

  @Test
  void aLongCheckShowsProgressAndHintsAndThenWhatItKnows() {
    String shown = "(?s)(?=.*note: in check Grows).*\\[\\d+ s] Grows: [\\d,]+ states";
    Run run =
        until(shown, "check", model, "--engine", "tlc", "--workers", 1)
            .exits(3)
            .tells("`login` does not constrain `may'`")
            .tells("up to 4,096 configurations, with up to 10^13 states each; `User.may` has most")
            .prints("pass  run Quick")
            .prints("Grows for 6: the search was cancelled ")
            .prints("Later for 7: the run was interrupted before this began")
            .prints("3 commands: 1 passed, 0 failed, 2 unknown");
    assertEquals(1, Pattern.compile("W104").matcher(run.err()).results().count());
  }

  @Test
  void theSatEnginesShowProgressToo() {
    until("Long: depth", "check", counter, "--engine", "sat").exits(3).prints("was cancelled");
  }

  @Test
  void explorationsAndWalksSayHowFarTheyGot() {
    until("states, .*depth", "explore", counter)
        .exits(3)
        .prints("which cover every trace of up to");
    until("\\d,\\d+ states", "simulate", counter, "--walks", Long.MAX_VALUE)
        .exits(3)
        .prints("states on random walks");
  }

  @Test
  void aCheckThatEndsUnknownShowsTheHints() {
    Run.of("check", model, "-c", "Grows", "--engine", "tlc", "--memory", "999999t")
        .exits(3)
        .prints("the system refused TLC the memory")
        .tells("[W104]")
        .tells("4,096 configurations");
  }

  @Test
  void aFailureOfStandardOutputEndsTheRunWithItsCause() throws IOException {
    Writer closed = Writer.nullWriter();
    closed.close();
    StringWriter err = new StringWriter();
    Terminal terminal = new Terminal(Reader.nullReader(), closed, err, false, Map.of());
    assertEquals(2, Main.run(terminal, Run.CHECKER, "check", model.toString(), "--engine", "tlc"));
    assertTrue(err.toString().endsWith("cannot write to standard output: Stream closed\n"));
  }

  @Test
  void theLimitHoldsWhateverLoadingAndReportsCost() {
    Model loaded = Model.load(model);
    Result found = Run.CHECKER.check(loaded, loaded.commands().get(0), Options.DEFAULT);
    List<ModelReport> reports =
        List.of(new ModelReport(model, Optional.of(loaded), List.of(found), List.of()));
    StringWriter told = new StringWriter();
    Terminal terminal = new Terminal(Reader.nullReader(), told, told, false, Map.of());
    CheckVerb verb = new CheckVerb(terminal, Run.CHECKER);
    verb.search.timeout = 0.001;
    verb.output.junit = folder.resolve("late.xml");
    // Whatever needs the terminal or the files on another thread waits for as long as this one.
    synchronized (terminal) {
      synchronized (verb.output.files) {
        Status status =
            LongRun.of(
                verb,
                verb.search,
                run -> {
                  ResultOutput output = new ResultOutput(verb.output, run, verb);
                  output.print(loaded, found);
                  assertEquals(Status.UNKNOWN, output.finish(reports, true));
                  run.load(model, terminal::palette);
                  return Status.OK;
                });
        assertEquals(Status.UNKNOWN, status);
      }
    }
    new Run(3, told.toString(), "")
        .prints("pass  run Quick")
        .prints("note: time ran out before the traces were printed")
        .prints("time ran out before the reports were written")
        .prints("time ran out while " + model + " was being loaded");
    assertFalse(Files.exists(verb.output.junit));
  }

  /** Ctrl-C reaches the child too. */
  @Test
  @EnabledOnOs(OS.LINUX)
  void aSignalLeavesResultsReportsAndACheckpointAndNothingElse() throws Exception {
    Path scratch = Files.createDirectory(folder.resolve("scratch"));
    Path out = folder.resolve("out.json");
    Path junit = folder.resolve("junit.xml");
    Path saved = folder.resolve("saved");
    ProcessBuilder builder =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "check",
                counter.toString(),
                "--json",
                "--junit=" + junit,
                "--checkpoint=" + saved)
            .redirectOutput(out.toFile());
    builder.environment().putAll(Map.of(PERIOD, "0.05", "TMPDIR", scratch.toString()));
    Process process = builder.start();
    try (BufferedReader err = process.errorReader()) {
      assertTrue(err.lines().anyMatch(line -> line.matches(".*states.*depth ([3-9]|\\d\\d).*")));
      assertEquals(1, scratch.toFile().list().length);
      List<ProcessHandle> children = process.children().toList();
      process.toHandle().destroy();
      children.forEach(ProcessHandle::destroy);
      err.transferTo(Writer.nullWriter());
      assertEquals(143, process.waitFor());
      assertFalse(children.stream().anyMatch(ProcessHandle::isAlive));
    } finally {
      process.destroyForcibly();
    }
    assertEquals(0, scratch.toFile().list().length);
    assertTrue(Files.readString(junit).strip().endsWith("</testsuites>"));
    JsonObject stopped = new Run(143, Files.readString(out), "").result(0);
    assertEquals("unknown", stopped.get("verdict").getAsString());
    JsonObject resumed =
        Run.of("check", counter, "--json", "--checkpoint", saved, "--resume", "--depth", 0)
            .result(0);
    assertTrue(resumed.getAsJsonObject("stats").get("states").getAsLong() > 1, resumed::toString);
  }
}
