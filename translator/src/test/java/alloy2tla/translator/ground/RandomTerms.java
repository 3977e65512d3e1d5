package alloy2tla.translator.ground;

import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Multiplicity;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Universe;
import alloy2tla.translator.core.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;

/** Seeded random terms over some relations, with every operator of a static problem. */
final class RandomTerms {
  private final Random random;
  private final List<Term> leaves;
  private final Term everything;

  RandomTerms(long seed, Universe universe, List<? extends Term> leaves) {
    this.random = new Random(seed);
    this.leaves = new ArrayList<>(leaves);
    this.everything = Terms.union(universe.pools());
  }

  Term formula(int depth) {
    int below = depth - 1;
    return switch (random.nextInt(depth <= 0 ? 3 : 10)) {
      case 0 -> {
        int arity = 1 + random.nextInt(2);
        Term.Compare.Op op = random.nextBoolean() ? Term.Compare.Op.IN : Term.Compare.Op.EQUAL;
        yield Terms.compare(op, relation(arity, depth), relation(arity, depth));
      }
      case 1 ->
          Terms.size(
              relation(1 + random.nextInt(2), depth), random.nextInt(3), 1 + random.nextInt(3));
      case 2 ->
          Terms.compare(
              pick(List.of(Term.Compare.Op.EQUAL, Term.Compare.Op.LESS, Term.Compare.Op.AT_MOST)),
              number(depth),
              number(depth));
      case 3 -> Terms.not(formula(below));
      case 4, 5 ->
          Terms.logic(
              pick(List.of(Term.Logic.Op.values())), List.of(formula(below), formula(below)));
      case 6 -> Terms.conditional(formula(below), formula(below), formula(below));
      case 7 ->
          Terms.conforms(
              relation(2, below),
              new Bound.Arrow(
                  Bound.set(relation(1, 0)),
                  multiplicity(),
                  multiplicity(),
                  Bound.set(relation(1, 0))));
      default -> {
        Bound bound =
            new Bound.Subset(
                random.nextInt(3) == 0 ? multiplicity() : Multiplicity.ONE, relation(1, below));
        Variable variable = Variable.over("x", bound);
        yield Terms.quantified(
            pick(List.of(Term.Quantified.Op.values())),
            List.of(new Binding(variable, bound)),
            under(variable, () -> formula(below)));
      }
    };
  }

  private Term number(int depth) {
    int below = depth - 1;
    return switch (random.nextInt(depth <= 0 ? 3 : 6)) {
      case 0 -> new Term.Literal(random.nextInt(6) - 2);
      case 1 -> new Term.Count(relation(1 + random.nextInt(2), below));
      case 2 -> new Term.Unbox(relation(1, below));
      case 3 ->
          new Term.Arithmetic(
              pick(List.of(Term.Arithmetic.Op.values())), number(below), number(below));
      case 4 -> Terms.conditional(formula(below), number(below), number(below));
      default -> {
        Variable atom = Variable.atom("x");
        yield new Term.Sum(
            List.of(Binding.of(atom, relation(1, below))), under(atom, () -> number(below)));
      }
    };
  }

  private Term relation(int arity, int depth) {
    int below = depth - 1;
    return switch (depth <= 0 ? 0 : random.nextInt(arity == 3 ? 6 : 10)) {
      case 0, 1 -> pick(leaves.stream().filter(leaf -> leaf.arity() == arity).toList());
      case 2 ->
          Terms.binary(
              pick(
                  List.of(
                      Term.Binary.Op.UNION,
                      Term.Binary.Op.INTERSECTION,
                      Term.Binary.Op.DIFFERENCE,
                      Term.Binary.Op.OVERRIDE)),
              relation(arity, below),
              relation(arity, below));
      case 3 ->
          random.nextBoolean()
              ? Terms.binary(Term.Binary.Op.DOMAIN, relation(1, below), relation(arity, below))
              : Terms.binary(Term.Binary.Op.RANGE, relation(arity, below), relation(1, below));
      case 4 -> Terms.conditional(formula(below), relation(arity, below), relation(arity, below));
      case 5 ->
          arity == 1
              ? new Term.Box(number(below))
              : Terms.product(relation(arity - 1, below), relation(1, below));
      case 6, 7, 8 -> {
        int left = 1 + random.nextInt(arity + 1);
        yield Terms.join(relation(left, below), relation(arity + 2 - left, below));
      }
      default -> arity == 1 ? comprehension(below) : binary(below);
    };
  }

  private Term comprehension(int depth) {
    Variable atom = Variable.atom("x");
    return new Term.Comprehension(
        List.of(Binding.of(atom, relation(1, depth))), under(atom, () -> formula(depth)));
  }

  private Term binary(int depth) {
    return switch (random.nextInt(4)) {
      case 0 -> Terms.transpose(relation(2, depth));
      case 1 -> Terms.closure(relation(2, depth));
      case 2 -> Terms.identity(relation(1, depth));
      default -> Terms.binary(Term.Binary.Op.STAR, relation(2, depth), everything);
    };
  }

  private Term under(Variable variable, Supplier<Term> body) {
    leaves.add(variable);
    Term result = body.get();
    leaves.remove(variable);
    return result;
  }

  private Multiplicity multiplicity() {
    return pick(List.of(Multiplicity.values()));
  }

  private <T> T pick(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }
}
