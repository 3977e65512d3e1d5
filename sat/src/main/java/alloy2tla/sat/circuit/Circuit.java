package alloy2tla.sat.circuit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A Boolean circuit. Its nodes are numbered from 1, each after its operands. A literal is a node's
 * number, or the opposite number for its negation. Constants are folded, and equal gates are one
 * node.
 *
 * <p>Variables can be put in groups, of which at most one holds. Every valuation respects the
 * groups, and folding relies on that.
 */
public final class Circuit {
  public static final int TRUE = 1;
  public static final int FALSE = -TRUE;

  private static final int[] NONE = {};

  /** What a node computes from its operands. */
  public enum Kind {
    VARIABLE,
    /** All of them hold. {@link #TRUE} is the conjunction of none. */
    AND,
    /** The two are equal. */
    IFF,
    /** They are pairs of a selector and a value, and some pair holds. At most one selector can. */
    SELECT
  }

  private final long capacity;
  private final List<int[]> groups;
  private Kind[] kinds;
  private int[][] operands;
  private int[][] groupsOf;
  private int[] uses;
  private int size;
  private long weight;

  /** The gates by their hashes, with linear probing. */
  private int[] table;

  /** An empty circuit that may come to have so many operands in all. */
  public Circuit(long capacity) {
    this.capacity = capacity;
    groups = new ArrayList<>();
    kinds = new Kind[256];
    operands = new int[256][];
    groupsOf = new int[256][];
    uses = new int[256];
    table = new int[512];
    add(Kind.AND, NONE);
    add(Kind.AND, NONE);
  }

  /** A copy with the same literals, which can grow apart from the original. */
  public Circuit(Circuit original) {
    capacity = original.capacity;
    groups = new ArrayList<>(original.groups);
    kinds = original.kinds.clone();
    operands = original.operands.clone();
    groupsOf = original.groupsOf.clone();
    uses = original.uses.clone();
    table = original.table.clone();
    size = original.size;
    weight = original.weight;
  }

  public long capacity() {
    return capacity;
  }

  /** One more than the greatest node. */
  public int size() {
    return size;
  }

  /** The kind of a literal's node. */
  public Kind kind(int literal) {
    return kinds[Math.abs(literal)];
  }

  /** The operands of a literal's node, which the caller must not change. */
  public int[] operands(int literal) {
    return operands[Math.abs(literal)];
  }

  /** Whether more than one gate reads a literal's node. */
  public boolean isShared(int literal) {
    return uses[Math.abs(literal)] > 1;
  }

  public int variable() {
    return add(Kind.VARIABLE, NONE);
  }

  /** Lays down that at most one of some variables holds. */
  public void exclude(int[] variables) {
    if (variables.length > 1) {
      for (int variable : variables) {
        groupsOf[variable] = Literals.concat(groupsOf[variable], groups.size());
      }
      groups.add(variables);
    }
  }

  public int groupCount() {
    return groups.size();
  }

  /** The variables of a group. */
  public int[] group(int index) {
    return groups.get(index);
  }

  /** The indices of the groups that a variable is in, rising. */
  public int[] groupsOf(int variable) {
    return groupsOf[variable];
  }

  /** Whether some literals are distinct variables of one group. */
  public boolean areExclusive(int... literals) {
    if (literals.length <= 1) {
      return true;
    }
    for (int group : literals[0] > 0 ? groupsOf[literals[0]] : NONE) {
      int members = 1;
      while (members < literals.length && isIn(literals[members], group)) {
        members++;
      }
      if (members == literals.length) {
        return Arrays.stream(literals).distinct().count() == members;
      }
    }
    return false;
  }

  private boolean isIn(int literal, int group) {
    return literal > 0 && Arrays.binarySearch(groupsOf[literal], group) >= 0;
  }

  public int and(int left, int right) {
    if (left == TRUE || right == FALSE || left == right) {
      return right;
    }
    if (right == TRUE || left == FALSE) {
      return left;
    }
    int[] pair = {Math.min(left, right), Math.max(left, right)};
    return left == -right || areExclusive(pair) ? FALSE : gate(Kind.AND, pair);
  }

  public int and(int... literals) {
    int[] sorted = literals.clone();
    Arrays.sort(sorted);
    int[] kept = new int[sorted.length];
    int count = 0;
    for (int each : sorted) {
      if (each == FALSE || (each < 0 && Arrays.binarySearch(sorted, -each) >= 0)) {
        return FALSE;
      }
      if (each != TRUE && (count == 0 || kept[count - 1] != each)) {
        kept[count++] = each;
      }
    }
    return switch (count) {
      case 0 -> TRUE;
      case 1 -> kept[0];
      case 2 -> and(kept[0], kept[1]);
      default -> gate(Kind.AND, Arrays.copyOf(kept, count));
    };
  }

  public int and(Literals literals) {
    return and(literals.toArray());
  }

  public int or(int left, int right) {
    return -and(-left, -right);
  }

  public int or(int... literals) {
    return -and(Literals.negated(literals));
  }

  public int or(Literals literals) {
    return or(literals.toArray());
  }

  /** What both sides share need not be shown, as in {@code s & a => s & b}. */
  public int implies(int premise, int conclusion) {
    return or(beyond(-premise, -conclusion), beyond(conclusion, premise));
  }

  public int iff(int left, int right) {
    if (Math.abs(left) == Math.abs(right)) {
      return left == right ? TRUE : FALSE;
    }
    if (Math.abs(left) == TRUE || Math.abs(right) == TRUE) {
      return left * right;
    }
    for (int sign = -1; sign <= 1; sign += 2) {
      int[] others = conjuncts(sign * right);
      int[] shared = Literals.filter(conjuncts(sign * left), part -> isAmong(part, others));
      if (shared.length > 0) {
        return or(
            -and(shared), iff(without(conjuncts(sign * left), shared), without(others, shared)));
      }
    }
    int a = Math.abs(left);
    int b = Math.abs(right);
    int gate = gate(Kind.IFF, new int[] {Math.min(a, b), Math.max(a, b)});
    return (left > 0) == (right > 0) ? gate : -gate;
  }

  public int xor(int left, int right) {
    return -iff(left, right);
  }

  public int choose(int condition, int then, int otherwise) {
    return then == otherwise ? then : select(condition, then, -condition, otherwise);
  }

  /**
   * Some selector holds, and so does its value. The caller knows that at most one selector can
   * hold, so the solver needs no variable for each pair.
   *
   * @param pairs each selector, followed by its value
   */
  public int select(int... pairs) {
    int[] kept = new int[pairs.length];
    int count = 0;
    int open = 0;
    for (int i = 0; i < pairs.length; i += 2) {
      if (pairs[i] == TRUE) {
        return pairs[i + 1];
      }
      if (pairs[i] != FALSE && pairs[i + 1] != FALSE) {
        kept[count++] = pairs[i];
        kept[count++] = pairs[i + 1];
        open += pairs[i + 1] == TRUE ? 0 : 1;
      }
    }
    if (open >= 2) {
      return gate(Kind.SELECT, Arrays.copyOf(kept, count));
    }
    int[] ways = new int[count / 2];
    Arrays.setAll(ways, i -> and(kept[2 * i], kept[2 * i + 1]));
    return or(ways);
  }

  public int select(Literals pairs) {
    return select(pairs.toArray());
  }

  /** The gate of a kind on some operands. */
  public int apply(Kind kind, int[] parts) {
    return switch (kind) {
      case AND -> and(parts);
      case IFF -> iff(parts[0], parts[1]);
      case SELECT -> select(parts);
      case VARIABLE -> throw new IllegalArgumentException("a variable has no operands");
    };
  }

  /** A conjunction without the parts that another literal has; any other literal as it is. */
  private int beyond(int literal, int given) {
    int[] parts = conjuncts(literal);
    return parts.length == 1 ? literal : without(parts, conjuncts(given));
  }

  private int without(int[] parts, int[] sorted) {
    return and(Literals.filter(parts, part -> !isAmong(part, sorted)));
  }

  private int[] conjuncts(int literal) {
    return literal > TRUE && kinds[literal] == Kind.AND ? operands[literal] : new int[] {literal};
  }

  private static boolean isAmong(int literal, int[] sorted) {
    return Arrays.binarySearch(sorted, literal) >= 0;
  }

  private int gate(Kind kind, int[] parts) {
    int slot = slot(kind, parts);
    if (table[slot] != 0) {
      return table[slot];
    }
    table[slot] = size;
    return add(kind, parts);
  }

  private int slot(Kind kind, int[] parts) {
    int hash = 0;
    for (int part : parts) {
      hash = (hash + part) * 0x9E3779B1;
    }
    int mask = table.length - 1;
    int slot = (hash ^ (hash >>> 15)) & mask;
    while (table[slot] != 0
        && (kinds[table[slot]] != kind || !Arrays.equals(operands[table[slot]], parts))) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private int add(Kind kind, int[] parts) {
    weight += 1 + parts.length;
    if (weight > capacity) {
      throw new TooLargeException("the circuit does not fit in memory");
    }
    kinds[size] = kind;
    operands[size] = parts;
    groupsOf[size] = NONE;
    for (int part : parts) {
      uses[Math.abs(part)]++;
    }
    if (++size == kinds.length) {
      grow();
    }
    return size - 1;
  }

  private void grow() {
    kinds = Arrays.copyOf(kinds, 2 * size);
    operands = Arrays.copyOf(operands, 2 * size);
    groupsOf = Arrays.copyOf(groupsOf, 2 * size);
    uses = Arrays.copyOf(uses, 2 * size);
    table = new int[4 * size];
    for (int node = 0; node < size; node++) {
      if (operands[node].length > 0) {
        table[slot(kinds[node], operands[node])] = node;
      }
    }
  }
}
