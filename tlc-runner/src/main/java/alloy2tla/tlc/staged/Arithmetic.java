package alloy2tla.tlc.staged;

import alloy2tla.tlc.code.Code;
import java.util.function.BinaryOperator;
import java.util.function.LongBinaryOperator;
import java.util.stream.LongStream;

/** The operators on integers, each with the interval that holds its result. */
public final class Arithmetic {
  /** TLC fails on any other integer. */
  private static final Runs TLC_INTEGERS = Runs.of(Integer.MIN_VALUE, Integer.MAX_VALUE);

  private Arithmetic() {}

  public static Scalar plus(Scalar left, Scalar right) {
    return monotone(left, right, Code::plus, Long::sum);
  }

  public static Scalar minus(Scalar left, Scalar right) {
    return monotone(left, right, Code::minus, (a, b) -> a - b);
  }

  public static Scalar times(Scalar left, Scalar right) {
    return monotone(left, right, Code::times, (a, b) -> a * b);
  }

  public static Scalar divide(Scalar left, Scalar right) {
    long most = magnitude(left);
    Scalar divisor = right.within(TLC_INTEGERS);
    return !divisor.isUndefined() && divisor.possible().min() > 0
        ? monotone(left, divisor, Code::divide, Math::floorDiv)
        : Scalar.of(left.code().divide(right.code()), Runs.of(-most, most));
  }

  public static Scalar modulo(Scalar left, Scalar right) {
    return Scalar.of(left.code().modulo(right.code()), Runs.of(0, magnitude(right) - 1));
  }

  /** A power of a constant. */
  public static Scalar power(Scalar base, Scalar exponent) {
    Uncompilable.unless(base.code().is(2), "a power of other than 2");
    return monotone(
        Scalar.of(1), exponent.within(Runs.of(0, Integer.SIZE - 2)), Code::left, (a, b) -> a << b);
  }

  private static long magnitude(Scalar number) {
    Runs possible = number.possible().and(TLC_INTEGERS);
    return possible.isEmpty() ? 0 : Math.max(-possible.min(), possible.max());
  }

  /** An operator whose extremes are at the corners. */
  private static Scalar monotone(
      Scalar left, Scalar right, BinaryOperator<Code> code, LongBinaryOperator value) {
    Scalar a = left.within(TLC_INTEGERS);
    Scalar b = right.within(TLC_INTEGERS);
    if (a.isUndefined() || b.isUndefined()) {
      return Scalar.UNDEFINED;
    }
    Runs corners =
        Runs.of(
            LongStream.of(
                value.applyAsLong(a.possible().min(), b.possible().min()),
                value.applyAsLong(a.possible().min(), b.possible().max()),
                value.applyAsLong(a.possible().max(), b.possible().min()),
                value.applyAsLong(a.possible().max(), b.possible().max())));
    Runs possible = Runs.of(corners.min(), corners.max());
    Code result = code.apply(a.code(), b.code());
    if (TLC_INTEGERS.containsAll(possible)) {
      return Scalar.of(result, possible);
    }
    Code checked =
        new Scalar(result, possible)
            .let(own -> Code.choose(TLC_INTEGERS.has(own), own.code(), Code.MISFIT));
    return new Scalar(checked, TLC_INTEGERS);
  }
}
