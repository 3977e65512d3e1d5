package alloy2tla.tlc.deduction;

/**
 * The records that took part in recent dead ends, in a heap by how often and how lately they did.
 */
final class Suspects {
  private static final int FIRST_WEIGHT = 1 << 16;
  private static final int GROWTH = 16;

  /** Past this weight all blame is scaled down, and what was small is gone. */
  private static final int HEAVIEST = 1 << 24;

  private static final int SCALE = 256;

  private final Trail trail;
  private final int[] blame;
  private final Ints blamed;
  private int weight;

  /** From index 1 on. It has each open record with blame, and may have others. */
  private final int[] heap;

  /** For each record its index in the heap, or 0. */
  private final int[] indices;

  private int size;

  Suspects(Trail trail) {
    this(trail, new int[trail.count + 1], new Ints(), FIRST_WEIGHT);
  }

  private Suspects(Trail trail, int[] blame, Ints blamed, int weight) {
    this.trail = trail;
    this.blame = blame;
    this.blamed = blamed;
    this.weight = weight;
    heap = new int[trail.count + 1];
    indices = new int[trail.count + 1];
    for (int i = 0; i < blamed.size; i++) {
      reopen(blamed.items[i]);
    }
  }

  Suspects copy(Trail ownTrail) {
    return new Suspects(ownTrail, blame.clone(), blamed.copy(), weight);
  }

  /** Blames a record that is not open for this dead end. */
  void accuse(int record) {
    if (blame[record] == 0) {
      blamed.add(record);
    }
    blame[record] += weight;
    if (indices[record] != 0) {
      rise(record, indices[record]);
    }
  }

  /** Makes the next dead end count for more than those before it. */
  void age() {
    weight += weight / GROWTH;
    if (weight > HEAVIEST) {
      weight /= SCALE;
      size = 0;
      int kept = 0;
      for (int i = 0; i < blamed.size; i++) {
        int record = blamed.items[i];
        blame[record] /= SCALE;
        indices[record] = 0;
        if (blame[record] > 0) {
          blamed.items[kept++] = record;
          reopen(record);
        }
      }
      blamed.size = kept;
    }
  }

  void reopen(int record) {
    if (blame[record] > 0 && indices[record] == 0) {
      rise(record, ++size);
    }
  }

  /** The open record with most blame, if any has some. */
  int prime() {
    while (size > 0 && !trail.isOpen(heap[1])) {
      indices[heap[1]] = 0;
      int last = heap[size--];
      if (size > 0) {
        sink(last);
      }
    }
    return size == 0 ? Trail.NONE : heap[1];
  }

  private boolean outranks(int record, int other) {
    return blame[record] > blame[other] || (blame[record] == blame[other] && record < other);
  }

  private void rise(int record, int from) {
    int index = from;
    for (; index > 1 && outranks(record, heap[index / 2]); index /= 2) {
      put(heap[index / 2], index);
    }
    put(record, index);
  }

  private void sink(int record) {
    int index = 1;
    while (2 * index <= size) {
      int left = 2 * index;
      int child = left < size && outranks(heap[left + 1], heap[left]) ? left + 1 : left;
      if (!outranks(heap[child], record)) {
        break;
      }
      put(heap[child], index);
      index = child;
    }
    put(record, index);
  }

  private void put(int record, int index) {
    heap[index] = record;
    indices[record] = index;
  }
}
