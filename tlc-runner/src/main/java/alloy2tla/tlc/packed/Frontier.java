package alloy2tla.tlc.packed;

import alloy2tla.tlc.search.Halt;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The states that wait to be expanded. Workers take and add them in batches, so they meet once for
 * hundreds of states. No batch of a level is handed out before all of the level before are done, so
 * depths are exact and traces shortest. Batches beyond a budget wait on disk.
 */
final class Frontier {
  private static final int BATCH_WORDS = 1 << 12;
  private static final int MOST_IN_BATCH = 512;
  private static final long RECHECK_MILLIS = 10;

  /** The batches of one level. Those in the file are full. */
  private final class Level {
    final Deque<Batch> batches = new ArrayDeque<>();
    final Path path;
    @Nullable FileChannel file;
    long filed;
    long states;

    Level(Path path) {
      this.path = path;
    }

    boolean isEmpty() {
      return states == 0;
    }

    /** A batch with room for one more state. */
    Batch open() throws IOException {
      Batch last = batches.peekLast();
      if (last != null && !last.isFull()) {
        return last;
      }
      if (last != null && current.batches.size() + next.batches.size() > mostInMemory) {
        if (file == null) {
          file =
              FileChannel.open(
                  path,
                  StandardOpenOption.CREATE,
                  StandardOpenOption.READ,
                  StandardOpenOption.WRITE);
        }
        batches
            .removeLast()
            .write(Channels.newOutputStream(file.position(filed++ * last.fullBytes())));
      }
      batches.add(newBatch());
      return batches.getLast();
    }

    Batch filed(long index) throws IOException {
      Batch batch = newBatch();
      batch.read(
          Channels.newInputStream(
              Objects.requireNonNull(file).position(index * batch.fullBytes())));
      return batch;
    }

    Batch remove() throws IOException {
      Batch batch = batches.isEmpty() ? filed(--filed) : batches.remove();
      states -= batch.size();
      return batch;
    }
  }

  /** What is done with each batch in turn. */
  interface Reader {
    void accept(Batch batch) throws IOException;
  }

  private final int words;

  private final long mostInMemory;
  private final Halt halt;
  private final Runnable onIdle;
  private Level current;
  private Level next;
  private volatile int level = -1;
  private volatile long size;
  private volatile boolean pauseWanted;
  private int busy;
  private boolean finished;

  /** Runs {@code onIdle} when no worker is busy: as a level starts, at the end, and in a pause. */
  Frontier(int words, long memory, Path folder, Halt halt, Runnable onIdle) {
    this.words = words;
    this.halt = halt;
    this.onIdle = onIdle;

    mostInMemory = memory / newBatch().fullBytes();
    current = new Level(folder.resolve("even"));
    next = new Level(folder.resolve("odd"));
  }

  /** How many states of a size are one batch. It is part of the format of a checkpoint. */
  static int capacity(int words) {
    return Math.max(1, Math.min(MOST_IN_BATCH, BATCH_WORDS / (words + 1)));
  }

  Batch newBatch() {
    return new Batch(words + 1, capacity(words));
  }

  /** The steps to the states being expanded; -1 before the first. */
  int level() {
    return level;
  }

  long size() {
    return size;
  }

  synchronized long leftInLevel() {
    return current.states;
  }

  /** Moves some states, each with its number in front, into the next level. */
  synchronized void addAll(Batch found) {
    next.states += found.size();
    size += found.size();
    try {
      for (int moved = 0; moved < found.size(); ) {
        moved += next.open().addFrom(found, moved);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    found.clear();
  }

  /** Makes the states added so far the level that is being expanded. */
  synchronized void start(int newLevel) {
    Level spent = current;
    current = next;
    next = spent;
    level = newLevel;
    notifyAll();
  }

  /** The next batch to expand, or nothing once the search is over. */
  synchronized Optional<Batch> take() throws InterruptedException, IOException {
    while (goesOn()) {
      if (!pauseWanted && !current.isEmpty() && busy < Math.max(1, halt.allowedWorkers())) {
        busy++;
        Batch batch = current.remove();
        size -= batch.size();
        return Optional.of(batch);
      }
      wait(RECHECK_MILLIS);
    }
    return Optional.empty();
  }

  /** Says that a batch is expanded, and that its successors have been added. */
  synchronized void done() {
    busy--;
  }

  /** Takes back a batch whose worker was lost, or was asked to stop. */
  synchronized void undone(Batch batch) {
    current.batches.addFirst(batch);
    current.states += batch.size();
    size += batch.size();
    busy--;
  }

  synchronized void awaitEnd() throws InterruptedException {
    while (goesOn()) {
      wait(RECHECK_MILLIS);
    }
  }

  private boolean goesOn() {
    if (!finished && !halt.isSet() && busy == 0 && (current.isEmpty() || pauseWanted)) {
      pauseWanted = false;
      if (current.isEmpty() && !next.isEmpty()) {
        start(level + 1);
      }
      onIdle.run();
      finished = current.isEmpty();
      notifyAll();
    }
    return !finished && !halt.isSet();
  }

  /** Has each worker wait when it has finished its batch, until all have. */
  void pause() {
    pauseWanted = true;
  }

  /** Goes through the rest of this level, and then through the next. */
  synchronized void forEach(Reader reader) throws IOException {
    for (Level each : List.of(current, next)) {
      for (Batch batch : each.batches) {
        reader.accept(batch);
      }
      for (long index = 0; index < each.filed; index++) {
        reader.accept(each.filed(index));
      }
    }
  }
}
