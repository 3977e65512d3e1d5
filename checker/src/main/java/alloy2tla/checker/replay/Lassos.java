package alloy2tla.checker.replay;

import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Tuples;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes lassos, and makes them short. */
public final class Lassos {
  /** Each try costs a replay, so a long trace is not tried at every state. */
  private static final int TRIES = 12;

  private Lassos() {}

  /**
   * A finite trace closed into a solution: by stuttering at its end, or else by a step back to one
   * of its states.
   */
  public static Optional<Instance> closed(Instance trace, Predicate<Instance> isSolution) {
    return IntStream.iterate(trace.states().size() - 1, loop -> loop >= 0, loop -> loop - 1)
        .limit(TRIES)
        .mapToObj(loop -> lasso(trace, trace.states(), loop))
        .filter(isSolution)
        .findFirst();
  }

  /** A finite trace, and then a lasso that starts in its last state. */
  public static Instance joined(Instance stem, Instance rest) {
    int shared = stem.states().size() - 1;
    return lasso(
        stem,
        Stream.concat(stem.states().stream().limit(shared), rest.states().stream()).toList(),
        shared + rest.loop().orElseThrow());
  }

  /**
   * A solution without the detours that it does not need. States that differed only in monitors
   * leave many.
   */
  public static Instance shortened(Instance solution, Predicate<Instance> isSolution) {
    if (solution.loop().isEmpty()) {
      return solution;
    }
    Instance rolled = rolled(solution);
    return cuts(rolled)
        .limit(TRIES)
        .filter(isSolution)
        .findFirst()
        .map(cut -> shortened(cut, isSolution))
        .orElse(rolled);
  }

  /** The same infinite trace, with its loop entered as early as it can be. */
  private static Instance rolled(Instance lasso) {
    List<Map<Relation, Tuples>> states = lasso.states();
    int loop = lasso.loop().orElseThrow();
    int end = states.size();
    while (loop > 0 && states.get(loop - 1).equals(states.get(end - 1))) {
      loop--;
      end--;
    }
    return lasso(lasso, states.subList(0, end), loop);
  }

  /**
   * The lassos that a repeated state offers: each stops at the repeat, or leaves out what lies
   * between the two visits.
   */
  private static Stream<Instance> cuts(Instance lasso) {
    List<Map<Relation, Tuples>> states = lasso.states();
    int loop = lasso.loop().orElseThrow();
    Map<Map<Relation, Tuples>, Integer> latest = new HashMap<>();
    int[] previous = new int[states.size()];
    for (int i = 0; i < previous.length; i++) {
      previous[i] = Objects.requireNonNullElse(latest.put(states.get(i), i), -1);
    }
    return IntStream.range(1, states.size())
        .boxed()
        .flatMap(
            again -> {
              int first = previous[again];
              if (first < 0) {
                return Stream.empty();
              }
              List<Map<Relation, Tuples>> skipping = new ArrayList<>(states);
              skipping.subList(first, again).clear();
              return Stream.of(
                  lasso(lasso, states.subList(0, again), first),
                  lasso(
                      lasso,
                      skipping,
                      loop >= again ? loop - (again - first) : Math.min(loop, first)));
            });
  }

  private static Instance lasso(Instance from, List<Map<Relation, Tuples>> states, int loop) {
    return new Instance(from.config(), states, OptionalInt.of(loop));
  }
}
