package alloy2tla.tlc.packed;

import alloy2tla.tlc.search.StateLog;
import alloy2tla.tlc.wire.CheckpointFiles;
import alloy2tla.tlc.wire.Wire;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * The checkpoint of a compiled search: the table of states, and one file with a mark and the
 * waiting states. That file is replaced at a stroke, so a checkpoint is always whole.
 */
public final class PackedSaves {
  /** Where a search stood, and the seed of its fingerprints. */
  public record Mark(
      long seed,
      int states,
      int initial,
      long generated,
      int level,
      long leftInLevel,
      long queued) {}

  private final StateLog log;
  private final Path queue;
  private final Optional<Mark> resumed;

  public PackedSaves(StateLog log) {
    this.log = log;
    queue = log.folder().resolve(CheckpointFiles.PACKED_QUEUE);
    resumed = Files.exists(queue) ? Optional.of(readMark()) : Optional.empty();
  }

  private Mark readMark() {
    try (InputStream in = Files.newInputStream(queue)) {
      return Wire.receive(in, Mark.class);
    } catch (IOException e) {
      throw log.damaged();
    }
  }

  public Optional<Mark> resumed() {
    return resumed;
  }

  boolean due() {
    return log.due();
  }

  void restore(PackedSearch search) throws IOException {
    log.restore(search.table, resumed.orElseThrow().states(), resumed.orElseThrow().level());
    Frontier frontier = search.frontier;
    try (InputStream in = new BufferedInputStream(Files.newInputStream(queue))) {
      Mark mark = Wire.receive(in, Mark.class);
      refill(search, in, mark.leftInLevel());
      frontier.start(mark.level());
      refill(search, in, mark.queued());
      if (in.read() >= 0 || frontier.size() != mark.queued()) {
        throw log.damaged();
      }
    } catch (IOException e) {
      throw log.damaged();
    }
  }

  private void refill(PackedSearch search, InputStream in, long states) throws IOException {
    Batch batch = search.frontier.newBatch();
    long[] state = new long[search.space.words()];
    while (search.frontier.size() < states) {
      batch.read(in);
      for (int entry = 0; entry < batch.size(); entry++) {
        batch.copyState(entry, state);
        long number = batch.tag(entry);
        if (number < 0
            || number >= search.table.size()
            || search.table.fingerprint((int) number) != search.space.steps().fingerprint(state)) {
          throw log.damaged();
        }
        log.requireWaiting((int) number);
      }
      search.frontier.addAll(batch);
    }
  }

  /** Saves a search in which no worker is busy. */
  void save(PackedSearch search, int initial) {
    Frontier frontier = search.frontier;
    Path draft = CheckpointFiles.draft(queue);
    try {
      log.append(search.table);
      try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft))) {
        out.write(
            Wire.encode(
                new Mark(
                    search.space.seed(),
                    search.table.size(),
                    initial,
                    search.generated.sum(),
                    frontier.level(),
                    frontier.leftInLevel(),
                    frontier.size())));
        frontier.forEach(batch -> batch.write(out));
      }
      log.commit(queue);
    } catch (IOException e) {
      throw new IllegalStateException("the checkpoint was not written", e);
    }
  }
}
