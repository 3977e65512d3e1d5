package alloy2tla.api;

/** A request that has no {@code unknown} answer, such as a translation, could not be met. */
public final class UndecidedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Reason reason;

  public UndecidedException(Reason reason) {
    super(reason.message());
    this.reason = reason;
  }

  public Reason reason() {
    return reason;
  }
}
