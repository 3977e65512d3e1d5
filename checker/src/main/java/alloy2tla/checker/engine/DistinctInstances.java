package alloy2tla.checker.engine;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.core.Universe;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Collects static instances, and drops each that is an earlier one with its atoms renamed. */
public final class DistinctInstances {
  /** The note on a search for several solutions that did not end. */
  public static final String CUT_SHORT = "the search stopped early, so there may be more instances";

  /** How often an atom's colour takes in those of its neighbours. More only saves backtracking. */
  private static final int ROUNDS = 3;

  /** The pool of each atom that may be renamed. */
  private final Map<Atom, Integer> pools = new LinkedHashMap<>();

  private final Map<List<Integer>, List<Coloured>> byColours = new HashMap<>();
  private final List<Relation> compared;
  private final List<Instance> kept = new ArrayList<>();

  /** Makes a collection that compares instances on some of their relations. */
  public DistinctInstances(Universe universe, List<Relation> compared) {
    this.compared = List.copyOf(compared);
    for (int i = 0; i < universe.pools().size(); i++) {
      Pool pool = universe.pools().get(i);
      if (pool.kind() == Pool.Kind.SYMMETRIC) {
        for (Atom atom : pool.atoms()) {
          pools.put(atom, i);
        }
      }
    }
  }

  public void add(Instance instance) {
    Coloured next = colour(instance);
    List<Coloured> alike =
        byColours.computeIfAbsent(
            next.colours().values().stream().sorted().toList(), key -> new ArrayList<>());
    if (alike.stream().noneMatch(earlier -> extend(new HashMap<>(), next, earlier))) {
      alike.add(next);
      kept.add(instance);
    }
  }

  public int size() {
    return kept.size();
  }

  public List<Instance> instances() {
    return List.copyOf(kept);
  }

  /** Gives each atom that may be renamed a colour that no renaming changes. */
  private Coloured colour(Instance instance) {
    Map<Relation, Tuples> values = new LinkedHashMap<>(instance.config());
    values.keySet().retainAll(compared);
    Map<Atom, Integer> colours = pools;
    for (int round = 0; round < ROUNDS; round++) {
      Map<Atom, Integer> before = colours;
      Map<Atom, Integer> after = new LinkedHashMap<>(before);
      values.forEach(
          (relation, value) ->
              value
                  .tuples()
                  .forEach(
                      tuple -> {
                        List<Integer> seen =
                            tuple.stream()
                                .map(atom -> before.getOrDefault(atom, atom.name().hashCode()))
                                .toList();
                        for (int column = 0; column < tuple.size(); column++) {
                          int hash = Objects.hash(relation.name(), column, seen);
                          after.computeIfPresent(
                              tuple.get(column), (atom, colour) -> colour + hash * (hash | 1));
                        }
                      }));
      colours = after;
    }
    return new Coloured(values, colours);
  }

  /**
   * Whether a renaming of the first atoms can be completed so that one instance becomes another.
   */
  private boolean extend(Map<Atom, Atom> renaming, Coloured from, Coloured to) {
    if (!fits(renaming, from, to)) {
      return false;
    }
    Optional<Atom> next =
        pools.keySet().stream().filter(atom -> !renaming.containsKey(atom)).findFirst();
    if (next.isEmpty()) {
      return true;
    }
    Atom atom = next.get();
    for (Atom image : pools.keySet()) {
      if (Objects.equals(pools.get(atom), pools.get(image))
          && Objects.equals(from.colours().get(atom), to.colours().get(image))
          && !renaming.containsValue(image)) {
        renaming.put(atom, image);
        if (extend(renaming, from, to)) {
          return true;
        }
        renaming.remove(atom);
      }
    }
    return false;
  }

  private boolean fits(Map<Atom, Atom> renaming, Coloured from, Coloured to) {
    return from.values().entrySet().stream()
        .allMatch(
            entry -> {
              Tuples other = Objects.requireNonNull(to.values().get(entry.getKey()));
              return other.size() == entry.getValue().size()
                  && entry.getValue().stream()
                      .filter(
                          tuple ->
                              tuple.stream()
                                  .allMatch(
                                      atom ->
                                          renaming.containsKey(atom) || !pools.containsKey(atom)))
                      .allMatch(
                          tuple ->
                              other
                                  .tuples()
                                  .contains(
                                      tuple.stream()
                                          .map(atom -> renaming.getOrDefault(atom, atom))
                                          .toList()));
            });
  }

  private record Coloured(Map<Relation, Tuples> values, Map<Atom, Integer> colours) {}
}
