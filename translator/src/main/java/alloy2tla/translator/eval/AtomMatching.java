package alloy2tla.translator.eval;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.core.View;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Gives each atom of an observation one of a problem's atoms: a {@code one} signature's by its
 * name, an ordered signature's by position, and the others from the nearest pool that has room.
 */
public final class AtomMatching {
  private final Observation observed;
  private final Map<Atom, Atom> ours = new HashMap<>();
  private final Set<Atom> taken = new HashSet<>();

  /** An observation cannot be one of a problem's, whatever the constraints say. */
  public static final class Misfit extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Misfit(String cause) {
      super(cause);
    }
  }

  private AtomMatching(Observation observed) {
    this.observed = observed;
  }

  /** The observation with the problem's atoms in it, and with just the problem's views. */
  public static Observation renamed(Problem problem, Observation observed) {
    AtomMatching matching = new AtomMatching(observed);
    for (View view : problem.views()) {
      if (view.kind() == View.Kind.SIGNATURE && view.value() instanceof Atom only) {
        matching.deal(observed.atomsEver(view.name()), List.of(only));
      }
    }
    Set<String> shown = problem.views().stream().map(View::name).collect(Collectors.toSet());
    for (Pool pool : problem.universe().pools()) {
      if (shown.contains(pool.signature())) {
        matching.deal(matching.inOrder(pool), pool.atoms());
      } else {
        pool.atoms().forEach(atom -> matching.ours.putIfAbsent(atom, atom));
      }
    }
    boolean temporal = problem.semantics() != Problem.Semantics.STATIC;
    return new Observation(
        matching.values(problem, false, 0),
        IntStream.range(0, temporal ? observed.length() : 0)
            .mapToObj(state -> matching.values(problem, true, state))
            .toList(),
        !temporal
            ? OptionalInt.empty()
            : observed.states().isEmpty() ? OptionalInt.of(0) : observed.loop());
  }

  /** The atoms of a pool's signature, along the chain of its order if it has one. */
  private List<Atom> inOrder(Pool pool) {
    Map<Atom, Atom> next = new HashMap<>();
    observed.value(pool.signature() + "/next", 0).stream()
        .filter(order -> order.arity() == 2)
        .flatMap(Tuples::stream)
        .forEach(pair -> next.put(pair.get(0), pair.get(1)));
    List<Atom> atoms = observed.atomsEver(pool.signature());
    Set<Atom> later = Set.copyOf(next.values());
    Set<Atom> ordered = new LinkedHashSet<>();
    for (Atom start : atoms) {
      Atom at = later.contains(start) ? null : start;
      while (at != null && ordered.add(at)) {
        at = next.get(at);
      }
    }
    ordered.addAll(atoms);
    ordered.retainAll(Set.copyOf(atoms));
    return List.copyOf(ordered);
  }

  private void deal(List<Atom> theirs, List<Atom> pool) {
    Iterator<Atom> free = pool.stream().filter(atom -> !taken.contains(atom)).toList().iterator();
    for (Atom atom : theirs) {
      if (!ours.containsKey(atom) && free.hasNext()) {
        Atom match = free.next();
        ours.put(atom, match);
        taken.add(match);
      }
    }
  }

  private Map<String, Tuples> values(Problem problem, boolean variable, int state) {
    Map<String, Tuples> values = new LinkedHashMap<>();
    for (View view : problem.views()) {
      if (view.variable() == variable) {
        observed
            .value(view.name(), state)
            .ifPresent(value -> values.put(view.name(), renamed(view, value)));
      }
    }
    return values;
  }

  private Tuples renamed(View view, Tuples value) {
    if (!value.isEmpty() && value.arity() != view.value().arity()) {
      throw new Misfit(
          view.name() + " has " + value.arity() + " columns, not " + view.value().arity());
    }
    return Tuples.of(
        view.value().arity(),
        value.stream().map(tuple -> tuple.stream().map(atom -> renamed(view, atom)).toList()));
  }

  private Atom renamed(View view, Atom atom) {
    Atom match = ours.get(atom);
    if (match == null) {
      throw new Misfit("the command's scope has no room for " + atom + " in " + view.name());
    }
    return match;
  }
}
