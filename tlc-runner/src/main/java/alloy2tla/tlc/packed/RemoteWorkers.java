package alloy2tla.tlc.packed;

import alloy2tla.tlc.Job;
import alloy2tla.tlc.overrides.Digests;
import alloy2tla.tlc.wire.Wire;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The server's end of a served search. It sends each connection one batch at a time, and gets back
 * batches of successors, up to an empty one. A batch whose connection is lost goes to another.
 */
public final class RemoteWorkers implements PackedSearch.Workers {
  /** What a worker needs to make the same states, with the same fingerprints. */
  public record Order(Job job, long seed) {}

  /** In the place of a parent's position, says that the worker has failed. */
  static final long FAILED = Long.MAX_VALUE;

  private final Job job;
  private final Consumer<Consumer<Socket>> connections;

  /** Takes a way to run a handler on each worker's connection, in a thread of its own, for ever. */
  public RemoteWorkers(Job job, Consumer<Consumer<Socket>> connections) {
    this.job = job;
    this.connections = connections;
  }

  /**
   * A batch of successors. Each entry has the parent's position as its tag, or for a dead end the
   * complement.
   */
  static Batch replies(int words) {
    return new Batch(words + 2, Math.max(1, (1 << 13) / (words + 2)));
  }

  /** The same on both sides only if they pack and hash states alike. */
  static long version(PackedSpace space) {
    return Digests.mix(space.words(), space.steps().fingerprint(new long[space.words()]));
  }

  @Override
  public List<Thread> start(PackedSearch search) {
    search.thread(() -> connections.accept(socket -> search.thread(() -> serve(search, socket))));
    return List.of();
  }

  private void serve(PackedSearch search, Socket socket) throws InterruptedException {
    Optional<Batch> lent = Optional.empty();
    Visits visits = new Visits(search);
    try (socket) {
      DataInputStream in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
      OutputStream out = socket.getOutputStream();
      Wire.send(
          out,
          new Order(
              new Job(job.spec(), job.task(), job.limits().withWorkers(1)).typed(job.types()),
              search.space.seed()));
      out.write(ByteBuffer.allocate(Long.BYTES).putLong(version(search.space)).array());
      // A worker says when it has compiled the module, so that no batch waits for that.
      in.readByte();
      Batch replies = replies(search.space.words());
      for (lent = search.frontier.take(); lent.isPresent(); lent = search.frontier.take()) {
        lent.get().write(out);
        for (replies.read(in); replies.size() > 0; replies.read(in)) {
          receive(search, visits, lent.get(), replies);
        }
        visits.finish();
        lent = Optional.empty();
        search.frontier.done();
      }
    } catch (IOException lost) {
      visits.finish();
      lent.ifPresent(search.frontier::undone);
    }
  }

  private static void receive(PackedSearch search, Visits visits, Batch sources, Batch replies)
      throws IOException {
    long[] state = new long[search.space.words() + 1];
    for (int entry = 0; entry < replies.size(); entry++) {
      long tag = replies.tag(entry);
      long position = tag < 0 ? ~tag : tag;
      if (tag == FAILED) {
        throw new IllegalStateException("a worker could not take a step");
      }
      if (position >= sources.size()) {
        throw new IOException("a garbled reply");
      }
      int parent = (int) sources.tag((int) position);
      replies.copyState(entry, state);
      if (tag < 0) {
        search.addDeadEnd(parent);
      } else {
        visits.visit(parent, state, state[state.length - 1]);
      }
    }
  }
}
