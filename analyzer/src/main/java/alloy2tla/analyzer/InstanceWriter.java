package alloy2tla.analyzer;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.core.View;
import alloy2tla.translator.eval.Observation;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/**
 * Writes an instance or trace as XML that the Analyzer's visualiser opens. A view that is no
 * signature or field becomes a skolem, and an atom of no signature, such as a Dash+ state, goes
 * into one more.
 */
public final class InstanceWriter {
  /** Marks a skolem that is a view. The Analyzer ignores the attribute. */
  static final String VIEW = "view";

  /** Marks a trace that has no loop. The Analyzer shows its last state as repeating. */
  static final String FINITE = "finite";

  private static final List<String> BUILTINS = List.of("seq/Int", "Int", "univ", "String");
  private static final String OTHERS = "alloy2tla/Other";

  private final Problem problem;
  private final Observation observation;
  private final XMLStreamWriter out;
  private final List<String> ids = new ArrayList<>(BUILTINS);

  private InstanceWriter(Problem problem, Observation observation, XMLStreamWriter out) {
    this.problem = problem;
    this.observation = observation;
    this.out = out;
    ids.add(OTHERS);
    problem.views().forEach(view -> ids.add(view.name()));
  }

  /** The XML for an observation of a problem's views, whose atoms may have any names. */
  public static String write(Problem problem, Observation observation) {
    StringWriter text = new StringWriter();
    try {
      XMLStreamWriter out = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
      InstanceWriter writer = new InstanceWriter(problem, observation, out);
      writer.open("alloy");
      for (int state = 0; state < observation.length(); state++) {
        writer.instance(state);
      }
      out.writeEndDocument();
      out.close();
    } catch (XMLStreamException impossible) {
      throw new IllegalStateException("cannot write XML to memory", impossible);
    }
    return text.toString().strip() + "\n";
  }

  private void instance(int state) throws XMLStreamException {
    int length = observation.length();
    Object bound = observation.states().isEmpty() ? -1 : length;
    open(
        "instance",
        "bitwidth",
        problem.universe().bitWidth(),
        "maxseq",
        Math.max(0, problem.universe().maxInteger()),
        "mintrace",
        bound,
        "maxtrace",
        bound,
        "command",
        problem.heading().label(),
        "filename",
        problem.heading().model(),
        "tracelength",
        length,
        "looplength",
        length - observation.loop().orElse(length - 1));
    flag(FINITE, !observation.states().isEmpty() && observation.loop().isEmpty());
    for (String builtin : BUILTINS) {
      open("sig", "label", builtin, "ID", id(builtin), "builtin", "yes");
      if (!builtin.equals("univ")) {
        out.writeAttribute("parentID", id(builtin.equals("seq/Int") ? "Int" : "univ"));
      }
      close(builtin.equals("String") ? strays(Atom.Kind.STRING) : List.of());
    }
    if (!strays(Atom.Kind.NAMED).isEmpty()) {
      open("sig", "label", OTHERS, "ID", id(OTHERS), "parentID", id("univ"));
      close(strays(Atom.Kind.NAMED));
    }
    for (View view : problem.views()) {
      Optional<Tuples> value = observation.value(view.name(), state);
      if (value.isPresent()) {
        view(view, value.get(), state);
      }
    }
    out.writeEndElement();
  }

  private void view(View view, Tuples value, int state) throws XMLStreamException {
    String name = view.name();
    int dot = name.lastIndexOf('.');
    if (view.kind() == View.Kind.SIGNATURE || view.kind() == View.Kind.SUBSET) {
      open("sig", "label", name.contains("/") ? name : Labels.MAIN + name, "ID", id(name));
      flag("var", view.variable());
      List<Atom> own = new ArrayList<>(value.atoms());
      if (view.kind() == View.Kind.SIGNATURE) {
        out.writeAttribute("parentID", id(view.parent().isEmpty() ? "univ" : view.parent()));
        problem.views().stream()
            .filter(child -> child.parent().equals(name))
            .forEach(
                child ->
                    observation
                        .value(child.name(), state)
                        .ifPresent(below -> own.removeAll(below.atoms())));
      } else {
        type("univ");
      }
      close(own);
      return;
    }
    boolean field =
        view.kind() == View.Kind.FIELD && dot > 0 && ids.contains(name.substring(0, dot));
    if (field) {
      open(
          "field",
          "label",
          name.substring(dot + 1),
          "ID",
          id(name),
          "parentID",
          id(name.substring(0, dot)));
    } else {
      open("skolem", "label", "$" + name, "ID", id(name), VIEW, "yes");
    }
    flag("var", view.variable());
    for (List<Atom> tuple : value.tuples()) {
      open("tuple");
      close(tuple);
    }
    open("types");
    for (int column = 0; column < view.value().arity(); column++) {
      type(columnType(name, column));
    }
    out.writeEndElement();
    out.writeEndElement();
  }

  /**
   * The top-level signature that holds a whole column, so that the visualiser can project over it.
   */
  private String columnType(String view, int column) {
    List<Atom> atoms =
        allValues(view).flatMap(Tuples::stream).map(tuple -> tuple.get(column)).toList();
    if (atoms.isEmpty()) {
      return "univ";
    }
    if (atoms.stream().allMatch(atom -> atom.kind() == Atom.Kind.INTEGER)) {
      return "Int";
    }
    return signatures()
        .filter(sig -> observation.atomsEver(sig).containsAll(atoms))
        .findFirst()
        .orElse("univ");
  }

  /** The atoms of a kind that occur somewhere and are in no signature. */
  private List<Atom> strays(Atom.Kind kind) {
    Set<Atom> housed =
        signatures()
            .flatMap(sig -> observation.atomsEver(sig).stream())
            .collect(Collectors.toSet());
    return problem.views().stream()
        .flatMap(view -> allValues(view.name()))
        .flatMap(Tuples::stream)
        .flatMap(List::stream)
        .filter(atom -> atom.kind() == kind && !housed.contains(atom))
        .distinct()
        .toList();
  }

  private Stream<String> signatures() {
    return problem.views().stream()
        .filter(view -> view.kind() == View.Kind.SIGNATURE)
        .map(View::name);
  }

  private Stream<Tuples> allValues(String view) {
    return IntStream.range(0, observation.length())
        .boxed()
        .flatMap(state -> observation.value(view, state).stream());
  }

  private String id(String name) {
    return Integer.toString(ids.indexOf(name));
  }

  private void type(String sig) throws XMLStreamException {
    out.writeEmptyElement("type");
    out.writeAttribute("ID", id(sig));
  }

  private void flag(String name, boolean set) throws XMLStreamException {
    if (set) {
      out.writeAttribute(name, "yes");
    }
  }

  private void open(String tag, Object... attributes) throws XMLStreamException {
    out.writeCharacters("\n");
    out.writeStartElement(tag);
    for (int i = 0; i < attributes.length; i += 2) {
      out.writeAttribute(attributes[i].toString(), legal(attributes[i + 1]));
    }
  }

  private void close(List<Atom> atoms) throws XMLStreamException {
    for (Atom atom : atoms) {
      out.writeEmptyElement("atom");
      out.writeAttribute("label", legal(atom));
    }
    out.writeEndElement();
  }

  /** XML 1.0 cannot hold control characters, even escaped. */
  private static String legal(Object text) {
    return text.toString().replaceAll("\\p{Cntrl}", " ");
  }
}
