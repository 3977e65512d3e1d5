package alloy2tla.translator.core;

import java.util.List;

/**
 * A formula, a number or a relation, with Alloy's meaning. A node refuses operands of the wrong
 * sort or arity, so no pass asks again. {@link Terms} has the factories, which also fold constants.
 */
public sealed interface Term
    permits Relation,
        Variable,
        Atom,
        Pool,
        Term.Formula,
        Term.Numeric,
        Term.Empty,
        Term.Successor,
        Term.Unary,
        Term.Binary,
        Term.Comprehension,
        Term.Box,
        Term.Conditional,
        Term.Let,
        Term.Call,
        Term.Primed {
  default Sort sort() {
    return Sort.RELATION;
  }

  /** The number of columns of a relation; 0 for a formula or a number. */
  int arity();

  /** Where a formula or call was written, if that is known. */
  default Origin origin() {
    return Origin.NONE;
  }

  <R> R accept(TermVisitor<R> visitor);

  /** The nodes that are always formulas. */
  sealed interface Formula extends Term {
    @Override
    default Sort sort() {
      return Sort.FORMULA;
    }

    @Override
    default int arity() {
      return 0;
    }
  }

  /** The nodes that are always numbers. Each wraps to the bit width. */
  sealed interface Numeric extends Term {
    @Override
    default Sort sort() {
      return Sort.NUMBER;
    }

    @Override
    default int arity() {
      return 0;
    }
  }

  /** The relation with no tuples. */
  record Empty(int arity) implements Term {
    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.empty(this);
    }
  }

  /** Maps each atom of a pool to the one listed after it. */
  record Successor(Pool pool) implements Term {
    @Override
    public int arity() {
      return 2;
    }

    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.successor(this);
    }
  }

  /** {@code ~r}, {@code ^r}, or the identity on a set. */
  record Unary(Op op, Term operand) implements Term {
    /** The operators on one relation. */
    public enum Op {
      TRANSPOSE,
      CLOSURE,
      IDENTITY
    }

    public Unary {
      require(operand.arity() == (op == Op.IDENTITY ? 1 : 2), op);
    }

    @Override
    public int arity() {
      return 2;
    }

    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.unary(this);
    }
  }

  /** An operator on two relations. Made by {@link Terms#binary}, which works out the arity. */
  record Binary(Op op, Term left, Term right, int arity) implements Term {
    /** The operators on two relations. */
    public enum Op {
      UNION,
      INTERSECTION,
      DIFFERENCE,
      OVERRIDE,
      JOIN,
      PRODUCT,
      /** {@code left <: right}. */
      DOMAIN,
      /** {@code left :> right}. */
      RANGE,
      /** {@code *left}: its closure, and the identity on the set {@code right}, which is univ. */
      STAR;

      /** The arity of the result, or 0 if the operands do not fit. */
      public int arity(int left, int right) {
        if (left == 0 || right == 0) {
          return 0;
        }
        return switch (this) {
          case UNION, INTERSECTION, DIFFERENCE, OVERRIDE -> left == right ? left : 0;
          case JOIN -> left + right - 2;
          case PRODUCT -> left + right;
          case DOMAIN -> left == 1 ? right : 0;
          case RANGE -> right == 1 ? left : 0;
          case STAR -> left == 2 && right == 1 ? 2 : 0;
        };
      }
    }

    public Binary {
      require(arity > 0 && arity == op.arity(left.arity(), right.arity()), op);
    }

    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.binary(this);
    }
  }

  /** {@code {x: A, y: B | body}}, over atoms. */
  record Comprehension(List<Binding> bindings, Term body) implements Term {
    public Comprehension {
      bindings = List.copyOf(bindings);
      require(
          body.sort() == Sort.FORMULA && bindings.stream().allMatch(b -> b.variable().isAtom()),
          "comprehension");
    }

    @Override
    public int arity() {
      return bindings.size();
    }

    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.comprehension(this);
    }
  }

  /** The set that holds just a number's atom; empty at bit width 0. */
  record Box(Term number) implements Term {
    public Box {
      require(number.sort() == Sort.NUMBER, "Int[]");
    }

    @Override
    public int arity() {
      return 1;
    }

    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.box(this);
    }
  }

  /** {@code condition implies then else otherwise}, of any sort. */
  record Conditional(Term condition, Term then, Term otherwise) implements Term {
    public Conditional {
      require(condition.sort() == Sort.FORMULA && alike(then, otherwise), "else");
    }

    @Override
    public Sort sort() {
      return then.sort();
    }

    @Override
    public int arity() {
      return then.arity();
    }

    @Override
    public Origin origin() {
      return condition.origin();
    }

    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.conditional(this);
    }
  }

  /** The body with the value substituted for an alias: under a prime, the value is primed too. */
  record Let(Variable variable, Term value, Term body) implements Term {
    public Let {
      require(variable.kind() == Variable.Kind.ALIAS && alike(variable, value), "let");
    }

    @Override
    public Sort sort() {
      return body.sort();
    }

    @Override
    public int arity() {
      return body.arity();
    }

    @Override
    public Origin origin() {
      return body.origin();
    }

    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.let(this);
    }
  }

  /** A definition's body with the arguments substituted, as by {@link Let}. */
  record Call(Definition definition, List<Term> arguments, Origin origin) implements Term {
    public Call {
      arguments = List.copyOf(arguments);
      require(arguments.size() == definition.parameters().size(), definition);
      for (int i = 0; i < arguments.size(); i++) {
        require(alike(arguments.get(i), definition.parameters().get(i)), definition);
      }
    }

    @Override
    public Sort sort() {
      return definition.body().sort();
    }

    @Override
    public int arity() {
      return definition.body().arity();
    }

    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.call(this);
    }
  }

  /** A term read in the next state: {@code e'}, or {@code after F}. */
  record Primed(Term operand) implements Term {
    @Override
    public Sort sort() {
      return operand.sort();
    }

    @Override
    public int arity() {
      return operand.arity();
    }

    @Override
    public Origin origin() {
      return operand.origin();
    }

    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.primed(this);
    }
  }

  /** A number as written, before it wraps. */
  record Literal(int value) implements Numeric {
    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.literal(this);
    }
  }

  /** {@code #relation}. */
  record Count(Term relation) implements Numeric {
    public Count {
      require(relation.arity() > 0, "#");
    }

    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.count(this);
    }
  }

  /** The sum of the integers in a set. Other atoms count for nothing. */
  record Unbox(Term set) implements Numeric {
    public Unbox {
      require(set.arity() == 1, "int[]");
    }

    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.unbox(this);
    }
  }

  /** An operator on two numbers. */
  record Arithmetic(Op op, Term left, Term right) implements Numeric {
    /** The operators on numbers. {@code SHIFT_RIGHT} keeps the sign. */
    public enum Op {
      PLUS,
      MINUS,
      TIMES,
      DIVIDE,
      REMAINDER,
      SHIFT_LEFT,
      SHIFT_RIGHT,
      SHIFT_RIGHT_UNSIGNED
    }

    public Arithmetic {
      require(left.sort() == Sort.NUMBER && right.sort() == Sort.NUMBER, op);
    }

    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.arithmetic(this);
    }
  }

  /** {@code sum x: A | body}, over atoms. */
  record Sum(List<Binding> bindings, Term body) implements Numeric {
    public Sum {
      bindings = List.copyOf(bindings);
      require(body.sort() == Sort.NUMBER, "sum");
    }

    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.sum(this);
    }
  }

  /** True or false. */
  record Truth(boolean value) implements Formula {
    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.truth(this);
    }
  }

  /**
   * A comparison of two relations ({@code IN}, {@code EQUAL}) or two numbers (all but {@code IN}).
   */
  record Compare(Op op, Term left, Term right, Origin origin) implements Formula {
    /** The comparisons. Greater-than is written with the operands swapped. */
    public enum Op {
      IN,
      EQUAL,
      LESS,
      AT_MOST
    }

    public Compare {
      require(
          alike(left, right)
              && switch (op) {
                case IN -> left.sort() == Sort.RELATION;
                case EQUAL -> left.sort() != Sort.FORMULA;
                case LESS, AT_MOST -> left.sort() == Sort.NUMBER;
              },
          op);
    }

    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.compare(this);
    }
  }

  /**
   * A relation has from min to max tuples, counted without wrapping: {@code no}, {@code some}, a
   * scope.
   */
  record Size(Term relation, int min, int max, Origin origin) implements Formula {
    public static final int UNBOUNDED = Integer.MAX_VALUE;

    public Size {
      require(relation.arity() > 0, "size");
    }

    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.size(this);
    }
  }

  /** A relation lies within a bound and meets its multiplicities: {@code r in A -> one B}. */
  record Conforms(Term relation, Bound bound, Origin origin) implements Formula {
    public Conforms {
      require(relation.arity() == bound.arity(), "in");
    }

    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.conforms(this);
    }
  }

  /** A negation. */
  record Not(Term operand) implements Formula {
    public Not {
      require(operand.sort() == Sort.FORMULA, "not");
    }

    @Override
    public Origin origin() {
      return operand.origin();
    }

    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.not(this);
    }
  }

  /** A connective: {@code AND} and {@code OR} of any number of formulas, the others of two. */
  record Logic(Op op, List<Term> operands, Origin origin) implements Formula {
    /** The connectives. */
    public enum Op {
      AND,
      OR,
      IMPLIES,
      IFF
    }

    public Logic {
      operands = List.copyOf(operands);
      require(allFormulas(operands) && (op == Op.AND || op == Op.OR || operands.size() == 2), op);
    }

    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.logic(this);
    }
  }

  /** A quantified formula. A bound may read earlier variables; {@code disj} is in the body. */
  record Quantified(Op op, List<Binding> bindings, Term body, Origin origin) implements Formula {
    /** The quantifiers. {@code ONE} and {@code LONE} count tuples of values. */
    public enum Op {
      ALL,
      SOME,
      NO,
      ONE,
      LONE
    }

    public Quantified {
      bindings = List.copyOf(bindings);
      require(body.sort() == Sort.FORMULA && !bindings.isEmpty(), op);
    }

    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.quantified(this);
    }
  }

  /** A temporal operator other than {@code after}, which is {@link Primed}. */
  record Temporal(Op op, List<Term> operands, Origin origin) implements Formula {
    /** Which states an operator speaks of. */
    public enum Tense {
      FUTURE,
      PAST,
      BRANCHING
    }

    /** The operators of linear time, and of CTL. */
    public enum Op {
      ALWAYS(Tense.FUTURE, 1),
      EVENTUALLY(Tense.FUTURE, 1),
      UNTIL(Tense.FUTURE, 2),
      RELEASES(Tense.FUTURE, 2),
      BEFORE(Tense.PAST, 1),
      HISTORICALLY(Tense.PAST, 1),
      ONCE(Tense.PAST, 1),
      SINCE(Tense.PAST, 2),
      TRIGGERED(Tense.PAST, 2),
      /** {@code ctl_mc}: the operand holds in every initial state of the configuration. */
      INITIALLY(Tense.BRANCHING, 1),
      EX(Tense.BRANCHING, 1),
      AX(Tense.BRANCHING, 1),
      EF(Tense.BRANCHING, 1),
      AF(Tense.BRANCHING, 1),
      EG(Tense.BRANCHING, 1),
      AG(Tense.BRANCHING, 1),
      EU(Tense.BRANCHING, 2),
      AU(Tense.BRANCHING, 2);

      private final Tense tense;
      private final int operands;

      Op(Tense tense, int operands) {
        this.tense = tense;
        this.operands = operands;
      }

      public Tense tense() {
        return tense;
      }

      public int operands() {
        return operands;
      }
    }

    public Temporal {
      operands = List.copyOf(operands);
      require(allFormulas(operands) && operands.size() == op.operands(), op);
    }

    @Override
    public <R> R accept(TermVisitor<R> visitor) {
      return visitor.temporal(this);
    }
  }

  private static boolean alike(Term a, Term b) {
    return a.sort() == b.sort() && a.arity() == b.arity();
  }

  private static boolean allFormulas(List<Term> terms) {
    return terms.stream().allMatch(term -> term.sort() == Sort.FORMULA);
  }

  private static void require(boolean fits, Object operator) {
    if (!fits) {
      throw new IllegalArgumentException("operands do not fit " + operator);
    }
  }
}
