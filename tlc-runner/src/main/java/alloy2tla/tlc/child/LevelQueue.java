package alloy2tla.tlc.child;

import alloy2tla.tlc.graph.IntList;
import alloy2tla.tlc.search.Observer.Node;
import alloy2tla.tlc.search.StateTable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import tlc2.tool.StateVec;
import tlc2.tool.TLCState;
import tlc2.tool.queue.IStateQueue;

/**
 * TLC's queue with a barrier between levels: no worker gets a state of the next level until all
 * have finished this one. So depths are exact and traces shortest, with any number of workers.
 * States stay in memory while they are few, and the rest go to TLC's queue on disk.
 */
final class LevelQueue implements IStateQueue {
  /** Told what the workers are about, on their own threads. */
  interface Listener {
    /** This worker has made all successors of the state it was given last, if any. */
    void returned();

    /** The number of the state that this worker has just made. */
    int lastNumber();

    /** This worker has taken a state. Says whether TLC should make its successors. */
    boolean taken(Node<TLCState> node);

    /**
     * No worker is busy: a level is about to start, the search has ended, or a pause was asked for.
     */
    void allIdle();

    /** How many workers may be busy at once. */
    int allowedWorkers();
  }

  private final IStateQueue disk;
  private final int memoryLimit;
  private final int workers;
  private final Listener listener;
  private final Deque<TLCState> memory = new ArrayDeque<>();

  /** The number of each state ever queued, which saves taking its fingerprint again. */
  private final IntList numbers = new IntList();

  private int head;
  private volatile long size;
  private volatile int level = -1;
  private long leftInLevel;
  private int waiting;
  private boolean finished;
  private boolean pauseWanted;

  LevelQueue(IStateQueue disk, int memoryLimit, int workers, Listener listener) {
    this.disk = disk;
    this.memoryLimit = memoryLimit;
    this.workers = workers;
    this.listener = listener;
  }

  /** The steps to the states being expanded; -1 before the first. */
  int level() {
    return level;
  }

  synchronized long leftInLevel() {
    return leftInLevel;
  }

  /** Says which level the queue starts in, and how many of its states are of that level. */
  synchronized void place(int newLevel, long left) {
    level = newLevel;
    leftInLevel = left;
  }

  /** Has each worker wait when it has finished its state, until all have. */
  synchronized void pause() {
    pauseWanted = true;
  }

  @Override
  public synchronized void sEnqueue(TLCState state) {
    if (finished) {
      return;
    }
    numbers.add(listener.lastNumber());
    if (disk.isEmpty() && memory.size() < memoryLimit) {
      memory.add(state);
    } else {
      // TLC's files have 15 bits for a state's level. Nothing reads it: this queue keeps the count.
      if (state.getLevel() > Short.MAX_VALUE) {
        state.setPredecessor(TLCState.Empty);
      }
      disk.enqueue(state);
    }
    size = memory.size() + disk.size();
  }

  @Override
  public @Nullable TLCState sDequeue() {
    listener.returned();
    Node<TLCState> node = next();
    while (node != null && !listener.taken(node)) {
      node = next();
    }
    return node == null ? null : node.state();
  }

  private synchronized @Nullable Node<TLCState> next() {
    // A surplus worker waits here, where it holds no state that the level's end would wait for.
    while ((leftInLevel == 0 || pauseWanted || surplus() > 0) && !finished) {
      if (waiting < workers - 1) {
        awaitLevel();
      } else {
        release();
      }
    }
    if (finished) {
      return null;
    }
    leftInLevel--;
    if (waiting > 0 && leftInLevel > 0 && surplus() < 0) {
      notifyAll();
    }
    TLCState state = memory.isEmpty() ? disk.dequeue() : memory.remove();
    size = memory.size() + disk.size();
    return new Node<>(numbers.get(head++), state);
  }

  private int surplus() {
    return workers - waiting - Math.max(1, listener.allowedWorkers());
  }

  /** Called by the last worker to fall idle. */
  private void release() {
    pauseWanted = false;
    if (leftInLevel == 0 && size > 0) {
      place(level + 1, size);
    }
    listener.allIdle();
    if (size == 0) {
      finishAll();
    }
    notifyAll();
  }

  @SuppressWarnings("WaitNotInLoop") // The loop is the caller's.
  private void awaitLevel() {
    waiting++;
    try {
      wait();
    } catch (InterruptedException e) {
      throw new IllegalStateException("a worker was interrupted", e);
    } finally {
      waiting--;
    }
  }

  @Override
  public synchronized void finishAll() {
    finished = true;
    memory.clear();
    disk.finishAll();
    notifyAll();
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public boolean isEmpty() {
    return size == 0;
  }

  @Override
  public void enqueue(TLCState state) {
    sEnqueue(state);
  }

  @Override
  public void sEnqueue(TLCState[] states) {
    throw unused();
  }

  @Override
  public void sEnqueue(StateVec states) {
    throw unused();
  }

  @Override
  public TLCState[] sDequeue(int count) {
    throw unused();
  }

  @Override
  public TLCState dequeue() {
    throw unused();
  }

  @Override
  public TLCState sPeek() {
    throw unused();
  }

  @Override
  public boolean suspendAll() {
    throw unused();
  }

  @Override
  public void resumeAll() {}

  @Override
  public void resumeAllStuck() {}

  @Override
  public void beginChkpt() throws IOException {
    disk.beginChkpt();
  }

  @Override
  public void commitChkpt() throws IOException {
    disk.commitChkpt();
  }

  @Override
  public synchronized void recover() throws IOException {
    disk.recover();
    size = disk.size();
    while (numbers.size() < size) {
      numbers.add(StateTable.NONE);
    }
  }

  @Override
  public void delete() {
    finishAll();
  }

  private static UnsupportedOperationException unused() {
    return new UnsupportedOperationException("TLC's workers do not ask this of a queue");
  }
}
