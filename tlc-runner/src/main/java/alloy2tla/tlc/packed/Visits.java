package alloy2tla.tlc.packed;

import alloy2tla.tlc.search.Observer;
import alloy2tla.tlc.search.Observer.Node;
import alloy2tla.tlc.search.StateTable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One worker's dealings with the table of states. It gathers the states that are made, looks them
 * up together, and checks and queues those that are new.
 */
final class Visits {
  /** Their reads from memory overlap, and their numbers are taken at once. */
  private static final int GATHERED = 128;

  private final PackedSearch search;
  private final StateTable table;
  private final Observer<long[]> observer;
  private final Steps steps;
  private final Batch gathered;
  private final long[] fingerprints = new long[GATHERED];
  private final int[] fresh = new int[GATHERED];
  private final Batch found;
  private final long[] state;

  /** The state being expanded and its successors, if the observer reads edges. */
  private @Nullable Node<long[]> source;

  private final List<Node<long[]>> targets = new ArrayList<>();

  /** Keeps the reads of {@link StateTable#touch} from being optimised away. */
  @SuppressWarnings("unused")
  private long touched;

  Visits(PackedSearch search) {
    this.search = search;
    table = search.table;
    observer = search.observer;
    steps = search.space.steps();
    state = new long[search.space.words()];
    gathered = new Batch(state.length + 1, GATHERED);
    found = search.frontier.newBatch();
  }

  /**
   * Makes and visits the successors of the states of a batch, and says of how many. That is all of
   * them, unless the search is asked to stop.
   */
  int expand(Batch batch) {
    long[] from = new long[state.length];
    long[] made = steps.made();
    int[] parent = {0};
    boolean[] hasSuccessor = {false};
    LongConsumer onEach =
        any -> {
          hasSuccessor[0] = true;
          visit(parent[0], made, steps.fingerprint(made));
        };
    int entry = 0;
    for (; entry < batch.size() && !search.halt.isRequested(); entry++) {
      batch.copyState(entry, from);
      parent[0] = (int) batch.tag(entry);
      hasSuccessor[0] = false;
      source = observer.readsEdges() ? new Node<>(parent[0], from) : null;
      steps.successors(from, onEach);
      if (!hasSuccessor[0]) {
        search.halt.unwindIfSet();
        search.addDeadEnd(parent[0]);
      }
      if (source != null) {
        lookUp();
        observer.expanded(source, targets, search.frontier.level());
        targets.clear();
      }
    }
    finish();
    return entry;
  }

  /** Takes a state that was made from the one of a number, or from {@link StateTable#NONE}. */
  void visit(int parent, long[] made, long fingerprint) {
    fingerprints[gathered.size()] = fingerprint;
    gathered.add(parent, made);
    if (gathered.isFull()) {
      lookUp();
    }
  }

  /** Looks up and queues all that is left. */
  void finish() {
    lookUp();
    search.frontier.addAll(found);
  }

  void lookUp() {
    search.halt.unwindIfSet();
    int count = gathered.size();
    search.generated.add(count);
    long sum = 0;
    for (int entry = 0; entry < count; entry++) {
      sum += table.touch(fingerprints[entry]);
    }
    touched = sum;
    // An observer may stop reading edges, but a numbered table needs the number of every state.
    if (table.isNumbered()) {
      addOneByOne(count);
    } else {
      addTogether(count);
    }
    gathered.clear();
    // A state whose successors were refused must not pass for expanded.
    search.halt.unwindIfSet();
  }

  private void addTogether(int count) {
    int claimed = 0;
    for (int entry = 0; entry < count; entry++) {
      long fingerprint = fingerprints[entry];
      if (!table.contains(fingerprint) && search.admits(claimed) && table.claim(fingerprint)) {
        fresh[claimed++] = entry;
      }
    }
    int first = claimed == 0 ? 0 : table.reserve(claimed);
    for (int each = 0; each < claimed; each++) {
      table.describe(first + each, fingerprints[fresh[each]], (int) gathered.tag(fresh[each]));
    }
    for (int each = 0; each < claimed; each++) {
      enqueue(first + each, fresh[each]);
    }
  }

  /** An edge needs the number of its target at once. */
  private void addOneByOne(int count) {
    for (int entry = 0; entry < count; entry++) {
      long fingerprint = fingerprints[entry];
      int number = table.find(fingerprint);
      if (number == StateTable.NONE && search.admits(0)) {
        number = table.add(fingerprint, (int) gathered.tag(entry));
        if (number == StateTable.NONE) {
          number = table.find(fingerprint);
        } else {
          enqueue(number, entry);
        }
      }
      if (source != null && number != StateTable.NONE) {
        addEdge(source, number, entry);
      }
    }
  }

  private void enqueue(int number, int entry) {
    gathered.copyState(entry, state);
    found.add(number, state);
    if (found.isFull()) {
      search.frontier.addAll(found);
    }
    search.discovered(number, state);
    if (steps.breaksInvariant(state)) {
      search.addViolation(number);
    }
  }

  private void addEdge(Node<long[]> from, int number, int entry) {
    long[] target = new long[state.length];
    gathered.copyState(entry, target);
    targets.add(new Node<>(number, target));
    observer.expanding(from, targets);
  }
}
