package alloy2tla.templates;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.stringtemplate.v4.AutoIndentWriter;
import org.stringtemplate.v4.ST;
import org.stringtemplate.v4.STGroup;
import org.stringtemplate.v4.STGroupFile;

/** Prints modules and .cfg files as ASCII, with the same bytes on every platform. */
public final class Printer {
  private static final List<String> STANDARD =
      List.of("Integers", "FiniteSets", "Sequences", "TLC");
  private static final Set<Operator> ARITHMETIC =
      Set.of(
          Operator.LESS,
          Operator.AT_MOST,
          Operator.GREATER,
          Operator.AT_LEAST,
          Operator.INTERVAL,
          Operator.PLUS,
          Operator.MINUS,
          Operator.TIMES,
          Operator.DIV,
          Operator.MODULO,
          Operator.POWER);
  private static final int RULE = 77;

  private static final STGroup LAYOUT = load("layout.stg");

  /** Holds the library, so that a module that needs none does not wait for it to load. */
  private static final class Operators {
    static final STGroup GROUP = load("library.stg");
  }

  private Printer() {}

  public static String print(TlaModule module) {
    Set<String> globals = new HashSet<>();
    Stream.concat(module.constants().stream(), module.variables().stream())
        .forEach(group -> globals.addAll(group.names()));
    module.definitions().forEach(definition -> globals.add(definition.name()));
    Set<String> used = used(module);
    boolean apart = module.extended().contains(Library.MODULE);
    String title = " MODULE " + module.name() + " ";
    String dashes = "-".repeat(Math.max(4, (RULE - title.length()) / 2));
    ST text =
        LAYOUT
            .getInstanceOf("module")
            .add("title", dashes + title + dashes)
            .add("header", module.header().stream().flatMap(Printer::comment).toList())
            .add(
                "extends",
                Stream.concat(STANDARD.stream().filter(used::contains), module.extended().stream())
                    .toList())
            .add("library", apart ? List.of() : operators(used))
            .add("constants", declarations(module.constants()))
            .add("variables", declarations(module.variables()))
            .add("definitions", definitions(module, globals));
    return render(text);
  }

  /** The module {@link Library#MODULE}, with just the operators that a module needs. */
  public static String printLibrary(TlaModule module) {
    Set<String> used = used(module);
    return render(
        LAYOUT
            .getInstanceOf("library")
            .add("name", Library.MODULE)
            .add("extends", STANDARD.stream().filter(used::contains).toList())
            .add("library", operators(used)));
  }

  /** The module whose {@code Orbit} a run replaces, to give one value to a state's renamings. */
  public static String printOrbits() {
    return render(
        LAYOUT
            .getInstanceOf("library")
            .add("name", "Orbits")
            .add("library", "Orbit(state, pools) == state"));
  }

  private static List<String> operators(Set<String> used) {
    return Arrays.stream(Library.values())
        .filter(each -> each.isPrinted() && used.contains(each.text()))
        .map(each -> render(Operators.GROUP.getInstanceOf(each.text())))
        .toList();
  }

  public static String print(Config config) {
    return render(
        LAYOUT
            .getInstanceOf("config")
            .add("header", comment(config.comment()).toList())
            .add(
                "constants",
                config.constants().stream()
                    .map(
                        constant ->
                            LAYOUT
                                .getInstanceOf("constant")
                                .add("name", constant.name())
                                .add(
                                    "single",
                                    constant.number().isPresent()
                                        ? Integer.toString(constant.number().getAsInt())
                                        : constant.name())
                                .add("set", constant.elements().isPresent())
                                .add("elements", constant.elements().orElse(List.of())))
                    .toList())
            .add("deadlock", config.deadlock())
            .add(
                "entries",
                config.entries().stream()
                    .map(entry -> entry.keyword() + " " + String.join(" ", entry.names()))
                    .toList()));
  }

  /** The names, library operators and standard modules that a module's definitions need. */
  private static Set<String> used(TlaModule module) {
    Set<String> used = new HashSet<>();
    for (Tla body :
        Stream.concat(
                module.definitions().stream().map(TlaModule.Definition::body),
                module.assumptions().stream())
            .toList()) {
      body.collectNames(used);
      if (body.has(Printer::concatenates)) {
        used.add("Sequences");
      }
      if (body.has(
          part ->
              part instanceof Tla.Int
                  || (part instanceof Tla.Operation node
                      && ARITHMETIC.contains(node.operator())))) {
        used.add("Integers");
      }
    }
    Library.complete(used);
    return used;
  }

  private static boolean concatenates(Tla part) {
    return part.is(Operator.CONCATENATION);
  }

  /** Each definition, after a {@code RECURSIVE} line for any name that it uses too early. */
  private static List<String> definitions(TlaModule module, Set<String> globals) {
    List<TlaModule.Definition> definitions = module.definitions();
    Map<String, TlaModule.Definition> pending = new HashMap<>();
    definitions.forEach(definition -> pending.put(definition.name(), definition));
    List<String> texts = new ArrayList<>();
    List<Tla> assumptions = new ArrayList<>(module.assumptions());
    for (TlaModule.Definition definition : definitions) {
      texts.addAll(takeAssumptions(assumptions, pending.keySet(), globals));
      Set<String> names = new TreeSet<>();
      definition.body().collectNames(names);
      List<String> recursive =
          names.stream()
              .map(pending::remove)
              .filter(Objects::nonNull)
              .map(
                  later ->
                      later.name()
                          + "("
                          + String.join(", ", Collections.nCopies(later.parameters().size(), "_"))
                          + ")")
              .toList();
      pending.remove(definition.name());
      texts.add(
          render(
              LAYOUT
                  .getInstanceOf("definition")
                  .add("comment", comment(definition.comment()).toList())
                  .add("recursive", recursive)
                  .add("text", new Typesetter(globals).definition(definition))));
    }
    texts.addAll(takeAssumptions(assumptions, Set.of(), globals));
    return texts;
  }

  /**
   * Removes the assumptions that use no pending name, and gives their paragraph if there are any.
   */
  private static List<String> takeAssumptions(
      List<Tla> assumptions, Set<String> pending, Set<String> globals) {
    List<Tla> ready =
        assumptions.stream()
            .filter(
                each ->
                    !each.has(
                        part -> part instanceof Tla.Name name && pending.contains(name.text())))
            .toList();
    assumptions.removeAll(ready);
    List<String> lines = ready.stream().map(new Typesetter(globals)::assumption).toList();
    return lines.isEmpty() ? List.of() : List.of(String.join("\n", lines));
  }

  private static List<String> declarations(List<TlaModule.Names> groups) {
    List<TlaModule.Names> present =
        groups.stream().filter(group -> !group.names().isEmpty()).toList();
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < present.size(); i++) {
      comment(present.get(i).comment()).forEach(line -> lines.add("\\* " + line));
      lines.addAll(
          wrap(String.join(", ", present.get(i).names()) + (i + 1 < present.size() ? "," : "")));
    }
    return lines;
  }

  private static Stream<String> comment(String paragraph) {
    return wrap(Identifiers.comment(paragraph)).stream();
  }

  private static List<String> wrap(String paragraph) {
    List<String> lines = new ArrayList<>();
    String rest = paragraph.strip();
    while (!rest.isEmpty()) {
      int space =
          rest.length() <= Doc.LINE_WIDTH - 6
              ? -1
              : Math.max(rest.lastIndexOf(' ', Doc.LINE_WIDTH - 6), rest.indexOf(' '));
      lines.add(space < 0 ? rest : rest.substring(0, space));
      rest = space < 0 ? "" : rest.substring(space).strip();
    }
    return lines;
  }

  private static String render(ST template) {
    StringWriter text = new StringWriter();
    template.write(new AutoIndentWriter(text, "\n"), Locale.ROOT);
    return text.toString();
  }

  /** Loaded at once: a group that is loaded on first use is not safe to share between threads. */
  private static STGroup load(String name) {
    STGroup group =
        new STGroupFile(
            Objects.requireNonNull(Printer.class.getResource(name), name), "UTF-8", '$', '$');
    group.load();
    return group;
  }
}
