package alloy2tla.analyzer;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Bounds;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Sort;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.TermVisitor;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Universe;
import alloy2tla.translator.core.UnsupportedException;
import alloy2tla.translator.core.Variable;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import kodkod.ast.Decls;
import kodkod.ast.Expression;
import kodkod.ast.Formula;
import kodkod.ast.IntConstant;
import kodkod.ast.IntExpression;
import kodkod.ast.Node;

/** Static first-order terms as Kodkod's. Anything else throws {@link UnsupportedException}. */
final class ToKodkod implements TermVisitor<Node> {
  private final Bounds bounds;
  private final Map<Term, kodkod.ast.Relation> leaves = new LinkedHashMap<>();
  private final Map<Variable, kodkod.ast.Variable> variables = new HashMap<>();

  ToKodkod(Universe universe) {
    this.bounds = new Bounds(universe);
  }

  /** The unknowns and constants met so far, each as a Kodkod relation that needs bounds. */
  Map<Term, kodkod.ast.Relation> leaves() {
    return leaves;
  }

  Formula formula(Term term) {
    return (Formula) term.accept(this);
  }

  private Expression set(Term term) {
    return (Expression) term.accept(this);
  }

  private IntExpression number(Term term) {
    return (IntExpression) term.accept(this);
  }

  @Override
  public Node relation(Relation node) {
    return leaf(node);
  }

  @Override
  public Node variable(Variable node) {
    return variables.computeIfAbsent(node, key -> kodkod.ast.Variable.unary(key.name()));
  }

  @Override
  public Node atom(Atom node) {
    return leaf(node);
  }

  @Override
  public Node pool(Pool node) {
    return leaf(node);
  }

  @Override
  public Node empty(Term.Empty node) {
    return leaf(node);
  }

  @Override
  public Node successor(Term.Successor node) {
    return leaf(node);
  }

  @Override
  public Node unary(Term.Unary node) {
    Expression operand = set(node.operand());
    return switch (node.op()) {
      case TRANSPOSE -> operand.transpose();
      case CLOSURE -> operand.closure();
      case IDENTITY -> Expression.IDEN.intersection(operand.product(operand));
    };
  }

  @Override
  public Node binary(Term.Binary node) {
    Expression left = set(node.left());
    Expression right = set(node.right());
    List<Expression> others = Collections.nCopies(node.arity() - 1, Expression.UNIV);
    return switch (node.op()) {
      case UNION -> left.union(right);
      case INTERSECTION -> left.intersection(right);
      case DIFFERENCE -> left.difference(right);
      case OVERRIDE -> left.override(right);
      case JOIN -> left.join(right);
      case PRODUCT -> left.product(right);
      case DOMAIN ->
          right.intersection(others.stream().reduce(left, (columns, any) -> columns.product(any)));
      case RANGE ->
          left.intersection(others.stream().reduce(right, (columns, any) -> any.product(columns)));
      case STAR -> left.closure().union(set(Terms.identity(node.right())));
    };
  }

  @Override
  public Node comprehension(Term.Comprehension node) {
    return formula(node.body()).comprehension(declarations(node.bindings()));
  }

  @Override
  public Node box(Term.Box node) {
    return number(node.number()).toExpression();
  }

  @Override
  public Node conditional(Term.Conditional node) {
    Formula condition = formula(node.condition());
    return switch (node.sort()) {
      case FORMULA ->
          condition.implies(formula(node.then())).and(condition.or(formula(node.otherwise())));
      case NUMBER -> condition.thenElse(number(node.then()), number(node.otherwise()));
      case RELATION -> condition.thenElse(set(node.then()), set(node.otherwise()));
    };
  }

  @Override
  public Node let(Term.Let node) {
    return Substitution.unfold(node).accept(this);
  }

  @Override
  public Node call(Term.Call node) {
    return Substitution.unfold(node).accept(this);
  }

  @Override
  public Node primed(Term.Primed node) {
    throw new UnsupportedException("a prime in a configuration", node.origin().span());
  }

  @Override
  public Node literal(Term.Literal node) {
    return IntConstant.constant(node.value());
  }

  @Override
  public Node count(Term.Count node) {
    return set(node.relation()).count();
  }

  @Override
  public Node unbox(Term.Unbox node) {
    return set(node.set()).sum();
  }

  @Override
  public Node arithmetic(Term.Arithmetic node) {
    IntExpression left = number(node.left());
    IntExpression right = number(node.right());
    return switch (node.op()) {
      case PLUS -> left.plus(right);
      case MINUS -> left.minus(right);
      case TIMES -> left.multiply(right);
      case DIVIDE -> left.divide(right);
      case REMAINDER -> left.modulo(right);
      case SHIFT_LEFT -> left.shl(right);
      case SHIFT_RIGHT -> left.sha(right);
      case SHIFT_RIGHT_UNSIGNED -> left.shr(right);
    };
  }

  @Override
  public Node sum(Term.Sum node) {
    return number(node.body()).sum(declarations(node.bindings()));
  }

  @Override
  public Node truth(Term.Truth node) {
    return Formula.constant(node.value());
  }

  @Override
  public Node compare(Term.Compare node) {
    return switch (node.op()) {
      case IN -> set(node.left()).in(set(node.right()));
      case EQUAL ->
          node.left().sort() == Sort.NUMBER
              ? number(node.left()).eq(number(node.right()))
              : set(node.left()).eq(set(node.right()));
      case LESS -> number(node.left()).lt(number(node.right()));
      case AT_MOST -> number(node.left()).lte(number(node.right()));
    };
  }

  @Override
  public Node size(Term.Size node) {
    Expression relation = set(node.relation());
    if (node.min() > 1 || (node.max() > 1 && node.max() != Term.Size.UNBOUNDED)) {
      throw new UnsupportedException("a count that does not wrap", node.origin().span());
    }
    Formula atMost =
        node.max() == 0 ? relation.no() : node.max() == 1 ? relation.lone() : Formula.TRUE;
    return node.min() == 1 ? atMost.and(relation.some()) : atMost;
  }

  @Override
  public Node conforms(Term.Conforms node) {
    return formula(bounds.expand(node.relation(), node.bound()));
  }

  @Override
  public Node not(Term.Not node) {
    return formula(node.operand()).not();
  }

  @Override
  public Node logic(Term.Logic node) {
    List<Formula> operands = node.operands().stream().map(this::formula).toList();
    return switch (node.op()) {
      case AND -> Formula.and(operands);
      case OR -> Formula.or(operands);
      case IMPLIES -> operands.get(0).implies(operands.get(1));
      case IFF -> operands.get(0).iff(operands.get(1));
    };
  }

  @Override
  public Node quantified(Term.Quantified node) {
    Decls declarations = declarations(node.bindings());
    Formula body = formula(node.body());
    return switch (node.op()) {
      case ALL -> body.forAll(declarations);
      case SOME -> body.forSome(declarations);
      case NO -> body.forSome(declarations).not();
      case ONE -> body.comprehension(declarations).one();
      case LONE -> body.comprehension(declarations).lone();
    };
  }

  @Override
  public Node temporal(Term.Temporal node) {
    throw new UnsupportedException("a temporal operator in a configuration", node.origin().span());
  }

  private Decls declarations(List<Binding> bindings) {
    if (!bindings.stream().allMatch(each -> each.variable().isAtom())) {
      throw new UnsupportedException("a higher-order quantifier", Span.NONE);
    }
    return bindings.stream()
        .<Decls>map(
            each ->
                ((kodkod.ast.Variable) variable(each.variable()))
                    .oneOf(set(bounds.upper(each.bound()))))
        .reduce(Decls::and)
        .orElseThrow();
  }

  private Expression leaf(Term term) {
    return leaves.computeIfAbsent(
        term, key -> kodkod.ast.Relation.nary("r" + leaves.size(), key.arity()));
  }
}
