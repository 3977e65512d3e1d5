package alloy2tla.translator.resolve;

import alloy2tla.grammar.Code;
import alloy2tla.grammar.Span;
import alloy2tla.grammar.Symbol;
import alloy2tla.grammar.syntax.AlloyFile;
import alloy2tla.grammar.syntax.Expr;
import alloy2tla.grammar.syntax.Operator;
import alloy2tla.grammar.syntax.Paragraph;
import alloy2tla.translator.core.Lists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Makes the modules of a model, one for each file and list of arguments, with their names declared.
 */
final class ModuleLoader {
  static final String INTEGER = "util/integer";

  private static final int MOST_MODULES = 1000;

  private record Key(String file, List<SigSymbol> arguments) {}

  /**
   * An {@code open} that waits until its arguments are declared; {@code chain} leads to it from the
   * main file.
   */
  private record Pending(Module opener, Paragraph.Open open, String alias, List<String> chain) {}

  private final ModuleFinder finder;
  private final Map<Key, Module> copies = new HashMap<>();
  private final List<Module> modules = new ArrayList<>();
  private final List<Pending> pending = new ArrayList<>();

  private ModuleLoader(ModuleFinder finder) {
    this.finder = finder;
  }

  /** All the modules, the main one first. */
  static List<Module> load(AlloyFile file, ModuleFinder finder) {
    ModuleLoader loader = new ModuleLoader(finder);
    Module main = new Module(file, "", finder.diagnostics());
    // Nobody supplies the main file's parameters, so they are signatures of its own.
    for (Paragraph.Header.Parameter parameter : parameters(file)) {
      declare(main, Paragraph.Sigs.plain(parameter.name()))
          .forEach(sig -> sig.addTrait(Sig.Trait.EXACT, parameter.exact()));
    }
    loader.add(main, List.of());
    while (!loader.pending.isEmpty()) {
      // If none is ready, the first one fails with the name that it lacks.
      int next =
          IntStream.range(0, loader.pending.size())
              .filter(i -> isReady(loader.pending.get(i)))
              .findFirst()
              .orElse(0);
      loader.tolerating(() -> loader.open(loader.pending.remove(next)));
    }
    name(main);
    return loader.modules;
  }

  private void tolerating(Runnable step) {
    Fault.tolerating(finder.diagnostics(), step);
  }

  private static boolean isReady(Pending open) {
    return open.open().arguments().stream()
        .noneMatch(name -> open.opener().sigs(name.text()).isEmpty());
  }

  private void open(Pending next) {
    Paragraph.Open open = next.open();
    AlloyFile file = finder.find(open, next.opener());
    if (next.chain().contains(file.source().name())) {
      throw new Fault(
          Code.MODULE,
          open.span(),
          "`" + open.path() + "` opens itself, directly or through other modules");
    }
    if (next.opener().file().paragraphs().contains(open)) {
      String name = open.path().substring(open.path().lastIndexOf('/') + 1);
      Span start = new Span(file.source().name(), 1, 1, 1, 1);
      finder
          .diagnostics()
          .mention(open.span(), () -> new Symbol(Symbol.Kind.MODULE, name, start, open.path(), ""));
    }
    List<SigSymbol> arguments = open.arguments().stream().map(next.opener()::sig).toList();
    List<Paragraph.Header.Parameter> parameters = parameters(file);
    // The capacity of a Dash+ buffer is exact, and nobody would take it for less.
    if (!next.opener().isLibrary() && !open.path().equals("util/buffer")) {
      IntStream.range(0, Math.min(parameters.size(), arguments.size()))
          .filter(i -> parameters.get(i).exact())
          .forEach(i -> arguments.get(i).setExactThrough(open.path()));
    }
    Key key = new Key(file.source().name(), arguments);
    Module module = copies.get(key);
    if (module == null) {
      module = instantiate(file, open, arguments);
      copies.put(key, module);
      add(module, next.chain());
    }
    Module.Import earlier =
        next.opener().imports().put(next.alias(), new Module.Import(module, open.isPrivate()));
    if (earlier != null && earlier.module() != module) {
      throw new Fault(
          Code.DUPLICATE_NAME,
          open.span(),
          "two different modules are opened as `" + next.alias() + "`");
    }
  }

  private Module instantiate(AlloyFile file, Paragraph.Open open, List<SigSymbol> arguments) {
    List<Paragraph.Header.Parameter> parameters = parameters(file);
    if (parameters.size() != arguments.size()) {
      throw new Fault(
          Code.MODULE,
          open.span(),
          "`"
              + open.path()
              + "` takes "
              + Calls.counted(parameters.size())
              + ", but is given "
              + arguments.size());
    }
    if (modules.size() >= MOST_MODULES) {
      throw new Fault(
          Code.LIMIT,
          open.span(),
          "the model opens more than the limit of " + MOST_MODULES + " modules");
    }
    Module module = new Module(file, open.path(), finder.diagnostics());
    for (int i = 0; i < parameters.size(); i++) {
      SigSymbol argument = arguments.get(i);
      boolean exact = parameters.get(i).exact();
      if (argument == SigSymbol.NONE || (exact && argument.is(Paragraph.Sigs.Qualifier.VAR))) {
        throw new Fault(
            Code.MODULE,
            open.span(),
            argument == SigSymbol.NONE
                ? "`none` cannot be a module's argument"
                : "`"
                    + open.path()
                    + "` makes the scope of its argument exact, which that of a `var` signature"
                    + " cannot be");
      }
      argument.addTrait(Sig.Trait.EXACT, exact);
      Expr.Name name = parameters.get(i).name();
      module.parameters().put(name.text(), argument);
      finder
          .diagnostics()
          .mention(name.span(), () -> new Symbol(Symbol.Kind.SIGNATURE, name.text(), name.span()));
    }
    return module;
  }

  private void add(Module module, List<String> openers) {
    modules.add(module);
    AlloyFile file = module.file();
    file.all(Paragraph.Sigs.class).forEach(sigs -> tolerating(() -> declare(module, sigs)));
    file.all(Paragraph.Enumeration.class).forEach(list -> tolerating(() -> declare(module, list)));
    file.all(Paragraph.Function.class)
        .forEach(
            function ->
                module.declare(function.name().text(), new FunctionSymbol(module, function)));
    for (Paragraph.Macro macro : file.all(Paragraph.Macro.class)) {
      tolerating(() -> declareOnce(module, macro.name(), new Module.Macro(module, macro), "macro"));
    }
    for (Paragraph.Assertion assertion : file.all(Paragraph.Assertion.class)) {
      if (!assertion.name().isEmpty()) {
        tolerating(
            () ->
                declareOnce(
                    module,
                    new Expr.Name(assertion.name(), assertion.span()),
                    new Module.Assertion(module, assertion),
                    "assertion"));
      }
    }
    List<String> chain = Lists.append(openers, file.source().name());
    List<Paragraph.Open> opens = opens(module);
    Set<String> taken =
        opens.stream()
            .flatMap(open -> open.alias().stream())
            .collect(Collectors.toCollection(HashSet::new));
    for (int i = 0; i < opens.size(); i++) {
      Paragraph.Open open = opens.get(i);
      String last = open.path().substring(open.path().lastIndexOf('/') + 1);
      String alias =
          open.alias().isPresent()
              ? open.alias().get()
              : taken.add(last) ? last : "open$" + (i + 1);
      pending.add(new Pending(module, open, alias, chain));
    }
  }

  /** The modules that a file opens, and those that its use of the language implies. */
  private static List<Paragraph.Open> opens(Module module) {
    List<Paragraph.Open> opens = new ArrayList<>();
    if (!module.path().equals(INTEGER)) {
      opens.add(new Paragraph.Open(INTEGER, List.of(), Optional.empty(), false, Span.NONE));
    }
    opens.addAll(module.file().all(Paragraph.Open.class));
    for (Paragraph.Enumeration list : module.file().all(Paragraph.Enumeration.class)) {
      opens.add(
          new Paragraph.Open(
              "util/ordering", List.of(list.name()), Optional.empty(), false, list.span()));
    }
    if (module
        .file()
        .contains(expr -> expr instanceof Expr.Unary unary && unary.op() == Operator.SEQ)) {
      opens.add(
          new Paragraph.Open("util/sequniv", List.of(), Optional.of("seq"), false, Span.NONE));
    }
    return opens;
  }

  private static void declare(Module module, Paragraph.Enumeration list) {
    Function<Paragraph.Sigs.Qualifier, Set<Paragraph.Sigs.Qualifier>> qualifiers =
        word -> list.isPrivate() ? Set.of(word, Paragraph.Sigs.Qualifier.PRIVATE) : Set.of(word);
    declare(
            module,
            new Paragraph.Sigs(
                List.of(list.name()),
                qualifiers.apply(Paragraph.Sigs.Qualifier.ABSTRACT),
                Paragraph.Sigs.Link.NONE,
                List.of(),
                List.of(),
                Optional.empty(),
                list.span()))
        .forEach(sig -> sig.addTrait(Sig.Trait.ENUM, true));
    declare(
        module,
        new Paragraph.Sigs(
            list.members(),
            qualifiers.apply(Paragraph.Sigs.Qualifier.ONE),
            Paragraph.Sigs.Link.EXTENDS,
            List.of(list.name()),
            List.of(),
            Optional.empty(),
            list.span()));
  }

  private static List<SigSymbol> declare(Module module, Paragraph.Sigs sigs) {
    List<SigSymbol> symbols = new ArrayList<>();
    for (Expr.Name name : sigs.names()) {
      if (module.parameters().containsKey(name.text())) {
        throw new Fault(
            Code.DUPLICATE_NAME,
            name.span(),
            "`" + name.text() + "` is already a parameter of this module");
      }
      SigSymbol symbol = new SigSymbol(module, name, sigs);
      declareOnce(module, name, symbol, "signature");
      symbols.add(symbol);
    }
    return symbols;
  }

  private static void declareOnce(
      Module module, Expr.Name name, Module.Member member, String kind) {
    if (!module.own(name.text(), member.getClass()).isEmpty()) {
      throw new Fault(
          Code.DUPLICATE_NAME,
          name.span(),
          "the " + kind + " `" + name.text() + "` is already declared");
    }
    module.declare(name.text(), member);
  }

  private static List<Paragraph.Header.Parameter> parameters(AlloyFile file) {
    return file.all(Paragraph.Header.class).stream()
        .findFirst()
        .map(Paragraph.Header::parameters)
        .orElse(List.of());
  }

  /** Names each module by its shortest path of aliases, and of those the first in the alphabet. */
  private static void name(Module main) {
    List<Module> named = new ArrayList<>(List.of(main));
    for (int i = 0; i < named.size(); i++) {
      Module opener = named.get(i);
      new TreeMap<>(opener.imports())
          .forEach(
              (alias, each) -> {
                if (!named.contains(each.module())) {
                  each.module().setPrefix(opener.prefix() + alias + "/");
                  named.add(each.module());
                }
              });
    }
  }
}
