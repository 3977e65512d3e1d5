package alloy2tla.tlc.packed;

import alloy2tla.tlc.code.Routines;
import alloy2tla.tlc.search.Halt;
import alloy2tla.tlc.search.Refusal;
import alloy2tla.tlc.wire.Wire;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.util.function.LongConsumer;

/** A worker's end of one connection of a served search. {@link RemoteWorkers} is the other. */
public final class BatchWorker {
  private static final int RECENT = 1 << 17;

  private final DataInputStream in;
  private final OutputStream out;
  private final RemoteWorkers.Order order;
  private final long version;

  /** Fingerprints that have gone out on this connection, and need not go again. */
  private final long[] sent = new long[RECENT];

  private int position;
  private boolean hasSuccessor;

  public BatchWorker(Socket server) throws IOException {
    in = new DataInputStream(new BufferedInputStream(server.getInputStream()));
    out = server.getOutputStream();
    order = Wire.receive(in, RemoteWorkers.Order.class);
    version = in.readLong();
  }

  public RemoteWorkers.Order order() {
    return order;
  }

  /** Expands batches until the connection ends. */
  public void work(PackedSpace space, Halt halt) throws IOException {
    if (version != RemoteWorkers.version(space)) {
      throw new Refusal("the server runs another version");
    }
    out.write(1);
    Batch sources = new Batch(space.words() + 1, Frontier.capacity(space.words()));
    Batch replies = RemoteWorkers.replies(space.words());
    while (true) {
      sources.read(in);
      try {
        expand(space, sources, replies, halt);
      } catch (UncheckedIOException lost) {
        throw lost.getCause();
      } catch (Routines.Misfit | IndexOutOfBoundsException fault) {
        replies.add(RemoteWorkers.FAILED, new long[space.words() + 1]);
      }
      if (replies.size() > 0) {
        send(replies);
      }
      send(replies);
    }
  }

  private void expand(PackedSpace space, Batch sources, Batch replies, Halt halt) {
    Steps steps = space.steps();
    long[] from = new long[space.words()];
    long[] reply = new long[from.length + 1];
    LongConsumer onEach =
        any -> {
          hasSuccessor = true;
          long fingerprint = steps.fingerprint(steps.made());
          int slot = (int) (fingerprint >>> Integer.SIZE) & (RECENT - 1);
          if (sent[slot] != fingerprint || fingerprint == 0) {
            sent[slot] = fingerprint;
            System.arraycopy(steps.made(), 0, reply, 0, from.length);
            reply[from.length] = fingerprint;
            add(replies, position, reply);
          }
        };
    for (position = 0; position < sources.size(); position++) {
      halt.unwindIfSet();
      sources.copyState(position, from);
      hasSuccessor = false;
      steps.successors(from, onEach);
      if (!hasSuccessor) {
        add(replies, ~position, reply);
      }
    }
  }

  private void add(Batch replies, long tag, long[] reply) {
    replies.add(tag, reply);
    if (replies.isFull()) {
      try {
        send(replies);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private void send(Batch replies) throws IOException {
    replies.write(out);
    replies.clear();
  }
}
