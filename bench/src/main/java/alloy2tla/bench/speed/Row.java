package alloy2tla.bench.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A row of a tab-separated table whose first line names the columns. */
record Row(Path table, List<String> columns, List<String> cells) {
  static List<Row> all(Path table) throws IOException {
    List<List<String>> lines =
        Files.readAllLines(table).stream().map(line -> List.of(line.split("\t", -1))).toList();
    return lines.stream().skip(1).map(cells -> new Row(table, lines.get(0), cells)).toList();
  }

  /** The command's number, and its label if the table has one. */
  String numberedLabel() {
    return get("command") + (columns.contains("label") ? " " + get("label") : "");
  }

  String get(String column) {
    return cells.get(columns.indexOf(column));
  }

  /** The file that a cell names, unless the cell is empty. */
  Optional<Path> file(String column) {
    return Optional.of(get(column)).filter(name -> !name.isEmpty()).map(table::resolveSibling);
  }
}
