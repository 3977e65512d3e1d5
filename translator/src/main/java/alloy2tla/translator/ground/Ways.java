package alloy2tla.translator.ground;

import alloy2tla.sat.circuit.Circuit;
import alloy2tla.sat.circuit.Literals;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToIntFunction;

/**
 * Collects conditions under keys, which are tuples or numbers, and gives them back by rising key.
 */
final class Ways {
  private final SortedMap<Long, Literals> ways = new TreeMap<>();

  /** Takes one key and its conditions. */
  interface Reader {
    void accept(long key, int[] conditions);
  }

  /** Adds a condition, unless it cannot hold. */
  Ways add(long key, int condition) {
    if (condition != Circuit.FALSE) {
      ways.computeIfAbsent(key, unused -> new Literals()).add(condition);
    }
    return this;
  }

  /** Adds a selector and its value, unless they cannot both hold. */
  void addPair(long key, int selector, int value) {
    if (selector != Circuit.FALSE && value != Circuit.FALSE) {
      ways.computeIfAbsent(key, unused -> new Literals()).add(selector).add(value);
    }
  }

  int size() {
    return ways.size();
  }

  void forEach(Reader reader) {
    ways.forEach((key, conditions) -> reader.accept(key, conditions.toArray()));
  }

  /** The relation that holds each key on what is made of its conditions. */
  Table table(int arity, ToIntFunction<int[]> combine) {
    Table.Builder result = new Table.Builder(arity);
    forEach((tuple, conditions) -> result.add(tuple, combine.applyAsInt(conditions)));
    return result.build();
  }
}
