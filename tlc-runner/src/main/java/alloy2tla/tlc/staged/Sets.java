package alloy2tla.tlc.staged;

import alloy2tla.tlc.code.Code;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** The operators of TLA+ that make a set from values or from other sets. */
public final class Sets {
  private Sets() {}

  /** {@code {a, b}}. */
  public static SetValue of(Stage stage, List<Staged> elements) {
    if (elements.stream()
        .allMatch(each -> each instanceof Scalar scalar && scalar.possible().size() == 1)) {
      return stage.constant(
          Runs.of(elements.stream().mapToLong(each -> ((Scalar) each).possible().min())));
    }
    SetValue listed = new Listed(stage, elements);
    return elements.size() == 1 ? listed : small(listed);
  }

  /** {@code low..high}. */
  public static SetValue interval(Stage stage, Scalar low, Scalar high) {
    SetValue interval =
        new Interval(stage, low.within(Alphabet.INTEGERS), high.within(Alphabet.INTEGERS));
    return small(interval);
  }

  public static SetValue union(SetValue left, SetValue right) {
    if (Mask.isNothing(left) || Mask.isNothing(right)) {
      return Mask.isNothing(left) ? right : left;
    }
    return words(left, right, Mask::union).orElseGet(() -> new Union(left, right));
  }

  public static SetValue intersection(SetValue left, SetValue right) {
    return words(left, right, Mask::intersection)
        .orElseGet(
            () ->
                right instanceof Mask || right instanceof Listed
                    ? filter(right, left::contains)
                    : filter(left, right::contains));
  }

  public static SetValue difference(SetValue left, SetValue right) {
    return words(left, right, Mask::without).orElseGet(() -> new Difference(left, right));
  }

  /** {@code {x \in set : test}}. */
  public static SetValue filter(SetValue set, Function<Staged, Code> test) {
    return new Filter(set, test);
  }

  /** {@code {element : x \in set}}. */
  public static SetValue map(SetValue set, UnaryOperator<Staged> element) {
    return flatMap(set, each -> of(set.stage, List.of(element.apply(each))));
  }

  /** {@code UNION {part : x \in set}}. */
  public static SetValue flatMap(SetValue set, Function<Staged, SetValue> part) {
    return new FlatMap(set, part);
  }

  static SetValue choose(Code condition, SetValue then, SetValue otherwise) {
    return words(
            then,
            otherwise,
            (a, b) ->
                new Mask(
                    a.stage,
                    a.possible().or(b.possible()),
                    window -> Code.choose(condition, a.word(window), b.word(window))))
        .orElseGet(() -> new Choice(condition, then, otherwise));
  }

  private static SetValue small(SetValue set) {
    return set.asMask().<SetValue>map(mask -> mask).orElse(set);
  }

  /** An operator on words, where they are to be had without a loop. */
  private static Optional<SetValue> words(
      SetValue left, SetValue right, BinaryOperator<Mask> operator) {
    Function<SetValue, Optional<Mask>> ready =
        set -> set instanceof Mask || set instanceof Listed ? set.asMask() : Optional.empty();
    return ready.apply(left).flatMap(a -> ready.apply(right).map(b -> operator.apply(a, b)));
  }

  static final class Listed extends SetValue {
    private final List<Staged> elements;

    Listed(Stage stage, List<Staged> elements) {
      super(stage);
      this.elements = elements;
    }

    @Override
    public Code any(Function<Staged, Code> test) {
      return Code.any(elements.stream().map(each -> Stage.let(each, test)).toList());
    }

    @Override
    Code has(Staged value) {
      return Code.any(elements.stream().map(each -> stage.equal(each, value)).toList());
    }

    @Override
    boolean isDistinct() {
      return elements.size() == 1;
    }

    @Override
    Code word(long window) {
      return elements.stream()
          .map(each -> Mask.bit(stage.asScalar(each), window))
          .reduce(Code.ZERO, Code::or);
    }
  }

  private static final class Interval extends SetValue {
    private final Scalar low;
    private final Scalar high;
    private final Runs possible;

    Interval(Stage stage, Scalar low, Scalar high) {
      super(stage);
      this.low = low;
      this.high = high;
      possible =
          low.isUndefined() || high.isUndefined()
              ? Runs.NONE
              : Runs.of(low.possible().min(), high.possible().max());
    }

    @Override
    public Code any(Function<Staged, Code> test) {
      Code each = Code.variable();
      Code passes = test.apply(Scalar.of(each, possible));
      return high.code()
          .let(
              last ->
                  Code.block(
                      each.set(low.code()),
                      Code.loop(each.atMost(last).andAlso(passes.not()), each.set(each.plus(1))),
                      each.atMost(last)));
    }

    @Override
    Code has(Staged value) {
      Code number = stage.asAnyScalar(value).code();
      return low.code().atMost(number).andAlso(number.atMost(high.code()));
    }

    @Override
    boolean isDistinct() {
      return true;
    }

    @Override
    Code word(long window) {
      return below(high.code().plus(1), window).without(below(low.code(), window));
    }

    /** The bits of the numbers below one. */
    private static Code below(Code number, long window) {
      return number
          .plus(-Runs.start(window))
          .let(
              bits ->
                  Code.choose(
                      bits.lessThan(Code.of(Long.SIZE)),
                      Code.when(Code.ZERO.lessThan(bits), Code.ONE.left(bits).plus(-1)),
                      Code.of(-1)));
    }
  }

  static final class Union extends SetValue {
    final SetValue left;
    final SetValue right;

    Union(SetValue left, SetValue right) {
      super(left.stage);
      this.left = left;
      this.right = right;
    }

    @Override
    public Code any(Function<Staged, Code> test) {
      return left.any(test).orElse(right.any(test));
    }

    @Override
    Code has(Staged value) {
      return left.has(value).orElse(right.has(value));
    }

    @Override
    Code word(long window) {
      return left.word(window).or(right.word(window));
    }
  }

  private static class Filter extends SetValue {
    final SetValue source;
    private final Function<Staged, Code> passes;

    Filter(SetValue source, Function<Staged, Code> passes) {
      super(source.stage);
      this.source = source;
      this.passes = passes;
    }

    @Override
    public Code any(Function<Staged, Code> test) {
      return source.any(
          each -> {
            Code kept = passes.apply(each);
            return kept.is(0) ? kept : kept.andAlso(test.apply(each));
          });
    }

    @Override
    Code has(Staged value) {
      Code inside = source.has(value);
      return inside.is(0)
          ? inside
          : inside.andAlso(
              passes.apply(
                  value instanceof Scalar scalar && source instanceof Mask mask
                      ? scalar.within(mask.possible())
                      : value));
    }

    @Override
    boolean isDistinct() {
      return source.isDistinct();
    }

    @Override
    Layout findElement() {
      return source.element();
    }
  }

  static final class Difference extends Filter {
    final SetValue kept;
    final SetValue removed;

    Difference(SetValue kept, SetValue removed) {
      super(kept, each -> removed.contains(each).not());
      this.kept = kept;
      this.removed = removed;
    }

    @Override
    Code word(long window) {
      return removed.fewScalars().isPresent()
          ? kept.word(window).without(removed.word(window))
          : super.word(window);
    }
  }

  private static final class FlatMap extends SetValue {
    private final SetValue source;
    private final Function<Staged, SetValue> part;

    FlatMap(SetValue source, Function<Staged, SetValue> part) {
      super(source.stage);
      this.source = source;
      this.part = part;
    }

    @Override
    public Code any(Function<Staged, Code> test) {
      return source.any(each -> part.apply(each).any(test));
    }

    @Override
    Code has(Staged value) {
      return source.any(each -> part.apply(each).has(value));
    }

    @Override
    Code word(long window) {
      return gathered(source, each -> part.apply(each).word(window));
    }
  }

  static final class Choice extends SetValue {
    final Code condition;
    final SetValue then;
    final SetValue otherwise;

    Choice(Code condition, SetValue then, SetValue otherwise) {
      super(then.stage);
      this.condition = condition;
      this.then = then;
      this.otherwise = otherwise;
    }

    @Override
    public Code any(Function<Staged, Code> test) {
      return Code.choose(condition, then.any(test), otherwise.any(test));
    }

    @Override
    Code has(Staged value) {
      return Code.choose(condition, then.has(value), otherwise.has(value));
    }

    @Override
    boolean isDistinct() {
      return then.isDistinct() && otherwise.isDistinct();
    }

    @Override
    Code word(long window) {
      return Code.choose(condition, then.word(window), otherwise.word(window));
    }
  }

  static final class After extends SetValue {
    private final SetValue set;
    private final Code setUp;

    After(SetValue set, Code setUp) {
      super(set.stage);
      this.set = set;
      this.setUp = setUp;
    }

    @Override
    public Code any(Function<Staged, Code> test) {
      return Code.block(setUp, set.any(test));
    }

    @Override
    Code has(Staged value) {
      return Code.block(setUp, set.has(value));
    }

    @Override
    boolean isDistinct() {
      return set.isDistinct();
    }

    @Override
    Code word(long window) {
      return Code.block(setUp, set.word(window));
    }
  }
}
