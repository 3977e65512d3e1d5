package alloy2tla.translator.dash.reduce;

import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What is known of the inputs: the values that they are known not to have.
 *
 * @param atoms the set of those values' atoms, which may depend on the state
 * @param atMost for each input, the values that the set can ever hold
 */
record Exclusions(Term atoms, Map<Input, Set<Integer>> atMost) {
  static final Exclusions NONE = new Exclusions(Terms.NONE, Map.of());

  /** A set that may hold any value of some inputs. */
  static Exclusions among(Term atoms, List<Input> inputs) {
    Map<Input, Set<Integer>> all = new LinkedHashMap<>();
    inputs.forEach(input -> all.put(input, input.everything()));
    return new Exclusions(atoms, all);
  }

  static Exclusions of(Condition.Within condition) {
    Set<Integer> others = condition.input().everything();
    others.removeAll(condition.values());
    return new Exclusions(condition.input().atoms(others), Map.of(condition.input(), others));
  }

  Exclusions plus(Exclusions other) {
    return new Exclusions(Terms.union(atoms, other.atoms), merged(other));
  }

  /** These if a test holds, and else the others. */
  Exclusions when(Term test, Exclusions otherwise) {
    return new Exclusions(
        atoms.equals(otherwise.atoms) ? atoms : Terms.conditional(test, atoms, otherwise.atoms),
        merged(otherwise));
  }

  /** What these say of some inputs. */
  Exclusions about(Predicate<Input> which) {
    Map<Input, Set<Integer>> kept = new LinkedHashMap<>(atMost);
    kept.keySet().removeIf(which.negate());
    Term possible =
        Terms.union(
            kept.entrySet().stream().map(each -> each.getKey().atoms(each.getValue())).toList());
    return kept.size() == atMost.size()
        ? this
        : new Exclusions(Terms.intersection(atoms, possible), kept);
  }

  /** That each input of which some others speak has a value left. */
  Term leaveAValue(Exclusions others) {
    return Terms.and(
        others.atMost.keySet().stream()
            .filter(input -> input.everything().equals(atMost.get(input)))
            .map(input -> Terms.not(Terms.in(input.atoms(input.everything()), atoms)))
            .toList());
  }

  private Map<Input, Set<Integer>> merged(Exclusions other) {
    Map<Input, Set<Integer>> both = new LinkedHashMap<>(atMost);
    other.atMost.forEach(
        (input, values) ->
            both.merge(
                input,
                values,
                (a, b) ->
                    Stream.concat(a.stream(), b.stream())
                        .collect(Collectors.toCollection(TreeSet::new))));
    return both;
  }
}
