package alloy2tla.tlc.staged;

import alloy2tla.tlc.code.Code;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * A value that is one number, as the {@link Alphabet} gives them.
 *
 * @param possible holds the number wherever TLC would not fail to evaluate the value
 */
public record Scalar(Code code, Runs possible) implements Staged {
  /**
   * The value of code that never runs, such as the head of the empty sequence. It has any shape.
   */
  public static final Scalar UNDEFINED = new Scalar(Code.ZERO, Runs.NONE);

  private static final Runs BOOLEAN = Runs.of(0, 1);

  public static Scalar of(long number) {
    return new Scalar(Code.of(number), Runs.of(number, number));
  }

  public static Scalar of(Code code, Runs possible) {
    if (possible.size() <= 1) {
      return possible.isEmpty() ? UNDEFINED : of(possible.min());
    }
    return code.isConstant() ? of(code.constant()) : new Scalar(code, possible);
  }

  public static Scalar truth(Code condition) {
    return of(condition, BOOLEAN);
  }

  public boolean isUndefined() {
    return possible.isEmpty();
  }

  /** This value, for use where it is known to be one of some. */
  public Scalar within(Runs known) {
    return of(code, possible.and(known));
  }

  /** Code that is given this value, worked out once. */
  public Code let(Function<Scalar, Code> body) {
    return code.let(name -> body.apply(new Scalar(name, possible)));
  }

  @Override
  public Scalar after(Code setUp) {
    return code.isConstant() ? this : new Scalar(Code.block(setUp, code), possible);
  }

  @Override
  public Scalar withParts(UnaryOperator<Code> change) {
    return code.isTrivial() ? this : new Scalar(change.apply(code), possible);
  }
}
