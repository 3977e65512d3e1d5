package alloy2tla.translator.lower;

import alloy2tla.grammar.Diagnostics;
import alloy2tla.translator.actions.ActionReducer;
import alloy2tla.translator.core.Heading;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Program;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.resolve.Command;
import alloy2tla.translator.resolve.Model;
import alloy2tla.translator.resolve.Recursion;
import alloy2tla.translator.resolve.Resolver;
import alloy2tla.translator.resolve.Scope;
import java.util.List;
import java.util.Optional;

/** A resolved Alloy model, whose commands are lowered on demand. */
public final class AlloyProgram implements Program {
  private final Resolver resolver;
  private final Model model;
  private final List<Command> commands;
  private final boolean noOverflow;
  private final Diagnostics diagnostics;

  /** A program in which {@code scope}, if given, replaces that of every command. */
  public AlloyProgram(
      Resolver resolver, Optional<String> scope, boolean noOverflow, Diagnostics diagnostics) {
    this.resolver = resolver;
    this.model = resolver.model();
    this.noOverflow = noOverflow;
    this.diagnostics = diagnostics;
    Optional<Scope> given = scope.map(resolver::scope);
    this.commands =
        model.commands().stream().map(each -> with(each, given.orElse(each.scope()))).toList();
  }

  /** A command, with the scope that is in force. */
  public Command command(int index) {
    return commands.get(index);
  }

  @Override
  public List<Heading> commands() {
    return commands.stream().map(command -> Lowering.heading(model, command)).toList();
  }

  @Override
  public Problem problem(int index) {
    Recursion.refuse(model, commands.get(index).formula(), diagnostics);
    Problem problem =
        diagnostics.quoting(() -> Lowering.of(model, commands.get(index), noOverflow));
    return problem.semantics() == Problem.Semantics.INFINITE
        ? problem.withReducer(ActionReducer.INSTANCE)
        : problem;
  }

  @Override
  public Problem behaviour(int index) {
    Problem problem = problem(index);
    return problem.withGoal(
        Terms.TRUE,
        problem.semantics() == Problem.Semantics.STATIC
            ? Problem.Semantics.STATIC
            : Problem.Semantics.INFINITE);
  }

  @Override
  public synchronized Term expression(String text, int index) {
    Command command = commands.get(index);
    return new Lowering(model, command.scope(), command.span(), List.of(command.formula()), false)
        .lower(resolver.expression(text));
  }

  private static Command with(Command command, Scope scope) {
    return new Command(
        command.index(),
        command.label(),
        command.kind(),
        command.formula(),
        scope,
        command.expect(),
        command.span());
  }
}
