package alloy2tla.bench.speed;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Time against scope as an SVG: a small chart for each property, on a logarithmic scale. */
final class Plot {
  private static final int COLUMNS = 5;
  private static final int WIDTH = 200;
  private static final int HEIGHT = 165;
  private static final int LEGEND = 30;

  /** The numbers of a scope that count atoms. */
  private static final Pattern ATOMS = Pattern.compile("\\b\\d+\\b(?! (steps|Int)\\b)");

  private Plot() {}

  static String of(List<Result> results) {
    List<List<Result>> charts = series(results);
    int height = LEGEND + HEIGHT * ((charts.size() + COLUMNS - 1) / COLUMNS);
    StringBuilder svg =
        new StringBuilder(
            Report.format(
                "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d'"
                    + " font-family='sans-serif' font-size='10'>%n<rect width='100%%'"
                    + " height='100%%' fill='white'/>%n",
                COLUMNS * WIDTH, height));
    int left = 30;
    for (Tool tool : Tool.values()) {
      svg.append(text(left, 18, "start", colour(tool), "&#9679; " + tool.title()));
      left += 110;
    }
    svg.append(
        text(
            left,
            18,
            "start",
            "black",
            "Seconds against atoms in each signature. A hollow mark: stopped with no answer."));
    for (int i = 0; i < charts.size(); i++) {
      svg.append(
          Report.format(
              "<g transform='translate(%d %d)'>%n%s</g>%n",
              i % COLUMNS * WIDTH, LEGEND + i / COLUMNS * HEIGHT, chart(charts.get(i))));
    }
    return svg + "</svg>\n";
  }

  /** The runs of rows that check one property. At its largest size it may have a longer label. */
  private static List<List<Result>> series(List<Result> results) {
    List<List<Result>> all = new ArrayList<>();
    List<Result> rows = new ArrayList<>();
    for (Result result : results.stream().filter(each -> each.job().size() > 0).toList()) {
      if (rows.isEmpty() || !result.job().enlarges(rows.get(rows.size() - 1).job())) {
        rows = new ArrayList<>();
        all.add(rows);
      }
      rows.add(result);
    }
    return all;
  }

  private static String chart(List<Result> rows) {
    String title = rows.get(0).job().name().replaceAll("[^\\w ]", " ");
    StringBuilder svg = new StringBuilder(text(30, 12, "start", "black", title));
    for (int seconds = 1; seconds <= 100; seconds *= 10) {
      svg.append(Report.format("<path d='M30 %.0fH190' stroke='#dddddd'/>", y(seconds)))
          .append(text(26, y(seconds) + 3, "end", "gray", Integer.toString(seconds)));
    }
    for (int i = 0; i < rows.size(); i++) {
      svg.append(text(x(i, rows), HEIGHT - 18, "middle", "gray", atoms(rows.get(i).scope())));
    }
    for (Tool tool : Tool.values()) {
      svg.append(curve(tool, rows));
    }
    return svg.toString();
  }

  private static String curve(Tool tool, List<Result> rows) {
    StringBuilder marks = new StringBuilder();
    StringBuilder points = new StringBuilder();
    for (int i = 0; i < rows.size(); i++) {
      double x = x(i, rows);
      rows.get(i)
          .of(tool)
          .ifPresent(
              outcome -> {
                double y = y(outcome.cost().wall());
                points.append(Report.format("%.0f,%.0f ", x, y));
                marks.append(
                    Report.format(
                        "<circle cx='%.0f' cy='%.0f' r='3' stroke='%s' fill='%s'/>",
                        x, y, colour(tool), outcome.answered() ? colour(tool) : "white"));
              });
    }
    return Report.format(
        "<polyline points='%s' fill='none' stroke='%s'/>%s%n", points, colour(tool), marks);
  }

  private static String atoms(String scope) {
    return ATOMS.matcher(scope).results().map(MatchResult::group).collect(Collectors.joining(","));
  }

  private static double x(int index, List<Result> rows) {
    return 45 + 130.0 * index / Math.max(1, rows.size() - 1);
  }

  private static double y(double seconds) {
    return 122 - 40 * Math.log10(seconds);
  }

  private static String colour(Tool tool) {
    return switch (tool) {
      case ALLOY2TLA -> "#0072b2";
      case DIRECT -> "#009e73";
      case SAT4J -> "#d55e00";
      case NATIVE -> "#cc79a7";
      case PLAIN -> "#777777";
    };
  }

  private static String text(double x, double y, String anchor, String colour, String content) {
    return Report.format(
        "<text x='%.0f' y='%.0f' text-anchor='%s' fill='%s'>%s</text>%n",
        x, y, anchor, colour, content);
  }
}
