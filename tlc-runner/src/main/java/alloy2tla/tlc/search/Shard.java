package alloy2tla.tlc.search;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A set of keys of a fixed capacity, perhaps with a number for each, by open addressing. A key is
 * added by one compare-and-set. While a shard is copied to a larger one its free slots are sealed.
 */
final class Shard {
  /** No key is one of these. */
  static final long FREE = 0;

  static final long SEALED = 1;

  /** What {@link #claim} gives in place of a slot. */
  static final int PRESENT = -1;

  static final int NO_ROOM = -2;

  private static final VarHandle KEY = MethodHandles.arrayElementVarHandle(long[].class);
  private static final VarHandle NUMBER = MethodHandles.arrayElementVarHandle(int[].class);
  private static final int SAMPLES = 1 << 11;

  private final long[] keys;

  /** Each is one more than the number, and 0 from the claim until it is set. */
  private final int[] numbers;

  /** Counting every key would have the threads fight over the count, so one in so many counts. */
  private final int sampling;

  private final AtomicInteger load = new AtomicInteger();

  Shard(int slots, boolean numbered) {
    keys = new long[slots];
    numbers = new int[numbered ? slots : 0];
    sampling = Math.max(1, slots / SAMPLES);
  }

  private int home(long key) {
    return (int) (key >>> 24) & (keys.length - 1);
  }

  long touch(long key) {
    return keys[home(key)];
  }

  /** The slot of a key, or else the complement of the slot at which the search for it ended. */
  int slot(long key) {
    int slot = home(key);
    for (int probes = 0; probes < keys.length; probes++) {
      long found = (long) KEY.getAcquire(keys, slot);
      if (found == key) {
        return slot;
      }
      if (found == FREE || found == SEALED) {
        break;
      }
      slot = (slot + 1) & (keys.length - 1);
    }
    return ~slot;
  }

  /** Adds a key, and gives its slot. */
  int claim(long key) {
    boolean counts = ((key >>> 2) & (sampling - 1)) == 0;
    for (int slot = slot(key); slot < 0; slot = slot(key)) {
      if (counts && load.get() > keys.length / 4 * 3) {
        return NO_ROOM;
      }
      long found = (long) KEY.compareAndExchange(keys, ~slot, FREE, key);
      if (found == FREE) {
        if (counts) {
          load.addAndGet(sampling);
        }
        return ~slot;
      }
      if (found != key) {
        // Another key has just taken the slot, or the shard is sealed or full.
        int next = slot(key);
        if (next == slot) {
          return NO_ROOM;
        }
      }
    }
    return PRESENT;
  }

  void setNumber(int slot, int number) {
    if (numbers.length > 0) {
      NUMBER.setRelease(numbers, slot, number + 1);
    }
  }

  @SuppressWarnings("ThreadPriorityCheck") // The writer is between two stores, or has no core.
  int number(int slot) {
    while ((int) NUMBER.getAcquire(numbers, slot) == 0) {
      Thread.yield();
    }
    return numbers[slot] - 1;
  }

  /** Seals this shard, and gives one of twice the capacity with the same keys. */
  Shard doubled() {
    Shard larger = new Shard(2 * keys.length, numbers.length > 0);
    int count = 0;
    for (int slot = 0; slot < keys.length; slot++) {
      long key = (long) KEY.getAcquire(keys, slot);
      key = key == FREE ? (long) KEY.compareAndExchange(keys, slot, FREE, SEALED) : key;
      if (key != FREE) {
        int target = ~larger.slot(key);
        larger.keys[target] = key;
        larger.setNumber(target, numbers.length > 0 ? number(slot) : 0);
        count++;
      }
    }
    larger.load.set(count);
    return larger;
  }
}
