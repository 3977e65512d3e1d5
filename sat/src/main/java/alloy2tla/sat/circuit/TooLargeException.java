package alloy2tla.sat.circuit;

/** Ends the making of a circuit that would be too large. The message says what of it would be. */
public final class TooLargeException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public TooLargeException(String message) {
    super(message);
  }
}
