package alloy2tla.cli.report;

import alloy2tla.api.Result;
import java.io.File;
import java.io.StringWriter;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/**
 * Results as JUnit XML, for CI servers: a suite for each model, and a test case for each command.
 */
public final class JunitReport {
  /** How a case ended, and the element that says so. */
  enum End {
    PASSED("system-out"),
    FAILED("failure"),
    ERROR("error"),
    SKIPPED("skipped");

    private final String element;

    End(String element) {
      this.element = element;
    }
  }

  record Case(String name, Duration time, End end, String message, String details) {}

  private JunitReport() {}

  public static String ofChecks(List<ModelReport> reports) {
    Map<String, List<Case>> suites = new LinkedHashMap<>();
    for (ModelReport report : reports) {
      boolean bigSteps = report.model().filter(model -> model.statechart().isPresent()).isPresent();
      suites.put(
          report.file().toString(),
          Stream.concat(
                  report.results().stream().map(result -> caseOf(result, bigSteps)),
                  report.failures().stream().map(JunitReport::caseOf))
              .toList());
    }
    return of(suites);
  }

  private static Case caseOf(Result result, boolean bigSteps) {
    End end =
        switch (result.outcome()) {
          case PASSED, PASSED_BOUNDED -> End.PASSED;
          case FAILED -> End.FAILED;
          case UNKNOWN -> End.SKIPPED;
        };
    return new Case(
        result.command().index() + " " + result.command(),
        result.stats().time(),
        end,
        Words.verdict(result),
        ResultText.of(result, bigSteps, Palette.PLAIN));
  }

  static Case caseOf(ModelReport.Failure failure) {
    String name = failure.command().map(command -> command.index() + " " + command).orElse("load");
    return new Case(
        name,
        Duration.ZERO,
        End.ERROR,
        failure.message().lines().findFirst().orElse(""),
        failure.message());
  }

  static String of(Map<String, List<Case>> suites) {
    StringWriter text = new StringWriter();
    try {
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
      xml.writeStartDocument("UTF-8", "1.0");
      xml.writeStartElement("testsuites");
      for (Map.Entry<String, List<Case>> suite : suites.entrySet()) {
        suite(xml, suite.getKey(), suite.getValue());
      }
      xml.writeCharacters("\n");
      xml.writeEndDocument();
      xml.close();
    } catch (XMLStreamException cause) {
      throw new IllegalStateException("cannot write XML to a string", cause);
    }
    return Stamp.onXml(text + "\n");
  }

  private static void suite(XMLStreamWriter xml, String name, List<Case> cases)
      throws XMLStreamException {
    Function<End, String> count =
        end -> Long.toString(cases.stream().filter(each -> each.end() == end).count());
    Duration total = cases.stream().map(Case::time).reduce(Duration.ZERO, Duration::plus);
    xml.writeCharacters("\n  ");
    xml.writeStartElement("testsuite");
    xml.writeAttribute("name", legal(name));
    xml.writeAttribute("tests", Integer.toString(cases.size()));
    xml.writeAttribute("failures", count.apply(End.FAILED));
    xml.writeAttribute("errors", count.apply(End.ERROR));
    xml.writeAttribute("skipped", count.apply(End.SKIPPED));
    xml.writeAttribute("time", Double.toString(Words.seconds(total)));
    // A CI server takes cases of one name to be one case.
    Map<String, Integer> uses = new HashMap<>();
    for (Case each : cases) {
      int use = uses.merge(each.name(), 1, Integer::sum);
      xml.writeCharacters("\n    ");
      xml.writeStartElement("testcase");
      xml.writeAttribute("classname", legal(className(name)));
      xml.writeAttribute("name", legal(each.name()) + (use == 1 ? "" : " (" + use + ")"));
      xml.writeAttribute("time", Double.toString(Words.seconds(each.time())));
      xml.writeStartElement(each.end().element);
      if (each.end() != End.PASSED) {
        xml.writeAttribute("message", legal(each.message()));
      }
      xml.writeCharacters(legal(each.details()));
      xml.writeEndElement();
      xml.writeEndElement();
    }
    xml.writeCharacters("\n  ");
    xml.writeEndElement();
  }

  /**
   * Jenkins splits a class name at its last dot, so that dot must part the folder from the file.
   */
  private static String className(String file) {
    String path =
        file.replace(File.separatorChar, '/').replaceFirst("^(\\./)+", "").replace('.', '_');
    return path.replaceFirst("(?<=.)/(?=[^/]*$)", ".");
  }

  /** XML cannot hold most control characters, even escaped. */
  private static String legal(String text) {
    return text.replaceAll(
        "[^\\t\\n\\r\\x20-\\x{D7FF}\\x{E000}-\\x{FFFD}\\x{10000}-\\x{10FFFF}]", "?");
  }
}
