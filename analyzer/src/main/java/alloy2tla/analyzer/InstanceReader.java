package alloy2tla.analyzer;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.eval.Observation;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** Reads the Analyzer's XML form of an instance or trace. */
public final class InstanceReader {
  private final Map<String, Element> sigs = new LinkedHashMap<>();
  private final Map<String, Tuples> values = new LinkedHashMap<>();
  private final Set<String> markedVar = new HashSet<>();

  private InstanceReader(Element instance) throws IOException {
    for (Element sig : children(instance, "sig")) {
      if (sigs.put(sig.getAttribute("ID"), sig) != null) {
        throw new IOException("two <sig> elements have the ID \"" + sig.getAttribute("ID") + "\"");
      }
    }
    for (Element sig : sigs.values()) {
      if (!flag(sig, "builtin")) {
        put(
            sig,
            Labels.sig(sig.getAttribute("label")),
            Tuples.of(1, members(sig, sigs.size()).map(List::of)));
      }
    }
    for (Element field : children(instance, "field")) {
      String owner = label(field.getAttribute("parentID"));
      List<Element> types = columns(field);
      Tuples value = tuples(field, types.size());
      if (Labels.isOrder(owner, field.getAttribute("label")) && types.size() == 3) {
        Tuples next = Tuples.of(2, value.stream().map(tuple -> tuple.subList(1, 3)));
        for (String ordered : synonyms(types.get(1).getAttribute("ID"), sigs.size())) {
          put(field, Labels.order(label(ordered)), next);
        }
      }
      // A model's own copy of util/ordering shows the order as a field.
      put(field, Labels.field(owner, field.getAttribute("label")), value);
    }
    for (Element skolem : children(instance, "skolem")) {
      String name = skolem.getAttribute("label").replaceFirst("^\\$", "");
      if (flag(skolem, InstanceWriter.VIEW)) {
        put(skolem, name, tuples(skolem, columns(skolem).size()));
      }
    }
  }

  /** The instance in an XML text. The exception's message says what is wrong with a bad one. */
  public static Observation read(String xml) throws IOException {
    List<Element> instances = children(parse(xml), "instance");
    if (instances.isEmpty()) {
      throw new IOException("there is no <instance> element");
    }
    Element first = instances.get(0);
    int length = number(first, "tracelength", instances.size());
    int loop =
        first.hasAttribute("backloop")
            ? number(first, "backloop", 0)
            : length - number(first, "looplength", 1);
    if (length < 1 || length > instances.size() || loop < 0 || loop >= length) {
      throw new IOException(
          "the trace's length and loop do not fit its "
              + instances.size()
              + " <instance> elements");
    }
    List<InstanceReader> states = new ArrayList<>();
    for (Element instance : instances.subList(0, length)) {
      states.add(new InstanceReader(instance));
    }
    return observation(
        states, flag(first, InstanceWriter.FINITE) ? OptionalInt.empty() : OptionalInt.of(loop));
  }

  /** A relation is static if no state marks it as var, and all give it one value. */
  private static Observation observation(List<InstanceReader> states, OptionalInt loop) {
    Map<String, Tuples> config = new LinkedHashMap<>(states.get(0).values);
    for (InstanceReader state : states) {
      config.keySet().removeAll(state.markedVar);
      config.entrySet().retainAll(state.values.entrySet());
    }
    states.forEach(state -> state.values.keySet().removeAll(config.keySet()));
    return states.stream().allMatch(state -> state.values.isEmpty())
        ? new Observation(config, List.of(), OptionalInt.empty())
        : new Observation(config, states.stream().map(state -> state.values).toList(), loop);
  }

  private void put(Element source, String name, Tuples value) {
    values.put(name, value);
    if (flag(source, "var")) {
      markedVar.add(name);
    }
  }

  private static List<Element> columns(Element relation) {
    return children(relation, "types").stream()
        .limit(1)
        .flatMap(each -> children(each, "type").stream())
        .toList();
  }

  /** The XML lists an atom under its most specific signature only. */
  private Stream<Atom> members(Element sig, int depth) {
    Stream<Element> below =
        sigs.values().stream()
            .filter(
                child ->
                    depth > 0 && child.getAttribute("parentID").equals(sig.getAttribute("ID")));
    return Stream.concat(atoms(sig).stream(), below.flatMap(child -> members(child, depth - 1)));
  }

  /** The signatures that a type may stand for: an only child's is that of its abstract parent. */
  private List<String> synonyms(String id, int depth) {
    List<String> children =
        sigs.values().stream()
            .filter(child -> child.getAttribute("parentID").equals(id))
            .map(child -> child.getAttribute("ID"))
            .toList();
    Element sig = sigs.get(id);
    return depth > 0 && sig != null && flag(sig, "abstract") && children.size() == 1
        ? Lists.prepend(id, synonyms(children.get(0), depth - 1))
        : List.of(id);
  }

  private String label(String id) throws IOException {
    Element sig = sigs.get(id);
    if (sig == null) {
      throw new IOException("no <sig> has the ID \"" + id + "\"");
    }
    return sig.getAttribute("label");
  }

  private static Tuples tuples(Element relation, int arity) throws IOException {
    Tuples value =
        Tuples.of(arity, children(relation, "tuple").stream().map(InstanceReader::atoms));
    if (value.stream().anyMatch(tuple -> tuple.size() != arity)) {
      throw new IOException(
          "a tuple of "
              + relation.getAttribute("label")
              + " does not have the "
              + arity
              + " columns of its <types>");
    }
    return value;
  }

  private static List<Atom> atoms(Element parent) {
    return children(parent, "atom").stream().map(each -> atom(each.getAttribute("label"))).toList();
  }

  private static Atom atom(String label) {
    if (label.matches("-?\\d{1,9}")) {
      return Atom.integer(Integer.parseInt(label));
    }
    return label.length() > 1 && label.startsWith("\"")
        ? Atom.string(label.substring(1, label.length() - 1))
        : Atom.named(label);
  }

  private static boolean flag(Element element, String name) {
    return element.getAttribute(name).equals("yes");
  }

  private static int number(Element element, String name, int absent) throws IOException {
    String text = element.getAttribute(name);
    if (!text.matches("(-?\\d{1,9})?")) {
      throw new IOException(name + " is not a number: \"" + text + "\"");
    }
    return text.isEmpty() ? absent : Integer.parseInt(text);
  }

  private static List<Element> children(Element parent, String tag) {
    NodeList nodes = parent.getChildNodes();
    return IntStream.range(0, nodes.getLength())
        .mapToObj(nodes::item)
        .filter(node -> node instanceof Element && node.getNodeName().equals(tag))
        .map(Element.class::cast)
        .toList();
  }

  private static Element parse(String xml) throws IOException {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      DocumentBuilder builder = factory.newDocumentBuilder();
      builder.setErrorHandler(new DefaultHandler());
      return builder.parse(new InputSource(new StringReader(xml))).getDocumentElement();
    } catch (SAXParseException bad) {
      throw new IOException("line " + bad.getLineNumber() + ": " + bad.getMessage(), bad);
    } catch (SAXException | ParserConfigurationException bad) {
      throw new IOException(bad.getMessage(), bad);
    }
  }
}
