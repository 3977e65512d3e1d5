package alloy2tla.translator;

import alloy2tla.translator.dash.DashOptions;
import alloy2tla.translator.resolve.ResolveOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;

/**
 * How to read a model.
 *
 * @param reading the property files and scope, for any language, and the options of Dash+
 * @param libraries more folders in which to look for modules
 * @param noOverflow whether to rule out integer overflow, as the Analyzer's option does
 * @param recursion how deeply a definition may call itself, as with the Analyzer's option
 */
public record LoadOptions(
    DashOptions reading, List<Path> libraries, boolean noOverflow, OptionalInt recursion) {
  public static final LoadOptions DEFAULT = new LoadOptions(DashOptions.DEFAULT, List.of(), false);

  public LoadOptions {
    libraries = List.copyOf(libraries);
  }

  /** With no recursion. */
  public LoadOptions(DashOptions reading, List<Path> libraries, boolean noOverflow) {
    this(reading, libraries, noOverflow, OptionalInt.empty());
  }

  ResolveOptions resolving() {
    return new ResolveOptions(libraries, recursion);
  }
}
