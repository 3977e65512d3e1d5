package alloy2tla.tlc.deduction;

/**
 * The sets of conditions that cannot all hold, and their consequences. A pair is kept as two
 * implications. A longer nogood is looked at only when one of its first two members comes to hold.
 */
final class Nogoods {
  static final int FOR_EVER = Integer.MAX_VALUE;

  /** The layout of a nogood in the store, from its address on. */
  private static final int SIZE = 0;

  private static final int LIFE = 1;
  private static final int USED = 2;
  private static final int MEMBERS = 3;

  private final Trail trail;
  private final Ints[] implied;

  /** For each condition, pairs of an address and a member that may make that nogood harmless. */
  private final Ints[] watches;

  private Ints store;
  private int clashing;
  private int clashCause;

  Nogoods(Trail trail) {
    this(trail, Ints.lists(2 * trail.count + 1), Ints.lists(2 * trail.count + 1), emptyStore());
  }

  private Nogoods(Trail trail, Ints[] implied, Ints[] watches, Ints store) {
    this.trail = trail;
    this.implied = implied;
    this.watches = watches;
    this.store = store;
  }

  Nogoods copy(Trail ownTrail) {
    return new Nogoods(ownTrail, Ints.copies(implied), Ints.copies(watches), store.copy());
  }

  /** No address may be {@link Trail#NONE}. */
  private static Ints emptyStore() {
    Ints store = new Ints();
    store.add(0);
    return store;
  }

  /**
   * Stores two or more members, of which the first two do not hold, or were the last that came to.
   *
   * @param life for how many dead ends it is kept while none uses it
   * @return the cause to give when it rules out its first member
   */
  int forbid(int[] members, int life, int now) {
    if (members.length == 2) {
      implied[members[0]].add(trail.not(members[1]));
      implied[members[1]].add(trail.not(members[0]));
      return -members[1];
    }
    int address = store.size;
    store.add(members.length);
    store.add(life, now);
    for (int member : members) {
      store.add(member);
    }
    watch(address);
    return address;
  }

  private void watch(int address) {
    int first = store.items[address + MEMBERS];
    int second = store.items[address + MEMBERS + 1];
    watches[first].add(address, trail.not(second));
    watches[second].add(address, trail.not(first));
  }

  /** Draws all consequences, or is false at a dead end. */
  boolean follow() {
    while (trail.followed < trail.top) {
      int condition = trail.conditions[trail.followed++];
      if (!followPairs(condition) || !followWatches(condition)) {
        return false;
      }
    }
    return true;
  }

  private boolean followPairs(int condition) {
    Ints all = implied[condition];
    for (int i = 0; i < all.size; i++) {
      if (!trail.holds[all.items[i]] && !conclude(all.items[i], -condition)) {
        return false;
      }
    }
    return true;
  }

  private boolean followWatches(int condition) {
    Ints list = watches[condition];
    int[] pairs = list.items;
    boolean[] holds = trail.holds;
    boolean stuck = false;
    int kept = 0;
    for (int i = 0, size = list.size; i < size; i += 2) {
      int address = pairs[i];
      int excuse = pairs[i + 1];
      if (!stuck && !holds[excuse]) {
        excuse = trail.not(putSecond(address, condition));
        if (!holds[excuse]) {
          if (handOver(address, excuse)) {
            continue;
          }
          stuck = !conclude(excuse, address);
        }
      }
      pairs[kept++] = address;
      pairs[kept++] = excuse;
    }
    list.size = kept;
    return !stuck;
  }

  /** Makes a watched member the second of its nogood, and gives the first. */
  private int putSecond(int address, int member) {
    int[] items = store.items;
    int other = items[address + MEMBERS] ^ items[address + MEMBERS + 1] ^ member;
    items[address + MEMBERS] = other;
    items[address + MEMBERS + 1] = member;
    return other;
  }

  /** Has a member that does not hold take the place of the second, if there is one. */
  private boolean handOver(int address, int excuse) {
    int[] items = store.items;
    int second = address + MEMBERS + 1;
    for (int i = second + 1, end = address + MEMBERS + items[address + SIZE]; i < end; i++) {
      int member = items[i];
      if (!trail.holds[member]) {
        items[i] = items[second];
        items[second] = member;
        watches[member].add(address, excuse);
        return true;
      }
    }
    return false;
  }

  private boolean conclude(int condition, int cause) {
    if (trail.holds[trail.not(condition)]) {
      clashing = condition;
      clashCause = cause;
      return false;
    }
    trail.add(condition, cause);
    return true;
  }

  /** The condition that could not be made to hold at the last dead end. */
  int clashing() {
    return clashing;
  }

  int clashCause() {
    return clashCause;
  }

  /** How many conditions a cause consists of. */
  int size(int cause) {
    return cause < 0 ? 1 : cause == Trail.NONE ? 0 : store.items[cause + SIZE] - 1;
  }

  /** One of the conditions of a cause. A nogood keeps the member that it has ruled out first. */
  int part(int cause, int index) {
    return cause < 0 ? -cause : store.items[cause + MEMBERS + 1 + index];
  }

  /** Notes that a cause took part in a dead end. */
  void use(int cause, int now) {
    if (cause > 0) {
      store.items[cause + USED] = now;
    }
  }

  /** Drops what has outlived its use, or can never apply. No choice may stand. */
  void forget(int now) {
    int[] old = store.items;
    int end = store.size;
    store = emptyStore();
    for (Ints list : watches) {
      list.size = 0;
    }
    for (int from = store.size; from < end; from += MEMBERS + old[from + SIZE]) {
      if (now - old[from + USED] < old[from + LIFE] && canApply(old, from)) {
        int address = store.size;
        for (int i = 0; i < MEMBERS + old[from + SIZE]; i++) {
          store.add(old[from + i]);
        }
        watch(address);
      }
    }
  }

  private boolean canApply(int[] items, int address) {
    for (int i = 0; i < items[address + SIZE]; i++) {
      if (trail.holds[trail.not(items[address + MEMBERS + i])]) {
        return false;
      }
    }
    return true;
  }
}
