package alloy2tla.translator.dash.reduce;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Parts;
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
    Set<Integer> others = condition.input().except(condition.values());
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

  /** Whether the set is always all that it can be. */
  boolean isConstant() {
    return !Parts.any(
        atoms,
        part ->
            !(part instanceof Atom
                || part instanceof Term.Empty
                || (part instanceof Term.Binary binary && binary.op() == Term.Binary.Op.UNION)));
  }

  /** That each input has a value left once some more are excluded, given that it has now. */
  Term admit(Exclusions more) {
    Exclusions both = plus(more);
    if (!more.isConstant()) {
      return both.leaveAValue(more);
    }
    return Terms.and(
        more.atMost.entrySet().stream()
            .filter(each -> each.getKey().everything().equals(both.atMost.get(each.getKey())))
            .map(each -> each.getKey().atoms(each.getKey().except(each.getValue())))
            .map(
                rest -> rest instanceof Term.Empty ? Terms.FALSE : Terms.not(Terms.in(rest, atoms)))
            .toList());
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
