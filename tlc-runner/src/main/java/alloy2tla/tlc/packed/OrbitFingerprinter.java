package alloy2tla.tlc.packed;

import alloy2tla.tlc.overrides.Digests;
import java.util.Arrays;

/**
 * A hash that two states share only if one is a renaming of the other, chance aside. Each atom gets
 * a colour from the facts about it. While a fact links two atoms that look like others, the colours
 * are refined, and one atom is singled out if that does not help. Then the colours tell the whole
 * state. Nearly all renamings share the hash; one that does not is merely searched twice.
 */
final class OrbitFingerprinter implements Fingerprinter {
  private static final int RECENT = 1 << 14;

  private final Facts.Field[] fields;
  private final long[] pools;
  private final Fingerprinter rest;
  private final Fingerprinter exact;

  /**
   * Pairs of an exact hash and a result: a search makes most states several times, close together.
   */
  private final long[] recent = new long[2 * RECENT];

  private final long[] colours;
  private final long[] additions;
  private final boolean[] tied;

  /** The facts about several atoms. */
  private int[][] atoms = new int[16][];

  private long[] labels = new long[16];
  private int links;

  OrbitFingerprinter(Facts facts, Fingerprinter exact) {
    fields = facts.fields();
    pools = facts.pools();
    rest = facts.rest();
    this.exact = exact;
    colours = new long[pools.length];
    additions = new long[pools.length];
    tied = new boolean[pools.length];
  }

  @Override
  public long of(long[] state) {
    long key = exact.of(state) | 1;
    int slot = 2 * ((int) (key >>> Integer.SIZE) & (RECENT - 1));
    if (recent[slot] != key) {
      recent[slot] = key;
      recent[slot + 1] = digest(state);
    }
    return recent[slot + 1];
  }

  private long digest(long[] state) {
    long sum = rest.of(state) + read(state);
    for (int classes = links == 0 ? 0 : markTies(); links > 0; ) {
      int linked = classes == colours.length ? -1 : leastLinked();
      refine();
      if (linked < 0) {
        break;
      }
      int refined = markTies();
      if (refined <= classes) {
        colours[linked] = Digests.mix(colours[linked], classes);
        refined = markTies();
      }
      classes = refined;
    }
    for (long colour : colours) {
      sum += Digests.mix(0, colour);
    }
    return sum;
  }

  /** Collects the facts, and gives a hash of those about no atom. */
  private long read(long[] state) {
    System.arraycopy(pools, 0, colours, 0, pools.length);
    links = 0;
    long sum = 0;
    for (Facts.Field field : fields) {
      int guard = field.guard();
      if (guard >= 0 && (state[guard >>> 6] >>> guard & 1) == 0) {
        continue;
      }
      long bits = state[field.at() >>> 6] >>> field.at() & field.ones();
      Facts.Fact[] choices = field.choices();
      if (field.kind() == Facts.Kind.SET) {
        for (; bits != 0; bits &= bits - 1) {
          Facts.Fact fact = choices[Long.numberOfTrailingZeros(bits)];
          sum += note(fact.label(), fact.atoms());
        }
      } else if (field.kind() == Facts.Kind.SCALAR) {
        sum += note(choices[(int) bits].label(), choices[(int) bits].atoms());
      } else if (bits != 0) {
        sum += note(Digests.mix(choices[0].label(), bits), choices[0].atoms());
      }
    }
    return sum;
  }

  private long note(long label, int[] about) {
    if (about.length == 0) {
      return label;
    }
    if (about.length == 1) {
      colours[about[0]] += label;
      return 0;
    }
    if (links == labels.length) {
      labels = Arrays.copyOf(labels, 2 * links);
      atoms = Arrays.copyOf(atoms, 2 * links);
    }
    labels[links] = label;
    atoms[links++] = about;
    return 0;
  }

  /** Adds to each atom's colour those of the atoms that facts link it with. */
  private void refine() {
    for (int link = 0; link < links; link++) {
      long hash = labels[link];
      for (int atom : atoms[link]) {
        hash = Digests.mix(hash, colours[atom]);
      }
      for (int atom : atoms[link]) {
        additions[atom] += hash;
        hash = Long.rotateLeft(hash * 0x9e3779b97f4a7c15L, 31);
      }
    }
    for (int atom = 0; atom < colours.length; atom++) {
      colours[atom] = Digests.mix(colours[atom], additions[atom]);
      additions[atom] = 0;
    }
  }

  /** Notes the atoms that share their colour, and counts the colours. */
  private int markTies() {
    int classes = 0;
    for (int atom = 0; atom < colours.length; atom++) {
      int twin = atom - 1;
      while (twin >= 0 && colours[twin] != colours[atom]) {
        twin--;
      }
      tied[atom] = twin >= 0;
      if (twin >= 0) {
        tied[twin] = true;
      } else {
        classes++;
      }
    }
    return classes;
  }

  /** Of the tied atoms that share a fact with another, one of the least colour; or -1. */
  private int leastLinked() {
    int least = -1;
    for (int link = 0; link < links; link++) {
      int first = -1;
      for (int atom : atoms[link]) {
        if (tied[atom] && first < 0) {
          first = atom;
        } else if (tied[atom] && atom != first) {
          int lesser = colours[atom] < colours[first] ? atom : first;
          least = least < 0 || colours[lesser] < colours[least] ? lesser : least;
        }
      }
    }
    return least;
  }
}
