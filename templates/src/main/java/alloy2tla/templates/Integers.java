package alloy2tla.templates;

/** Factories for arithmetic, which fold literals. */
public final class Integers {
  private Integers() {}

  public static Tla of(int value) {
    return new Tla.Int(value);
  }

  public static Tla plus(Tla value, int offset) {
    if (value instanceof Tla.Int literal) {
      return of(literal.value() + offset);
    }
    if ((value.is(Operator.PLUS) || value.is(Operator.MINUS))
        && value.parts().get(1) instanceof Tla.Int more) {
      return plus(
          value.parts().get(0),
          value.is(Operator.PLUS) ? offset + more.value() : offset - more.value());
    }
    if (offset == 0) {
      return value;
    }
    return offset > 0 ? Operator.PLUS.of(value, of(offset)) : Operator.MINUS.of(value, of(-offset));
  }

  public static Tla plus(Tla left, Tla right) {
    if (right instanceof Tla.Int offset) {
      return plus(left, offset.value());
    }
    return left instanceof Tla.Int offset
        ? plus(right, offset.value())
        : Operator.PLUS.of(left, right);
  }

  public static Tla times(Tla left, Tla right) {
    boolean folds =
        left instanceof Tla.Int a
            && right instanceof Tla.Int b
            && Math.abs((long) a.value() * b.value()) <= Integer.MAX_VALUE;
    return folds
        ? of(((Tla.Int) left).value() * ((Tla.Int) right).value())
        : Operator.TIMES.of(left, right);
  }

  public static Tla interval(int low, int high) {
    return Operator.INTERVAL.of(of(low), of(high));
  }
}
