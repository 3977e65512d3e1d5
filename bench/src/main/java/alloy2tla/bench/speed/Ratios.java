package alloy2tla.bench.speed;

import java.util.ArrayList;
import java.util.List;

/** Our time over a rival's, row by row. Where we gave no answer, a ratio is only a lower bound. */
final class Ratios {
  private final List<Double> ratios = new ArrayList<>();
  private int unanswered;
  private int stopped;

  /** Counts a row, and gives its ratio as a table cell. */
  String add(Outcome ours, Outcome theirs) {
    double ratio = ours.cost().wall() / theirs.cost().wall();
    ratios.add(ratio);
    unanswered += ours.answered() ? 0 : 1;
    stopped += theirs.answered() ? 0 : 1;
    return Report.format("%s%.2f", !ours.answered() ? ">" : theirs.answered() ? "" : "<", ratio);
  }

  String summary() {
    if (ratios.isEmpty()) {
      return "no such row";
    }
    double[] all = ratios.stream().mapToDouble(ratio -> ratio).toArray();
    return Report.format(
        "%s%s in geometric mean and at most %.2f, over %d rows, %d of which we left unanswered",
        unanswered > 0 ? ">" : stopped > 0 ? "<" : "",
        Report.mean(all),
        ratios.stream().reduce(0.0, Math::max),
        all.length,
        unanswered);
  }
}
