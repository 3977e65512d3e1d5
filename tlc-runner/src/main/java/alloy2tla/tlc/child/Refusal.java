package alloy2tla.tlc.child;

/** The job asks for what cannot be had, through no fault in the module. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  Refusal(String message) {
    super(message);
  }
}
