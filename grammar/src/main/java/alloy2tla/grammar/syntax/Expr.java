package alloy2tla.grammar.syntax;

import alloy2tla.grammar.Span;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** An expression or formula as written. Parentheses leave no node. */
public sealed interface Expr {
  Span span();

  <R> R accept(Visitor<R> visitor);

  /** The expressions directly below this one, bounds included, in the written order. */
  default List<Expr> children() {
    return List.of();
  }

  /** Whether this expression, or any below it, passes a test. */
  default boolean contains(Predicate<Expr> test) {
    if (test.test(this)) {
      return true;
    }
    for (Expr child : children()) {
      if (child.contains(test)) {
        return true;
      }
    }
    return false;
  }

  /** One case for each kind of expression. */
  interface Visitor<R> {
    R name(Name node);

    R wholeField(WholeField node);

    R member(Member node);

    R number(Numeral node);

    R string(Text node);

    R unary(Unary node);

    R binary(Binary node);

    R arrow(Arrow node);

    R conditional(Conditional node);

    R apply(Apply node);

    R junction(Junction node);

    R let(Let node);

    R quantified(Quantified node);
  }

  /** A name, which may be qualified ({@code a/b}) or built in ({@code this}, {@code univ}). */
  record Name(String text, Span span) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.name(this);
    }
  }

  /** {@code @name}. */
  record WholeField(String text, Span span) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.wholeField(this);
    }
  }

  /** Dash+'s {@code path[arguments]/member}. */
  record Member(String path, List<Expr> arguments, String member, Span span) implements Expr {
    public Member {
      arguments = List.copyOf(arguments);
    }

    @Override
    public List<Expr> children() {
      return arguments;
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.member(this);
    }
  }

  /** A number, with its sign. */
  record Numeral(int value, Span span) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.number(this);
    }
  }

  /** A string, without its quotes and escapes. */
  record Text(String value, Span span) implements Expr {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.string(this);
    }
  }

  /** A prefix operator, or a prime. */
  record Unary(Operator op, Expr operand, Span span) implements Expr {
    @Override
    public List<Expr> children() {
      return List.of(operand);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.unary(this);
    }
  }

  /**
   * An infix operator. A negated comparison, but for {@code not in}, stands under a {@code NOT}.
   */
  record Binary(Operator op, Expr left, Expr right, Span span) implements Expr {
    @Override
    public List<Expr> children() {
      return List.of(left, right);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.binary(this);
    }
  }

  /** {@code left m -> n right}; a multiplicity that is left out is {@code SET}. */
  record Arrow(
      Expr left, Operator leftMultiplicity, Operator rightMultiplicity, Expr right, Span span)
      implements Expr {
    @Override
    public List<Expr> children() {
      return List.of(left, right);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.arrow(this);
    }
  }

  /** {@code condition implies then else otherwise}. */
  record Conditional(Expr condition, Expr then, Expr otherwise, Span span) implements Expr {
    @Override
    public List<Expr> children() {
      return List.of(condition, then, otherwise);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.conditional(this);
    }
  }

  /** {@code target[arguments]}: a call or a box join. */
  record Apply(Expr target, List<Expr> arguments, Span span) implements Expr {
    public Apply {
      arguments = List.copyOf(arguments);
    }

    @Override
    public List<Expr> children() {
      return Stream.concat(Stream.of(target), arguments.stream()).toList();
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.apply(this);
    }
  }

  /**
   * A chain of {@code AND} or of {@code OR}. A block is the {@code AND} of its lines. One of a
   * single line is that line, unless it is a paragraph's body.
   */
  record Junction(Operator op, List<Expr> operands, Span span) implements Expr {
    public Junction {
      operands = List.copyOf(operands);
    }

    @Override
    public List<Expr> children() {
      return operands;
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.junction(this);
    }
  }

  /** {@code let name = value | body}. Several bindings nest. */
  record Let(Name name, Expr value, Expr body, Span span) implements Expr {
    @Override
    public List<Expr> children() {
      return List.of(value, body);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.let(this);
    }
  }

  /** A quantified formula, a sum or a comprehension. */
  record Quantified(Kind kind, List<Decl> decls, Expr body, Span span) implements Expr {
    /** What is made of the values that meet the body. */
    public enum Kind {
      ALL,
      SOME,
      NO,
      ONE,
      LONE,
      SUM,
      COMPREHENSION
    }

    public Quantified {
      decls = List.copyOf(decls);
    }

    @Override
    public List<Expr> children() {
      return Stream.concat(decls.stream().map(Decl::bound), Stream.of(body)).toList();
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.quantified(this);
    }
  }
}
