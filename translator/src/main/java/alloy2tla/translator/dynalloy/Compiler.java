package alloy2tla.translator.dynalloy;

import alloy2tla.grammar.Code;
import alloy2tla.grammar.Diagnostics;
import alloy2tla.grammar.Span;
import alloy2tla.grammar.syntax.Decl;
import alloy2tla.grammar.syntax.DynAlloyFile;
import alloy2tla.grammar.syntax.Expr;
import alloy2tla.grammar.syntax.Statement;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.resolve.Environment;
import alloy2tla.translator.resolve.Type;
import alloy2tla.translator.resolve.Typed;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Compiles one assertion or program to a {@link Task}. Called programs are inlined. */
final class Compiler {
  private static final int MOST_STATEMENTS = 20_000;
  private static final int MOST_CALL_DEPTH = 100;

  private final Catalogue catalogue;
  private final Diagnostics diagnostics;
  private final Flow flow = new Flow();
  private final Map<String, Cell> cells = new LinkedHashMap<>();
  private final Set<String> calling = new HashSet<>();
  private final Span span;
  private int statements;

  private Compiler(Catalogue catalogue, Span span) {
    this.catalogue = catalogue;
    this.diagnostics = catalogue.diagnostics();
    this.span = span;
  }

  /** The search for a run that breaks an assertion. */
  static Task check(DynAlloyFile.Correctness claim, Catalogue catalogue) {
    Compiler compiler = new Compiler(catalogue, claim.span());
    Environment.Site site = compiler.declare(claim.name(), claim.parameters());
    Term pre = catalogue.requireAtMost(0, site.formula(claim.pre()), claim.pre().span());
    Term post = catalogue.requireAtMost(1, site.formula(claim.post()), claim.post().span());
    return compiler.task(pre, claim.body(), Terms.not(post), site);
  }

  /** The search for a run of an action or program that ends. */
  static Task run(Expr.Name name, List<Decl> parameters, Catalogue catalogue) {
    Compiler compiler = new Compiler(catalogue, name.span());
    List<Expr> arguments =
        parameters.stream().<Expr>flatMap(decl -> decl.names().stream()).toList();
    return compiler.task(
        Terms.TRUE,
        new Statement.Invocation(name, arguments, name.text(), name.span()),
        Terms.TRUE,
        compiler.declare(name, parameters));
  }

  private Environment.Site declare(Expr.Name owner, List<Decl> parameters) {
    Environment.Site site = catalogue.top();
    for (Catalogue.Formal formal : catalogue.formals(parameters)) {
      String name = formal.name().text();
      site =
          site.with(
              formal.name(),
              cell(site.isDeclared(name) ? owner.text() + "/" + name : name, formal, false)
                  .value());
    }
    return site;
  }

  private Cell cell(String fullName, Catalogue.Formal formal, boolean local) {
    String name = formal.name().text();
    return cells.computeIfAbsent(
        fullName,
        key ->
            new Cell(
                name,
                new Relation(key, name, formal.declared().bound().arity(), true),
                formal.declared(),
                local,
                formal.name().span()));
  }

  private Task task(Term pre, Statement body, Term sought, Environment.Site site) {
    compile(body, site, Flow.START, Flow.END);
    return new Task(List.copyOf(cells.values()), pre, flow, sought);
  }

  private void compile(Statement statement, Environment.Site site, int from, int to) {
    if (++statements > MOST_STATEMENTS || calling.size() > MOST_CALL_DEPTH) {
      throw diagnostics.fatal(
          Code.LIMIT,
          span,
          "with its calls this is past the limit of "
              + MOST_STATEMENTS
              + " statements, or of "
              + MOST_CALL_DEPTH
              + " nested calls");
    }
    diagnostics.attempt(() -> statement.accept(new Between(site, from, to)));
  }

  /**
   * Lays a statement between two nodes. It adds nothing that enters the first or leaves the second.
   */
  private final class Between implements Statement.Visitor<Flow> {
    private final Environment.Site site;
    private final int from;
    private final int to;

    Between(Environment.Site site, int from, int to) {
      this.site = site;
      this.from = from;
      this.to = to;
    }

    @Override
    public Flow invocation(Statement.Invocation node) {
      catalogue.mention(node.name(), false);
      Optional<Catalogue.Action> found = catalogue.action(node.name());
      if (found.isEmpty()) {
        return inline(catalogue.program(node.name()), node);
      }
      Catalogue.Action action = found.get();
      List<Term> arguments = arguments(node, action.formals());
      for (int i = 0; i < arguments.size(); i++) {
        if (action.changes().get(i)) {
          variable(arguments.get(i), node.arguments().get(i).span());
        }
      }
      return edge(
          node.name().text() + "_step",
          node.text(),
          Terms.call(action.definition(), arguments),
          node.span());
    }

    @Override
    public Flow assignment(Statement.Assignment node) {
      Typed target = site.resolve(node.target());
      Term variable = variable(target.term(), node.target().span());
      return edge(
          "assign_" + node.target().text(),
          node.text(),
          Terms.equal(Terms.primed(variable), value(node.value(), target.type())),
          node.span());
    }

    @Override
    public Flow test(Statement.Test node) {
      Span written = node.condition().span();
      return edge(
          "test",
          node.text(),
          catalogue.requireAtMost(0, site.formula(node.condition()), written),
          written);
    }

    @Override
    public Flow steps(Statement.Steps node) {
      int current = from;
      for (Statement statement : node.statements()) {
        int next = flow.node();
        compile(statement, site, current, next);
        current = next;
      }
      flow.jump(current, to);
      return flow;
    }

    @Override
    public Flow choice(Statement.Choice node) {
      node.options().forEach(option -> compile(option, site, from, to));
      return flow;
    }

    @Override
    public Flow repetition(Statement.Repetition node) {
      int head = flow.node();
      flow.jump(from, head);
      compile(node.body(), site, head, head);
      flow.jump(head, to);
      return flow;
    }

    private Flow inline(DynAlloyFile.Procedure program, Statement.Invocation call) {
      String name = program.name().text();
      if (calling.contains(name)) {
        throw diagnostics.fatal(
            Code.RECURSION,
            call.span(),
            "`" + name + "` calls itself, directly or through others: use a loop");
      }
      List<Catalogue.Formal> all =
          catalogue.formals(Lists.concat(program.parameters(), program.locals()));
      int count = program.parameters().stream().mapToInt(decl -> decl.names().size()).sum();
      List<Term> arguments = arguments(call, all.subList(0, count));
      // With no recursion a program is active once at a time, so all its calls share its locals.
      List<Cell> locals =
          all.subList(count, all.size()).stream()
              .map(formal -> cell(name + "/" + formal.name().text(), formal, true))
              .toList();
      Environment.Site inside = catalogue.top();
      for (int i = 0; i < all.size(); i++) {
        inside =
            inside.with(
                all.get(i).name(),
                i < count
                    ? new Typed(arguments.get(i), all.get(i).declared().type())
                    : locals.get(i - count).value());
      }
      int entry = flow.node();
      flow.add(
          new Flow.Edge(
              from, entry, "enter_" + name, call.text(), Terms.TRUE, locals, call.span()));
      calling.add(name);
      compile(program.body(), inside, entry, to);
      calling.remove(name);
      return flow;
    }

    private List<Term> arguments(Statement.Invocation call, List<Catalogue.Formal> formals) {
      if (call.arguments().size() != formals.size()) {
        throw diagnostics.fatal(
            Code.ARGUMENTS,
            call.span(),
            "`"
                + call.name().text()
                + "` has "
                + formals.size()
                + " parameters, but is given "
                + call.arguments().size());
      }
      return IntStream.range(0, formals.size())
          .mapToObj(i -> value(call.arguments().get(i), formals.get(i).declared().type()))
          .toList();
    }

    private Term value(Expr expr, Type wanted) {
      Typed value = site.resolve(expr);
      if (value.type().arity() != wanted.arity()) {
        throw diagnostics.fatal(
            Code.TYPE,
            expr.span(),
            "expected " + wanted + ", but this has the type " + value.type());
      }
      return catalogue.requireAtMost(0, value.term(), expr.span());
    }

    private Term variable(Term term, Span written) {
      if (!(term instanceof Relation relation && cells.containsKey(relation.name()))) {
        throw diagnostics.fatal(
            Code.TYPE, written, "this is changed here, so it must be a variable of the program");
      }
      return term;
    }

    private Flow edge(String name, String title, Term formula, Span written) {
      flow.add(
          new Flow.Edge(from, to, name, title, Terms.at(written, formula), List.of(), written));
      return flow;
    }
  }
}
