package alloy2tla.tlc.search;

/** The job asks for what cannot be had, through no fault in the module. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  public Refusal(String message) {
    super(message);
  }
}
