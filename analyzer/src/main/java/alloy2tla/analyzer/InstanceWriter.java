package alloy2tla.analyzer;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Program;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.eval.Evaluator;
import alloy2tla.translator.eval.Observation;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;

/** Writes an instance or trace as XML for the Analyzer's visualiser and evaluator. */
public final class InstanceWriter {
  /** Marks a skolem that is a view. The Analyzer ignores the attribute. */
  static final String VIEW = "view";

  /** Marks a trace that has no loop. The Analyzer shows its last state as repeating. */
  static final String FINITE = "finite";

  private final List<Entry> entries;
  private final Map<String, Integer> ids = new HashMap<>();
  private final Map<String, List<Entry>> children;

  /**
   * The JDK's XML writer leaves a line break in an attribute, where readers take it for a space.
   */
  private final StringBuilder out = new StringBuilder();

  private InstanceWriter(List<Entry> entries) {
    this.entries = entries;
    entries.forEach(entry -> ids.put(entry.name(), ids.size()));
    children =
        entries.stream().filter(Entry::housesAtoms).collect(Collectors.groupingBy(Entry::parent));
  }

  /**
   * The XML for an observation of a problem's views, whose atoms may have any names.
   *
   * @param analyzer its reading of the program, without which its evaluator cannot use the XML
   */
  public static String write(
      Program program,
      Problem problem,
      Observation observation,
      Map<String, Tuples> witnesses,
      Optional<Analyzer> analyzer) {
    List<Entry> declared =
        analyzer.map(each -> new DeclaredEntries(observation).of(each.sigs())).orElse(List.of());
    InstanceWriter writer =
        new InstanceWriter(Entries.of(problem, observation, witnesses, declared));
    int length = observation.length();
    int bound = observation.states().isEmpty() ? -1 : length;
    boolean finite = !observation.states().isEmpty() && observation.loop().isEmpty();
    String heading =
        attribute(
                "bitwidth", size(program, problem, "Int") == 0 ? 0 : problem.universe().bitWidth())
            + attribute("maxseq", size(program, problem, "seq/Int"))
            + attribute("mintrace", bound)
            + attribute("maxtrace", bound)
            + attribute("command", problem.heading().label())
            + attribute("filename", analyzer.map(Analyzer::file).orElse(problem.heading().model()))
            + attribute("tracelength", length)
            + attribute("looplength", length - observation.loop().orElse(length - 1))
            + (finite ? attribute(FINITE, "yes") : "");
    return writer.document(heading, length, analyzer.map(Analyzer::sources).orElse(Map.of()));
  }

  /** The number of atoms that a built-in set has in a problem's scope. */
  private static int size(Program program, Problem problem, String set) {
    return new Evaluator(problem.universe(), new Instance(Map.of(), List.of(), OptionalInt.empty()))
        .tuples(program.expression(set, problem.heading().index()), 0)
        .size();
  }

  private String document(String heading, int length, Map<String, String> sources) {
    out.append("<alloy>");
    for (int state = 0; state < length; state++) {
      out.append("\n<instance").append(heading).append('>');
      for (Entry entry : entries) {
        write(entry, state);
      }
      out.append("</instance>");
    }
    sources.forEach(
        (file, text) ->
            out.append("\n<source")
                .append(attribute("filename", file))
                .append(attribute("content", text))
                .append("/>"));
    return out.append("</alloy>\n").toString();
  }

  private void write(Entry entry, int state) {
    String tag = entry.kind().name().toLowerCase(Locale.ROOT);
    out.append("\n<").append(tag).append(attribute("label", entry.label()));
    out.append(id("ID", entry.name()));
    out.append(entry.parent().isEmpty() ? "" : id("parentID", entry.parent()));
    entry.flags().forEach(flag -> out.append(attribute(flag, "yes")));
    out.append('>');
    if (entry.kind() == Entry.Kind.SIG) {
      // An atom is listed under its most specific signature only.
      Set<List<Atom>> own = new LinkedHashSet<>(entry.value().apply(state).tuples());
      for (Entry child : children.getOrDefault(entry.name(), List.of())) {
        own.removeAll(child.value().apply(state).tuples());
      }
      own.forEach(this::atoms);
      entry.types().forEach(this::types);
    } else {
      for (List<Atom> tuple : entry.value().apply(state).tuples()) {
        out.append("\n<tuple>");
        atoms(tuple);
        out.append("</tuple>");
      }
      for (List<String> product : entry.types()) {
        out.append("\n<types>");
        types(product);
        out.append("</types>");
      }
    }
    out.append("</").append(tag).append('>');
  }

  private void atoms(List<Atom> atoms) {
    atoms.forEach(atom -> out.append("<atom").append(attribute("label", atom)).append("/>"));
  }

  private void types(List<String> sigs) {
    sigs.forEach(sig -> out.append("<type").append(id("ID", sig)).append("/>"));
  }

  private String id(String attribute, String name) {
    return attribute(attribute, Objects.requireNonNull(ids.get(name), name));
  }

  private static String attribute(String name, Object value) {
    StringBuilder text = new StringBuilder(" ").append(name).append("=\"");
    for (char c : value.toString().toCharArray()) {
      switch (c) {
        case '&' -> text.append("&amp;");
        case '<' -> text.append("&lt;");
        case '>' -> text.append("&gt;");
        case '"' -> text.append("&quot;");
        case '\t', '\n', '\r' -> text.append("&#x").append(Integer.toHexString(c)).append(';');
        // XML 1.0 cannot hold the other control characters, even escaped.
        default -> text.append(c < ' ' || c > 0xFFFD ? ' ' : c);
      }
    }
    return text.append('"').toString();
  }
}
