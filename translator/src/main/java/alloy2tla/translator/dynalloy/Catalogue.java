package alloy2tla.translator.dynalloy;

import alloy2tla.grammar.Code;
import alloy2tla.grammar.Diagnostics;
import alloy2tla.grammar.Span;
import alloy2tla.grammar.Symbol;
import alloy2tla.grammar.syntax.Decl;
import alloy2tla.grammar.syntax.DynAlloyFile;
import alloy2tla.grammar.syntax.Expr;
import alloy2tla.translator.core.Definition;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Sort;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import alloy2tla.translator.resolve.Environment;
import alloy2tla.translator.resolve.Suggestions;
import alloy2tla.translator.resolve.Typed;
import alloy2tla.translator.resolve.TypedBound;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The actions and programs of a model by name, with the actions resolved. */
final class Catalogue {
  /** A parameter or local, with its bound resolved. */
  record Formal(Expr.Name name, TypedBound declared) {}

  /**
   * An action as a predicate of its parameters.
   *
   * @param changes for each parameter, whether {@code post} primes it
   */
  record Action(List<Formal> formals, Definition definition, List<Boolean> changes) {}

  private final Environment.Site top;
  private final Diagnostics diagnostics;
  private final List<Symbol> symbols = new ArrayList<>();
  private final Map<String, Action> actions = new HashMap<>();
  private final Map<String, DynAlloyFile.Procedure> programs = new HashMap<>();

  Catalogue(DynAlloyFile file, Environment.Site top, Diagnostics diagnostics) {
    this.top = top;
    this.diagnostics = diagnostics;
    requireDistinct(
        Stream.concat(
            file.actions().stream().map(DynAlloyFile.Action::name),
            file.programs().stream().map(DynAlloyFile.Procedure::name)));
    requireDistinct(file.assertions().stream().map(DynAlloyFile.Correctness::name));
    file.actions().forEach(each -> declare(Symbol.Kind.ACTION, each.name()));
    file.programs().forEach(each -> declare(Symbol.Kind.PROGRAM, each.name()));
    file.assertions().forEach(each -> declare(Symbol.Kind.ASSERTION, each.name()));
    for (DynAlloyFile.Action action : file.actions()) {
      diagnostics
          .attempt(() -> resolve(action))
          .ifPresent(resolved -> actions.put(action.name().text(), resolved));
    }
    diagnostics.throwIfErrors();
    file.programs().forEach(program -> programs.put(program.name().text(), program));
  }

  private void declare(Symbol.Kind kind, Expr.Name name) {
    Symbol symbol = new Symbol(kind, name.text(), name.span());
    symbols.add(symbol);
    diagnostics.mention(name.span(), () -> symbol);
  }

  /** Tells an editor what a name means, where either an assertion or something to run is due. */
  void mention(Expr.Name name, boolean assertion) {
    if (diagnostics.editor().isEmpty()) {
      return;
    }
    for (Symbol symbol : symbols) {
      if ((symbol.kind() == Symbol.Kind.ASSERTION) == assertion) {
        diagnostics.askingAt(name.text()).ifPresent(editor -> editor.offer(symbol));
        if (symbol.name().equals(name.text())) {
          diagnostics.mention(name.span(), () -> symbol);
        }
      }
    }
  }

  Environment.Site top() {
    return top;
  }

  Diagnostics diagnostics() {
    return diagnostics;
  }

  Optional<Action> action(Expr.Name name) {
    return Optional.ofNullable(actions.get(name.text()));
  }

  DynAlloyFile.Procedure program(Expr.Name name) {
    DynAlloyFile.Procedure program = programs.get(name.text());
    if (program == null) {
      throw diagnostics.fatal(
          Code.UNKNOWN_NAME,
          name.span(),
          "no action or program is named `"
              + name.text()
              + "`"
              + Suggestions.nearest(
                  name.text(),
                  Stream.concat(actions.keySet().stream(), programs.keySet().stream())));
    }
    return program;
  }

  List<Formal> formals(List<Decl> decls) {
    requireDistinct(decls.stream().flatMap(decl -> decl.names().stream()));
    List<Formal> formals = new ArrayList<>();
    for (Decl decl : decls) {
      if (!decl.modifiers().isEmpty()) {
        throw diagnostics.fatal(
            Code.DECLARATION,
            decl.span(),
            "a program's variable is declared as `name: bound`, with no other words");
      }
      TypedBound declared = top.bound(decl.bound());
      requireAtMost(
          0,
          Terms.conforms(new Term.Empty(declared.bound().arity()), declared.bound()),
          decl.span());
      decl.names().forEach(name -> formals.add(new Formal(name, declared)));
    }
    return formals;
  }

  /** A term that may hold primes to a depth, and no temporal operator. */
  Term requireAtMost(int primes, Term term, Span span) {
    Reads reads = Reads.of(term);
    if (reads.isTemporal() || reads.primes() > primes) {
      throw diagnostics.fatal(
          Code.PRIME,
          span,
          "in DynAlloy only a `post` speaks of another state, and only by a single prime");
    }
    return term;
  }

  private Action resolve(DynAlloyFile.Action action) {
    List<Formal> formals = formals(action.parameters());
    List<Variable> parameters = new ArrayList<>();
    List<Relation> probes = new ArrayList<>();
    Environment.Site site = top;
    for (Formal formal : formals) {
      String name = formal.name().text();
      int arity = formal.declared().bound().arity();
      Variable parameter = Variable.alias(name, Sort.RELATION, arity);
      parameters.add(parameter);
      probes.add(new Relation(name, name, arity, true));
      site = site.with(formal.name(), new Typed(parameter, formal.declared().type()));
    }
    Term pre = requireAtMost(0, site.formula(action.pre()), action.pre().span());
    Term post = requireAtMost(1, site.formula(action.post()), action.post().span());
    Term body = Terms.and(pre, post, havoc(post, parameters));
    Definition definition =
        new Definition(
            action.name().text(),
            action.name().text(),
            Definition.Kind.USER,
            parameters,
            body,
            action.span());
    Set<Relation> primed = Reads.of(Terms.call(definition, probes)).next();
    return new Action(formals, definition, probes.stream().map(primed::contains).toList());
  }

  /**
   * {@code x' = x'} for each parameter that is primed only where nothing reads it, as in {@code
   * anything[x']}. Such a parameter is written too, with any value.
   */
  private static Term havoc(Term post, List<Variable> parameters) {
    Reads reads = Reads.of(post);
    return Terms.and(
        parameters.stream()
            .filter(each -> !reads.primesAbove(each).contains(1) && isPrimedIn(post, each))
            .map(each -> Terms.equal(Terms.primed(each), Terms.primed(each)))
            .toList());
  }

  private static boolean isPrimedIn(Term formula, Variable parameter) {
    return Parts.any(
        formula,
        part ->
            part instanceof Term.Let let
                ? isPrimedIn(Substitution.unfold(let), parameter)
                : part instanceof Term.Primed && Parts.any(part, parameter::equals));
  }

  private void requireDistinct(Stream<Expr.Name> names) {
    Set<String> seen = new HashSet<>();
    names
        .filter(name -> !seen.add(name.text()))
        .forEach(
            name ->
                diagnostics.report(
                    Code.DUPLICATE_NAME, name.span(), "`" + name.text() + "` is already declared"));
    diagnostics.throwIfErrors();
  }
}
