package alloy2tla.translator.ground;

import alloy2tla.sat.circuit.Circuit;
import alloy2tla.sat.circuit.TooLargeException;
import alloy2tla.sat.circuit.Valuation;
import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.core.Universe;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntBinaryOperator;
import java.util.function.LongToIntFunction;
import java.util.stream.IntStream;

/** The relational operators on {@link Table}s. Atoms are numbered in the order of their pools. */
final class Tables {
  private final Circuit circuit;
  private final List<Atom> atoms;
  private final Map<Atom, Integer> numbers = new HashMap<>();
  private final int base;

  Tables(Universe universe, Circuit circuit) {
    this.circuit = circuit;
    this.atoms = universe.pools().stream().flatMap(pool -> pool.atoms().stream()).toList();
    this.base = Math.max(1, atoms.size());
    atoms.forEach(atom -> numbers.put(atom, numbers.size()));
  }

  int number(Atom atom) {
    return Objects.requireNonNull(numbers.get(atom), atom.name());
  }

  Atom atom(long number) {
    return atoms.get((int) number);
  }

  /** The numbers of a tuple's atoms. */
  int[] columns(long tuple, int arity) {
    int[] columns = new int[arity];
    long rest = tuple;
    for (int column = arity - 1; column >= 0; column--) {
      columns[column] = (int) (rest % base);
      rest /= base;
    }
    return columns;
  }

  List<Atom> atoms(long tuple, int arity) {
    return Arrays.stream(columns(tuple, arity)).mapToObj(atoms::get).toList();
  }

  Tuples tuples(Table relation, Valuation values) {
    return Tuples.of(
        relation.arity(),
        IntStream.range(0, relation.size())
            .filter(i -> values.holds(relation.condition(i)))
            .mapToObj(i -> atoms(relation.tuple(i), relation.arity())));
  }

  private long tuple(List<Atom> columns) {
    long tuple = 0;
    for (Atom atom : columns) {
      tuple = tuple * base + number(atom);
    }
    return tuple;
  }

  /** A tuple with two atoms exchanged wherever they stand. */
  long swap(long tuple, int a, int b, int arity) {
    if (arity == 0) {
      return 0;
    }
    long last = tuple % base;
    return swap(tuple / base, a, b, arity - 1) * base
        + (last == a || last == b ? a + b - last : last);
  }

  /** The number of tuples of an arity. */
  long span(int arity) {
    long span = 1;
    for (int i = 0; i < arity; i++) {
      if (span > Long.MAX_VALUE / base) {
        throw new TooLargeException("a relation has too many columns for so many atoms");
      }
      span *= base;
    }
    return span;
  }

  /** The relation that holds each tuple on any of the conditions listed for it. */
  Table anyOf(int arity, Ways ways) {
    span(arity);
    return ways.table(arity, circuit::or);
  }

  Table pool(Pool pool) {
    Table.Builder result = new Table.Builder(1);
    pool.atoms().forEach(atom -> result.add(number(atom), Circuit.TRUE));
    return result.build();
  }

  Table successor(Pool pool) {
    Table.Builder result = new Table.Builder(2);
    for (int i = 1; i < pool.size(); i++) {
      result.add(tuple(pool.atoms().subList(i - 1, i + 1)), Circuit.TRUE);
    }
    return result.build().withKey(1);
  }

  Table unary(Term.Unary.Op op, Table operand) {
    return switch (op) {
      case TRANSPOSE -> transpose(operand);
      case CLOSURE -> closure(operand);
      case IDENTITY -> identity(operand);
    };
  }

  Table binary(Term.Binary.Op op, Table left, Table right) {
    return switch (op) {
      case UNION -> merge(left, right, circuit::or);
      case INTERSECTION -> filter(left, right::holds).withKey(right.key());
      case DIFFERENCE -> filter(left, tuple -> -right.holds(tuple));
      case OVERRIDE -> override(left, right);
      case JOIN -> join(left, right);
      case PRODUCT -> product(left, right);
      case DOMAIN -> filter(right, tuple -> left.holds(tuple / span(right.arity() - 1)));
      case RANGE -> filter(left, tuple -> right.holds(tuple % base));
      case STAR -> merge(closure(left), identity(right), circuit::or);
    };
  }

  Table choose(int condition, Table then, Table otherwise) {
    return merge(then, otherwise, (a, b) -> circuit.choose(condition, a, b))
        .withKey(Math.max(then.key(), otherwise.key()));
  }

  int subset(Table left, Table right) {
    int[] each = new int[left.size()];
    Arrays.setAll(each, i -> circuit.implies(left.condition(i), right.holds(left.tuple(i))));
    return circuit.and(each);
  }

  int equal(Table left, Table right) {
    if (right.size() == 1 && right.condition(0) == Circuit.TRUE && left.key() == 0) {
      return left.holds(right.tuple(0));
    }
    if (left.size() == 1 && left.condition(0) == Circuit.TRUE && right.key() == 0) {
      return right.holds(left.tuple(0));
    }
    return -circuit.or(merge(left, right, circuit::xor).conditions());
  }

  /** Conditions of which as many hold as the relation has tuples: one for each value of its key. */
  int[] tallies(Table relation) {
    long rest = span(relation.arity() - relation.key());
    Ways ways = new Ways();
    for (int i = 0; i < relation.size(); i++) {
      ways.add(relation.tuple(i) / rest, relation.condition(i));
    }
    return ways.table(relation.key(), circuit::or).conditions();
  }

  private Table filter(Table relation, LongToIntFunction test) {
    return relation
        .map((tuple, condition) -> circuit.and(condition, test.applyAsInt(tuple)))
        .withKey(relation.key());
  }

  private static Table merge(Table left, Table right, IntBinaryOperator combine) {
    Table.Builder result = new Table.Builder(left.arity());
    int i = 0;
    int j = 0;
    while (i < left.size() || j < right.size()) {
      long a = i < left.size() ? left.tuple(i) : Long.MAX_VALUE;
      long b = j < right.size() ? right.tuple(j) : Long.MAX_VALUE;
      int inLeft = a <= b ? left.condition(i++) : Circuit.FALSE;
      int inRight = b <= a ? right.condition(j++) : Circuit.FALSE;
      result.add(Math.min(a, b), combine.applyAsInt(inLeft, inRight));
    }
    return result.build();
  }

  private Table override(Table left, Table right) {
    long rest = span(right.arity() - 1);
    Ways ways = new Ways();
    for (int i = 0; i < right.size(); i++) {
      ways.add(right.tuple(i) / rest, right.condition(i));
    }
    Table replaced = anyOf(1, ways);
    return merge(filter(left, tuple -> -replaced.holds(tuple / rest)), right, circuit::or)
        .withKey(Math.max(1, Math.max(left.key(), right.key())));
  }

  private Table join(Table left, Table right) {
    int arity = left.arity() + right.arity() - 2;
    span(arity);
    long rest = span(right.arity() - 1);
    boolean leftSelects = left.key() < left.arity();
    boolean selects = leftSelects || right.key() == 0;
    Ways ways = new Ways();
    for (int i = 0; i < left.size(); i++) {
      long middle = left.tuple(i) % base;
      long front = left.tuple(i) / base * rest;
      for (int j = right.from(middle * rest);
          j < right.size() && right.tuple(j) / rest == middle;
          j++) {
        int selector = leftSelects ? left.condition(i) : right.condition(j);
        int value = leftSelects ? right.condition(j) : left.condition(i);
        long tuple = front + right.tuple(j) % rest;
        if (selects) {
          ways.addPair(tuple, selector, value);
        } else {
          ways.add(tuple, circuit.and(selector, value));
        }
      }
    }
    Table result = ways.table(arity, selects ? circuit::select : circuit::or);
    if (!leftSelects) {
      return result;
    }
    // The left's key settles the atom in the middle, and the right's key may settle the rest.
    return result.withKey(right.key() <= 1 ? left.key() : left.arity() + right.key() - 2);
  }

  private Table product(Table left, Table right) {
    span(left.arity() + right.arity());
    long rest = span(right.arity());
    Table.Builder result = new Table.Builder(left.arity() + right.arity());
    for (int i = 0; i < left.size(); i++) {
      for (int j = 0; j < right.size(); j++) {
        result.add(
            left.tuple(i) * rest + right.tuple(j),
            circuit.and(left.condition(i), right.condition(j)));
      }
    }
    return result.build().withKey(right.key() == 0 ? left.key() : left.arity() + right.key());
  }

  private Table transpose(Table relation) {
    Ways ways = new Ways();
    for (int i = 0; i < relation.size(); i++) {
      long tuple = relation.tuple(i);
      ways.add(tuple % base * base + tuple / base, relation.condition(i));
    }
    return anyOf(2, ways);
  }

  private Table identity(Table set) {
    Table.Builder result = new Table.Builder(2);
    for (int i = 0; i < set.size(); i++) {
      result.add(set.tuple(i) * base + set.tuple(i), set.condition(i));
    }
    return result.build().withKey(1);
  }

  /** Warshall's rule: the paths through each atom in turn are added to those found so far. */
  private Table closure(Table relation) {
    Table paths = relation;
    for (int atom = 0; atom < atoms.size(); atom++) {
      Table via = Table.of(1, atom);
      Table after = binary(Term.Binary.Op.DIFFERENCE, join(via, paths), via);
      if (after.size() > 0) {
        Table before = binary(Term.Binary.Op.DIFFERENCE, join(paths, via), via);
        paths = merge(paths, product(before, after), circuit::or);
      }
    }
    return paths;
  }
}
