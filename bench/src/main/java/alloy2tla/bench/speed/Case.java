package alloy2tla.bench.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * One command to measure.
 *
 * @param size 1 to 4, or 0 for what is no protocol
 * @param alloy the files that the Analyzer reads, one after the other
 * @param twin the same model, written directly in TLA+
 */
record Case(
    Path model,
    Optional<Path> properties,
    int command,
    String label,
    int size,
    boolean temporal,
    String verdict,
    List<Path> alloy,
    Optional<Twin> twin) {
  record Twin(Path module, Path configuration) {}

  String name() {
    return String.valueOf(model.getFileName()).replaceFirst("\\.\\w+$", "") + " " + label;
  }

  boolean holds() {
    return verdict.equals("unsat");
  }

  /** Whether this is another case's property, at a size that is no smaller. */
  boolean enlarges(Case other) {
    return model.equals(other.model) && label.endsWith(other.label) && size >= other.size;
  }

  /** The rows of a folder's verdicts.tsv, with their twins from baselines.tsv. */
  static List<Case> protocols(Path folder) throws IOException {
    Map<String, Twin> twins = new HashMap<>();
    for (Row row : Row.all(folder.resolve("baselines.tsv"))) {
      twins.put(
          row.get("model") + row.get("command"),
          new Twin(folder.resolve(row.get("tla")), folder.resolve(row.get("cfg"))));
    }
    return Row.all(folder.resolve("verdicts.tsv")).stream()
        .map(
            row -> {
              Path model = folder.resolve(row.get("model"));
              return of(
                  row,
                  model,
                  Optional.empty(),
                  Integer.parseInt(row.get("size")),
                  List.of(model),
                  Optional.ofNullable(twins.get(row.get("model") + row.get("command"))));
            })
        .toList();
  }

  /**
   * The temporal properties of a table whose models have an Alloy 6 form in a {@code peer} folder.
   */
  static List<Case> statecharts(Path table) throws IOException {
    List<Case> cases = new ArrayList<>();
    for (Row row : Row.all(table)) {
      Path model = table.resolveSibling(row.get("model")).normalize();
      Path properties = table.resolveSibling(row.get("props"));
      Path group = Objects.requireNonNull(model.getParent());
      Path peer =
          group
              .resolveSibling("peer")
              .resolve(group.getFileName())
              .resolve(String.valueOf(model.getFileName()).replace(".dsh", ".als"));
      if (Files.exists(peer) && row.get("method").equals("electrum")) {
        cases.add(
            of(
                row,
                model,
                Optional.of(properties),
                0,
                List.of(peer, properties),
                Optional.empty()));
      }
    }
    return cases;
  }

  /** The rows of any table with the columns model, command, temporal and verdict. */
  static List<Case> verdicts(Path table) throws IOException {
    return Row.all(table).stream()
        .map(
            row -> {
              Path model = table.resolveSibling(row.get("model")).normalize();
              return of(row, model, Optional.empty(), 0, List.of(model), Optional.empty());
            })
        .toList();
  }

  /** A row of large.tsv. */
  static Case large(Row row, Path model) {
    return of(
        row,
        model,
        row.file("props"),
        4,
        List.of(model),
        row.file("tla").map(module -> new Twin(module, row.file("cfg").orElseThrow())));
  }

  private static Case of(
      Row row,
      Path model,
      Optional<Path> properties,
      int size,
      List<Path> alloy,
      Optional<Twin> twin) {
    return new Case(
        model,
        properties,
        Integer.parseInt(row.get("command")),
        size == 0 ? row.numberedLabel() : row.get("label"),
        size,
        row.get("temporal").equals("1"),
        row.get("verdict"),
        alloy,
        twin);
  }
}
