package alloy2tla.translator.plan.known;

import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Definition;
import alloy2tla.translator.core.Rewriter;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Term.Binary.Op;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What is left to test before a value is known to meet a bound. For {@code f ++ n->e} and {@code f:
 * A -> one B}, it is that {@code e} is one atom of {@code B}, unless that is proved too.
 */
public final class Obligations {
  private final Context context;
  private final Prover prover;

  public Obligations(Context context) {
    this.context = context;
    this.prover = context.prover();
  }

  /** A formula that holds exactly if the value meets the bound. */
  public Term of(Term value, Bound bound) {
    if (meets(value, bound)
        || (bound instanceof Bound.Sequence sequence && staysASequence(value, sequence))) {
      return Terms.TRUE;
    }
    if (bound instanceof Bound.Exactly exactly) {
      return prover.simplify(Terms.equal(value, exactly.value()));
    }
    if (bound instanceof Bound.Subset subset) {
      return Terms.and(
          inside(value, subset.of()), prover.simplify(Terms.has(subset.multiplicity(), value)));
    }
    if (isFree(bound) && context.bounds().upper(bound) instanceof Term.Binary upper) {
      return inside(value, upper);
    }
    return byForm(context.root(value), bound).orElse(Terms.conforms(value, bound));
  }

  private boolean meets(Term value, Bound bound) {
    return prover
        .bound(value)
        .filter(known -> known.equals(bound) || known.equals(settled(bound)))
        .isPresent();
  }

  /** Whether a value is made from a conforming sequence by operations that leave no gap. */
  private boolean staysASequence(Term value, Bound.Sequence bound) {
    if (!(value instanceof Term.Call call)
        || call.definition().kind() != Definition.Kind.LIBRARY
        || !(bound.items() instanceof Bound.Subset items)) {
      return value instanceof Term.Empty;
    }
    List<Term> arguments = call.arguments();
    boolean keeps =
        switch (call.definition().title()) {
          case "util/sequniv/rest", "util/sequniv/butlast" -> true;
          case "util/sequniv/add" ->
              prover.isLone(arguments.get(1)) && prover.within(arguments.get(1), items.of());
          default -> false;
        };
    return keeps && of(arguments.get(0), bound).equals(Terms.TRUE);
  }

  /** A next-state bound with the relations that are known not to change read in this state. */
  private Bound settled(Bound bound) {
    return new Rewriter() {
      @Override
      public Term primed(Term.Primed node) {
        return context.facts().contains(Terms.unchanged(node.operand())) ? node.operand() : node;
      }
    }.rewrite(bound);
  }

  private boolean isFree(Bound bound) {
    return context
        .bounds()
        .multiplicities(Variable.relation("r", bound.arity()), bound)
        .equals(Terms.TRUE);
  }

  private Term inside(Term value, Term upper) {
    if (prover.within(value, upper)) {
      return Terms.TRUE;
    }
    Term.Binary union = Algebra.as(Op.UNION, value);
    return union == null
        ? Terms.in(value, upper)
        : Terms.and(inside(union.left(), upper), inside(union.right(), upper));
  }

  private Optional<Term> byForm(Term value, Bound bound) {
    if (value instanceof Term.Conditional node) {
      return Optional.of(
          Algebra.cases(node.condition(), of(node.then(), bound), of(node.otherwise(), bound)));
    }
    if (allowsLess(bound) && isPartOfConforming(value, bound)) {
      return Optional.of(Terms.TRUE);
    }
    return RowView.of(bound, context.bounds())
        .filter(view -> view.isWhole(bound.arity()))
        .flatMap(view -> byRows(value, bound, view));
  }

  /** Whether every part of a value that meets a bound meets it too. */
  private boolean allowsLess(Bound bound) {
    if (bound instanceof Bound.Rows rows) {
      return allowsLess(rows.row());
    }
    if (bound instanceof Bound.Arrow arrow) {
      return arrow.leftMultiplicity().min() + arrow.rightMultiplicity().min() == 0
          && allowsLess(arrow.left())
          && allowsLess(arrow.right());
    }
    return bound instanceof Bound.Subset subset && subset.multiplicity().min() == 0;
  }

  private boolean isPartOfConforming(Term value, Bound bound) {
    Term.Binary difference = Algebra.as(Op.DIFFERENCE, value);
    return value instanceof Term.Empty
        || meets(value, bound)
        || (difference != null && isPartOfConforming(context.root(difference.left()), bound));
  }

  private Optional<Term> byRows(Term value, Bound bound, RowView view) {
    Term.Binary product = Algebra.as(Op.PRODUCT, value);
    if (product != null
        && product.left().arity() == 1
        && prover.within(product.left(), view.owners())
        && (allowsLess(bound) || prover.within(view.owners(), product.left()))) {
      Variable owner = Variable.atom("x");
      Obligations inner = new Obligations(context.with(owner, Bound.one(product.left())));
      return Optional.of(
          Terms.all(owner, product.left(), inner.of(product.right(), view.row().apply(owner))));
    }
    Set<Term> touched = new LinkedHashSet<>();
    if (!touches(value, bound, touched)
        || !touched.stream()
            .allMatch(owner -> prover.isAtom(owner) && prover.within(owner, view.owners()))) {
      return Optional.empty();
    }
    RowAlgebra rows = new RowAlgebra(context);
    return Optional.of(
        Terms.and(
            touched.stream()
                .map(owner -> of(rows.row(owner, value), view.row().apply(owner)))
                .toList()));
  }

  /** Whether a value is a conforming one with some rows changed, whose owners are collected. */
  private boolean touches(Term value, Bound bound, Set<Term> owners) {
    if (meets(value, bound)) {
      return true;
    }
    if (!(context.root(value) instanceof Term.Binary node)
        || !(node.op() == Op.UNION || node.op() == Op.DIFFERENCE || node.op() == Op.OVERRIDE)) {
      return false;
    }
    return touches(node.left(), bound, owners) && collectOwners(context.root(node.right()), owners);
  }

  private boolean collectOwners(Term change, Set<Term> owners) {
    if (change.arity() == 1) {
      owners.add(change);
      return true;
    }
    return change instanceof Term.Binary node
        && switch (node.op()) {
          case PRODUCT, DOMAIN -> collectOwners(node.left(), owners);
          case UNION -> collectOwners(node.left(), owners) && collectOwners(node.right(), owners);
          case INTERSECTION, DIFFERENCE, OVERRIDE, JOIN, RANGE, STAR -> false;
        };
  }
}
