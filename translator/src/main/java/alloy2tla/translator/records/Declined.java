package alloy2tla.translator.records;

/** Thrown where a machine is not known to mean the same with records. */
final class Declined extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Declined(String why) {
    super(why, null, false, false);
  }

  static void unless(boolean condition, String why) {
    if (!condition) {
      throw new Declined(why);
    }
  }
}
