package alloy2tla.tlc.staged;

import alloy2tla.tlc.code.Code;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.UnaryOperator;

/** A small set of scalars, as a word of bits for each window of {@link Runs} that it may meet. */
public final class Mask extends SetValue {
  private final Runs possible;
  private final SortedMap<Long, Code> words = new TreeMap<>();

  Mask(Stage stage, Runs possible, LongFunction<Code> word) {
    super(stage);
    this.possible = possible;
    possible.windows(Integer.MAX_VALUE).forEach(window -> words.put(window, word.apply(window)));
  }

  static boolean isNothing(SetValue set) {
    return set instanceof Mask mask && mask.possible.isEmpty();
  }

  /** A scalar's bit, if it lies in a window. */
  static Code bit(Scalar scalar, long window) {
    return scalar.let(
        own -> Code.when(Runs.window(window).has(own), Code.ONE.left(Runs.position(own.code()))));
  }

  public Runs possible() {
    return possible;
  }

  /** Whether it is sure to hold all that it may. */
  public boolean isConstant() {
    return words.entrySet().stream()
        .allMatch(each -> each.getValue().is(possible.bits(each.getKey())));
  }

  Mask union(Mask other) {
    return new Mask(
        stage, possible.or(other.possible), window -> word(window).or(other.word(window)));
  }

  Mask intersection(Mask other) {
    return new Mask(
        stage, possible.and(other.possible), window -> word(window).and(other.word(window)));
  }

  Mask without(Mask other) {
    return new Mask(
        stage,
        other.isConstant() ? possible.without(other.possible) : possible,
        window -> word(window).without(other.word(window)));
  }

  Code sameAs(Mask other) {
    return Code.all(
        possible.or(other.possible).windows(Integer.MAX_VALUE).stream()
            .map(window -> word(window).equalTo(other.word(window)))
            .toList());
  }

  Code size() {
    return words.values().stream().map(Code::bitCount).reduce(Code.ZERO, Code::plus);
  }

  /** The least or the greatest element, or else another scalar. */
  Scalar extreme(boolean least, Scalar otherwise) {
    Code result = otherwise.code();
    List<Long> windows = new ArrayList<>(words.keySet());
    if (least) {
      Collections.reverse(windows);
    }
    for (long window : windows) {
      Code rest = result;
      result =
          word(window)
              .let(
                  bits ->
                      Code.choose(
                          bits.isZero(),
                          rest,
                          (least ? bits.lowestBit() : bits.highestBit()).plus(Runs.start(window))));
    }
    return Scalar.of(result, possible.or(otherwise.possible()));
  }

  @Override
  public Code any(Function<Staged, Code> test) {
    if (possible.size() <= 1) {
      return possible.isEmpty()
          ? Code.ZERO
          : isEmpty().not().andAlso(test.apply(Scalar.of(possible.min())));
    }
    Code element = Code.variable();
    Code passes = test.apply(new Scalar(element, possible));
    if (passes.isConstant()) {
      return passes.andAlso(isEmpty().not());
    }
    List<Code> loops = new ArrayList<>();
    words.forEach(
        (window, word) -> {
          Code left = Code.variable();
          loops.add(
              Code.block(
                  left.set(word),
                  Code.loop(
                      left.isNonZero()
                          .andAlso(
                              Code.block(
                                  element.set(left.lowestBit().plus(Runs.start(window))),
                                  passes.not())),
                      left.set(left.and(left.plus(-1)))),
                  left.isNonZero()));
        });
    return Code.any(loops);
  }

  @Override
  Code has(Staged value) {
    return stage
        .asAnyScalar(value)
        .let(
            scalar -> {
              if (isConstant()
                  && (possible.runs().size() == 1 || possible.containsAll(scalar.possible()))) {
                return possible.has(scalar);
              }
              return Code.any(
                  possible.and(scalar.possible()).windows(Integer.MAX_VALUE).stream()
                      .map(
                          window ->
                              Runs.window(window)
                                  .has(scalar)
                                  .andAlso(word(window).right(Runs.position(scalar.code())).and(1)))
                      .toList());
            });
  }

  @Override
  boolean isDistinct() {
    return true;
  }

  @Override
  Layout findElement() {
    return new ScalarLayout(possible);
  }

  @Override
  Code word(long window) {
    return words.getOrDefault(window, Code.ZERO);
  }

  @Override
  public Code isEmpty() {
    return Code.all(words.values().stream().map(Code::isZero).toList());
  }

  @Override
  public Code isSubsetOf(SetValue other) {
    return other instanceof Mask mask ? without(mask).isEmpty() : super.isSubsetOf(other);
  }

  @Override
  public Mask after(Code setUp) {
    return withParts(word -> Code.block(setUp, word));
  }

  @Override
  public Mask withParts(UnaryOperator<Code> change) {
    return new Mask(
        stage,
        possible,
        window -> word(window).isConstant() ? word(window) : change.apply(word(window)));
  }
}
