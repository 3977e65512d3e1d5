package alloy2tla.tlc.deduction;

import java.util.Arrays;

/** Works out which conditions on the trail led to a dead end. */
final class Inquest {
  private static final byte UNSEEN = 0;

  /** In the nogood, or following from it. */
  private static final byte INVOLVED = 1;

  private static final byte INDEPENDENT = 2;

  private final Trail trail;
  private final Nogoods nogoods;
  private final Suspects suspects;
  private final byte[] marks;
  private final Ints marked = new Ints();

  /** The involved conditions from before the last choice, and the levels that they are on. */
  private final Ints earlier = new Ints();

  private final boolean[] levels;

  /** How many involved conditions since the last choice are yet to be replaced by their causes. */
  private int recent;

  Inquest(Trail trail, Nogoods nogoods, Suspects suspects) {
    this.trail = trail;
    this.nogoods = nogoods;
    this.suspects = suspects;
    marks = new byte[2 * trail.count + 1];
    levels = new boolean[trail.count + 1];
  }

  /** A nogood that holds, latest member first. Only that one has come since the last choice. */
  int[] nogood(int now) {
    involve(trail.not(nogoods.clashing()));
    involveAll(nogoods.clashCause(), now);
    int place = trail.top;
    while (true) {
      int condition = trail.conditions[--place];
      if (marks[condition] == INVOLVED) {
        if (--recent == 0) {
          break;
        }
        involveAll(trail.cause(condition), now);
      }
    }
    int[] nogood = latestFirst(place);
    clear();
    return nogood;
  }

  private void involveAll(int cause, int now) {
    nogoods.use(cause, now);
    for (int i = 0, size = nogoods.size(cause); i < size; i++) {
      involve(nogoods.part(cause, i));
    }
  }

  private void involve(int condition) {
    int level = trail.level(condition);
    if (marks[condition] == UNSEEN && level > 0) {
      mark(condition, INVOLVED);
      suspects.accuse(trail.record(condition));
      if (level == trail.level()) {
        recent++;
      } else {
        earlier.add(condition);
        levels[level] = true;
      }
    }
  }

  private int[] latestFirst(int last) {
    int[] places = new int[earlier.size + 1];
    int size = 0;
    places[size++] = last;
    for (int i = 0; i < earlier.size; i++) {
      if (!follows(earlier.items[i])) {
        places[size++] = trail.place(earlier.items[i]);
      }
    }
    Arrays.sort(places, 0, size);
    int[] nogood = new int[size];
    for (int i = 0; i < size; i++) {
      nogood[i] = trail.conditions[places[size - 1 - i]];
    }
    return nogood;
  }

  /** Whether a condition follows from involved ones, and from what holds in any case. */
  private boolean follows(int condition) {
    int cause = trail.cause(condition);
    for (int i = 0, size = nogoods.size(cause); i < size; i++) {
      int part = nogoods.part(cause, i);
      int level = trail.level(part);
      if (level > 0 && marks[part] == UNSEEN) {
        // On a level with nothing involved, the causes lead back to that level's choice.
        mark(part, levels[level] && follows(part) ? INVOLVED : INDEPENDENT);
      }
      if (marks[part] == INDEPENDENT) {
        return false;
      }
    }
    return cause != Trail.NONE;
  }

  private void mark(int condition, byte mark) {
    marks[condition] = mark;
    marked.add(condition);
  }

  private void clear() {
    for (int i = 0; i < marked.size; i++) {
      marks[marked.items[i]] = UNSEEN;
      levels[trail.level(marked.items[i])] = false;
    }
    marked.size = 0;
    earlier.size = 0;
  }
}
