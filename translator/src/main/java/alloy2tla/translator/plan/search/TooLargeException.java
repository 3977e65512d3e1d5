package alloy2tla.translator.plan.search;

/** Ends the instantiation of a problem that has no cell form of a size that TLC can read. */
final class TooLargeException extends RuntimeException {
  private static final long serialVersionUID = 1L;
}
