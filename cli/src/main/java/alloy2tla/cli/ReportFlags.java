package alloy2tla.cli;

import alloy2tla.api.Model;
import alloy2tla.api.Result;
import alloy2tla.api.Trace;
import alloy2tla.cli.report.DotTrace;
import alloy2tla.cli.report.HtmlReport;
import alloy2tla.cli.report.ItfTrace;
import alloy2tla.cli.report.JunitReport;
import alloy2tla.cli.report.ModelReport;
import alloy2tla.cli.report.SavedTrace;
import alloy2tla.cli.report.Stamp;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that ask for results and traces in files, and the writing of those files. */
final class ReportFlags {
  @Option(names = "--json", description = "Print the results as JSON.")
  boolean json;

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Write a page that shows and explains the results.")
  @Nullable Path html;

  @Option(names = "--junit", paramLabel = "FILE", description = "Write the results as JUnit XML.")
  @Nullable Path junit;

  @Option(names = "--xml", paramLabel = "FILE", description = "Write each trace as Alloy XML.")
  @Nullable Path xml;

  @Option(names = "--itf", paramLabel = "FILE", description = "Write each trace as ITF.")
  @Nullable Path itf;

  @Option(
      names = "--dot",
      paramLabel = "FILE",
      description = "Write each trace as a Graphviz graph.")
  @Nullable Path dot;

  @Option(
      names = "--save-trace",
      paramLabel = "FILE",
      description = "Write each trace as JSON, for `simulate --trace`.")
  @Nullable Path saved;

  @Mixin OutputFiles files = new OutputFiles();

  private record Shown(Model model, Result result, Trace trace, int number) {}

  void requireWritable() {
    files.requireWritable(targets());
  }

  boolean isAsked() {
    return json || !targets().isEmpty();
  }

  List<Path> targets() {
    return Stream.of(html, junit, xml, itf, dot, saved).filter(Objects::nonNull).toList();
  }

  /** Writes what was asked for, and tells the user where it is. */
  void write(List<ModelReport> reports, Terminal terminal) {
    Map<Path, String> texts = new LinkedHashMap<>();
    if (html != null) {
      texts.put(html, HtmlReport.of(reports));
    }
    if (junit != null) {
      texts.put(junit, JunitReport.ofChecks(reports));
    }
    List<Shown> traces = traces(reports);
    add(
        texts,
        xml,
        traces,
        each -> Stamp.onXml(each.model().alloyXml(each.result().command(), each.trace())));
    add(
        texts,
        itf,
        traces,
        each -> ItfTrace.of(each.model().file(), each.result().command(), each.trace()));
    add(texts, dot, traces, each -> DotTrace.of(each.result().command(), each.trace()));
    add(
        texts,
        saved,
        traces,
        each -> SavedTrace.write(each.model().file(), each.result().command(), each.trace()));
    files.write(texts);
    texts.keySet().forEach(file -> terminal.tell("wrote " + file + "\n"));
    if (traces.isEmpty() && Stream.of(xml, itf, dot, saved).anyMatch(Objects::nonNull)) {
      terminal.tell("there is no trace to write\n");
    }
  }

  /** Writes the page alone, so that the page of an earlier run does not outlive an error. */
  void writePage(List<ModelReport> reports, Terminal terminal) {
    if (html != null) {
      files.write(Map.of(html, HtmlReport.of(reports)));
      terminal.tell("wrote " + html + "\n");
    }
  }

  private static List<Shown> traces(List<ModelReport> reports) {
    List<Shown> all = new ArrayList<>();
    for (ModelReport report : reports) {
      for (Result result : report.results()) {
        for (int i = 0; i < result.traces().size(); i++) {
          all.add(new Shown(report.model().orElseThrow(), result, result.traces().get(i), i));
        }
      }
    }
    return all;
  }

  /** A lone trace goes to the file itself; of several, each gets a name of its own. */
  private static void add(
      Map<Path, String> texts,
      @Nullable Path file,
      List<Shown> traces,
      Function<Shown, String> format) {
    if (file == null) {
      return;
    }
    boolean severalModels = traces.stream().map(Shown::model).distinct().count() > 1;
    for (Shown each : traces) {
      String suffix = traces.size() == 1 ? "" : suffix(each, severalModels);
      Path target = withSuffix(file, suffix);
      // Models in different folders may share a name.
      for (int copy = 2; texts.containsKey(target); copy++) {
        target = withSuffix(file, suffix + "-" + copy);
      }
      texts.put(target, format.apply(each));
    }
  }

  private static String suffix(Shown shown, boolean withModel) {
    String model = String.valueOf(shown.model().file().getFileName()).replaceFirst("\\.[^.]*$", "");
    String suffix =
        (withModel ? "_" + model : "")
            + "_"
            + shown.result().command().index()
            + "_"
            + shown.result().command().label()
            + (shown.result().traces().size() > 1 ? "_" + shown.number() : "");
    return suffix.replaceAll("[^A-Za-z0-9_-]", "_");
  }

  private static Path withSuffix(Path file, String suffix) {
    String name = String.valueOf(file.getFileName());
    // The ITF viewer opens only what ends in `.itf.json`.
    int last = name.lastIndexOf(name.endsWith(".itf.json") ? ".itf.json" : ".");
    int dot = last > 0 ? last : name.length();
    return file.resolveSibling(name.substring(0, dot) + suffix + name.substring(dot));
  }
}
