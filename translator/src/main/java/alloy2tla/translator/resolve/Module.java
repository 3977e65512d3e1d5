package alloy2tla.translator.resolve;

import alloy2tla.grammar.Code;
import alloy2tla.grammar.Diagnostics;
import alloy2tla.grammar.Symbol;
import alloy2tla.grammar.syntax.AlloyFile;
import alloy2tla.grammar.syntax.Expr;
import alloy2tla.grammar.syntax.Paragraph;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * One copy of a file, for one list of arguments: what it declares, and the modules that it opens.
 */
final class Module {
  /** A module that this one opens. */
  record Import(Module module, boolean isPrivate) {}

  /** Something that a module declares under a name. */
  interface Member {
    boolean isPrivate();

    Symbol symbol();
  }

  /** A top-level {@code let}. */
  record Macro(Module module, Paragraph.Macro syntax) implements Member {
    @Override
    public boolean isPrivate() {
      return syntax.isPrivate();
    }

    @Override
    public Symbol symbol() {
      return new Symbol(Symbol.Kind.MACRO, syntax.name().text(), syntax.name().span());
    }
  }

  /** A named assertion. */
  record Assertion(Module module, Paragraph.Assertion syntax) implements Member {
    @Override
    public boolean isPrivate() {
      return false;
    }

    @Override
    public Symbol symbol() {
      return new Symbol(Symbol.Kind.ASSERTION, syntax.name(), syntax.nameSpan());
    }
  }

  private final AlloyFile file;
  private final String path;
  private final Diagnostics diagnostics;
  private final Map<String, SigSymbol> parameters = new LinkedHashMap<>();
  private final Map<String, Import> imports = new LinkedHashMap<>();
  private final Map<String, List<Member>> members = new LinkedHashMap<>();
  private String prefix = "";

  /**
   * Makes a module with nothing declared yet. The path is as in {@code open}, and empty for the
   * main file.
   */
  Module(AlloyFile file, String path, Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
    this.file = file;
    this.path = path;
  }

  AlloyFile file() {
    return file;
  }

  String path() {
    return path;
  }

  boolean isMain() {
    return path.isEmpty();
  }

  /** Whether it ships with us or with Alloy. */
  boolean isLibrary() {
    return !isMain() && file.source().path().isEmpty();
  }

  Map<String, SigSymbol> parameters() {
    return parameters;
  }

  Map<String, Import> imports() {
    return imports;
  }

  /**
   * What stands before its names in reports: its alias and a slash, or nothing in the main file.
   */
  String prefix() {
    return prefix;
  }

  void setPrefix(String newPrefix) {
    prefix = newPrefix;
  }

  void declare(String name, Member member) {
    members.computeIfAbsent(name, key -> new ArrayList<>()).add(member);
    if (diagnostics.editor().isPresent()) {
      diagnostics.mention(member.symbol().span(), member::symbol);
    }
  }

  /** Its own members of a kind. */
  <M extends Member> List<M> all(Class<M> kind) {
    return members.values().stream()
        .flatMap(List::stream)
        .filter(kind::isInstance)
        .map(kind::cast)
        .toList();
  }

  /** Its own members of a kind and name. */
  <M extends Member> List<M> own(String name, Class<M> kind) {
    List<M> found = new ArrayList<>();
    for (Member member : members.getOrDefault(name, List.of())) {
      if (kind.isInstance(member)) {
        found.add(kind.cast(member));
      }
    }
    return found;
  }

  /** The members of a kind that a name, which may be qualified, can mean here. */
  <M extends Member> List<M> visible(String name, Class<M> kind) {
    int slash = name.lastIndexOf('/');
    List<M> found = new ArrayList<>();
    for (Module module : searchedFor(name)) {
      for (M member : module.own(name.substring(slash + 1), kind)) {
        if (module == this || !member.isPrivate()) {
          found.add(member);
        }
      }
    }
    return found;
  }

  /** All the visible members that could follow the qualifier of a name. */
  Stream<Member> offered(String name) {
    return searchedFor(name).stream()
        .flatMap(
            module ->
                module.all(Member.class).stream()
                    .filter(member -> module == this || !member.isPrivate()));
  }

  /** Offers the members of a kind to the editor, if a name is its cursor. */
  void offer(Expr.Name name, Class<? extends Member> kind) {
    diagnostics
        .askingAt(name.text())
        .ifPresent(
            editor ->
                offered(name.text())
                    .filter(kind::isInstance)
                    .map(Member::symbol)
                    .forEach(editor::offer));
  }

  /** What a name of a signature declares: the signature, or the parameter that stands for it. */
  Symbol symbol(String name, SigSymbol sig) {
    return file.all(Paragraph.Header.class).stream()
        .flatMap(header -> header.parameters().stream())
        .map(Paragraph.Header.Parameter::name)
        .filter(
            parameter -> name.equals(parameter.text()) || name.equals("this/" + parameter.text()))
        .map(parameter -> new Symbol(Symbol.Kind.SIGNATURE, parameter.text(), parameter.span()))
        .findFirst()
        .orElseGet(sig::symbol);
  }

  /** The signatures that a name can mean here: built in, a parameter, or declared. */
  List<SigSymbol> sigs(String name) {
    Set<SigSymbol> found = new LinkedHashSet<>();
    SigSymbol.builtIn(name).ifPresent(found::add);
    Optional.ofNullable(
            parameters.get(name.startsWith("this/") ? name.substring("this/".length()) : name))
        .ifPresent(found::add);
    found.addAll(visible(name, SigSymbol.class));
    return List.copyOf(found);
  }

  /** The one signature that a name means in a declaration or scope, where its own come first. */
  SigSymbol sig(Expr.Name name) {
    offer(name, SigSymbol.class);
    List<SigSymbol> own = own(name.text(), SigSymbol.class);
    List<SigSymbol> found = own.isEmpty() ? sigs(name.text()) : own;
    if (found.isEmpty()) {
      throw new Fault(
          Code.UNKNOWN_NAME,
          name.span(),
          "no signature is named `"
              + name.text()
              + "`"
              + Suggestions.nearest(name.text(), names(SigSymbol.class)));
    }
    if (found.size() > 1) {
      throw new Fault(
          Code.AMBIGUOUS_NAME,
          name.span(),
          "several modules have a signature `" + name.text() + "`: put an alias before it");
    }
    diagnostics.mention(name.span(), () -> symbol(name.text(), found.get(0)));
    return found.get(0);
  }

  /** The unqualified names of a kind that are visible here. */
  Stream<String> names(Class<? extends Member> kind) {
    return nameable().stream()
        .flatMap(module -> module.members.keySet().stream())
        .filter(name -> !visible(name, kind).isEmpty());
  }

  /** Whether a name fails only because another module keeps it private. */
  boolean hides(String name) {
    return visible(name, Member.class).isEmpty()
        && nameable().stream()
            .anyMatch(
                module ->
                    module.members.containsKey(name.substring(name.lastIndexOf('/') + 1))
                        && !name.contains("/"));
  }

  private List<Module> searchedFor(String name) {
    int slash = name.lastIndexOf('/');
    return slash < 0 ? nameable() : follow(name.substring(0, slash));
  }

  /** This module, those that it opens, and those that they open in public. */
  private List<Module> nameable() {
    List<Module> found = new ArrayList<>(List.of(this));
    for (int i = 0; i < found.size(); i++) {
      for (Import each : found.get(i).imports.values()) {
        if ((i == 0 || !each.isPrivate()) && !found.contains(each.module())) {
          found.add(each.module());
        }
      }
    }
    return found;
  }

  /** The module that a path of aliases leads to, if any. */
  private List<Module> follow(String aliases) {
    Module module = this;
    for (String alias : aliases.split("/", -1)) {
      Import next = module.imports.get(alias);
      if (next != null && (module == this || !next.isPrivate())) {
        module = next.module();
      } else if (!alias.equals("this")) {
        return List.of();
      }
    }
    return List.of(module);
  }
}
