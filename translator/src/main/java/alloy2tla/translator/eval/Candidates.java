package alloy2tla.translator.eval;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.core.Variable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;

/**
 * The values that a quantified variable takes, made one at a time so that a search can stop early.
 */
final class Candidates {
  private Candidates() {}

  /** Whether some value of the bindings' variables passes a test. */
  static boolean any(Frame frame, List<Binding> bindings, Predicate<Frame> test) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("evaluation was interrupted");
    }
    if (bindings.isEmpty()) {
      return test.test(frame);
    }
    Variable variable = bindings.get(0).variable();
    Bound bound = bindings.get(0).bound();
    List<Binding> rest = Lists.tail(bindings);
    return anyValue(frame, variable, bound, value -> any(frame.with(variable, value), rest, test));
  }

  /** A frame for each value of the variables. */
  static List<Frame> all(Frame frame, List<Binding> bindings) {
    List<Frame> frames = new ArrayList<>();
    any(frame, bindings, each -> !frames.add(each));
    return frames;
  }

  /** The frame of the first value that passes a test. */
  static Optional<Frame> first(Frame frame, List<Binding> bindings, Predicate<Frame> test) {
    List<Frame> found = new ArrayList<>();
    any(frame, bindings, each -> test.test(each) && found.add(each));
    return found.stream().findFirst();
  }

  private static boolean anyValue(
      Frame frame, Variable variable, Bound bound, Predicate<Tuples> test) {
    Tuples upper = frame.tuples(frame.bounds().upper(bound));
    if (bound instanceof Bound.Exactly) {
      return test.test(upper);
    }
    if (bound.isAtom()) {
      return upper.atoms().stream().anyMatch(atom -> test.test(Tuples.of(atom)));
    }
    Term conforms = frame.bounds().expand(variable, bound);
    Predicate<Tuples> fits =
        value -> frame.with(variable, value).holds(conforms) && test.test(value);
    // There can be far too many relations to try, so the witnesses that came with the instance go
    // first.
    List<Tuples> likely = witnesses(frame.timeline().instance(), variable);
    int most =
        bound instanceof Bound.Subset subset ? subset.multiplicity().max() : Term.Size.UNBOUNDED;
    return likely.stream().anyMatch(fits)
        || anySubset(
            List.copyOf(upper.tuples()),
            new ArrayList<>(),
            most,
            tuples -> {
              Tuples value = Tuples.of(upper.arity(), tuples.stream());
              return !likely.contains(value) && fits.test(value);
            });
  }

  private static List<Tuples> witnesses(Instance instance, Variable variable) {
    return instance.config().entrySet().stream()
        .filter(
            entry ->
                entry.getKey().arity() == variable.arity()
                    && entry.getKey().shortName().startsWith(variable.name()))
        .sorted(Comparator.comparingInt(entry -> entry.getKey().shortName().length()))
        .map(Map.Entry::getValue)
        .distinct()
        .toList();
  }

  private static boolean anySubset(
      List<List<Atom>> left, List<List<Atom>> chosen, int most, Predicate<List<List<Atom>>> test) {
    if (test.test(chosen)) {
      return true;
    }
    for (int i = 0; i < left.size() && chosen.size() < most; i++) {
      chosen.add(left.get(i));
      if (anySubset(left.subList(i + 1, left.size()), chosen, most, test)) {
        return true;
      }
      chosen.remove(chosen.size() - 1);
    }
    return false;
  }
}
