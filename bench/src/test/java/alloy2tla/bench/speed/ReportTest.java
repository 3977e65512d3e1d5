package alloy2tla.bench.speed;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The arithmetic of the benchmark, on figures that are made up. */
class ReportTest {
  @Test
  void ratiosAreGeometricAndAStoppedRivalMakesThemBounds() {
    String table =
        Report.ratios(
            List.of(
                result("Safe", 3, "", outcome(1, "unsat"), outcome(2, "unsat")),
                result("Live", 3, "", outcome(2, "unsat"), outcome(16, Outcome.NONE))));
    assertTrue(table.contains("| size 3 | Analyzer, SAT4J | 2 | 1 / 0 | >4.00 | 2.00 |"), table);
  }

  @Test
  void aRowShowsAStopAndAnUnexpectedVerdict() {
    assertEquals(
        "| ring Safe | 1 | unsat | >3.0 |  | 2.0 (sat) |",
        Report.row(result("Safe", 1, "", outcome(3, Outcome.NONE), outcome(2, "sat")))
            .replaceFirst("(?s)(\\(sat\\) \\|).*", "$1"));
  }

  @Test
  void thePlotHasAChartForEachPropertyAndLabelsItByAtoms() {
    Outcome rival = outcome(2, "unsat");
    String svg =
        Plot.of(
            List.of(
                result("Safe", 2, "4 Key, exactly 2 Room, 10 steps", rival, rival),
                result("SparseSafe", 3, "12 Key, 5 Int, 20 steps", rival, rival),
                result("Live", 3, "3", rival, rival)));
    assertEquals(
        List.of("ring Safe", "4,2", "12", "ring Live", "3"),
        Pattern.compile("(?:x='30' y='12'|'middle')[^>]*>([^<]*)<")
            .matcher(svg)
            .results()
            .map(each -> each.group(1))
            .toList());
  }

  @Test
  void onlyShortRunsAreRepeated() throws IOException, InterruptedException {
    assertEquals(2, median(9, 1, 2, 7));
    assertEquals(60, median(60, 1, 2, 7));
  }

  private static double median(int... seconds) throws IOException, InterruptedException {
    Iterator<Integer> times = Arrays.stream(seconds).iterator();
    return new Median(3).of(() -> outcome(times.next(), "sat"), Outcome::cost).cost().wall();
  }

  private static Result result(String label, int size, String scope, Outcome ours, Outcome rival) {
    Case job =
        new Case(
            Path.of("ring.als"),
            Optional.empty(),
            0,
            label,
            size,
            true,
            "unsat",
            List.of(),
            Optional.empty());
    Measurement cost = ours.cost();
    Measurement scoped =
        new Measurement(cost.wall(), cost.cpu(), 1, false, "{\"scope\": \"" + scope + "\"}");
    return new Result(
        job,
        Map.of(Tool.ALLOY2TLA, new Outcome(scoped, ours.verdict(), 0, 0), Tool.SAT4J, rival),
        0,
        0);
  }

  private static Outcome outcome(double seconds, String verdict) {
    return new Outcome(new Measurement(seconds, seconds, 1, false, ""), verdict, 0, 0);
  }
}
