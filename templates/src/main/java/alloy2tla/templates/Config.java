package alloy2tla.templates;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * A .cfg file for TLC.
 *
 * @param entries each keyword, such as {@code INIT}, with the definitions that it names
 * @param deadlock whether a state with no successor is an error
 */
public record Config(
    String comment, List<Constant> constants, List<Entry> entries, boolean deadlock) {
  /** A constant: a set of model values, a number, or the model value of its own name. */
  public record Constant(String name, Optional<List<String>> elements, OptionalInt number) {
    public Constant(String name, Optional<List<String>> elements) {
      this(name, elements, OptionalInt.empty());
    }

    /** Whether the .cfg gives it a value that its reader may change. */
    public boolean isScope() {
      return elements.isPresent() || number.isPresent();
    }
  }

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
