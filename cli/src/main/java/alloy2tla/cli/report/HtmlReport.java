package alloy2tla.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Results as one page that needs no network. The page holds its scripts, Graphviz and D3 among
 * them, and the results as JSON; no text of the user's is anywhere else in it.
 */
public final class HtmlReport {
  private static final String GRAPHVIZ = "/META-INF/resources/webjars/viz.js-graphviz-java/2.1.3/";
  private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/";

  /** An import of code. An import of types stands in a comment, and has no semicolon. */
  private static final Pattern IMPORT = Pattern.compile("from '#(page/[\\w-]+\\.js)';");

  private HtmlReport() {}

  public static String of(List<ModelReport> reports) {
    // In JSON a `<` stands only in strings, where its escape keeps it from ending the element.
    String data = PageData.of(reports, Instant.now()).toString().replace("<", "\\u003c");
    Map<String, String> parts =
        Map.of(
            "stamp",
            Stamp.TEXT,
            "style",
            resource("page/frame.css") + resource("page/views.css"),
            "data",
            data,
            "graphviz",
            library(GRAPHVIZ, "viz.js", "lite.render.js"),
            "d3",
            library(D3, "dist/d3.min.js"),
            "modules",
            importMap());
    return Pattern.compile("\\{\\{(\\w+)}}")
        .matcher(resource("page.html"))
        .replaceAll(
            slot -> Matcher.quoteReplacement(Objects.requireNonNull(parts.get(slot.group(1)))));
  }

  private static String library(String folder, String... scripts) {
    StringBuilder text = new StringBuilder("/*\n" + resource(folder + "LICENSE") + "*/\n");
    for (String script : scripts) {
      text.append(resource(folder + script)).append('\n');
    }
    return text.toString();
  }

  /** Gives each module as a data URL, so that the browser links them and no bundler is needed. */
  private static String importMap() {
    Map<String, String> urls = new TreeMap<>();
    addModule("page/main.js", urls);
    return new Json().put("imports", Json.map(urls, JsonPrimitive::new)).line();
  }

  private static void addModule(String name, Map<String, String> urls) {
    if (!urls.containsKey("#" + name)) {
      String code = resource(name);
      byte[] named = (code + "//# sourceURL=" + name).getBytes(UTF_8);
      urls.put(
          "#" + name, "data:text/javascript;base64," + Base64.getEncoder().encodeToString(named));
      IMPORT.matcher(code).results().forEach(each -> addModule(each.group(1), urls));
    }
  }

  private static String resource(String name) {
    try (InputStream stream =
        Objects.requireNonNull(HtmlReport.class.getResourceAsStream(name), name)) {
      return new String(stream.readAllBytes(), UTF_8);
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
  }
}
