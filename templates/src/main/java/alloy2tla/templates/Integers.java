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

  public static Tla interval(int low, int high) {
    return Operator.INTERVAL.of(of(low), of(high));
  }
}
