package alloy2tla.api;

/**
 * Why there is no answer.
 *
 * @param code {@code timeout}, {@code memory}, {@code disk}, {@code depth}, {@code bounded}, {@code
 *     limit}, {@code unsupported}, {@code sampled}, {@code cancelled} or {@code killed}
 * @param message says how far the search got
 */
public record Reason(String code, String message) {}
