package alloy2tla.translator.tcmc;

import alloy2tla.grammar.Diagnostics;
import alloy2tla.grammar.Source;
import alloy2tla.grammar.parser.Syntax;
import alloy2tla.grammar.syntax.AlloyFile;
import alloy2tla.grammar.syntax.Expr;
import alloy2tla.grammar.syntax.Paragraph;
import alloy2tla.grammar.syntax.ScopeDecl;
import alloy2tla.translator.core.Heading;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Program;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.UnsupportedException;
import alloy2tla.translator.lower.AlloyProgram;
import alloy2tla.translator.resolve.Command;
import alloy2tla.translator.resolve.Environment;
import alloy2tla.translator.resolve.Recursion;
import alloy2tla.translator.resolve.ResolveOptions;
import alloy2tla.translator.resolve.Resolver;
import alloy2tla.translator.resolve.Type;
import alloy2tla.translator.resolve.Typed;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A model that opens a TCMC module. A command that calls {@code ctl_mc} is decided for the whole
 * transition system. Any other, or one whose system cannot be read off the facts, is plain Alloy.
 */
public final class TcmcProgram implements Program {
  private static final String MODULES = "(?:\\w+/)*(?:ctl|tcmc)(?:fc)?(?:_path|_subgraph)?";

  private final Resolver resolver;
  private final AlloyProgram alloy;
  private final Relation states;
  private final boolean noOverflow;
  private final Diagnostics diagnostics;

  private TcmcProgram(
      Resolver resolver,
      AlloyProgram alloy,
      Relation states,
      boolean noOverflow,
      Diagnostics diagnostics) {
    this.resolver = resolver;
    this.alloy = alloy;
    this.states = states;
    this.noOverflow = noOverflow;
    this.diagnostics = diagnostics;
  }

  /**
   * Whether a text opens such a module and calls its check. Those models are older than Alloy 6,
   * and name variables {@code s'}.
   */
  public static boolean isOpenedIn(Source source) {
    String text = source.text();
    return (text.contains("ctl") || text.contains("tcmc"))
        && text.contains("_mc")
        && Pattern.compile("(?m)^\\h*open\\s+" + MODULES + "\\h*\\[").matcher(text).find();
  }

  /** Loads a model with our own module in place of the one that it names. */
  public static Program load(
      AlloyFile file,
      ResolveOptions resolving,
      Optional<String> scope,
      boolean noOverflow,
      Diagnostics diagnostics) {
    Optional<Paragraph.Open> open =
        file.all(Paragraph.Open.class).stream()
            .filter(each -> each.path().matches(MODULES) && each.arguments().size() == 1)
            .findFirst();
    boolean ownPathNodes =
        file.all(Paragraph.Sigs.class).stream()
            .flatMap(sigs -> sigs.names().stream())
            .anyMatch(TcmcProgram::isPathNode);
    List<Paragraph> paragraphs =
        file.paragraphs().stream()
            .map(
                each ->
                    open.filter(each::equals)
                        .map(TcmcProgram::ours)
                        .orElse(ownPathNodes ? each : withoutPathNodes(each)))
            .toList();
    Resolver resolver =
        Resolver.of(
            new AlloyFile(file.source(), paragraphs), resolving, Environment.EMPTY, diagnostics);
    AlloyProgram alloy = new AlloyProgram(resolver, scope, noOverflow, diagnostics);
    Term states =
        open.flatMap(each -> resolver.sig(each.arguments().get(0).text()))
            .map(Typed::term)
            .orElse(Terms.NONE);
    return states instanceof Relation relation
        ? new TcmcProgram(resolver, alloy, relation, noOverflow, diagnostics)
        : alloy;
  }

  @Override
  public List<Heading> commands() {
    return alloy.commands();
  }

  @Override
  public Problem problem(int index) {
    Term formula = alloy.command(index).formula();
    if (!Parts.any(formula, Structure::isCheck)) {
      return alloy.problem(index);
    }
    try {
      return system(index).problem(commands().get(index), formula);
    } catch (UnsupportedException e) {
      Problem bounded = alloy.problem(index);
      return new Problem(
          bounded.heading(),
          bounded.universe(),
          bounded.declarations(),
          bounded.facts(),
          bounded.goal(),
          bounded.semantics(),
          bounded.views(),
          List.of(
              "this answers for the subgraphs within the scope of `"
                  + states
                  + "`, as the Analyzer does, and not for the whole system: "
                  + e.getMessage()));
    }
  }

  @Override
  public Problem behaviour(int index) {
    return system(index)
        .problem(commands().get(index), Terms.TRUE)
        .withGoal(Terms.TRUE, Problem.Semantics.FINITE);
  }

  @Override
  public synchronized Term expression(String text, int index) {
    if (problem(index).semantics() == Problem.Semantics.STATIC) {
      return alloy.expression(text, index);
    }
    Typed state =
        new Typed(Lifter.NOW, resolver.sig(states.name()).map(Typed::type).orElse(Type.UNIV));
    Term term =
        resolver
            .site(Environment.EMPTY)
            .with("this", state)
            .resolve(Syntax.expression(Source.of("expression", text), diagnostics))
            .term();
    Recursion.refuse(resolver.model(), term, diagnostics);
    return system(index).lower(term);
  }

  private TransitionSystem system(int index) {
    Command command = alloy.command(index);
    Recursion.refuse(resolver.model(), command.formula(), diagnostics);
    return diagnostics.quoting(
        () -> new TransitionSystem(resolver.model(), states, command, noOverflow));
  }

  private static Paragraph ours(Paragraph.Open open) {
    String name = open.path().substring(open.path().lastIndexOf('/') + 1);
    return new Paragraph.Open(
        Structure.FOLDER + (name.contains("fc") ? "fair" : "plain"),
        open.arguments(),
        open.alias().or(() -> Optional.of(name)),
        open.isPrivate(),
        open.span());
  }

  /**
   * The {@code _path} modules lay a counterexample out in atoms of their own, which we do not need.
   */
  private static Paragraph withoutPathNodes(Paragraph paragraph) {
    if (!(paragraph instanceof Paragraph.Command command)) {
      return paragraph;
    }
    ScopeDecl scope = command.scope();
    return command.withScope(
        new ScopeDecl(
            scope.text(),
            scope.overall(),
            scope.entries().stream().filter(entry -> !isPathNode(entry.target())).toList(),
            scope.span()));
  }

  private static boolean isPathNode(Expr.Name name) {
    return name.text().equals("PathNode");
  }
}
