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
import java.util.Optional;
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
    return printBase(module, List.of());
  }

  /** Two parts as one module, with the name and the header of the second. */
  public static String printTogether(TlaModule first, TlaModule second) {
    return module(
        second,
        needs(List.of(first, second)),
        List.of(),
        List.of(part(first, Set.of()), part(second, first.names())));
  }

  /**
   * A module with all the library that it and its extensions need. In an extension, a library
   * operator's bound names could clash with what the base declares.
   */
  public static String printBase(TlaModule base, List<TlaModule> extensions) {
    Set<String> used = needs(extensions);
    used.addAll(used(base));
    return module(base, used, base.extended(), List.of(part(base, Set.of())));
  }

  /** A module that extends one from {@link #printBase}. */
  public static String printExtension(TlaModule base, TlaModule extension) {
    return module(
        extension, Set.of(), List.of(base.name()), List.of(part(extension, base.names())));
  }

  /** The names, library operators and standard modules that some modules need. */
  public static Set<String> needs(List<TlaModule> modules) {
    Set<String> used = new HashSet<>();
    modules.forEach(module -> used.addAll(used(module)));
    return used;
  }

  private static String module(
      TlaModule head, Set<String> used, List<String> extended, List<String> parts) {
    String title = " MODULE " + head.name() + " ";
    String dashes = "-".repeat(Math.max(4, (RULE - title.length()) / 2));
    return render(
        LAYOUT
            .getInstanceOf("module")
            .add("title", dashes + title + dashes)
            .add("header", head.header().stream().flatMap(Printer::comment).toList())
            .add(
                "extends",
                Stream.concat(STANDARD.stream().filter(used::contains), extended.stream()).toList())
            .add("library", extended.contains(Library.MODULE) ? List.of() : operators(used))
            .add("parts", parts));
  }

  /** Declarations and definitions. A blank line parts two, unless each takes one line. */
  private static String part(TlaModule module, Set<String> inherited) {
    Set<String> globals = module.names();
    globals.addAll(inherited);
    List<String> declarations =
        Stream.concat(
                declarations("CONSTANTS", module.constants()).stream(),
                declarations("VARIABLES", module.variables()).stream())
            .toList();
    StringBuilder text = new StringBuilder(String.join("\n", declarations));
    boolean afterOneLine = false;
    for (String definition : definitions(module, globals)) {
      boolean oneLine = !definition.contains("\n");
      text.append(text.isEmpty() ? "" : oneLine && afterOneLine ? "\n" : "\n\n").append(definition);
      afterOneLine = oneLine;
    }
    return text.toString();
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
      String text = new Typesetter(globals).definition(definition);
      Optional<String> noted = withNote(text, definition.comment());
      texts.add(
          render(
              LAYOUT
                  .getInstanceOf("definition")
                  .add(
                      "comment",
                      noted.isPresent() ? List.of() : comment(definition.comment()).toList())
                  .add("recursive", recursive)
                  .add("text", noted.orElse(text))));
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

  private static List<String> declarations(String keyword, List<TlaModule.Names> groups) {
    List<TlaModule.Names> present =
        groups.stream().filter(group -> !group.names().isEmpty()).toList();
    String margin = " ".repeat(keyword.length() + 1);
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < present.size(); i++) {
      TlaModule.Names group = present.get(i);
      String names = String.join(", ", group.names()) + (i + 1 < present.size() ? "," : "");
      String text =
          margin + String.join("\n" + margin, wrap(names, Doc.LINE_WIDTH - margin.length()));
      Optional<String> noted = withNote(text, group.comment());
      if (noted.isEmpty()) {
        comment(group.comment()).forEach(line -> lines.add(margin + "\\* " + line));
      }
      lines.add(noted.orElse(text));
    }
    if (!lines.isEmpty()) {
      lines.set(0, keyword + lines.get(0).substring(keyword.length()));
    }
    return lines;
  }

  /** A text with a comment at the end of its first line, if there is room. */
  private static Optional<String> withNote(String text, String comment) {
    int end = text.contains("\n") ? text.indexOf('\n') : text.length();
    String note = comment.isEmpty() ? "" : "  \\* " + Identifiers.comment(comment);
    return end + note.length() <= Doc.LINE_WIDTH
        ? Optional.of(text.substring(0, end) + note + text.substring(end))
        : Optional.empty();
  }

  private static Stream<String> comment(String paragraph) {
    return wrap(Identifiers.comment(paragraph), Doc.LINE_WIDTH - 3).stream();
  }

  private static List<String> wrap(String paragraph, int width) {
    List<String> lines = new ArrayList<>();
    String rest = paragraph.strip();
    while (!rest.isEmpty()) {
      int space =
          rest.length() <= width ? -1 : Math.max(rest.lastIndexOf(' ', width), rest.indexOf(' '));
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
