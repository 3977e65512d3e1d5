package alloy2tla.tlc.staged;

/** A module has something for which there is no code. The message names it. */
public class Uncompilable extends RuntimeException {
  private static final long serialVersionUID = 1;

  public Uncompilable(String what) {
    super(what, null, false, false);
  }

  public static void unless(boolean condition, String what) {
    if (!condition) {
      throw new Uncompilable(what);
    }
  }
}
