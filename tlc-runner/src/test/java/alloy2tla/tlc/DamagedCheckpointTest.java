package alloy2tla.tlc;

import static alloy2tla.tlc.Modules.job;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.tlc.Outcome.Ending;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A checkpoint with a file that is cut short, altered or missing is refused. */
class DamagedCheckpointTest {
  private static final String TREE =
      "VARIABLE x\nInit == x = 1\nNext == x < 32 /\\ x' \\in {2 * x, 2 * x + 1}\nInv == x # 63";

  @TempDir Path root;

  private Outcome run(boolean compiled, boolean resume) {
    Type values = Type.Scalars.of(IntStream.range(0, 64).mapToObj(TlaValue.Int::new).toList());
    Job job =
        job(TREE, "INVARIANT Inv", Task.Safety.FIRST, Limits.DEFAULT.withDepth(resume ? 9 : 3))
            .typed(Optional.of(Map.of("x", values)).filter(any -> compiled));
    try (Tlc tlc = new Tlc()) {
      return tlc.run(job.withCheckpoint(new Checkpoint(root, resume)));
    }
  }

  private void assertRefused(boolean compiled, String damage) {
    Outcome outcome = run(compiled, true);
    assertEquals(Ending.REFUSED, outcome.ending(), damage);
    assertTrue(outcome.message().contains("is damaged"), outcome::message);
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aSealShowsDamageToAnyFile(boolean compiled) throws IOException {
    run(compiled, false);
    for (Path file : list(list(root).get(0))) {
      byte[] whole = Files.readAllBytes(file);
      Files.delete(file);
      assertRefused(compiled, "no " + file);
      // Nothing reads what TLC's trace files hold.
      int length = file.toString().endsWith(".st") ? 0 : whole.length;
      for (int at = 0; at < length; at += 1 + length / 16) {
        Files.write(file, Arrays.copyOf(whole, at));
        assertRefused(compiled, file + " cut at " + at);
        byte[] altered = whole.clone();
        altered[at] ^= 1;
        Files.write(file, altered);
        assertRefused(compiled, file + " altered at " + at);
      }
      Files.write(file, whole);
    }
    assertEquals(Ending.FOUND, run(compiled, true).ending());
  }

  /** Format 2 has no seal. The search would miss its violation if it went on without state 15. */
  @ParameterizedTest
  @ValueSource(ints = {14, 7, 50})
  void withNoSealAWaitingStateCannotTurnIntoAnother(int other) throws IOException {
    run(false, false);
    Path folder = list(root).get(0);
    for (Path file : list(folder)) {
      if (file.getFileName().toString().startsWith("seal")) {
        Files.delete(file);
      }
    }
    Files.write(folder.resolve("manifest.properties"), List.of("format=2", "workers=1"));
    byte[] queue = Files.readAllBytes(folder.resolve("queue.chkpt"));
    assertEquals(15, queue[queue.length - 1]);
    queue[queue.length - 1] = (byte) other;
    Files.write(folder.resolve("queue.chkpt"), queue);
    assertRefused(false, "15 became " + other);
  }
}
