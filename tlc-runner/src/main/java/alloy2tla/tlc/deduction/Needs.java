package alloy2tla.tlc.deduction;

import java.util.ArrayList;
import java.util.List;

/** The needs that call for a choice: once all of some triggers hold, one of some options must. */
final class Needs {
  private final Trail trail;
  private final List<Need> needs;
  private final Ints[] byTrigger;

  /** The cursor: the needs of earlier places, and of this one before the index, are met. */
  private int place;

  private int index;

  /** Where the cursor was at each standing choice. */
  private final Ints cursors = new Ints();

  @SuppressWarnings("ArrayRecordComponent") // Needs are never compared.
  private record Need(int[] triggers, int[] options) {}

  Needs(Trail trail) {
    this(trail, new ArrayList<>(), Ints.lists(2 * trail.count + 1));
  }

  private Needs(Trail trail, List<Need> needs, Ints[] byTrigger) {
    this.trail = trail;
    this.needs = needs;
    this.byTrigger = byTrigger;
  }

  /** A copy, made while no choice stands. */
  Needs copy(Trail ownTrail) {
    Needs copy = new Needs(ownTrail, new ArrayList<>(needs), Ints.copies(byTrigger));
    copy.place = place;
    copy.index = index;
    return copy;
  }

  /** Adds a need while no choice stands. */
  void add(int[] triggers, int[] options) {
    for (int trigger : triggers) {
      byTrigger[trigger].add(needs.size());
    }
    needs.add(new Need(triggers, options));
    place = 0;
    index = 0;
  }

  void noteChoice() {
    cursors.add(place, index);
  }

  void retreat(int kept) {
    cursors.size = 2 * kept;
    place = cursors.items[2 * kept];
    index = cursors.items[2 * kept + 1];
  }

  /** An open option of the oldest need that is not met, if there is one. */
  int option() {
    for (int at = place, from = index; at < trail.top; at++, from = 0) {
      Ints triggered = byTrigger[trail.conditions[at]];
      for (int i = from; i < triggered.size; i++) {
        Need need = needs.get(triggered.items[i]);
        if (isUnmet(need)) {
          place = at;
          index = i;
          return preferred(need.options());
        }
      }
    }
    return Trail.NONE;
  }

  private boolean isUnmet(Need need) {
    for (int trigger : need.triggers()) {
      if (!trail.holds[trigger]) {
        return false;
      }
    }
    for (int option : need.options()) {
      if (trail.holds[option]) {
        return false;
      }
    }
    return true;
  }

  /** The first open option that held last, or else the first open one. */
  private int preferred(int[] options) {
    int first = Trail.NONE;
    for (int option : options) {
      if (trail.isOpen(option)) {
        if (trail.latest(option) == option) {
          return option;
        }
        first = first == Trail.NONE ? option : first;
      }
    }
    if (first == Trail.NONE) {
      throw new IllegalStateException("a need has no option left, yet there was no dead end");
    }
    return first;
  }
}
