package alloy2tla.bench.random;

import java.util.List;

/**
 * Something that a phrase can call: a predicate, a function, a macro or a built-in.
 *
 * @param template the call, with {@code %s} for each argument
 * @param result the type of its value, or empty for a formula
 * @param time what its body says of other states
 */
record Operation(String template, List<String> result, List<List<String>> parameters, Time time) {
  static final List<String> FORMULA = List.of();

  /** An operation on the present state for each of some templates. */
  static List<Operation> all(
      List<String> result, List<List<String>> parameters, String... templates) {
    return List.of(templates).stream()
        .map(template -> new Operation(template, result, parameters, Time.NOW))
        .toList();
  }
}
