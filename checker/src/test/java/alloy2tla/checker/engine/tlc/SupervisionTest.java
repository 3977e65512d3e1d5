package alloy2tla.checker.engine.tlc;

import static org.junit.jupiter.api.Assertions.assertEquals;

import alloy2tla.checker.engine.Control;
import alloy2tla.checker.engine.Progress;
import alloy2tla.checker.engine.Progress.Outlook;
import alloy2tla.tlc.Statistics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** TLC's outlook, from counts that grow at a steady rate. */
class SupervisionTest {
  @ParameterizedTest
  @CsvSource({
    // A slow start is forgiven, but not for long, and not with very many first states.
    "10, 20, 1.0, 0, 0, OPEN",
    "20, 20, 1.0, 0, 0, STUCK",
    "6, 9000, 1.0, 0, 0, STUCK",
    "6, 9000, 0.9, 0, 2, STUCK",
    "6, 9000, 0.9, 0, 9, OPEN",
    "6, 9000, 0.4, 0.01, 2, PROMISING",
    "6, 9000, 0.4, -0.01, 2, OPEN"
  })
  void theOutlookFollowsTheQueue(
      int reports, long rate, double queued, double fall, int depth, Outlook expected) {
    List<Progress> heard = new ArrayList<>();
    Supervision supervision =
        new Supervision(
            new Control() {
              @Override
              public void proceed() {}

              @Override
              public int cores() {
                return 1;
              }

              @Override
              public boolean isCancelled() {
                return false;
              }

              @Override
              public void report(Progress progress) {
                heard.add(progress);
              }
            });
    for (int report = 1; report <= reports; report++) {
      long states = report * rate;
      supervision.progress(
          new Statistics(
              1, states, states, (long) (states * (queued - report * fall)), depth, Duration.ZERO));
    }
    assertEquals(expected, heard.get(reports - 1).outlook());
  }
}
