package alloy2tla.translator.lower;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Definition;
import alloy2tla.translator.core.Multiplicity;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Rewriter;
import alloy2tla.translator.core.Sort;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import alloy2tla.translator.resolve.Builtins;
import alloy2tla.translator.resolve.Field;
import alloy2tla.translator.resolve.Model;
import alloy2tla.translator.resolve.Sig;
import java.util.List;
import java.util.Optional;

/**
 * Gives {@code pred/totalOrder} the stronger meaning that it has when all its arguments are
 * <i>plain</i>, that is, relations of the Analyzer's solver and not expressions over them. The
 * elements are then one chain, which is not empty. Where such an order is asserted outright, {@code
 * next} has no tuple outside that chain.
 */
final class TotalOrders {
  private final Model model;
  private final SigTree tree;
  private final Definition chain = chainDefinition();

  TotalOrders(Model model, SigTree tree) {
    this.model = model;
    this.tree = tree;
  }

  static boolean isTotalOrder(Term term) {
    return term instanceof Term.Call call && call.definition().title().equals(Builtins.TOTAL_ORDER);
  }

  /** A fact or goal with each order on plain arguments strengthened. */
  Term strengthened(Term formula) {
    return new Strengthening(Position.ASSERTED).rewrite(formula);
  }

  /** That {@code next} is one chain from {@code first} through all the elements, and no more. */
  Term chain(Term elements, Term first, Term next) {
    return Terms.call(chain, elements, first, next);
  }

  boolean isPlain(Term argument) {
    Term term = Substitution.exposed(argument);
    if (term instanceof Term.Binary join && join.op() == Term.Binary.Op.JOIN) {
      // The solver keeps the field of a `one` signature without its first column.
      return singleOwner(join.right()).filter(join.left()::equals).isPresent();
    }
    return term instanceof Relation
        && !term.equals(Builtins.INT)
        && singleOwner(term).isEmpty()
        && sig(term).map(this::isPlain).orElse(true);
  }

  /** A parent is the union of its children and, unless it is abstract, of a remainder. */
  private boolean isPlain(Sig sig) {
    if (sig.kind() == Sig.Kind.EQUALS) {
      return sig.parents().size() == 1 && isPlain(sig.parents().get(0));
    }
    List<Sig> children = tree.children(sig);
    return children.isEmpty()
        || (tree.isAbstract(sig) && children.size() == 1 && isPlain(children.get(0)));
  }

  /** The owner of a field, if that is a static {@code one} signature. */
  private Optional<Term> singleOwner(Term field) {
    return model.fields().stream()
        .filter(each -> each.relation().equals(field))
        .map(Field::bound)
        .map(Bound.Rows::owners)
        .filter(owner -> sig(owner).filter(SigTree::isSingleton).isPresent())
        .findFirst();
  }

  private Optional<Sig> sig(Term term) {
    return model.sigs().stream().filter(sig -> sig.relation().equals(term)).findFirst();
  }

  private static Definition chainDefinition() {
    Variable elements = Variable.alias("elements", Sort.RELATION, 1);
    Variable first = Variable.alias("first", Sort.RELATION, 1);
    Variable next = Variable.alias("next", Sort.RELATION, 2);
    Bound injection =
        new Bound.Arrow(
            Bound.set(elements), Multiplicity.LONE, Multiplicity.LONE, Bound.set(elements));
    Term body =
        Terms.and(
            Terms.has(Multiplicity.ONE, first),
            Terms.conforms(next, injection),
            Terms.no(Terms.join(next, first)),
            Terms.equal(elements, Terms.union(first, Terms.join(first, Terms.closure(next)))));
    return new Definition(
        "totalOrder",
        Builtins.TOTAL_ORDER,
        Definition.Kind.LIBRARY,
        List.of(elements, first, next),
        body,
        Span.NONE);
  }

  /** Whether every solution makes a subformula true, or false, by the connectives above it. */
  private enum Position {
    ASSERTED,
    DENIED,
    NESTED;

    Position negated() {
      return switch (this) {
        case ASSERTED -> DENIED;
        case DENIED -> ASSERTED;
        case NESTED -> NESTED;
      };
    }
  }

  private final class Strengthening extends Rewriter {
    private final Position position;

    Strengthening(Position position) {
      this.position = position;
    }

    @Override
    public Term rewrite(Term term) {
      if (!Parts.any(term, TotalOrders::isTotalOrder)) {
        return term;
      }
      boolean keepsPosition =
          term instanceof Term.Call
              || term instanceof Term.Let
              || term instanceof Term.Not
              || term instanceof Term.Logic;
      return term.accept(keepsPosition ? this : new Strengthening(Position.NESTED));
    }

    @Override
    public Term call(Term.Call node) {
      if (!isTotalOrder(node)) {
        // Reports name the calls, so one is unfolded only if its meaning changes.
        Term body = Substitution.unfold(node);
        Term result = rewrite(body);
        return result.equals(body) ? node : result;
      }
      if (!node.arguments().stream().allMatch(TotalOrders.this::isPlain)) {
        return node;
      }
      Term elements = node.arguments().get(0);
      Term first = node.arguments().get(1);
      Term next = node.arguments().get(2);
      return Terms.at(
          node.origin().span(),
          position == Position.ASSERTED
              ? chain(elements, first, next)
              : Terms.and(
                  chain(elements, first, Terms.binary(Term.Binary.Op.DOMAIN, elements, next)),
                  Terms.no(Terms.join(next, first))));
    }

    @Override
    public Term let(Term.Let node) {
      return rewrite(Substitution.unfold(node));
    }

    @Override
    public Term not(Term.Not node) {
      return Terms.not(new Strengthening(position.negated()).rewrite(node.operand()));
    }

    @Override
    public Term logic(Term.Logic node) {
      List<Term> operands = node.operands();
      Term.Logic.Op splitting =
          position == Position.ASSERTED ? Term.Logic.Op.AND : Term.Logic.Op.OR;
      if (node.op() == Term.Logic.Op.IMPLIES && position == Position.DENIED) {
        return rewrite(Terms.or(Terms.not(operands.get(0)), operands.get(1)));
      }
      Rewriter inner = node.op() == splitting ? this : new Strengthening(Position.NESTED);
      return Terms.at(node.origin().span(), Terms.logic(node.op(), inner.rewrite(operands)));
    }
  }
}
