package alloy2tla.tlc.search;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * Numbers states from 0 by their fingerprints, and remembers where each came from, in about 25
 * bytes a state. A look-up takes no lock, and adding a state locks one of many shards, which also
 * grow one at a time.
 */
public final class StateTable {
  public static final int NONE = -1;

  private static final int SHARD_BITS = 8;
  private static final int PAGE_BITS = 14;
  private static final int PAGE_MASK = (1 << PAGE_BITS) - 1;
  private static final int MOST_STATES = 1 << 30;
  private static final VarHandle KEY = MethodHandles.arrayElementVarHandle(long[].class);

  /** Open addressing. A key is never 0, and its number is written before it. */
  private static final class Shard {
    final long[] keys;
    final int[] numbers;

    Shard(int slots, boolean numbered) {
      keys = new long[slots];
      numbers = new int[numbered ? slots : 0];
    }

    /** The slot of a key, or else the complement of the free slot where it belongs. */
    int slot(long key) {
      for (int slot = home(key); ; slot = (slot + 1) & (keys.length - 1)) {
        long found = (long) KEY.getAcquire(keys, slot);
        if (found == key || found == 0) {
          return found == key ? slot : ~slot;
        }
      }
    }

    int home(long key) {
      return (int) (key >>> (Integer.SIZE - SHARD_BITS)) & (keys.length - 1);
    }

    void put(int slot, long key, int number) {
      if (numbers.length > 0) {
        numbers[slot] = number;
      }
      KEY.setRelease(keys, slot, key);
    }

    Shard doubled() {
      Shard larger = new Shard(2 * keys.length, numbers.length > 0);
      for (int slot = 0; slot < keys.length; slot++) {
        if (keys[slot] != 0) {
          larger.put(
              ~larger.slot(keys[slot]), keys[slot], numbers.length > 0 ? numbers[slot] : NONE);
        }
      }
      return larger;
    }
  }

  /** The lock of a shard, and its count of keys. */
  private static final class Load {
    int keys;
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record Page(long[] fingerprints, int[] parents) {}

  private final AtomicReferenceArray<Shard> shards = new AtomicReferenceArray<>(1 << SHARD_BITS);
  private final Load[] loads = new Load[1 << SHARD_BITS];
  private final AtomicReferenceArray<Page> pages =
      new AtomicReferenceArray<>(MOST_STATES >>> PAGE_BITS);
  private final AtomicInteger size = new AtomicInteger();

  /** A table that is not numbered is smaller, and cannot {@link #find} a state. */
  public StateTable(boolean numbered) {
    for (int shard = 0; shard < loads.length; shard++) {
      shards.set(shard, new Shard(16, numbered));
      loads[shard] = new Load();
    }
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
    Shard shard = shards.get(shard(key));
    return shard.keys[shard.home(key)];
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
    return slot < 0 ? NONE : shard.numbers[slot];
  }

  /** Adds a state and gives its number, or gives NONE if it is there already. */
  public int add(long fingerprint, int parent) {
    long key = key(fingerprint);
    Load load = loads[shard(key)];
    synchronized (load) {
      Shard shard = shards.get(shard(key));
      int slot = shard.slot(key);
      if (slot >= 0) {
        return NONE;
      }
      int state = size.getAndIncrement();
      if (state >= MOST_STATES) {
        throw new OutOfMemoryError("the table of states is full");
      }
      Page page = page(state);
      page.fingerprints[state & PAGE_MASK] = fingerprint;
      page.parents[state & PAGE_MASK] = parent;
      shard.put(~slot, key, state);
      if (++load.keys > shard.keys.length / 16 * 13) {
        shards.set(shard(key), shard.doubled());
      }
      return state;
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
    return fingerprint == 0 ? 1 : fingerprint * 0x9E3779B97F4A7C15L;
  }

  private static int shard(long key) {
    return (int) (key >>> (Long.SIZE - SHARD_BITS));
  }
}
