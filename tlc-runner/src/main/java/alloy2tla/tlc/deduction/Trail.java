package alloy2tla.tlc.deduction;

/**
 * The conditions that are known to hold, oldest first, and why each does. A condition and its
 * negation share a <em>record</em>, the lesser of the two.
 */
final class Trail {
  /** No condition, and no cause. A cause is a stored nogood, or a condition with a minus sign. */
  static final int NONE = 0;

  final int count;
  final boolean[] holds;
  final int[] conditions;
  int top;

  /** The first place whose consequences are still to be drawn. */
  int followed;

  private final boolean[] heldLast;
  private final int[] places;
  private final int[] levels;
  private final int[] causes;

  /** The place of each standing choice. */
  private final Ints choices = new Ints();

  Trail(int count) {
    this.count = count;
    holds = new boolean[2 * count + 1];
    conditions = new int[count];
    heldLast = new boolean[2 * count + 1];
    places = new int[2 * count + 1];
    levels = new int[2 * count + 1];
    causes = new int[2 * count + 1];
    for (int condition = 1; condition <= count; condition++) {
      heldLast[condition] = true;
    }
  }

  /** A copy, made while no choice stands. */
  Trail copy() {
    Trail copy = new Trail(count);
    System.arraycopy(heldLast, 0, copy.heldLast, 0, heldLast.length);
    for (int place = 0; place < top; place++) {
      copy.add(conditions[place], NONE);
    }
    copy.followed = followed;
    return copy;
  }

  int not(int condition) {
    return 2 * count + 1 - condition;
  }

  int record(int condition) {
    return Math.min(condition, not(condition));
  }

  boolean isOpen(int condition) {
    return !holds[condition] && !holds[not(condition)];
  }

  /** Of a condition and its negation, the one that held last. */
  int latest(int condition) {
    return heldLast[condition] ? condition : not(condition);
  }

  int place(int condition) {
    return places[condition];
  }

  int cause(int condition) {
    return causes[condition];
  }

  /** How many choices stood when a condition came to hold. */
  int level(int condition) {
    return levels[condition];
  }

  /** How many choices stand. */
  int level() {
    return choices.size;
  }

  /** Makes an open condition hold. */
  void add(int condition, int cause) {
    holds[condition] = true;
    places[condition] = top;
    levels[condition] = choices.size;
    causes[condition] = cause;
    conditions[top++] = condition;
  }

  void choose(int condition) {
    choices.add(top);
    add(condition, NONE);
  }

  /** Takes back all choices but the first few, of which there are more. */
  void retreat(int kept, Suspects suspects) {
    followed = choices.items[kept];
    choices.size = kept;
    while (top > followed) {
      int condition = conditions[--top];
      holds[condition] = false;
      heldLast[condition] = true;
      heldLast[not(condition)] = false;
      suspects.reopen(record(condition));
    }
  }
}
