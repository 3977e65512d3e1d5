package alloy2tla.translator.dynalloy;

import alloy2tla.grammar.Code;
import alloy2tla.grammar.Diagnostics;
import alloy2tla.grammar.Source;
import alloy2tla.grammar.parser.Syntax;
import alloy2tla.grammar.syntax.AlloyFile;
import alloy2tla.grammar.syntax.DynAlloyFile;
import alloy2tla.grammar.syntax.Expr;
import alloy2tla.grammar.syntax.Operator;
import alloy2tla.grammar.syntax.Paragraph;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Heading;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Program;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.lower.AlloyProgram;
import alloy2tla.translator.lower.Lowering;
import alloy2tla.translator.resolve.Command;
import alloy2tla.translator.resolve.Environment;
import alloy2tla.translator.resolve.Field;
import alloy2tla.translator.resolve.Model;
import alloy2tla.translator.resolve.Recursion;
import alloy2tla.translator.resolve.ResolveOptions;
import alloy2tla.translator.resolve.Resolver;
import alloy2tla.translator.resolve.Sig;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A DynAlloy model. A command that names no program or assertion of correctness is plain Alloy. */
public final class DynAlloyProgram implements Program {
  private final Resolver resolver;
  private final AlloyProgram alloy;
  private final boolean noOverflow;
  private final Diagnostics diagnostics;
  private final Map<Integer, Task> tasks = new HashMap<>();

  /** Resolves a whole model. The scope, if given, replaces that of every command. */
  public DynAlloyProgram(
      DynAlloyFile file,
      ResolveOptions resolving,
      Optional<String> scope,
      boolean noOverflow,
      Diagnostics diagnostics) {
    this.noOverflow = noOverflow;
    this.diagnostics = diagnostics;
    List<Paragraph> paragraphs =
        file.alloy().paragraphs().stream()
            .map(
                each ->
                    (each instanceof Paragraph.Command command && isOurs(command, file))
                        ? withoutTarget(command)
                        : each)
            .toList();
    resolver =
        Resolver.of(
            new AlloyFile(file.alloy().source(), paragraphs),
            resolving,
            Environment.EMPTY,
            diagnostics);
    alloy = new AlloyProgram(resolver, scope, noOverflow, diagnostics);
    requireStatic(resolver.model());
    Catalogue catalogue = new Catalogue(file, resolver.site(Environment.EMPTY), diagnostics);
    Map<String, Task> runs = new HashMap<>();
    Map<String, Task> checks = new HashMap<>();
    for (DynAlloyFile.Action each : file.actions()) {
      compile(each.name(), () -> Compiler.run(each.name(), each.parameters(), catalogue), runs);
    }
    for (DynAlloyFile.Procedure each : file.programs()) {
      compile(each.name(), () -> Compiler.run(each.name(), each.parameters(), catalogue), runs);
    }
    for (DynAlloyFile.Correctness each : file.assertions()) {
      compile(each.name(), () -> Compiler.check(each, catalogue), checks);
    }
    List<Paragraph.Command> commands = file.alloy().all(Paragraph.Command.class);
    for (int i = 0; i < commands.size(); i++) {
      Paragraph.Command command = commands.get(i);
      command.target().ifPresent(name -> catalogue.mention(name, command.isCheck()));
      Task task =
          command
              .target()
              .map(Expr.Name::text)
              .map((command.isCheck() ? checks : runs)::get)
              .orElse(null);
      if (task != null) {
        tasks.put(i, task);
      }
    }
  }

  @Override
  public List<Heading> commands() {
    return alloy.commands();
  }

  @Override
  public Problem problem(int index) {
    Task task = tasks.get(index);
    return task == null
        ? alloy.problem(index)
        : new Encoder(task, lowering(task, index)).problem(commands().get(index));
  }

  @Override
  public Problem behaviour(int index) {
    return tasks.containsKey(index)
        ? problem(index).withGoal(Terms.TRUE, Problem.Semantics.FINITE)
        : alloy.behaviour(index);
  }

  @Override
  public synchronized Term expression(String text, int index) {
    Task task = tasks.get(index);
    if (task == null) {
      return alloy.expression(text, index);
    }
    Environment.Site site = resolver.site(Environment.EMPTY);
    // A local goes by its short name too, unless a parameter has that.
    for (Cell cell :
        task.cells().stream().sorted(Comparator.comparing(each -> !each.local())).toList()) {
      site = site.with(cell.name(), cell.value()).with(cell.relation().name(), cell.value());
    }
    Term term = site.resolve(Syntax.expression(Source.of("expression", text), diagnostics)).term();
    Recursion.refuse(resolver.model(), term, diagnostics);
    return lowering(task, index).lower(term);
  }

  private void compile(Expr.Name name, Supplier<Task> compiler, Map<String, Task> compiled) {
    diagnostics.attempt(compiler).ifPresent(task -> compiled.put(name.text(), task));
  }

  private Lowering lowering(Task task, int index) {
    Command command = alloy.command(index);
    Recursion.refuse(resolver.model(), task.terms(), diagnostics);
    if (command.scope().steps().isPresent()) {
      throw diagnostics.fatal(
          Code.SCOPE,
          command.scope().span(),
          "a program takes no `steps`: its runs are checked at every length");
    }
    return diagnostics.quoting(
        () ->
            new Lowering(
                resolver.model(), command.scope(), command.span(), task.terms(), noOverflow));
  }

  private void requireStatic(Model model) {
    Stream.of(
            model.sigs().stream().filter(sig -> sig.relation().variable()).map(Sig::span),
            model.fields().stream().filter(field -> field.relation().variable()).map(Field::span),
            model.facts().stream()
                .filter(fact -> !Reads.of(fact.formula()).isStatic())
                .map(Constraint::span))
        .flatMap(Function.identity())
        .forEach(
            span ->
                diagnostics.report(
                    Code.DECLARATION,
                    span,
                    "in DynAlloy signatures, fields and facts are static: only a program's"
                        + " variables change"));
    diagnostics.throwIfErrors();
  }

  private static boolean isOurs(Paragraph.Command command, DynAlloyFile file) {
    Stream<Expr.Name> names =
        command.isCheck()
            ? file.assertions().stream().map(DynAlloyFile.Correctness::name)
            : Stream.concat(
                file.actions().stream().map(DynAlloyFile.Action::name),
                file.programs().stream().map(DynAlloyFile.Procedure::name));
    return command
        .target()
        .filter(target -> names.anyMatch(name -> name.text().equals(target.text())))
        .isPresent();
  }

  /** The command with an empty body, so that the resolver still numbers it and reads its scope. */
  private static Paragraph withoutTarget(Paragraph.Command command) {
    String label =
        command.label().isEmpty() ? command.target().orElseThrow().text() : command.label();
    return new Paragraph.Command(
        command.isCheck(),
        label,
        Optional.empty(),
        Optional.of(new Expr.Junction(Operator.AND, List.of(), command.span())),
        command.scope(),
        command.expect(),
        command.span());
  }
}
