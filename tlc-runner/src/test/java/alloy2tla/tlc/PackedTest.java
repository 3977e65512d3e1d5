package alloy2tla.tlc;

import static alloy2tla.tlc.Modules.job;
import static alloy2tla.tlc.Modules.values;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.tlc.Outcome.Ending;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Searches on compiled steps, of modules whose states can be counted by hand. */
class PackedTest {
  private static final Tlc TLC = new Tlc();

  /** Three counters of 0 to 63, of which a step raises one. */
  private static final String CUBE =
      """
      VARIABLES x, y, z
      Init == x = 0 /\\ y = 0 /\\ z = 0
      Next == \\/ x < 63 /\\ x' = x + 1 /\\ UNCHANGED <<y, z>>
              \\/ y < 63 /\\ y' = y + 1 /\\ UNCHANGED <<x, z>>
              \\/ z < 63 /\\ z' = z + 1 /\\ UNCHANGED <<x, y>>
      Inv == x < 12
      """;

  private static final long CUBE_STATES = 64 * 64 * 64;

  @TempDir Path folder;

  @AfterAll
  static void close() {
    TLC.close();
  }

  private static Type.Scalars upTo(int last) {
    return Type.Scalars.of(IntStream.rangeClosed(0, last).mapToObj(TlaValue.Int::new).toList());
  }

  private static Job cube(String config, Limits limits) {
    return job(CUBE, config, Task.Safety.FIRST, limits)
        .typed(Optional.of(Map.of("x", upTo(63), "y", upTo(63), "z", upTo(63))));
  }

  private static Outcome compiled(Job job) {
    Outcome outcome = TLC.run(job);
    assertEquals(Outcome.COMPILED, outcome.evaluation(), outcome::toString);
    return outcome;
  }

  @Test
  void manyWorkersCountEachStateOnce() {
    Statistics counts = compiled(cube("", Limits.DEFAULT.withWorkers(6))).statistics();
    assertEquals(List.of(CUBE_STATES, 189), List.of(counts.distinct(), counts.depth()));
  }

  @Test
  void aValueOutsideItsTypeIsLeftToTheInterpreter() {
    Outcome outcome =
        TLC.run(
            cube("INVARIANT Inv", Limits.DEFAULT)
                .typed(Optional.of(Map.of("x", upTo(3), "y", upTo(63), "z", upTo(63)))));
    assertTrue(outcome.evaluation().startsWith(Outcome.interpreted("")), outcome::evaluation);
    assertEquals(13, outcome.traces().get(0).states().size());
  }

  @Test
  void aRecursiveActionMakesEachPermutation() {
    String module =
        """
        VARIABLE f
        RECURSIVE fill(_, _)
        fill(todo, chosen) ==
          IF todo = {} THEN f' = chosen
          ELSE \\E k \\in {CHOOSE k \\in todo : TRUE} : \\E v \\in (1..5) \\ {chosen[j] : j \\in 0..4} :
                 fill(todo \\ {k}, [chosen EXCEPT ![k] = v])
        Init == f = [k \\in 0..4 |-> 0]
        Next == fill(0..4, [k \\in 0..4 |-> 0])
        """;
    Job job =
        job(module, "", Task.Safety.FIRST, Limits.DEFAULT)
            .typed(Optional.of(Map.of("f", new Type.Functions(upTo(4), true, upTo(5)))));
    assertEquals(1 + 120, compiled(job).statistics().distinct());
  }

  @Test
  void aLabelReadsAStepEvenUnderAProduct() {
    String module =
        "VARIABLE x\nInit == x = 0\nNext == x < 3 /\\ x' = x + 1\nRises == 2 * x' > 2 * x";
    Job job = job(module, "", new Task.Exploration(List.of("Rises"), false), Limits.DEFAULT);
    assertEquals(Map.of("Rises", 1), TLC.run(job).firstSeen());
    assertEquals(
        Map.of("Rises", 1), compiled(job.typed(Optional.of(Map.of("x", upTo(3))))).firstSeen());
  }

  @Test
  void aCheckpointIsResumedFromItsOwnModule() {
    try (Tlc first = new Tlc()) {
      first.run(
          cube("INVARIANT Inv", Limits.DEFAULT.withDepth(8))
              .withCheckpoint(new Checkpoint(folder, false, "cube")));
    }
    // A translation that has no such states: only the saved module can reach them.
    Job later =
        job(
            "VARIABLE w\nInit == w = 0\nNext == w' = w\nInv == TRUE",
            "INVARIANT Inv",
            Task.Safety.FIRST,
            Limits.DEFAULT.withDepth(2));
    try (Tlc second = new Tlc()) {
      Outcome kept = second.run(later.withCheckpoint(new Checkpoint(folder, true, "cube")));
      assertEquals(165, kept.statistics().distinct(), kept::toString);
      assertEquals(Optional.empty(), second.takeMigrationNote(folder));
    }
  }

  @Test
  void aSearchStoppedWithinABatchLosesNoState() {
    Job slow =
        job(
                "VARIABLE x\nInit == x = 1\nNext == x < 2048 /\\ x' \\in 0..4095 /\\ x' \\div 2 = x"
                    + " /\\ \\E i, j \\in 1..300 : x' + i + j > 0",
                "",
                Task.Safety.FIRST,
                Limits.DEFAULT)
            .typed(Optional.of(Map.of("x", upTo(4095))));
    TLC.run(
        slow.withCheckpoint(new Checkpoint(folder, false)),
        progress -> {
          if (progress.depth() > 0) {
            Thread.currentThread().interrupt();
          }
        });
    Thread.interrupted();
    Outcome resumed = compiled(slow.withCheckpoint(new Checkpoint(folder, true)));
    assertEquals(Ending.COMPLETE, resumed.ending(), resumed::message);
    assertEquals(4095, resumed.statistics().distinct());
  }

  @Test
  void aStoredCheckpointOfFormatThreeGivesTheWholeTrace() throws IOException {
    Path stored = Path.of("testdata/checkpoints/format-3");
    try (Stream<Path> files = Files.walk(stored)) {
      for (Path file : files.toList()) {
        if (!file.equals(stored)) {
          Files.copy(file, folder.resolve(stored.relativize(file)));
        }
      }
    }
    Checkpoint checkpoint = new Checkpoint(folder, true, "cube");
    try (Tlc tlc = new Tlc()) {
      assertEquals(
          165,
          tlc.run(cube("INVARIANT Inv", Limits.DEFAULT.withDepth(2)).withCheckpoint(checkpoint))
              .statistics()
              .distinct());
      Outcome resumed = tlc.run(cube("INVARIANT Inv", Limits.DEFAULT).withCheckpoint(checkpoint));
      assertEquals(
          IntStream.rangeClosed(0, 12).boxed().toList(), values(resumed.traces().get(0), "x"));
    }
  }

  @Test
  void aServedSearchVisitsEveryStateAndFindsAShortestTrace() throws IOException {
    assertEquals(CUBE_STATES, served("").statistics().distinct());
    Outcome broken = served("INVARIANT Inv");
    assertEquals(Ending.FOUND, broken.ending());
    assertEquals(13, broken.traces().get(0).states().size());
  }

  private static Outcome served(String config) throws IOException {
    Network network;
    try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      network = new Network("127.0.0.1", probe.getLocalPort(), Optional.empty());
    }
    Duration patience = Duration.ofMinutes(1);
    try (Tlc helper = new Tlc()) {
      new Thread(() -> helper.work(network, Limits.DEFAULT.withWorkers(2), patience, helper::close))
          .start();
      return compiled(cube(config, Limits.DEFAULT.withTimeout(patience)).servedAt(network));
    }
  }
}
