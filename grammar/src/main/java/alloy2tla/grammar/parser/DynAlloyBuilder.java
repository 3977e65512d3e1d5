package alloy2tla.grammar.parser;

import alloy2tla.grammar.Source;
import alloy2tla.grammar.syntax.DynAlloyFile;
import alloy2tla.grammar.syntax.Expr;
import alloy2tla.grammar.syntax.Operator;
import alloy2tla.grammar.syntax.Statement;
import java.util.List;

/** Turns the parse tree of a DynAlloy model into its syntax tree. */
final class DynAlloyBuilder extends ModelParserBaseVisitor<Statement> {
  private static final Statement SKIP = new Statement.Steps(List.of());

  private final Reporter reporter;
  private final ExpressionBuilder expressions;

  DynAlloyBuilder(Reporter reporter) {
    this.reporter = reporter;
    this.expressions = new ExpressionBuilder(reporter);
  }

  DynAlloyFile file(Source source, ModelParser.DynAlloyFileContext file) {
    return new DynAlloyFile(
        new ParagraphBuilder(reporter).file(source, file.paragraph()),
        file.action().stream().map(this::action).toList(),
        file.program().stream().map(this::program).toList(),
        file.correctness().stream().map(this::correctness).toList());
  }

  @Override
  public Statement visitBody(ModelParser.BodyContext body) {
    return visit(body.choice());
  }

  @Override
  public Statement visitCompound(ModelParser.CompoundContext compound) {
    return visit(compound.choice());
  }

  @Override
  public Statement visitChoice(ModelParser.ChoiceContext choice) {
    List<Statement> options = choice.steps().stream().map(this::visit).toList();
    return options.size() == 1 ? options.get(0) : new Statement.Choice(options);
  }

  @Override
  public Statement visitSteps(ModelParser.StepsContext steps) {
    List<Statement> statements = steps.repetition().stream().map(this::visit).toList();
    return statements.size() == 1 ? statements.get(0) : new Statement.Steps(statements);
  }

  @Override
  public Statement visitRepetition(ModelParser.RepetitionContext repetition) {
    Statement body = visit(repetition.statement());
    return repetition.stars.isEmpty() ? body : new Statement.Repetition(body);
  }

  @Override
  public Statement visitInvocation(ModelParser.InvocationContext call) {
    return new Statement.Invocation(
        expressions.name(call.NAME()),
        expressions.arguments(call.arguments()),
        call.NAME().getText() + (call.arguments() == null ? "" : Reporter.text(call.arguments())),
        reporter.span(call));
  }

  @Override
  public Statement visitAssignment(ModelParser.AssignmentContext assignment) {
    return new Statement.Assignment(
        expressions.name(assignment.NAME()),
        expressions.expr(assignment.expr()),
        Reporter.text(assignment),
        reporter.span(assignment));
  }

  @Override
  public Statement visitTest(ModelParser.TestContext test) {
    return test(test.expr(), true);
  }

  @Override
  public Statement visitSkip(ModelParser.SkipContext skip) {
    return SKIP;
  }

  @Override
  public Statement visitRepeat(ModelParser.RepeatContext repeat) {
    return new Statement.Repetition(visit(repeat.body()));
  }

  @Override
  public Statement visitBranch(ModelParser.BranchContext branch) {
    return new Statement.Choice(
        List.of(
            then(test(branch.expr(), true), visit(branch.then)),
            then(
                test(branch.expr(), false),
                branch.otherwise == null ? SKIP : visit(branch.otherwise))));
  }

  @Override
  public Statement visitLoop(ModelParser.LoopContext loop) {
    return new Statement.Steps(
        List.of(
            new Statement.Repetition(then(test(loop.expr(), true), visit(loop.body()))),
            test(loop.expr(), false)));
  }

  private DynAlloyFile.Action action(ModelParser.ActionContext action) {
    return new DynAlloyFile.Action(
        expressions.declared(action.NAME()),
        expressions.parameters(action.parameters()),
        expressions.block(action.pre),
        expressions.block(action.post),
        reporter.span(action));
  }

  private DynAlloyFile.Procedure program(ModelParser.ProgramContext program) {
    return new DynAlloyFile.Procedure(
        expressions.declared(program.NAME()),
        expressions.parameters(program.formals),
        expressions.parameters(program.localVariables),
        visit(program.body()),
        reporter.span(program));
  }

  private DynAlloyFile.Correctness correctness(ModelParser.CorrectnessContext claim) {
    return new DynAlloyFile.Correctness(
        expressions.declared(claim.NAME()),
        expressions.parameters(claim.parameters()),
        expressions.block(claim.pre),
        visit(claim.body()),
        expressions.block(claim.post),
        reporter.span(claim));
  }

  private Statement test(ModelParser.ExprContext written, boolean holds) {
    Expr condition = expressions.expr(written);
    String text =
        (written.getChildCount() == 1
                && written.operand(0).getChildCount() == 1
                && written.operand(0).primary() instanceof ModelParser.GroupContext group)
            ? Reporter.text(group.sequence())
            : Reporter.text(written);
    return holds
        ? new Statement.Test(condition, "[" + text + "]?")
        : new Statement.Test(
            new Expr.Unary(Operator.NOT, condition, condition.span()), "[not (" + text + ")]?");
  }

  private static Statement then(Statement first, Statement second) {
    return new Statement.Steps(List.of(first, second));
  }
}
