package alloy2tla.translator.plan.search;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Universe;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Keeps few of the solutions that differ only by a renaming of atoms, and always at least one.
 *
 * <p>List the cells: those of the one-atom witnesses, and then those of the other relations. Among
 * the renamings of a solution, one has the greatest list. In it each such witness is an atom that
 * an earlier one took or the first unused one, and no swap of two neighbours gives a greater list.
 */
final class Symmetry {
  /**
   * How many pairs of cells one swap compares. Later pairs seldom decide, and each costs a step.
   */
  private static final int MAX_PAIRS = 100;

  private final List<Pool> pools;
  private final Conditions conditions;
  private final Tables tables;
  private final Map<Pool, Integer> reachable = new HashMap<>();
  private final List<Table> witnesses = new ArrayList<>();
  private final List<Table> others = new ArrayList<>();

  Symmetry(Universe universe, Conditions conditions, Tables tables) {
    this.pools =
        universe.pools().stream().filter(pool -> pool.kind() == Pool.Kind.SYMMETRIC).toList();
    this.conditions = conditions;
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
          .anyMatch(atom -> atoms.holds(tables.number(atom)) != Conditions.FALSE)) {
        long first = tables.number(pool.atoms().get(0));
        long from = first + reachable.merge(pool, 1, Integer::sum);
        narrowed =
            narrowed.map(
                (atom, condition) ->
                    atom >= from && atom < first + pool.size() ? Conditions.FALSE : condition);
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
    List<Integer> swaps = new ArrayList<>();
    for (Pool pool : pools) {
      for (int i = 1; i < pool.size(); i++) {
        swaps.add(notBelow(pairs(pool.atoms().get(i - 1), pool.atoms().get(i))));
      }
    }
    return conditions.and(swaps);
  }

  /** The first cells that a swap moves to a later place, each with the cell that it meets there. */
  private List<Pair> pairs(Atom a, Atom b) {
    List<Pair> pairs = new ArrayList<>();
    for (Table cells : Lists.concat(witnesses, others)) {
      // A tuple with no cell is in the list too, as false, so pairs are found from either side.
      Map<Long, Pair> moved = new TreeMap<>();
      for (int i = 0; i < cells.size(); i++) {
        long tuple = cells.tuple(i);
        long image = tables.swap(tuple, tables.number(a), tables.number(b), cells.arity());
        long early = Math.min(tuple, image);
        if (image != tuple) {
          moved.put(early, new Pair(cells.holds(early), cells.holds(Math.max(tuple, image))));
        }
      }
      pairs.addAll(moved.values());
      if (pairs.size() >= MAX_PAIRS) {
        return pairs.subList(0, MAX_PAIRS);
      }
    }
    return pairs;
  }

  private int notBelow(List<Pair> pairs) {
    int rest = Conditions.TRUE;
    for (int i = pairs.size() - 1; i >= 0; i--) {
      Pair pair = pairs.get(i);
      rest =
          conditions.and(
              conditions.or(pair.own(), -pair.swapped()),
              conditions.or(pair.own(), rest),
              conditions.or(-pair.swapped(), rest));
    }
    return rest;
  }

  private record Pair(int own, int swapped) {}
}
