package alloy2tla.checker.compare;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The verdicts of a {@code compare} run, kept to tell later what has changed. */
public record Baseline(List<Entry> entries) {
  /** The version of the stored form. */
  public static final int VERSION = 1;

  /**
   * The verdicts of one command, each {@code sat}, {@code unsat} or {@code unknown}. {@code tlc} is
   * our side, and {@code engine} says who answered there.
   */
  public record Entry(
      String model,
      int index,
      String label,
      String scope,
      String tlc,
      String engine,
      String analyzer) {
    /** Not the index, which moves when a command is added above. */
    private List<String> key() {
      return List.of(model, label, scope);
    }
  }

  /** A command whose verdicts differ, that is new, or that is gone. */
  public record Change(Optional<Entry> before, Optional<Entry> after) {}

  public Baseline {
    entries = List.copyOf(entries);
  }

  /** Reads the stored form. The exception's message says what is wrong with a bad one. */
  public static Baseline parse(String json) throws IOException {
    try {
      JsonObject root = JsonParser.parseString(json).getAsJsonObject();
      int version = member(root, "version").getAsInt();
      if (version != VERSION) {
        throw new IOException(
            "it has version " + version + ", and this release reads version " + VERSION);
      }
      List<Entry> entries = new ArrayList<>();
      for (JsonElement element : member(root, "baseline").getAsJsonArray()) {
        JsonObject row = element.getAsJsonObject();
        entries.add(
            new Entry(
                text(row, "model"),
                member(row, "index").getAsInt(),
                text(row, "label"),
                text(row, "scope"),
                text(row, "tlc"),
                row.has("engine") ? text(row, "engine") : "tlc",
                text(row, "analyzer")));
      }
      return new Baseline(entries);
    } catch (JsonParseException
        | IllegalStateException
        | UnsupportedOperationException
        | NumberFormatException malformed) {
      throw new IOException("it is not a baseline's JSON", malformed);
    }
  }

  public String toJson() {
    Gson gson = new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();
    JsonObject root = new JsonObject();
    root.addProperty("version", VERSION);
    JsonArray rows = new JsonArray();
    entries.forEach(entry -> rows.add(gson.toJsonTree(entry)));
    root.add("baseline", rows);
    return gson.toJson(root) + "\n";
  }

  /** What differs in a later run. Commands of one name and scope are paired in order. */
  public List<Change> changesTo(Baseline later) {
    List<Entry> unmatched = new ArrayList<>(entries);
    List<Change> changes = new ArrayList<>();
    for (Entry now : later.entries) {
      Optional<Entry> before =
          unmatched.stream().filter(old -> old.key().equals(now.key())).findFirst();
      before.ifPresent(unmatched::remove);
      if (before
          .filter(old -> old.tlc.equals(now.tlc) && old.analyzer.equals(now.analyzer))
          .isEmpty()) {
        changes.add(new Change(before, Optional.of(now)));
      }
    }
    unmatched.forEach(gone -> changes.add(new Change(Optional.of(gone), Optional.empty())));
    return changes;
  }

  private static String text(JsonObject object, String name) throws IOException {
    return member(object, name).getAsString();
  }

  private static JsonElement member(JsonObject object, String name) throws IOException {
    if (!object.has(name)) {
      throw new IOException("it has no \"" + name + "\"");
    }
    return object.get(name);
  }
}
