package alloy2tla.tlc.child;

import alloy2tla.tlc.search.Refusal;
import alloy2tla.tlc.search.StateLog;
import alloy2tla.tlc.search.StateTable;
import alloy2tla.tlc.wire.CheckpointFiles;
import alloy2tla.tlc.wire.Wire;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import tlc2.tool.queue.DiskStateQueue;
import tlc2.tool.queue.IStateQueue;
import util.UniqueString;

/**
 * A search's checkpoint: TLC's own files, the table of states, and a mark that says where the
 * search stood. TLC replaces its files one by one, so the mark is away meanwhile, and without a
 * mark the search starts over.
 */
public final class Saves {
  private static final String MARK = CheckpointFiles.MARK;

  /** Where a search stood. */
  public record Mark(
      int states, int initial, long generated, int level, long leftInLevel, long queued) {}

  /** Has TLC write its own files. */
  interface TlcFiles {
    /** Writes them beside the last ones, which stay whole if this fails. */
    void draft() throws IOException;

    /** Puts them in the place of the last ones. */
    void commit() throws IOException;
  }

  private final Path folder;
  private final StateLog log;
  private final PatientQueue queue;
  private final Optional<Mark> resumed;

  /**
   * To resume, it must come before the spec is loaded, as the saved states hold TLC's numbers for
   * names.
   */
  Saves(StateLog log) throws IOException {
    this.log = log;
    folder = log.folder();
    queue = new PatientQueue(folder);
    resumed = holdsSearch(log) ? Optional.of(readMark()) : Optional.empty();
    if (resumed.isPresent()) {
      UniqueString.internTbl.recover(folder.toString());
    }
  }

  static boolean holdsSearch(StateLog log) {
    return Files.exists(log.folder().resolve(MARK));
  }

  private Mark readMark() throws IOException {
    try (InputStream in = Files.newInputStream(folder.resolve(MARK))) {
      return Wire.receive(in, Mark.class);
    } catch (IOException e) {
      throw damaged();
    }
  }

  Refusal damaged() {
    return log.damaged();
  }

  Path folder() {
    return folder;
  }

  Optional<Mark> resumed() {
    return resumed;
  }

  boolean due() {
    return log.due();
  }

  IStateQueue queue() {
    return queue;
  }

  /**
   * TLC's queue, which as shipped may end a checkpoint while its last file is still being written.
   */
  private static final class PatientQueue extends DiskStateQueue {
    PatientQueue(Path folder) {
      super(folder.toString());
    }

    void awaitWriter() throws InterruptedException {
      writer.ensureWritten();
    }
  }

  void restore(StateTable table) throws IOException {
    log.restore(table, resumed.orElseThrow().states(), resumed.orElseThrow().level());
  }

  void requireWaiting(int state) {
    log.requireWaiting(state);
  }

  /** Saves a search in which no worker is busy. */
  void save(Mark mark, StateTable table, TlcFiles tlc) {
    try {
      write(mark, table, tlc);
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException("the checkpoint was not written", e);
    }
  }

  private void write(Mark mark, StateTable table, TlcFiles tlc)
      throws IOException, InterruptedException {
    log.append(table);
    queue.awaitWriter();
    Files.write(CheckpointFiles.draft(folder.resolve(MARK)), Wire.encode(mark));
    tlc.draft();
    Files.deleteIfExists(folder.resolve(MARK));
    tlc.commit();
    log.commit(folder.resolve(MARK));
  }
}
