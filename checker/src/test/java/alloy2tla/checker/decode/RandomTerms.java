package alloy2tla.checker.decode;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Definition;
import alloy2tla.translator.core.Multiplicity;
import alloy2tla.translator.core.Origin;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Shapes;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Random terms over a {@link World}, of every node that a machine may hold. */
final class RandomTerms {
  private final World world;
  private final Random random;
  private final Shapes shapes;
  private List<Variable> scope = List.of();
  private boolean mayPrime = true;

  RandomTerms(World world, Random random) {
    this.world = world;
    this.random = random;
    this.shapes = new Shapes(world.universe, world.declarations);
  }

  Term relation(int arity, int depth) {
    if (depth <= 0) {
      return leaf(arity);
    }
    int below = depth - 1 - random.nextInt(2);
    Supplier<Term> same = () -> relation(arity, below);
    return switch (random.nextInt(16)) {
      case 0, 1, 2, 3 ->
          binary(
              pick(
                  List.of(
                      Term.Binary.Op.UNION,
                      Term.Binary.Op.INTERSECTION,
                      Term.Binary.Op.DIFFERENCE,
                      Term.Binary.Op.OVERRIDE)),
              same,
              same);
      case 4, 5, 6, 7 -> join(arity, below);
      case 8 -> arity == 1 ? new Term.Box(number(below)) : product(arity, below);
      case 9 ->
          random.nextBoolean()
              ? binary(Term.Binary.Op.DOMAIN, () -> relation(1, below), same)
              : binary(Term.Binary.Op.RANGE, same, () -> relation(1, below));
      case 10, 11 ->
          arity == 2 ? square(below) : arity == 1 ? extreme(below) : update(leaf(arity), below);
      case 12 -> comprehension(arity, below);
      case 13 -> arity == 1 ? same.get() : update(same.get(), below);
      default -> wrapped(same, below);
    };
  }

  /** A relation with a row added, taken away or replaced. */
  Term update(Term base, int depth) {
    if (base.arity() == 1) {
      return binary(
          pick(List.of(Term.Binary.Op.UNION, Term.Binary.Op.DIFFERENCE)),
          () -> base,
          () -> relation(1, depth));
    }
    Term key = near(base, 0, depth);
    Term change = key;
    for (int column = 1; column < base.arity(); column++) {
      change = Terms.product(change, near(base, column, depth));
    }
    return switch (random.nextInt(4)) {
      case 0 -> Terms.union(base, change);
      case 1 -> Terms.difference(base, change);
      case 2 -> Terms.override(base, change);
      default ->
          Terms.union(
              Terms.difference(base, Terms.binary(Term.Binary.Op.DOMAIN, key, base)), change);
    };
  }

  Term number(int depth) {
    return switch (depth <= 0 ? random.nextInt(2) : random.nextInt(8)) {
      case 0 -> new Term.Literal(random.nextInt(19) - 9);
      case 1 -> new Term.Unbox(relation(1, depth));
      case 2 -> new Term.Count(relation(1 + random.nextInt(2), depth - 1));
      case 3 -> {
        List<Binding> bindings = new ArrayList<>();
        Term body = binding(1, false, depth - 1, bindings, () -> number(depth - 1));
        yield new Term.Sum(bindings, body);
      }
      case 4 -> wrapped(() -> number(depth - 1), depth - 1);
      default ->
          new Term.Arithmetic(
              pick(List.of(Term.Arithmetic.Op.values())), number(depth - 1), number(depth - 1));
    };
  }

  Term formula(int depth) {
    int arity = 1 + random.nextInt(5) / 2;
    int below = depth - 1;
    return switch (depth <= 0 ? random.nextInt(3) : random.nextInt(11)) {
      case 0 -> Terms.in(relation(arity, below), relation(arity, below));
      case 1 -> {
        Term left = relation(arity, below);
        yield Terms.equal(left, random.nextBoolean() ? update(left, 0) : relation(arity, below));
      }
      case 2, 3 ->
          Terms.size(
              relation(arity, depth),
              random.nextInt(3),
              pick(List.of(0, 1, 1, 2, Term.Size.UNBOUNDED)));
      case 4 ->
          Terms.compare(
              pick(List.of(Term.Compare.Op.EQUAL, Term.Compare.Op.LESS, Term.Compare.Op.AT_MOST)),
              number(below),
              number(below));
      case 5 -> Terms.not(formula(below));
      case 6 ->
          Terms.logic(
              pick(List.of(Term.Logic.Op.values())), List.of(formula(below), formula(below)));
      case 7, 8 -> {
        List<Binding> bindings = new ArrayList<>();
        Term body =
            binding(
                1 + random.nextInt(2),
                random.nextInt(3) == 0,
                below,
                bindings,
                () -> formula(below));
        yield new Term.Quantified(
            pick(List.of(Term.Quantified.Op.values())), bindings, body, Origin.NONE);
      }
      case 9 -> {
        Bound bound = bound(() -> relation(1, 0));
        yield Terms.conforms(relation(bound.arity(), below), bound);
      }
      default -> wrapped(() -> formula(below), below);
    };
  }

  /** A term of any sort under a condition, a prime, a {@code let} or a call. */
  private Term wrapped(Supplier<Term> body, int depth) {
    int choice = random.nextInt(5);
    if (choice == 0) {
      return new Term.Conditional(formula(depth), body.get(), body.get());
    }
    if (choice == 1) {
      return mayPrime ? new Term.Primed(unprimed(body)) : body.get();
    }
    Term value = unprimed(() -> relation(1 + random.nextInt(4) / 3, depth));
    Variable alias = Variable.alias("p", value.sort(), value.arity());
    if (choice == 2) {
      return new Term.Let(
          alias, value, within(Stream.concat(scope.stream(), Stream.of(alias)).toList(), body));
    }
    Definition.Kind kind =
        choice == 3 ? Definition.Kind.USER : pick(List.of(Definition.Kind.values()));
    return Terms.call(
        new Definition("f", "f", kind, List.of(alias), within(List.of(alias), body), Span.NONE),
        value);
  }

  private Term binding(
      int count, boolean higher, int depth, List<Binding> bindings, Supplier<Term> body) {
    if (count == 0) {
      return body.get();
    }
    Bound bound =
        higher
            ? bound(
                () ->
                    Terms.intersection(
                        relation(1, 0),
                        pick(List.of(world.loose, world.loose, world.ordered, world.desk))))
            : Bound.one(relation(1, depth));
    Variable variable = Variable.over("x", bound);
    bindings.add(new Binding(variable, bound));
    return within(
        Stream.concat(scope.stream(), Stream.of(variable)).toList(),
        () -> binding(count - 1, false, 0, bindings, body));
  }

  private Bound bound(Supplier<Term> set) {
    List<Multiplicity> any = List.of(Multiplicity.values());
    Variable owner = Variable.atom("o");
    return switch (random.nextInt(6)) {
      case 0 -> new Bound.Arrow(Bound.set(set.get()), pick(any), pick(any), Bound.set(set.get()));
      case 1 ->
          new Bound.Rows(
              owner, set.get(), new Bound.Subset(pick(any), Terms.difference(set.get(), owner)));
      case 2 ->
          new Bound.Sequence(
              world.ordered, new Term.Successor(world.ordered), Bound.set(set.get()));
      case 3 ->
          new Bound.Subset(
              pick(List.of(Multiplicity.ONE, Multiplicity.LONE)),
              Terms.product(set.get(), set.get()));
      default -> new Bound.Subset(pick(any), set.get());
    };
  }

  private Term comprehension(int arity, int depth) {
    List<Binding> bindings = new ArrayList<>();
    Term body = binding(arity, false, depth, bindings, () -> formula(depth));
    return new Term.Comprehension(bindings, body);
  }

  private Term join(int arity, int depth) {
    int left = Math.max(arity - 1, 1 + random.nextInt(Math.min(3, arity + 1)));
    return binary(
        Term.Binary.Op.JOIN, () -> relation(left, depth), () -> relation(arity + 2 - left, depth));
  }

  private Term product(int arity, int depth) {
    int left = 1 + random.nextInt(arity - 1);
    return Terms.product(relation(left, depth), relation(arity - left, depth));
  }

  private Term square(int depth) {
    return switch (random.nextInt(5)) {
      case 0 -> Terms.transpose(relation(2, depth));
      case 1 -> Terms.identity(relation(1, depth));
      case 2 ->
          Terms.binary(
              Term.Binary.Op.STAR, relation(2, depth), Terms.union(world.universe.pools()));
      default -> Terms.closure(relation(2, depth));
    };
  }

  private Term extreme(int depth) {
    Pool pool = pick(List.of(world.ordered, world.colours, world.ints));
    Term set = Terms.intersection(relation(1, depth), pool);
    Term order = Terms.closure(new Term.Successor(pool));
    return Terms.difference(
        set, random.nextBoolean() ? Terms.join(set, order) : Terms.join(order, set));
  }

  /** A set that is likely to be one atom of a relation's column. */
  private Term near(Term relation, int column, int depth) {
    List<Atom> atoms =
        relation instanceof Relation
            ? shapes.columns(relation).get(column).stream()
                .flatMap(pool -> pool.atoms().stream())
                .toList()
            : List.of();
    Term some = atoms.isEmpty() || random.nextInt(3) == 0 ? relation(1, depth) : pick(atoms);
    return random.nextInt(4) == 0 ? Terms.join(some, leaf(2)) : some;
  }

  /** Tries a few times for operands whose types meet, since others only test folding. */
  private Term binary(Term.Binary.Op op, Supplier<Term> left, Supplier<Term> right) {
    Term first = left.get();
    Term second = right.get();
    for (int tries = 0;
        tries < 2 && isLeafPair(first, second) && misses(op, first, second);
        tries++) {
      second = right.get();
    }
    return new Term.Binary(op, first, second, op.arity(first.arity(), second.arity()));
  }

  private static boolean isLeafPair(Term first, Term second) {
    return Parts.of(first).size() + Parts.of(second).size() <= 2;
  }

  private boolean misses(Term.Binary.Op op, Term first, Term second) {
    int column = op == Term.Binary.Op.JOIN || op == Term.Binary.Op.RANGE ? first.arity() - 1 : 0;
    return Collections.disjoint(shapes.columns(first).get(column), shapes.columns(second).get(0));
  }

  private Term leaf(int arity) {
    List<Variable> variables = scope.stream().filter(each -> each.arity() == arity).toList();
    if (!variables.isEmpty() && random.nextBoolean()) {
      return pick(variables);
    }
    int choice = random.nextInt(20);
    if (choice == 0) {
      return new Term.Empty(arity);
    }
    if (arity == 1 && choice < 8) {
      Pool pool = pick(world.universe.pools());
      return choice < 4 || pool.size() == 0 ? pool : pick(pool.atoms());
    }
    if (arity == 2 && choice < 4) {
      return new Term.Successor(pick(List.of(world.ordered, world.colours, world.ints)));
    }
    return pick(
        world.declarations.stream()
            .map(Declaration::relation)
            .filter(each -> each.arity() == arity)
            .toList());
  }

  private Term unprimed(Supplier<Term> term) {
    boolean before = mayPrime;
    mayPrime = false;
    Term result = term.get();
    mayPrime = before;
    return result;
  }

  private Term within(List<Variable> variables, Supplier<Term> term) {
    List<Variable> before = scope;
    scope = variables;
    Term result = term.get();
    scope = before;
    return result;
  }

  private <T> T pick(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }
}
