package alloy2tla.tlc;

import static alloy2tla.tlc.Modules.job;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.tlc.Outcome.Ending;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The life of the child JVM: it ends when it should, and leaves nothing behind. */
class ChildTest {
  private static final String ENDLESS = "VARIABLE x\nInit == x = 0\nNext == x' \\in {x + 1, x + 2}";

  /** No state is ever made, so TLC never comes by a hook. */
  private static final String STUCK =
      "VARIABLE x\nInit == (\\A i, j, k \\in 1..9999 : i + j + k > 0) /\\ x = 0\nNext == x' = x";

  @TempDir Path scratch;

  /** A parent for the test to kill. It says when its job is under way. */
  static final class Parent {
    public static void main(String[] arguments) {
      new Tlc(Path.of(arguments[0]), 0)
          .run(search(STUCK, Limits.DEFAULT), progress -> System.out.println());
    }
  }

  private static Job search(String body, Limits limits) {
    return job(body, "", Task.Safety.FIRST, limits);
  }

  private Stream<ProcessHandle> children() {
    return ProcessHandle.current()
        .descendants()
        .filter(child -> child.info().commandLine().orElse("").contains("-Duser.home=" + scratch));
  }

  @AfterEach
  void nothingIsLeft() throws IOException {
    assertEquals(List.of(), children().toList());
    try (Stream<Path> files = Files.list(scratch)) {
      assertEquals(List.of(), files.toList());
    }
  }

  @Test
  void aPausedJobMakesNoStatesAndCanBeCancelled() {
    try (Tlc tlc = new Tlc(scratch, 0)) {
      Supervisor pausing =
          new Supervisor() {
            private int polls;

            @Override
            public void progress(Statistics statistics) {}

            @Override
            public int workers() {
              return 0;
            }

            @Override
            public boolean isCancelled() {
              return ++polls > 50;
            }
          };
      Job small = search("VARIABLE x\nInit == x = 0\nNext == x' = (x + 1) % 5000", Limits.DEFAULT);
      assertEquals(Ending.COMPLETE, tlc.run(small).ending());
      assertEquals(Ending.CANCELLED, tlc.run(small, pausing).ending());
      assertEquals(5000, tlc.run(small).statistics().distinct());
    }
  }

  @Test
  void throttlingLosesNoState() {
    try (Tlc tlc = new Tlc(scratch, 0)) {
      Supervisor fickle =
          new Supervisor() {
            private int polls;

            @Override
            public void progress(Statistics statistics) {}

            @Override
            public int workers() {
              return polls++ % 5;
            }
          };
      String grid =
          "VARIABLES x, y\nInit == x = 0 /\\ y = 0\nNext == x' \\in {x, (x + 1) % 200} /\\ y' \\in {y, (y + 1) % 200}";
      Statistics counts = tlc.run(search(grid, Limits.DEFAULT.withWorkers(4)), fickle).statistics();
      assertEquals(200 * 200, counts.distinct());
      assertEquals(199, counts.depth());
    }
  }

  @Test
  void aTimeoutEndsEvenAStuckChild() {
    try (Tlc tlc = new Tlc(scratch, 0)) {
      assertEquals(
          Ending.TIME,
          tlc.run(search(STUCK, Limits.DEFAULT.withTimeout(Duration.ofMillis(700)))).ending());
      assertEquals(
          Ending.COMPLETE,
          tlc.run(search("VARIABLE x\nInit == x = 0\nNext == x' = x", Limits.DEFAULT)).ending());
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aRunOpensNoPortAndAnInterruptCancelsIt() {
    try (Tlc tlc = new Tlc(scratch, 0)) {
      List<String> listening = new ArrayList<>();
      Outcome outcome =
          tlc.run(
              search(ENDLESS, Limits.DEFAULT),
              progress -> {
                if (progress.depth() > 0) {
                  listening.addAll(Ports.listening(children().findFirst().orElseThrow()));
                  Thread.currentThread().interrupt();
                }
              });
      assertTrue(Thread.interrupted());
      assertEquals(Ending.CANCELLED, outcome.ending());
      assertTrue(outcome.statistics().depth() > 0);
      assertEquals(List.of(), listening);
    }
  }

  @Test
  void theChildDiesWithItsParent() throws Exception {
    Process parent =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Parent.class.getName(),
                scratch.toString())
            .start();
    assertTrue(parent.getInputStream().read() >= 0);
    ProcessHandle child = parent.children().findFirst().orElseThrow();
    parent.destroyForcibly().waitFor();
    // An orphan may stay listed until it is reaped, but then it has no command.
    for (int i = 0; i < 1200 && child.info().command().isPresent(); i++) {
      TimeUnit.MILLISECONDS.sleep(50);
    }
    assertFalse(child.info().command().isPresent());
  }

  @Test
  void runningOutOfMemoryIsAnOutcome() {
    try (Tlc tlc = new Tlc(scratch, 0)) {
      Outcome outcome =
          tlc.run(
              search(
                  "VARIABLE x\nInit == x = <<>>\nNext == x' = [i \\in 1..5000000 |-> <<i>>]",
                  Limits.DEFAULT.withMemory(32 << 20)));
      assertEquals(Ending.MEMORY, outcome.ending(), outcome::message);
    }
  }

  @Test
  void runningOutOfDiskIsAnOutcome() {
    try (Tlc tlc = new Tlc(scratch, Long.MAX_VALUE)) {
      Outcome outcome = tlc.run(search(ENDLESS, Limits.DEFAULT));
      assertEquals(Ending.DISK, outcome.ending());
      assertTrue(outcome.message().contains(scratch + " (set by TMPDIR): the disk is full"));
    }
  }

  @ParameterizedTest
  @CsvSource({"true, SIGKILL", "false, SIGTERM"})
  void aChildThatIsKilledSaysSo(boolean forcibly, String signal) {
    try (Tlc tlc = new Tlc(scratch, 0)) {
      Outcome outcome =
          tlc.run(
              search(ENDLESS, Limits.DEFAULT),
              progress -> {
                if (progress.depth() > 0) {
                  children()
                      .forEach(forcibly ? ProcessHandle::destroyForcibly : ProcessHandle::destroy);
                }
              });
      assertEquals(Ending.KILLED, outcome.ending(), outcome::message);
      assertTrue(outcome.message().contains(signal), outcome::message);
      assertTrue(outcome.statistics().depth() > 0);
    }
  }

  @Test
  void aHeapThatTheSystemRefusesIsNoFault() {
    try (Tlc tlc = new Tlc(scratch, 0)) {
      Outcome outcome = tlc.run(search(ENDLESS, Limits.DEFAULT.withMemory(1L << 60)));
      assertEquals(Ending.MEMORY, outcome.ending(), outcome::message);
      assertTrue(outcome.message().contains("address space"), outcome::message);
    }
  }

  @Test
  void anUnusableTemporaryFolderIsNamed(@TempDir Path other) throws IOException {
    Map<Path, String> causes =
        Map.of(
            other.resolve("missing"), "there is no such folder",
            Files.createFile(other.resolve("file")), "a file is in the place of a folder");
    causes.forEach(
        (folder, cause) -> {
          try (Tlc tlc = new Tlc(folder, 0)) {
            Outcome outcome = tlc.run(search(ENDLESS, Limits.DEFAULT));
            assertEquals(Ending.DISK, outcome.ending(), outcome::message);
            assertTrue(
                outcome.message().contains(folder + " (set by TMPDIR): " + cause),
                outcome::message);
          }
        });
  }

  @ParameterizedTest
  @CsvSource({
    "java.lang.OutOfMemoryError: unable to create native thread, MEMORY, ulimit -v",
    "java.nio.file.FileSystemException: /t/a: Read-only file system, DISK, read-only",
    "java.nio.file.AccessDeniedException: /t/a, DISK, permission",
    "java.io.IOException: File too large, DISK, ulimit -f",
    "java.lang.OutOfMemoryError: the table of states is full, CAPACITY, 2^30",
    "java.lang.NullPointerException, ERROR, status 1"
  })
  void whatADyingChildSaysGivesTheCause(String said, Ending ending, String cause) {
    Outcome outcome = Deaths.of(1, said, Statistics.NONE);
    assertEquals(ending, outcome.ending());
    assertTrue(outcome.message().contains(cause), outcome::message);
  }

  @Test
  void statesThatSpillToDiskAreAllVisitedInOrder() {
    try (Tlc tlc = new Tlc(scratch, 0)) {
      String tree = "VARIABLE x\nInit == x = 1\nNext == x < 65536 /\\ x' \\in {2 * x, 2 * x + 1}";
      Statistics counts =
          tlc.run(search(tree, Limits.DEFAULT.withMemory(64 << 20).withWorkers(2))).statistics();
      assertEquals(List.of(131_071L, 16), List.of(counts.distinct(), counts.depth()));
    }
  }
}
