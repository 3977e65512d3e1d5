package alloy2tla.tlc;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The texts that TLC reads.
 *
 * @param name the root module's name
 * @param modules each module's text by its name, without {@code .tla}; the root is among them
 * @param config the text of the .cfg
 * @param overrides names of classes in package {@code alloy2tla.tlc.overrides}, whose public static
 *     methods marked {@code TLAPlusOperator} replace definitions of the modules
 */
public record Spec(
    String name, Map<String, String> modules, String config, List<String> overrides) {
  /** How many model values TLC's own files can tell apart. */
  public static final int NARROW_MODEL_VALUES = 1 << 15;

  public Spec {
    modules = Collections.unmodifiableMap(new TreeMap<>(modules));
    overrides = List.copyOf(overrides);
    if (!modules.containsKey(name)) {
      throw new IllegalArgumentException("no text for module " + name);
    }
    for (String module : modules.keySet()) {
      // Each becomes a file name.
      if (!module.matches("\\w+")) {
        throw new IllegalArgumentException("not a module name: " + module);
      }
    }
  }

  /** One module, with no overrides. */
  public static Spec of(String name, String module, String config) {
    return new Spec(name, Map.of(name, module), config, List.of());
  }
}
