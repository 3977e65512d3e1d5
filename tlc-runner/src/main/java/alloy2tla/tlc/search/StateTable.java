package alloy2tla.tlc.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * Numbers states from 0 by their fingerprints, and remembers where each came from, in about 25
 * bytes a state. Neither looking up nor adding takes a lock. Its many shards grow one at a time.
 */
public final class StateTable {
  public static final int NONE = -1;

  private static final int SHARD_BITS = 8;
  private static final int PAGE_BITS = 14;
  private static final int PAGE_MASK = (1 << PAGE_BITS) - 1;
  private static final int MOST_STATES = 1 << 30;

  @SuppressWarnings("ArrayRecordComponent")
  private record Page(long[] fingerprints, int[] parents) {}

  private final AtomicReferenceArray<Shard> shards = new AtomicReferenceArray<>(1 << SHARD_BITS);

  private final AtomicReferenceArray<Page> pages =
      new AtomicReferenceArray<>(MOST_STATES >>> PAGE_BITS);
  private final AtomicInteger size = new AtomicInteger();
  private final boolean numbered;

  /** A table that is not numbered is smaller, and cannot {@link #find} a state. */
  public StateTable(boolean numbered) {
    this.numbered = numbered;
    for (int shard = 0; shard < shards.length(); shard++) {
      shards.set(shard, new Shard(16, numbered));
    }
  }

  public boolean isNumbered() {
    return numbered;
  }

  public int size() {
    return size.get();
  }

  public long fingerprint(int state) {
    return page(state).fingerprints[state & PAGE_MASK];
  }

  /** The state that this one was first reached from, or NONE for an initial one. */
  public int parent(int state) {
    return page(state).parents[state & PAGE_MASK];
  }

  /** Reads where a fingerprint belongs. Several such reads wait for the memory side by side. */
  public long touch(long fingerprint) {
    long key = key(fingerprint);
    return shards.get(shard(key)).touch(key);
  }

  /** A state that another thread is adding just now may be missed. */
  public boolean contains(long fingerprint) {
    long key = key(fingerprint);
    return shards.get(shard(key)).slot(key) >= 0;
  }

  /** A state's number, or NONE. */
  public int find(long fingerprint) {
    long key = key(fingerprint);
    Shard shard = shards.get(shard(key));
    int slot = shard.slot(key);
    return slot < 0 ? NONE : shard.number(slot);
  }

  /** Adds a state and gives its number, or gives NONE if it is there already. */
  public int add(long fingerprint, int parent) {
    long key = key(fingerprint);
    while (true) {
      Shard shard = shards.get(shard(key));
      int slot = shard.claim(key);
      if (slot == Shard.PRESENT) {
        return NONE;
      }
      if (slot >= 0) {
        int state = size.getAndIncrement();
        try {
          describe(state, fingerprint, parent);
        } finally {
          shard.setNumber(slot, state);
        }
        return state;
      }
      grow(shard(key), shard);
    }
  }

  /**
   * The first step of adding a state to a table that is not numbered, and whether it is new. The
   * next are {@link #reserve} and {@link #describe}. Threads that add many states at a time so keep
   * apart in memory.
   */
  public boolean claim(long fingerprint) {
    long key = key(fingerprint);
    while (true) {
      Shard shard = shards.get(shard(key));
      int slot = shard.claim(key);
      if (slot != Shard.NO_ROOM) {
        return slot >= 0;
      }
      grow(shard(key), shard);
    }
  }

  /** Takes so many consecutive numbers, and gives the first. */
  public int reserve(int count) {
    return size.getAndAdd(count);
  }

  public void describe(int state, long fingerprint, int parent) {
    if (state >= MOST_STATES) {
      throw new OutOfMemoryError("the table of states is full");
    }
    Page page = page(state);
    page.fingerprints[state & PAGE_MASK] = fingerprint;
    page.parents[state & PAGE_MASK] = parent;
  }

  private void grow(int index, Shard full) {
    synchronized (full) {
      if (shards.get(index) == full) {
        shards.set(index, full.doubled());
      }
    }
  }

  /** The states from an initial one to this one. */
  public List<Integer> pathTo(int state) {
    List<Integer> path = new ArrayList<>();
    for (int step = state; step != NONE; step = parent(step)) {
      path.add(step);
    }
    Collections.reverse(path);
    return path;
  }

  private Page page(int state) {
    Page page = pages.get(state >>> PAGE_BITS);
    if (page == null) {
      pages.compareAndSet(
          state >>> PAGE_BITS, null, new Page(new long[PAGE_MASK + 1], new int[PAGE_MASK + 1]));
      return pages.get(state >>> PAGE_BITS);
    }
    return page;
  }

  /** TLC's fingerprints of like states are linearly related, so their bits are mixed first. */
  private static long key(long fingerprint) {
    long key = fingerprint * 0x9E3779B97F4A7C15L;
    return key == Shard.FREE || key == Shard.SEALED ? key + 2 : key;
  }

  private static int shard(long key) {
    return (int) (key >>> (Long.SIZE - SHARD_BITS));
  }
}
