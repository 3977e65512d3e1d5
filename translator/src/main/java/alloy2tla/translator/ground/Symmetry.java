package alloy2tla.translator.ground;

import alloy2tla.sat.circuit.Circuit;
import alloy2tla.sat.circuit.Literals;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Universe;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;

/**
 * The renamings of atoms, as renamings of cells, and a condition that keeps few of the solutions
 * that differ only by one, and always at least one.
 *
 * <p>List the cells: those of the one-atom witnesses, and then those of the other relations. Among
 * the renamings of a solution, one has the greatest list. In it each such witness is an atom that
 * an earlier one took or the first unused one, and no swap of two neighbours gives a greater list.
 */
final class Symmetry {
  /**
   * How many pairs of cells one swap compares. Later pairs seldom decide, and each costs a step.
   */
  private static final int MAX_PAIRS = 20;

  private final List<Pool> pools;
  private final Circuit circuit;
  private final Tables tables;
  private final Map<Pool, Integer> reachable = new HashMap<>();
  private final List<Table> witnesses = new ArrayList<>();
  private final List<Table> others = new ArrayList<>();

  Symmetry(Universe universe, Circuit circuit, Tables tables) {
    this.pools =
        universe.pools().stream().filter(pool -> pool.kind() == Pool.Kind.SYMMETRIC).toList();
    this.circuit = circuit;
    this.tables = tables;
  }

  /** Whether a declaration is of a witness that is one atom. */
  static boolean picksAtom(Declaration declaration) {
    return declaration.role() == Declaration.Role.WITNESS && declaration.bound().isAtom();
  }

  /** The atoms that the next one-atom witness need be tried at, out of those that it may be. */
  Table narrow(Table atoms) {
    Table narrowed = atoms;
    for (Pool pool : pools) {
      if (pool.atoms().stream()
          .anyMatch(atom -> atoms.holds(tables.number(atom)) != Circuit.FALSE)) {
        long first = tables.number(pool.atoms().get(0));
        long from = first + reachable.merge(pool, 1, Integer::sum);
        narrowed =
            narrowed.map(
                (atom, condition) ->
                    atom >= from && atom < first + pool.size() ? Circuit.FALSE : condition);
      }
    }
    return narrowed;
  }

  /** Lists the cells of the next relation. */
  void add(Declaration declaration, Table cells) {
    (picksAtom(declaration) ? witnesses : others).add(cells);
  }

  /** No swap of two neighbouring atoms gives a greater list. */
  int condition() {
    Literals each = new Literals();
    swaps(MAX_PAIRS).forEach(pairs -> each.add(notBelow(pairs)));
    return circuit.and(each);
  }

  /** For each swap of two neighbouring atoms, the cells that it moves, and where to. */
  List<Map<Integer, Integer>> renamings() {
    List<Map<Integer, Integer>> renamings = new ArrayList<>();
    for (List<Pair> pairs : swaps(Integer.MAX_VALUE)) {
      Map<Integer, Integer> moved = new HashMap<>();
      for (Pair pair : pairs) {
        if (pair.own() > Circuit.TRUE && pair.swapped() > Circuit.TRUE) {
          moved.put(pair.own(), pair.swapped());
          moved.put(pair.swapped(), pair.own());
        }
      }
      renamings.add(moved);
    }
    return renamings;
  }

  /** For each swap, the first cells that it moves to a later place, each with the one there. */
  private Collection<List<Pair>> swaps(int mostPairs) {
    // A swap is known by its first atom.
    Map<Integer, List<Pair>> swaps = new TreeMap<>();
    for (Pool pool : pools) {
      pool.atoms().stream()
          .skip(1)
          .forEach(atom -> swaps.put(tables.number(atom) - 1, new ArrayList<>()));
    }
    for (Table cells : Lists.concat(witnesses, others)) {
      moved(cells, swap -> swaps.containsKey(swap) && swaps.get(swap).size() < mostPairs)
          .forEach(
              (swap, images) -> {
                List<Pair> pairs = Objects.requireNonNull(swaps.get(swap));
                images.entrySet().stream()
                    .limit(mostPairs - pairs.size())
                    .map(each -> new Pair(cells.holds(each.getKey()), cells.holds(each.getValue())))
                    .forEachOrdered(pairs::add);
              });
    }
    return swaps.values();
  }

  /** For each swap that is wanted, the tuples that it moves to a later place, with their images. */
  private Map<Integer, SortedMap<Long, Long>> moved(Table cells, IntPredicate wanted) {
    Map<Integer, SortedMap<Long, Long>> moved = new HashMap<>();
    for (int i = 0; i < cells.size(); i++) {
      long tuple = cells.tuple(i);
      for (int atom : tables.columns(tuple, cells.arity())) {
        for (int swap = atom - 1; swap <= atom; swap++) {
          if (wanted.test(swap)) {
            // A tuple with no cell is in the list too, as false, so look from either side.
            long image = tables.swap(tuple, swap, swap + 1, cells.arity());
            moved
                .computeIfAbsent(swap, unused -> new TreeMap<>())
                .put(Math.min(tuple, image), Math.max(tuple, image));
          }
        }
      }
    }
    return moved;
  }

  private int notBelow(List<Pair> pairs) {
    int rest = Circuit.TRUE;
    for (int i = pairs.size() - 1; i >= 0; i--) {
      Pair pair = pairs.get(i);
      rest =
          circuit.and(
              circuit.or(pair.own(), -pair.swapped()),
              circuit.or(pair.own(), rest),
              circuit.or(-pair.swapped(), rest));
    }
    return rest;
  }

  private record Pair(int own, int swapped) {}
}
