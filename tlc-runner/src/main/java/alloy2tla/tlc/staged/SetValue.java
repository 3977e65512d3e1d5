package alloy2tla.tlc.staged;

import alloy2tla.tlc.code.Code;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A set, known by how to go through it. A subclass also says how to test membership and how to make
 * a word of bits, where it has a better way than a loop.
 */
public abstract non-sealed class SetValue implements Staged {
  /** A set of scalars in so few windows is handled as words. */
  static final int FEW_WINDOWS = 4;

  private @Nullable Layout element;

  final Stage stage;

  SetValue(Stage stage) {
    this.stage = stage;
  }

  /** Whether an element passes a test. It stops at the first that does, and may try one twice. */
  public abstract Code any(Function<Staged, Code> test);

  /** Whether it holds a value, which costs nothing to repeat if it is a scalar. */
  abstract Code has(Staged value);

  public final Code contains(Staged value) {
    return value instanceof Scalar scalar ? scalar.let(this::has) : has(value);
  }

  public final Code all(Function<Staged, Code> test) {
    return any(each -> test.apply(each).not()).not();
  }

  /** Runs some code for each element. */
  public final Code each(Function<Staged, Code> body) {
    return any(each -> Code.block(body.apply(each), Code.ZERO));
  }

  /** Whether {@link #any} tries no element twice. */
  boolean isDistinct() {
    return false;
  }

  /** A layout that can hold each element. */
  final Layout element() {
    if (element == null) {
      element = findElement();
    }
    return element;
  }

  Layout findElement() {
    List<Layout> layouts = new ArrayList<>();
    any(
        each -> {
          layouts.add(stage.layoutOf(each));
          return Code.variable();
        });
    return layouts.stream().reduce(ScalarLayout.NONE, Layout::or);
  }

  /** Holds each element, if they are scalars in few windows. */
  final Optional<Runs> fewScalars() {
    return element() instanceof ScalarLayout scalars
            && scalars.values().windows(FEW_WINDOWS + 1).size() <= FEW_WINDOWS
        ? Optional.of(scalars.values())
        : Optional.empty();
  }

  /** The bits of its scalars in one window. */
  Code word(long window) {
    return gathered(this, each -> Mask.bit(stage.asScalar(each), window));
  }

  /** The union of some bits for each element of a set. */
  static Code gathered(SetValue set, Function<Staged, Code> bits) {
    Code word = Code.variable();
    return Code.block(
        word.set(Code.ZERO), set.each(each -> word.set(word.or(bits.apply(each)))), word);
  }

  /** This set as words, if it is small. */
  public final Optional<Mask> asMask() {
    return this instanceof Mask mask
        ? Optional.of(mask)
        : fewScalars().map(runs -> new Mask(stage, runs, this::word));
  }

  public Code isEmpty() {
    return any(each -> Code.ONE).not();
  }

  public Code isSubsetOf(SetValue other) {
    return all(other::contains);
  }

  public final Code equalTo(SetValue other) {
    if (Mask.isNothing(this) || Mask.isNothing(other)) {
      return isEmpty().andAlso(other.isEmpty());
    }
    Optional<Mask> left = asMask();
    Optional<Mask> right = left.flatMap(any -> other.asMask());
    return right.isPresent()
        ? left.orElseThrow().sameAs(right.get())
        : isSubsetOf(other).andAlso(other.isSubsetOf(this));
  }

  @Override
  public SetValue after(Code setUp) {
    return setUp.isTrivial() ? this : new Sets.After(this, setUp);
  }

  @Override
  public SetValue withParts(UnaryOperator<Code> change) {
    return asMask().<SetValue>map(mask -> mask.withParts(change)).orElse(this);
  }
}
