package alloy2tla.sat.circuit;

import java.util.function.IntPredicate;

/** The values of a circuit's literals, worked out on demand from those of its variables. */
public final class Valuation {
  private final Circuit circuit;
  private final IntPredicate variables;

  /** For each node: 1 if it holds, -1 if not, and 0 until it is asked for. */
  private final byte[] values;

  public Valuation(Circuit circuit, IntPredicate variables) {
    this.circuit = circuit;
    this.variables = variables;
    this.values = new byte[circuit.size()];
  }

  public boolean holds(int literal) {
    int node = Math.abs(literal);
    if (values[node] == 0) {
      values[node] = (byte) (compute(node) ? 1 : -1);
    }
    return (values[node] > 0) == (literal > 0);
  }

  /** A literal or its negation, whichever holds. */
  public int holding(int literal) {
    return holds(literal) ? literal : -literal;
  }

  private boolean compute(int node) {
    int[] parts = circuit.operands(node);
    return switch (circuit.kind(node)) {
      case VARIABLE -> variables.test(node);
      case AND -> all(parts);
      case IFF -> holds(parts[0]) == holds(parts[1]);
      case SELECT -> selected(parts);
    };
  }

  private boolean all(int[] parts) {
    for (int part : parts) {
      if (!holds(part)) {
        return false;
      }
    }
    return true;
  }

  private boolean selected(int[] pairs) {
    for (int i = 0; i < pairs.length; i += 2) {
      if (holds(pairs[i])) {
        return holds(pairs[i + 1]);
      }
    }
    return false;
  }
}
