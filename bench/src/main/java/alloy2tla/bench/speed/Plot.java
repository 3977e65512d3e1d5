package alloy2tla.bench.speed;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Time against size as an SVG: a small chart for each property, on a logarithmic scale. */
final class Plot {

  private static final int COLUMNS = 5;
  private static final int WIDTH = 200;
  private static final int HEIGHT = 150;
  private static final int LEGEND = 30;

  private Plot() {}

  static String of(List<Result> results) {
    Map<String, List<Result>> charts = new LinkedHashMap<>();
    results.stream()
        .filter(each -> each.job().size() > 0)
        .forEach(
            each -> charts.computeIfAbsent(each.job().name(), key -> new ArrayList<>()).add(each));
    int height = LEGEND + HEIGHT * ((charts.size() + COLUMNS - 1) / COLUMNS);
    StringBuilder svg =
        new StringBuilder(
            Report.format(
                "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d'"
                    + " font-family='sans-serif' font-size='10'>%n<rect width='100%%'"
                    + " height='100%%' fill='white'/>%n",
                COLUMNS * WIDTH, height));
    for (Tool tool : Tool.values()) {
      svg.append(
          text(
              30 + 120 * List.of(Tool.values()).indexOf(tool),
              18,
              colour(tool),
              "&#9679; " + tool.title()));
    }
    svg.append(
        text(640, 18, "black", "Seconds against size. A hollow mark: stopped with no answer."));
    int index = 0;
    for (Map.Entry<String, List<Result>> chart : charts.entrySet()) {
      svg.append(
          Report.format(
              "<g transform='translate(%d %d)'>%n%s</g>%n",
              index % COLUMNS * WIDTH,
              LEGEND + index / COLUMNS * HEIGHT,
              chart(chart.getKey(), chart.getValue())));
      index++;
    }
    return svg + "</svg>\n";
  }

  private static String chart(String title, List<Result> rows) {
    StringBuilder svg = new StringBuilder(text(30, 12, "black", title.replaceAll("[^\\w ]", " ")));
    for (int seconds = 1; seconds <= 100; seconds *= 10) {
      svg.append(Report.format("<path d='M30 %.0fH190' stroke='#dddddd'/>", y(seconds)))
          .append(text(8, y(seconds) + 3, "gray", Integer.toString(seconds)));
    }
    rows.forEach(
        row ->
            svg.append(text(x(row) - 3, HEIGHT - 10, "gray", Integer.toString(row.job().size()))));
    for (Tool tool : Tool.values()) {
      StringBuilder points = new StringBuilder();
      rows.forEach(
          row ->
              row.of(tool)
                  .ifPresent(
                      each -> {
                        points.append(Report.format("%d,%.0f ", x(row), y(each.cost().wall())));
                        svg.append(
                            Report.format(
                                "<circle cx='%d' cy='%.0f' r='3' stroke='%s' fill='%s'/>",
                                x(row),
                                y(each.cost().wall()),
                                colour(tool),
                                each.answered() ? colour(tool) : "none"));
                      }));
      svg.append(
          Report.format("<polyline points='%s' fill='none' stroke='%s'/>%n", points, colour(tool)));
    }
    return svg.toString();
  }

  private static int x(Result row) {
    return 45 + 65 * (Math.min(3, row.job().size()) - 1);
  }

  private static double y(double seconds) {
    return 105 - 40 * Math.log10(seconds);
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

  private static String text(double x, double y, String colour, String content) {
    return Report.format("<text x='%.0f' y='%.0f' fill='%s'>%s</text>%n", x, y, colour, content);
  }
}
