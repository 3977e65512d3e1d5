package alloy2tla.api;

import java.util.OptionalInt;

/**
 * Whether an instance or trace from outside is one of a model's.
 *
 * @param cause the constraint that it breaks, or why there is no answer; empty if it fits
 * @param step the first step that the model forbids, counted from 1; 0 for the first state
 */
public record Conformance(Status status, String cause, Range range, OptionalInt step) {
  /** The answer. */
  public enum Status {
    FITS,
    BREAKS,
    UNKNOWN
  }
}
