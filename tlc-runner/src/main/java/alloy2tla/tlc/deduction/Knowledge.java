package alloy2tla.tlc.deduction;

import java.util.Arrays;

/**
 * What one search knows: the registers of module Deduction. A public method is the operator of the
 * same name, with each set of conditions as an array in rising order.
 */
public final class Knowledge {
  /** A nogood on at most so many levels is never forgotten. */
  private static final int NARROW = 2;

  private final int cells;
  private final int longestLife;
  private final Trail trail;
  private final Nogoods nogoods;
  private final Suspects suspects;
  private final Needs needs;
  private final Inquest inquest;
  private int failures;
  private int forgot;
  private boolean refuted;

  /** Operator {@code Start}. */
  public Knowledge(int count, int cells, int longestLife) {
    this.cells = cells;
    this.longestLife = longestLife;
    trail = new Trail(count);
    nogoods = new Nogoods(trail);
    suspects = new Suspects(trail);
    needs = new Needs(trail);
    inquest = new Inquest(trail, nogoods, suspects);
  }

  /** A copy for another worker, made while no choice stands. */
  public Knowledge(Knowledge other) {
    cells = other.cells;
    longestLife = other.longestLife;
    trail = other.trail.copy();
    nogoods = other.nogoods.copy(trail);
    suspects = other.suspects.copy(trail);
    needs = other.needs.copy(trail);
    inquest = new Inquest(trail, nogoods, suspects);
    failures = other.failures;
    forgot = other.forgot;
    refuted = other.refuted;
  }

  public void rule(int... nogood) {
    Ints open = new Ints();
    for (int member : nogood) {
      if (!trail.holds[member]) {
        open.add(member);
      }
    }
    if (open.size == 0) {
      refuted = true;
    } else if (open.size > 1) {
      nogoods.forbid(open.toArray(), Nogoods.FOR_EVER, failures);
    } else if (trail.isOpen(open.items[0])) {
      trail.add(trail.not(open.items[0]), Trail.NONE);
    }
  }

  public void entail(int condition, int[] parts) {
    for (int part : parts) {
      rule(failing(condition, part));
    }
  }

  public void exclude(int[] conditions) {
    for (int i = 0; i < conditions.length; i++) {
      for (int j = i + 1; j < conditions.length; j++) {
        rule(conditions[i], conditions[j]);
      }
    }
  }

  public void require(int condition, int[] options) {
    rule(failing(condition, options));
    int absent = 0;
    while (absent < options.length && options[absent] <= cells) {
      absent++;
    }
    if (options.length - absent > 1) {
      needs.add(
          failing(condition, Arrays.copyOf(options, absent)),
          Arrays.copyOfRange(options, absent, options.length));
    }
  }

  /** The set of a condition and the negations of some others. */
  private int[] failing(int condition, int... others) {
    Ints set = new Ints();
    for (int other : others) {
      if (trail.not(other) != condition) {
        set.add(trail.not(other));
      }
    }
    set.add(condition);
    int[] rising = set.toArray();
    Arrays.sort(rising);
    return rising;
  }

  public void restart(int interval) {
    retreat(0);
    deduce();
    if (!refuted && failures - forgot >= interval) {
      nogoods.forget(failures);
      forgot = failures;
    }
  }

  public void assume(int condition) {
    needs.noteChoice();
    trail.choose(condition);
    deduce();
  }

  public boolean fails(int condition) {
    return refuted || trail.holds[trail.not(condition)];
  }

  public int after(int more) {
    return Math.addExact(failures, more);
  }

  /** The assumptions are in any order. */
  public int candidate(int[] assumed) {
    for (int condition : assumed) {
      if (refuted || !trail.holds[condition]) {
        return condition;
      }
    }
    int suspect = suspects.prime();
    return suspect == Trail.NONE ? needs.option() : trail.latest(suspect);
  }

  public int[] holding(int[] conditions) {
    return Arrays.stream(conditions).filter(condition -> trail.holds[condition]).toArray();
  }

  private void deduce() {
    while (!refuted && !nogoods.follow()) {
      if (trail.level() == 0) {
        refuted = true;
      } else {
        jump(inquest.nogood(failures));
        suspects.age();
        failures++;
      }
    }
  }

  private void jump(int[] nogood) {
    if (nogood.length == 1) {
      retreat(0);
      trail.add(trail.not(nogood[0]), Trail.NONE);
    } else {
      int life = life(nogood);
      retreat(trail.level(nogood[1]));
      trail.add(trail.not(nogood[0]), nogoods.forbid(nogood, life, failures));
    }
  }

  private int life(int[] latestFirst) {
    int span = 1;
    for (int i = 1; i < latestFirst.length; i++) {
      if (trail.level(latestFirst[i]) != trail.level(latestFirst[i - 1])) {
        span++;
      }
    }
    return span <= NARROW ? Nogoods.FOR_EVER : longestLife / (span - NARROW);
  }

  private void retreat(int kept) {
    if (trail.level() > kept) {
      trail.retreat(kept, suspects);
      needs.retreat(kept);
    }
  }
}
