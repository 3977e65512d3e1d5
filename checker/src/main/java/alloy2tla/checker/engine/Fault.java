package alloy2tla.checker.engine;

/**
 * A fault of ours and not of the model, such as a solution that fails its replay. Never a verdict.
 */
public final class Fault extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public Fault(String message) {
    super(message);
  }
}
