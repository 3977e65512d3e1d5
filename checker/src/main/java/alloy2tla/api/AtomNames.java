package alloy2tla.api;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.core.View;
import alloy2tla.translator.eval.Observation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Names the atoms of an instance as Alloy does: after the most specific signature that holds each,
 * numbered from 0. Integers, strings and the states of a chart keep their own names.
 */
final class AtomNames {
  private final Map<Atom, Integer> ranks = new HashMap<>();
  private final Map<Atom, String> names = new LinkedHashMap<>();

  AtomNames(Problem problem, Observation observed) {
    Map<Atom, String> signatures = new HashMap<>();
    problem.views().stream()
        .filter(view -> view.kind() == View.Kind.SIGNATURE)
        .forEach(
            view ->
                observed.atomsEver(view.name()).forEach(atom -> signatures.put(atom, view.name())));
    List<Atom> atoms =
        problem.universe().pools().stream().flatMap(pool -> pool.atoms().stream()).toList();
    // The atoms of one signature stand together, whichever pools they come from.
    Map<String, List<Atom>> groups = new LinkedHashMap<>();
    problem.views().forEach(view -> groups.put(view.name(), new ArrayList<>()));
    atoms.stream()
        .filter(signatures::containsKey)
        .forEach(atom -> Objects.requireNonNull(groups.get(signatures.get(atom))).add(atom));
    groups.forEach(
        (signature, members) -> {
          for (int i = 0; i < members.size(); i++) {
            names.put(members.get(i), signature + "$" + i);
          }
        });
    Stream.concat(names.keySet().stream(), atoms.stream())
        .forEachOrdered(atom -> ranks.putIfAbsent(atom, ranks.size()));
  }

  /** The atoms that a signature names. */
  Map<Atom, String> named() {
    return Collections.unmodifiableMap(names);
  }

  /** A value, with its tuples in the order of their atoms. */
  Value value(Tuples tuples) {
    return new Value(
        tuples.stream()
            .sorted(this::compare)
            .map(
                tuple ->
                    tuple.stream().map(atom -> names.getOrDefault(atom, atom.toString())).toList())
            .toList());
  }

  Map<String, Value> values(Map<String, Tuples> relations) {
    Map<String, Value> values = new LinkedHashMap<>();
    relations.forEach((name, tuples) -> values.put(name, value(tuples)));
    return values;
  }

  private int compare(List<Atom> left, List<Atom> right) {
    for (int i = 0; i < left.size(); i++) {
      int order =
          Integer.compare(
              ranks.getOrDefault(left.get(i), -1), ranks.getOrDefault(right.get(i), -1));
      if (order != 0) {
        return order;
      }
    }
    return 0;
  }
}
