package alloy2tla.tlc;

import static alloy2tla.tlc.Modules.job;
import static alloy2tla.tlc.Modules.values;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.tlc.Outcome.Ending;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A search that is stopped and resumed gives what one that ran through would. */
class CheckpointTest {
  private static final String TREE =
      "CONSTANTS N, a\n"
          + "VARIABLES x, y\n"
          + "Init == x = 1 /\\ y = <<a, \"s\">>\n"
          + "Next == x < N /\\ x' \\in {2 * x, 2 * x + 1} /\\ y' = <<a, \"s\">>\n"
          + "Inv == x # 100000 /\\ y[1] = a";

  @TempDir Path folder;

  private Job tree(int size, Limits limits, boolean resume) {
    return job(TREE, "CONSTANTS a = a N = " + size + " INVARIANT Inv", Task.Safety.FIRST, limits)
        .withCheckpoint(new Checkpoint(folder, resume));
  }

  private static Outcome run(Job job) {
    try (Tlc tlc = new Tlc()) {
      return tlc.run(job);
    }
  }

  @Test
  void aResumedSearchFindsTheWholeTrace() throws IOException {
    assertEquals(
        Ending.DEPTH,
        run(tree(65536, Limits.DEFAULT.withDepth(15).withWorkers(2), false)).ending());
    // Starting over would stop at this limit, long before the depth where the search was saved.
    Outcome kept = run(tree(65536, Limits.DEFAULT.withDepth(3), true));
    assertEquals(65_535, kept.statistics().distinct(), kept::message);
    Outcome resumed = run(tree(65536, Limits.DEFAULT, true));
    assertEquals(Ending.FOUND, resumed.ending(), resumed::message);
    assertEquals(
        IntStream.rangeClosed(0, 16).mapToObj(step -> 100_000 >> (16 - step)).toList(),
        values(resumed.traces().get(0), "x"));

    try (Stream<Path> jobs = Files.list(folder)) {
      Files.writeString(
          jobs.findFirst().orElseThrow().resolve("manifest.properties"), "format=0\nworkers=2");
    }
    assertTrue(run(tree(65536, Limits.DEFAULT, true)).message().contains("another version"));
    assertEquals(Ending.REFUSED, run(tree(1024, Limits.DEFAULT, true)).ending());
  }

  @Test
  void aCheckpointOfOtherTextsIsMigratedIfTheModuleHasItsName() throws IOException {
    run(tree(64, Limits.DEFAULT, false));
    Map<Path, String> saved = files();
    Spec other = Spec.of("Other", "---- MODULE Other ----\n====", "");
    try (Tlc tlc = new Tlc()) {
      Job stranger = new Job(other, Task.Safety.FIRST, Limits.DEFAULT);
      assertEquals(
          Ending.REFUSED, tlc.run(stranger.withCheckpoint(new Checkpoint(folder, true))).ending());

      assertEquals(7, tlc.run(tree(4, Limits.DEFAULT, true)).statistics().distinct());
      assertTrue(tlc.takeMigrationNote(folder).orElseThrow().contains("its files are kept"));
    }
    assertTrue(files().entrySet().containsAll(saved.entrySet()));
    try (Tlc tlc = new Tlc()) {
      Outcome resumed = tlc.run(tree(4, Limits.DEFAULT.withDepth(0), true));
      assertEquals(7, resumed.statistics().distinct());
      assertEquals(Optional.empty(), tlc.takeMigrationNote(folder));
    }
  }

  private Map<Path, String> files() throws IOException {
    Map<Path, String> contents = new HashMap<>();
    try (Stream<Path> all = Files.walk(folder)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        contents.put(file, Files.readString(file, StandardCharsets.ISO_8859_1));
      }
    }
    return contents;
  }

  @Test
  void aDeepSearchKeepsItsCheckpointFromOtherRuns() {
    Job endless =
        job("VARIABLE x\nInit == x = 0\nNext == x' = x + 1", "", Task.Safety.FIRST, Limits.DEFAULT);
    Job brief =
        new Job(endless.spec(), endless.task(), Limits.DEFAULT.withDepth(3))
            .withCheckpoint(new Checkpoint(folder, true));
    List<Ending> rivals = new ArrayList<>();
    try (Tlc tlc = new Tlc()) {
      tlc.run(
          endless.withCheckpoint(new Checkpoint(folder, false)),
          progress -> {
            if (progress.depth() > Short.MAX_VALUE && rivals.isEmpty()) {
              rivals.add(run(brief).ending());
              rivals.add(run(brief.withCheckpoint(new Checkpoint(folder, false))).ending());
              Thread.currentThread().interrupt();
            }
          });
      Thread.interrupted();
    }
    assertEquals(List.of(Ending.REFUSED, Ending.REFUSED), rivals);
    Outcome kept = run(brief);
    assertTrue(kept.statistics().distinct() > Short.MAX_VALUE, kept::toString);
  }

  @Test
  void aSearchStoppedWithinALevelLosesNoState() {
    String slow =
        "VARIABLE x\n"
            + "Init == x = 1\n"
            + "Next == x < 2048 /\\ (\\A i \\in 1..4000 : i > 0) /\\ x' \\in {2 * x, 2 * x + 1}";
    Job job = job(slow, "", Task.Safety.FIRST, Limits.DEFAULT.withWorkers(2));
    try (Tlc tlc = new Tlc()) {
      tlc.run(
          job.withCheckpoint(new Checkpoint(folder, false)),
          progress -> {
            if (progress.depth() > 0) {
              Thread.currentThread().interrupt();
            }
          });
      Thread.interrupted();
    }
    Outcome resumed = run(job.withCheckpoint(new Checkpoint(folder, true)));
    Statistics counts = resumed.statistics();
    assertEquals(
        List.of(Ending.COMPLETE, 4095L, 4095L, 11),
        List.of(resumed.ending(), counts.distinct(), counts.generated(), counts.depth()));
  }
}
