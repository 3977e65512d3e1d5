package alloy2tla.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A command as files that stock TLC runs.
 *
 * @param module the name of the root module
 * @param files the text of each file, by its name
 * @param plan how TLC will enumerate the states, in words
 */
public record Translation(
    String module, Map<String, String> files, String plan, List<String> notes) {
  public Translation {
    files = Collections.unmodifiableMap(new LinkedHashMap<>(files));
    notes = List.copyOf(notes);
  }
}
