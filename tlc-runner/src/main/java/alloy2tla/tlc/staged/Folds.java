package alloy2tla.tlc.staged;

import alloy2tla.tlc.code.Code;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongFunction;

/** The operators that go through a whole set, and keep something on the way. */
public final class Folds {
  private Folds() {}

  public static Scalar size(SetValue set) {
    Optional<Mask> mask =
        set.isDistinct() && !(set instanceof Mask) ? Optional.empty() : set.asMask();
    if (mask.isPresent()) {
      return Scalar.of(mask.get().size(), Runs.of(0, mask.get().possible().size()));
    }
    if (set instanceof SetLayout.Stored stored) {
      return stored.size();
    }
    return sum(set, each -> Scalar.of(1));
  }

  public static Scalar sum(SetValue set, Function<Staged, Scalar> term) {
    Code total = Code.variable();
    long[] extremes = {0, 0};
    Code adding =
        eachOnce(
            set,
            each -> {
              Scalar added = term.apply(each).within(Alphabet.INTEGERS);
              if (!added.isUndefined()) {
                extremes[0] = Math.min(extremes[0], added.possible().min());
                extremes[1] = Math.max(extremes[1], added.possible().max());
              }
              return total.set(total.plus(added.code()));
            });
    double count = set.element().count();
    // TLC fails on a sum beyond its own integers.
    Runs possible =
        Runs.of(
            (long) Math.max(Integer.MIN_VALUE, count * extremes[0]),
            (long) Math.min(Integer.MAX_VALUE, count * extremes[1]));
    return Scalar.of(Code.block(total.set(Code.ZERO), adding, total), possible);
  }

  private static Code eachOnce(SetValue set, Function<Staged, Code> body) {
    if (set.isDistinct() || set.fewScalars().isPresent()) {
      return (set.isDistinct() ? set : set.asMask().orElseThrow()).each(body);
    }
    Stage stage = set.stage;
    Layout element = set.element();
    Uncompilable.unless(
        element.count() <= 1 << 16, "the size of a set with very many possible elements");
    Runs ranks = Runs.of(0, (long) element.count() - 1);
    SetLayout layout = new SetLayout(ranks);
    Place seen = stage.scratch(layout);
    return Code.block(
        seen.clear(layout.bits()),
        set.each(
            each ->
                Scalar.of(rank(stage, element, each), ranks)
                    .let(
                        rank ->
                            Code.when(
                                layout.read(stage, seen).contains(rank).not(),
                                Code.block(layout.insert(seen, rank), body.apply(each))))));
  }

  /** A number below the layout's count, for a scalar or a tuple of them. */
  private static Code rank(Stage stage, Layout layout, Staged value) {
    if (layout instanceof ScalarLayout scalars) {
      return scalars.numbering().place(stage.asScalar(value));
    }
    if (!(layout instanceof FunctionLayout tuples && tuples.total())) {
      throw new Uncompilable("the size of a set of sets or sequences");
    }
    Code rank = Code.ZERO;
    for (long key : tuples.keys().values().toArray()) {
      rank =
          rank.times(Code.of((long) tuples.values().count()))
              .plus(rank(stage, tuples.values(), stage.asFunction(value).apply(Scalar.of(key))));
    }
    return rank;
  }

  /** The least or the greatest of some scalars, or else another one. */
  public static Scalar extreme(SetValue set, boolean least, Scalar otherwise) {
    Optional<Mask> mask = set.asMask();
    if (mask.isPresent()) {
      return mask.get().extreme(least, otherwise);
    }
    if (!(set.element() instanceof ScalarLayout scalars)) {
      throw new Uncompilable("a choice among sets or functions");
    }
    Code best = Code.variable();
    Code found = Code.variable();
    Code search =
        set.each(
            each ->
                set.stage
                    .asScalar(each)
                    .code()
                    .let(
                        own ->
                            Code.when(
                                found.not().orElse(least ? own.lessThan(best) : best.lessThan(own)),
                                Code.block(best.set(own), found.set(Code.ONE)))));
    return Scalar.of(
        Code.block(found.set(Code.ZERO), search, Code.choose(found, best, otherwise.code())),
        scalars.values().or(otherwise.possible()));
  }

  /** Some scalars, and all that steps from them lead to. */
  public static SetValue reach(SetValue start, Function<Staged, SetValue> step) {
    Stage stage = start.stage;
    Runs possible = Runs.NONE;
    for (Runs more = scalars(start); !possible.containsAll(more); ) {
      possible = possible.or(more);
      more = scalars(step.apply(Scalar.of(Code.variable(), possible)));
    }
    Mask seen = new Mask(stage, possible, window -> Code.variable());
    Mask open = new Mask(stage, possible, window -> Code.variable());
    List<Long> windows = possible.windows(Integer.MAX_VALUE);
    Function<LongFunction<Code>, Code> eachWindow =
        code -> Code.block(windows.stream().map(code::apply).toList());
    Code visit =
        open.extreme(true, Scalar.UNDEFINED)
            .let(
                from -> {
                  SetValue targets = step.apply(from);
                  return eachWindow.apply(
                      window ->
                          targets
                              .word(window)
                              .without(seen.word(window))
                              .let(
                                  fresh ->
                                      Code.block(
                                          seen.word(window).set(seen.word(window).or(fresh)),
                                          open.word(window)
                                              .set(
                                                  open.word(window)
                                                      .or(fresh)
                                                      .without(Mask.bit(from, window))))));
                });
    return seen.after(
        Code.block(
            eachWindow.apply(
                window ->
                    Code.block(
                        seen.word(window).set(start.word(window)),
                        open.word(window).set(seen.word(window)))),
            Code.loop(open.isEmpty().not(), visit)));
  }

  private static Runs scalars(SetValue set) {
    return set.fewScalars().orElseThrow(() -> new Uncompilable("a closure over very many atoms"));
  }
}
