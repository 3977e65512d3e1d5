package alloy2tla.grammar.syntax;

import alloy2tla.grammar.Span;
import java.util.List;

/**
 * A DynAlloy program. {@code if}, {@code while} and {@code skip} are written with the other forms.
 * An atomic statement keeps its text, to name the step in a trace.
 */
public sealed interface Statement {
  <R> R accept(Visitor<R> visitor);

  /** One case for each kind of statement. */
  interface Visitor<R> {
    R invocation(Invocation node);

    R assignment(Assignment node);

    R test(Test node);

    R steps(Steps node);

    R choice(Choice node);

    R repetition(Repetition node);
  }

  /** A call of an action or a program. */
  record Invocation(Expr.Name name, List<Expr> arguments, String text, Span span)
      implements Statement {
    public Invocation {
      arguments = List.copyOf(arguments);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.invocation(this);
    }
  }

  /** {@code target := value}. */
  record Assignment(Expr.Name target, Expr value, String text, Span span) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.assignment(this);
    }
  }

  /** {@code [condition]?}. */
  record Test(Expr condition, String text) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.test(this);
    }
  }

  /** Statements one after another; none is {@code skip}. */
  record Steps(List<Statement> statements) implements Statement {
    public Steps {
      statements = List.copyOf(statements);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.steps(this);
    }
  }

  /** Any one of several statements. */
  record Choice(List<Statement> options) implements Statement {
    public Choice {
      options = List.copyOf(options);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.choice(this);
    }
  }

  /** Zero or more turns of a statement. */
  record Repetition(Statement body) implements Statement {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.repetition(this);
    }
  }
}
