package alloy2tla.checker.portfolio;

import alloy2tla.grammar.Source;
import alloy2tla.translator.Programs;
import alloy2tla.translator.core.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Problems from the test data, or from a few lines of Alloy. */
final class Cases {
  private Cases() {}

  static Problem of(String model) {
    return Programs.load(Source.of("model.als", model)).problem(0);
  }

  static Problem of(String file, int command) {
    return Programs.load(Source.read(Path.of("testdata", file))).problem(command);
  }

  /** The rows of a table of known answers, each by column name. */
  static Stream<Map<String, String>> rows(String table) throws IOException {
    List<List<String>> lines =
        Files.readAllLines(Path.of("testdata", table)).stream()
            .map(line -> List.of(line.split("\t", -1)))
            .toList();
    List<String> names = lines.get(0);
    return lines.stream()
        .skip(1)
        .map(
            cells ->
                IntStream.range(0, names.size())
                    .boxed()
                    .collect(Collectors.toMap(names::get, cells::get)));
  }
}
