package alloy2tla.tlc.overrides;

import java.util.Arrays;

/**
 * Gives each atom of a tree a colour of its own that depends on where the atom stands, and not on
 * its name: colour refinement, with one atom singled out whenever some still look alike. Hashing
 * the tree with colours in the place of atoms then hashes a renaming of it, whichever atom was
 * singled out.
 */
final class Colouring {
  private final ValueTree tree;
  private final long[] colours;
  private final long[] hashes;
  private final long[] contexts;

  Colouring(ValueTree tree) {
    this.tree = tree;
    colours = new long[tree.atomCount];
    Arrays.setAll(colours, atom -> Digests.mix(0, tree.poolOfAtom[atom]));
    hashes = new long[tree.size];
    contexts = new long[tree.size];
  }

  long digest() {
    int classes = classes();
    while (classes < colours.length) {
      refine();
      int refined = classes();
      if (refined <= classes) {
        int atom = leastShared();
        colours[atom] = Digests.mix(colours[atom], classes);
        refined = classes();
      }
      classes = refined;
    }
    return hash();
  }

  /** Hashes each node from the sum of its children's hashes, so that their order does not count. */
  private long hash() {
    Arrays.fill(hashes, 0);
    for (int node = tree.size - 1; node >= 0; node--) {
      int atom = tree.atoms[node];
      long colour = atom == ValueTree.NONE ? 0 : colours[atom];
      hashes[node] = Digests.mix(tree.labels[node] + colour, hashes[node]);
      if (node > 0) {
        hashes[tree.parents[node]] += hashes[node];
      }
    }
    return hashes[0];
  }

  /** Adds to each atom's colour the paths from the root to the places where it stands. */
  private void refine() {
    hash();
    for (int node = 0; node < tree.size; node++) {
      contexts[node] = Digests.mix(node == 0 ? 0 : contexts[tree.parents[node]], hashes[node]);
      if (tree.atoms[node] != ValueTree.NONE) {
        colours[tree.atoms[node]] += contexts[node];
      }
    }
  }

  private int classes() {
    int count = 0;
    for (int atom = 0; atom < colours.length; atom++) {
      count += isRepeat(atom) ? 0 : 1;
    }
    return count;
  }

  private int leastShared() {
    int least = ValueTree.NONE;
    for (int atom = 0; atom < colours.length; atom++) {
      if (isRepeat(atom) && (least == ValueTree.NONE || colours[atom] < colours[least])) {
        least = atom;
      }
    }
    return least;
  }

  private boolean isRepeat(int atom) {
    for (int earlier = 0; earlier < atom; earlier++) {
      if (colours[earlier] == colours[atom]) {
        return true;
      }
    }
    return false;
  }
}
