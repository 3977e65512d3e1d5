package alloy2tla.checker.engine.tlc;

import alloy2tla.checker.engine.Settings;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.UnsupportedException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A problem as files for stock TLC, which reports a violation exactly if the problem has a
 * solution.
 *
 * @param module the name of the root module
 * @param files the text of each file, by its name
 * @param explanation the plan, in words
 * @param notes what the user should know about the files
 */
public record Translation(
    String module, Map<String, String> files, String explanation, List<String> notes) {
  public Translation {
    files = Collections.unmodifiableMap(new LinkedHashMap<>(files));
    notes = List.copyOf(notes);
  }

  /** Translates a problem, or throws {@link UnsupportedException}. */
  public static Translation of(Problem problem, Settings settings) {
    return Translations.draft(problem, settings).alone();
  }
}
