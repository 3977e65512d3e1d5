package alloy2tla.sat.solver;

import alloy2tla.sat.circuit.Circuit;
import alloy2tla.sat.circuit.Literals;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Writes as much of a circuit as is asked for, as clauses. A gate gets only the clauses for the
 * polarity in which it is read (Plaisted and Greenbaum), and one that is read once is written into
 * its reader's clauses, with no variable of its own.
 */
final class Encoder {
  /** The most literals that are repeated in each clause of a conjunction, to save its variable. */
  private static final int MOST_REPEATED = 3;

  /** The largest group that gets a clause for each pair. */
  private static final int MOST_PAIRWISE = 8;

  private static final int POLL_MASK = 1023;

  private final Circuit circuit;
  private final ClauseSolver clauses;
  private final Watchdog watchdog;
  private final BitSet defined = new BitSet();
  private final BitSet required = new BitSet();
  private final BitSet groups = new BitSet();
  private int[] variables = {};
  private int written;

  Encoder(Circuit circuit, ClauseSolver clauses, Watchdog watchdog) {
    this.circuit = circuit;
    this.clauses = clauses;
    this.watchdog = watchdog;
  }

  /** The solver's variable for a node; 0 if no clause has needed one. */
  int variableOf(int node) {
    return node < variables.length ? variables[node] : 0;
  }

  /** A literal of the solver that implies a literal of the circuit, and can hold if that does. */
  int encode(int literal) {
    int own = Integer.signum(literal) * variable(Math.abs(literal));
    if (circuit.kind(literal) != Circuit.Kind.VARIABLE && isNew(defined, literal)) {
      write(new int[] {-own}, literal);
    }
    return own;
  }

  void require(int literal) {
    if (!isNew(required, literal)) {
      return;
    }
    if (literal > 0 && circuit.kind(literal) == Circuit.Kind.AND) {
      for (int part : circuit.operands(literal)) {
        require(part);
      }
    } else {
      clause(new int[0], literal);
    }
  }

  private static boolean isNew(BitSet seen, int literal) {
    int index = literal > 0 ? 2 * literal : 1 - 2 * literal;
    boolean isNew = !seen.get(index);
    seen.set(index);
    return isNew;
  }

  /** Writes that one of the solver's literals in {@code others} holds, or else a gate does. */
  private void write(int[] others, int gate) {
    if ((++written & POLL_MASK) == 0) {
      watchdog.poll();
    }
    int[] parts = circuit.operands(gate);
    int sign = Integer.signum(gate);
    if (circuit.kind(gate) == Circuit.Kind.IFF) {
      clauses.add(Literals.concat(others, encode(-parts[0]), encode(sign * parts[1])));
      clauses.add(Literals.concat(others, encode(parts[0]), encode(-sign * parts[1])));
    } else if (circuit.kind(gate) == Circuit.Kind.SELECT) {
      writeSelection(others, parts, sign);
    } else if (sign > 0) {
      for (int part : parts) {
        clause(others, part);
      }
    } else {
      clause(others, Literals.negated(parts));
    }
  }

  private void writeSelection(int[] others, int[] pairs, int sign) {
    Literals someSelector = new Literals().addAll(others);
    for (int i = 0; i < pairs.length; i += 2) {
      if (sign * pairs[i + 1] != Circuit.TRUE) {
        clause(Literals.concat(others, encode(-pairs[i])), sign * pairs[i + 1]);
      }
      if (sign > 0) {
        someSelector.add(encode(pairs[i]));
      }
    }
    if (sign > 0) {
      clauses.add(someSelector.toArray());
    }
  }

  /** Writes that one of the solver's literals holds, or else one of the circuit's. */
  private void clause(int[] others, int... disjuncts) {
    Literals named = new Literals().addAll(others);
    Literals gates = new Literals();
    collect(disjuncts, named, gates);
    if (gates.size() == 1 && named.size() <= MOST_REPEATED) {
      write(named.toArray(), gates.get(0));
    } else {
      clauses.add(named.addAll(Literals.map(gates.toArray(), this::encode)).toArray());
    }
  }

  /** Opens nested disjunctions, and sets aside the gates that need no variable. */
  private void collect(int[] disjuncts, Literals named, Literals gates) {
    for (int literal : disjuncts) {
      if (circuit.kind(literal) == Circuit.Kind.VARIABLE || circuit.isShared(literal)) {
        named.add(encode(literal));
      } else if (literal < 0 && circuit.kind(literal) == Circuit.Kind.AND) {
        collect(Literals.negated(circuit.operands(literal)), named, gates);
      } else {
        gates.add(literal);
      }
    }
  }

  private int variable(int node) {
    if (node >= variables.length) {
      variables = Arrays.copyOf(variables, Math.max(circuit.size(), 2 * variables.length));
    }
    if (variables[node] == 0) {
      variables[node] = clauses.variable();
      for (int group : circuit.groupsOf(node)) {
        if (isNew(groups, group)) {
          atMostOne(Literals.map(circuit.group(group), this::variable));
        }
      }
    }
    return variables[node];
  }

  /** A large group is cut into runs, each with a variable that says whether it has the one. */
  private void atMostOne(int[] members) {
    if (members.length <= MOST_PAIRWISE) {
      for (int i = 0; i < members.length; i++) {
        for (int j = 0; j < i; j++) {
          clauses.add(-members[i], -members[j]);
        }
      }
      return;
    }
    int run = MOST_PAIRWISE / 2;
    Literals leaders = new Literals();
    for (int from = 0; from < members.length; from += run) {
      int leader = clauses.variable();
      leaders.add(leader);
      atMostOne(
          Literals.concat(
              Arrays.copyOfRange(members, from, Math.min(from + run, members.length)), -leader));
    }
    atMostOne(leaders.toArray());
  }
}
