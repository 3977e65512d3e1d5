package alloy2tla.tlc.packed;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.tlc.search.Halt;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The queue of packed states. */
class FrontierTest {
  @Test
  void statesThatWaitOnDiskComeBackOnceEach(@TempDir Path folder)
      throws IOException, InterruptedException {
    int count = 10_000;
    Frontier frontier = new Frontier(1, 1, folder, new Halt(), () -> {});
    Batch one = frontier.newBatch();
    for (int number = 0; number < count; number++) {
      one.add(number, new long[] {-number});
      frontier.addAll(one);
    }
    assertTrue(Files.size(folder.resolve("odd")) > 0);
    BitSet seen = new BitSet();
    int taken = 0;
    long[] state = new long[1];
    for (Optional<Batch> batch = frontier.take(); batch.isPresent(); batch = frontier.take()) {
      for (int entry = 0; entry < batch.get().size(); entry++, taken++) {
        batch.get().copyState(entry, state);
        assertEquals(-batch.get().tag(entry), state[0]);
        seen.set((int) -state[0]);
      }
      frontier.done();
    }
    assertEquals(count, taken);
    assertEquals(count, seen.cardinality());
  }
}
