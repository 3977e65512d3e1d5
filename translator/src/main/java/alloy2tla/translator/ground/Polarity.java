package alloy2tla.translator.ground;

/** Whether a solution gains by a formula's being true, by its being false, or may by either. */
enum Polarity {
  POSITIVE,
  NEGATIVE,
  BOTH;

  Polarity opposite() {
    return switch (this) {
      case POSITIVE -> NEGATIVE;
      case NEGATIVE -> POSITIVE;
      case BOTH -> BOTH;
    };
  }
}
