package alloy2tla.translator.resolve;

import alloy2tla.grammar.Diagnostics;
import alloy2tla.grammar.Source;
import alloy2tla.grammar.Span;
import alloy2tla.grammar.parser.Syntax;
import alloy2tla.grammar.syntax.AlloyFile;
import alloy2tla.grammar.syntax.Expr;
import alloy2tla.grammar.syntax.Paragraph;
import alloy2tla.grammar.syntax.ScopeDecl;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Definition;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Resolves the names and types of a model and the modules that it opens. Every method throws {@link
 * InvalidModelException} if what it resolves is at fault.
 */
public final class Resolver {
  private final List<Module> modules;
  private final Hierarchy hierarchy;
  private final MetaModel meta;
  private final Session session;
  private final Fields fields;
  private final Place top;
  private final Commands commands;
  private @Nullable Model model;

  private Resolver(
      List<Module> modules, Recursion recursion, Environment globals, Diagnostics diagnostics) {
    this.modules = modules;
    hierarchy = new Hierarchy(diagnostics);
    modules.forEach(module -> module.all(SigSymbol.class).forEach(hierarchy::place));
    meta = new MetaModel(modules, hierarchy);
    Definition univ =
        new Definition(
            "univ",
            "univ",
            Definition.Kind.GENERATED,
            List.of(),
            Terms.union(hierarchy.roots()),
            Span.NONE);
    session = new Session(diagnostics, globals, Terms.call(univ), recursion);
    top = Place.in(modules.get(0), session);
    commands = new Commands(top);
    fields = new Fields(session);
    hierarchy.symbols().forEach(fields::declare);
    diagnostics.throwIfErrors();
    meta.define(fields, session);
  }

  /**
   * Loads the modules and declares the signatures and fields. The rest is resolved on demand.
   *
   * @param globals what the main file's paragraphs see besides Alloy's names; it is not asked
   *     before this method returns
   */
  public static Resolver of(
      AlloyFile file, ResolveOptions options, Environment globals, Diagnostics diagnostics) {
    try {
      return new Resolver(
          ModuleLoader.load(file, new ModuleFinder(file, options.libraries(), diagnostics)),
          new Recursion(options.recursion()),
          globals,
          diagnostics);
    } catch (Fault fault) {
      throw fault.fatal(diagnostics);
    }
  }

  /** The whole model, with its facts and commands. It may hold marks of {@link Recursion}. */
  public Model model() {
    if (model == null) {
      model = new PlaceSite(top).checked(this::resolveModel);
    }
    return model;
  }

  /** A check of each assertion of the main file, with no scope, numbered from an index. */
  public List<Command> checksOfAssertions(int first) {
    return new PlaceSite(top).checked(() -> commands.ofAssertions(first));
  }

  /** The signature that a name means in the main file, as a {@link Relation} and its type. */
  public Optional<Typed> sig(String name) {
    return sig(new Expr.Name(name, Span.NONE));
  }

  /** The same, for a name in the text. */
  public Optional<Typed> sig(Expr.Name name) {
    return session.trial(() -> top.module().sig(name).value(session));
  }

  /** A place in the main file where no variable is bound, to resolve expressions in. */
  public Environment.Site site(Environment environment) {
    return new PlaceSite(top.under(environment));
  }

  /** The right side of a declaration. A bare unary bound means {@code one}. */
  public TypedBound bound(Expr expr, Environment environment) {
    return site(environment).bound(expr);
  }

  public Scope scope(ScopeDecl scope) {
    return new PlaceSite(top).checked(() -> Scopes.resolve(scope, top));
  }

  /** The text of {@code --scope}. */
  public Scope scope(String text) {
    return scope(Syntax.scope(Source.of("--scope", text), session.diagnostics()));
  }

  /** A formula or expression, as if it stood in the main file. An integer comes as a set. */
  public Term expression(String text) {
    Term term =
        new PlaceSite(top)
            .resolve(Syntax.expression(Source.of("expression", text), session.diagnostics()))
            .term();
    Recursion.refuse(model(), term, session.diagnostics());
    return term;
  }

  private Model resolveModel() {
    List<Field> allFields = fields.all();
    // What nothing calls is checked too, except in the libraries.
    for (Module module : modules.stream().filter(each -> !each.isLibrary()).toList()) {
      module
          .all(FunctionSymbol.class)
          .forEach(
              function ->
                  session.recover(() -> function.definition(session, function.syntax().span())));
      module
          .file()
          .all(Paragraph.Assertion.class)
          .forEach(assertion -> commands.assertion(assertion, module));
    }
    List<Constraint> facts = new ArrayList<>(meta.facts());
    for (SigSymbol sig : hierarchy.symbols()) {
      fields
          .disjointness(sig)
          .forEach(
              (span, formula) ->
                  facts.add(
                      new Constraint(
                          "", Constraint.Kind.DECLARATION, inEveryState(formula), span)));
      sig.syntax()
          .fact()
          .ifPresent(
              body ->
                  facts.add(
                      new Constraint(
                          sig.name().text(),
                          Constraint.Kind.FACT,
                          inEveryState(sigFact(sig, body)),
                          body.span())));
    }
    for (Module module : modules) {
      for (Paragraph.Fact fact : module.file().all(Paragraph.Fact.class)) {
        facts.add(
            new Constraint(
                fact.name(),
                Constraint.Kind.FACT,
                Place.in(module, session).formula(fact.body()),
                fact.span()));
      }
    }
    facts.removeIf(fact -> fact.formula().equals(Terms.TRUE));
    List<Command> allCommands = commands.all();
    Warnings warnings =
        new Warnings(
            hierarchy.symbols().stream().filter(sig -> !sig.module().isLibrary()).toList(),
            session);
    warnings.ofStaticAndVar(allFields);
    warnings.ofExactScopes(allCommands);
    return new Model(
        top.module().file().source().fileName(),
        hierarchy.sigs(modules),
        allFields,
        facts,
        allCommands);
  }

  private Term sigFact(SigSymbol sig, Expr body) {
    Place place = Place.in(sig.module(), session);
    // Here `this` is the signature itself, so under a prime it is a var signature's next atom.
    if (sig.is(Paragraph.Sigs.Qualifier.ONE)) {
      return place.within(sig, sig.value(session)).formula(body);
    }
    Variable self = Variable.atom("this");
    return Terms.at(
        body.span(),
        Terms.all(
            self, sig.relation(), place.within(sig, new Typed(self, sig.type())).formula(body)));
  }

  private static Term inEveryState(Term formula) {
    return Reads.of(formula).isStatic()
        ? formula
        : Terms.at(formula.origin().span(), Terms.always(formula));
  }
}
