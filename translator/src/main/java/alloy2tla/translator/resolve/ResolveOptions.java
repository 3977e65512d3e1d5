package alloy2tla.translator.resolve;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;

/**
 * How names and calls are resolved.
 *
 * @param libraries the folders to search for modules, after the model's own
 * @param recursion how deeply a function may call itself; empty if it may not
 */
public record ResolveOptions(List<Path> libraries, OptionalInt recursion) {
  public static final ResolveOptions DEFAULT = new ResolveOptions(List.of(), OptionalInt.empty());

  public ResolveOptions {
    libraries = List.copyOf(libraries);
  }
}
