package alloy2tla.bench.speed;

import alloy2tla.sat.circuit.Circuit;
import alloy2tla.sat.system.TransitionSystem;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/**
 * A transition system in binary AIGER, with one output that can hold if the target is in reach.
 *
 * <p>AIGER's latches start false and have functions for their next values. So the next state is an
 * input, and one more latch says that the state is valid: it was initial, or followed a valid one
 * by a step. After a state that is not valid, the system starts afresh.
 */
final class Aiger {
  private static final int FALSE = 0;
  private static final int TRUE = 1;

  /** The operands of an AND gate, the greater first. */
  private record Gate(int left, int right) {}

  private final TransitionSystem system;
  private final Circuit circuit;
  private final Map<Gate, Integer> gates = new LinkedHashMap<>();

  /** By variable: the literal of its input, and that of its latch. */
  private final int[] inputs;

  private final int[] latches;
  private final int inputCount;
  private final int valid;
  private int variables;

  private Aiger(TransitionSystem system) {
    this.system = system;
    circuit = system.circuit();
    inputs = new int[circuit.size()];
    latches = new int[circuit.size()];
    for (int node = 1; node < circuit.size(); node++) {
      if (circuit.kind(node) == Circuit.Kind.VARIABLE
          && (!system.isLatch(node) || system.isFrozen(node))) {
        inputs[node] = fresh();
      }
    }
    inputCount = variables;
    for (int latch : system.latches()) {
      latches[latch] = fresh();
    }
    valid = fresh();
  }

  static byte[] of(TransitionSystem system, int target) {
    return new Aiger(system).write(target);
  }

  private byte[] write(int target) {
    Frame now = new Frame(variable -> (system.isLatch(variable) ? latches : inputs)[variable]);
    Frame first = new Frame(variable -> system.isNext(variable) ? FALSE : offered(variable));
    StringBuilder lines = new StringBuilder();
    for (int latch : system.latches()) {
      int next = offered(latch);
      lines.append(system.isFrozen(latch) ? choose(valid, latches[latch], next) : next);
      lines.append('\n');
    }
    lines.append(choose(valid, now.allows(system.step()), first.allows(system.init())));
    lines.append('\n').append(and(valid, now.allows(target))).append('\n');
    String header =
        Report.format(
            "aig %d %d %d 1 %d\n",
            variables, inputCount, system.latches().length + 1, gates.size());
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.writeBytes((header + lines).getBytes(StandardCharsets.US_ASCII));
    gates.forEach(
        (gate, literal) -> {
          writeDelta(bytes, literal - gate.left());
          writeDelta(bytes, gate.left() - gate.right());
        });
    return bytes.toByteArray();
  }

  /** The input that offers a latch its next value, or that is the variable itself. */
  private int offered(int variable) {
    return inputs[system.isLatch(variable) ? system.next(variable) : variable];
  }

  private static void writeDelta(ByteArrayOutputStream bytes, int delta) {
    int rest = delta;
    for (; rest > 0x7f; rest >>= 7) {
      bytes.write(0x80 | (rest & 0x7f));
    }
    bytes.write(rest);
  }

  private int fresh() {
    variables++;
    return 2 * variables;
  }

  private static int not(int literal) {
    return literal ^ 1;
  }

  private int and(int one, int other) {
    Gate gate = new Gate(Math.max(one, other), Math.min(one, other));
    if (gate.right() == FALSE || one == not(other)) {
      return FALSE;
    }
    return gate.right() == TRUE || one == other
        ? gate.left()
        : gates.computeIfAbsent(gate, absent -> fresh());
  }

  private int or(int one, int other) {
    return not(and(not(one), not(other)));
  }

  private int choose(int condition, int then, int otherwise) {
    return or(and(condition, then), and(not(condition), otherwise));
  }

  /** A copy of the circuit on some literals for its variables. ABC drops what nothing reads. */
  private final class Frame {
    private final int[] nodes = new int[circuit.size()];
    private int legal;

    Frame(IntUnaryOperator variable) {
      for (int node = 1; node < nodes.length; node++) {
        int[] parts = circuit.operands(node);
        nodes[node] =
            switch (circuit.kind(node)) {
              case VARIABLE -> variable.applyAsInt(node);
              case AND -> all(parts);
              case IFF -> choose(literal(parts[0]), literal(parts[1]), literal(-parts[1]));
              case SELECT -> somePair(parts);
            };
      }
      legal = literal(system.constraint());
      for (int group = 0; group < circuit.groupCount(); group++) {
        legal = and(legal, atMostOne(circuit.group(group)));
      }
    }

    /** A literal holds, with the constraint and the groups. */
    int allows(int literal) {
      return and(legal, literal(literal));
    }

    private int literal(int literal) {
      return literal > 0 ? nodes[literal] : not(nodes[-literal]);
    }

    private int all(int[] parts) {
      int all = TRUE;
      for (int part : parts) {
        all = and(all, literal(part));
      }
      return all;
    }

    private int somePair(int[] pairs) {
      int some = FALSE;
      for (int i = 0; i < pairs.length; i += 2) {
        some = or(some, and(literal(pairs[i]), literal(pairs[i + 1])));
      }
      return some;
    }

    private int atMostOne(int[] members) {
      int one = FALSE;
      int two = FALSE;
      for (int member : members) {
        two = or(two, and(one, literal(member)));
        one = or(one, literal(member));
      }
      return not(two);
    }
  }
}
