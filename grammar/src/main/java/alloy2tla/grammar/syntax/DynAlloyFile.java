package alloy2tla.grammar.syntax;

import alloy2tla.grammar.Span;
import java.util.List;

/** A DynAlloy model. Its commands are among the Alloy paragraphs. */
public record DynAlloyFile(
    AlloyFile alloy, List<Action> actions, List<Procedure> programs, List<Correctness> assertions) {
  public DynAlloyFile {
    actions = List.copyOf(actions);
    programs = List.copyOf(programs);
    assertions = List.copyOf(assertions);
  }

  /** An atomic step, given by what holds before and after it. */
  public record Action(Expr.Name name, List<Decl> parameters, Expr pre, Expr post, Span span) {
    public Action {
      parameters = List.copyOf(parameters);
    }
  }

  /** A named program. */
  public record Procedure(
      Expr.Name name, List<Decl> parameters, List<Decl> locals, Statement body, Span span) {
    public Procedure {
      parameters = List.copyOf(parameters);
      locals = List.copyOf(locals);
    }
  }

  /** An assertion of partial correctness. */
  public record Correctness(
      Expr.Name name, List<Decl> parameters, Expr pre, Statement body, Expr post, Span span) {
    public Correctness {
      parameters = List.copyOf(parameters);
    }
  }
}
