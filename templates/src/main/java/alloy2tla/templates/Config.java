package alloy2tla.templates;

import java.util.List;
import java.util.Optional;

/**
 * A .cfg file for TLC.
 *
 * @param entries each keyword, such as {@code INIT}, with the definitions that it names
 * @param deadlock whether a state with no successor is an error
 */
public record Config(
    String comment, List<Constant> constants, List<Entry> entries, boolean deadlock) {
  /** A constant: a set of model values, or the model value of its own name. */
  public record Constant(String name, Optional<List<String>> elements) {}

  /** One line of the file. */
  public record Entry(String keyword, List<String> names) {
    public Entry {
      names = List.copyOf(names);
    }
  }

  public Config {
    constants = List.copyOf(constants);
    entries = List.copyOf(entries);
  }
}
