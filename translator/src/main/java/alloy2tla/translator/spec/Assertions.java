package alloy2tla.translator.spec;

import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Shapes;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.spec.Property.Op;
import java.util.List;
import java.util.Optional;

/** Says an assertion in TLA+ as it stands, if it has only state formulas, always and eventually. */
final class Assertions {
  private final Shapes shapes;

  Assertions(Shapes shapes) {
    this.shapes = shapes;
  }

  Optional<Property> inTla(Term assertion) {
    Reads reads = Reads.of(assertion);
    return reads.hasPrime() || !reads.isTemporal() ? Optional.empty() : of(assertion, true);
  }

  private Optional<Property> of(Term formula, boolean positive) {
    if (!Reads.of(formula).isTemporal()) {
      return Optional.of(new Property.State(formula));
    }
    Term root = Substitution.exposed(formula);
    if (root instanceof Term.Not not) {
      return of(not.operand(), !positive).map(Op.NOT::of);
    }
    if (root instanceof Term.Logic logic) {
      List<Term> operands = logic.operands();
      return switch (logic.op()) {
        case AND -> compound(Op.AND, operands, positive);
        case OR -> compound(Op.OR, operands, positive);
        case IMPLIES ->
            of(operands.get(0), !positive)
                .flatMap(
                    premise ->
                        of(operands.get(1), positive).map(each -> Op.IMPLIES.of(premise, each)));
        case IFF -> Optional.empty();
      };
    }
    if (root instanceof Term.Temporal node) {
      return switch (node.op()) {
        case ALWAYS -> compound(Op.ALWAYS, node.operands(), positive);
        case EVENTUALLY -> compound(Op.EVENTUALLY, node.operands(), positive);
        default -> Optional.empty();
      };
    }
    // TLC's tableau is exponential in the values of any other quantifier.
    if (root instanceof Term.Quantified node
        && node.op() == (positive ? Term.Quantified.Op.ALL : Term.Quantified.Op.SOME)) {
      return positive
          ? forAll(node.bindings(), node.body())
          : forAll(node.bindings(), Terms.not(node.body())).map(Op.NOT::of);
    }
    return Optional.empty();
  }

  private Optional<Property> compound(Op op, List<Term> operands, boolean positive) {
    List<Property> parts = operands.stream().flatMap(each -> of(each, positive).stream()).toList();
    return parts.size() == operands.size()
        ? Optional.of(new Property.Compound(op, parts))
        : Optional.empty();
  }

  /** TLC takes only constant sets around a temporal formula, so any other becomes a guard. */
  private Optional<Property> forAll(List<Binding> bindings, Term body) {
    Binding first = bindings.get(0);
    if (!first.variable().isAtom() || !(first.bound() instanceof Bound.Subset range)) {
      return Optional.empty();
    }
    List<Pool> pools = List.copyOf(shapes.columns(range.of()).get(0));
    if (pools.stream().allMatch(pool -> pool.size() == 0)) {
      return Optional.empty();
    }
    Term atoms = Terms.union(pools);
    Term guard = atoms.equals(range.of()) ? Terms.TRUE : Terms.in(first.variable(), range.of());
    Term inner = bindings.size() == 1 ? body : Terms.all(Lists.tail(bindings), body);
    List<Binding> constant = List.of(Binding.of(first.variable(), atoms));
    return new Assertions(shapes.with(constant))
        .of(Terms.implies(guard, inner), true)
        .map(each -> new Property.ForAll(constant, each));
  }
}
