package alloy2tla.tlc.code;

/** The arrays of words that code reads and writes. */
public enum Memory {
  /** The state that a step starts from, or that a formula is about. */
  NOW,
  /** The state that is being made, or that a step leads to. */
  NEXT,
  SCRATCH
}
