package alloy2tla.translator.plan;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Definition;
import alloy2tla.translator.core.Heading;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Multiplicity;
import alloy2tla.translator.core.Objective;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Sort;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Term.Binary.Op;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Universe;
import alloy2tla.translator.core.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tiny random machines whose constraints lean towards the shapes that the planner's rules match.
 */
final class RandomMachines {
  static final Pool NODES =
      new Pool("N", "N", Pool.Kind.SYMMETRIC, List.of(Atom.named("N0"), Atom.named("N1")));
  private static final Pool MARKS =
      new Pool("M", "M", Pool.Kind.NAMED, List.of(Atom.named("M0"), Atom.named("M1")));
  private static final Pool INTEGERS = Universe.integers(2);

  private final Random random;
  private final List<Declaration> declarations = new ArrayList<>();
  private final List<Variable> scope = new ArrayList<>();
  private List<Term> known = List.of();
  private List<Term> unknown = List.of();

  RandomMachines(long seed) {
    this.random = new Random(seed);
  }

  Machine machine() {
    declare(
        "S",
        false,
        Bound.set(random.nextInt(4) == 0 ? Terms.union(NODES, MARKS.atoms().get(0)) : NODES));
    declare("c", false, bound(1 + random.nextInt(2)));
    List<Constraint> config = phase(List.of(), relations(false), random.nextInt(2), 1);
    declare("x", true, bound(1));
    declare("f", true, bound(random.nextInt(8) == 0 ? 3 : 2));
    if (random.nextBoolean()) {
      declare("y", true, bound(1));
    }
    List<Constraint> init = phase(relations(false), relations(true), random.nextInt(2), 1);
    List<Constraint> invariant = phase(relations(false), relations(true), random.nextInt(5) / 4, 1);
    List<Term> all = Stream.concat(relations(false).stream(), relations(true).stream()).toList();
    List<Constraint> step =
        phase(all, relations(true).stream().map(Terms::primed).toList(), 1 + random.nextInt(2), 3);
    Heading heading =
        new Heading(
            "random.als", 0, "random", Heading.Kind.RUN, "", OptionalInt.empty(), 0, Span.NONE);
    return new Machine(
        heading,
        new Universe(List.of(NODES, MARKS, INTEGERS), 2),
        declarations,
        config,
        init,
        invariant,
        step,
        new Objective.Graph(List.of()));
  }

  private void declare(String name, boolean variable, Bound bound) {
    declarations.add(
        new Declaration(
            new Relation(name, name, bound.arity(), variable),
            bound,
            name.equals("S") ? Declaration.Role.SIGNATURE : Declaration.Role.DATA,
            Span.NONE));
  }

  private List<Term> relations(boolean variable) {
    return declarations.stream()
        .map(Declaration::relation)
        .filter(each -> each.variable() == variable)
        .map(Term.class::cast)
        .toList();
  }

  private List<Constraint> phase(List<Term> given, List<Term> sought, int count, int depth) {
    known = given;
    unknown = sought;
    return IntStream.range(0, count)
        .mapToObj(i -> new Constraint("fact" + i, Constraint.Kind.FACT, formula(depth), Span.NONE))
        .toList();
  }

  private <T> T pick(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }

  private Multiplicity multiplicity() {
    return pick(
        List.of(
            Multiplicity.SET,
            Multiplicity.SET,
            Multiplicity.LONE,
            Multiplicity.ONE,
            Multiplicity.SOME));
  }

  private Term type() {
    List<Term> types = new ArrayList<>(List.of(NODES, NODES, NODES, MARKS));
    declarations.stream()
        .map(Declaration::relation)
        .filter(each -> each.arity() == 1)
        .forEach(types::add);
    return pick(types);
  }

  private Bound bound(int arity) {
    if (arity == 1) {
      return new Bound.Subset(multiplicity(), type());
    }
    Term owners = arity == 3 ? MARKS.atoms().get(0) : type();
    Variable owner = Variable.atom("this");
    return switch (random.nextInt(arity == 3 ? 3 : 8)) {
      case 0, 1, 2 -> new Bound.Rows(owner, owners, bound(arity - 1));
      case 3 ->
          new Bound.Rows(
              owner, owners, new Bound.Subset(multiplicity(), Terms.difference(type(), owner)));
      case 4 -> new Bound.Subset(multiplicity(), Terms.product(owners, type()));
      case 5 -> new Bound.Sequence(MARKS, new Term.Successor(MARKS), Bound.set(type()));
      default ->
          new Bound.Arrow(Bound.set(owners), multiplicity(), multiplicity(), Bound.set(type()));
    };
  }

  private Term formula(int depth) {
    if (depth == 0) {
      return literal();
    }
    return switch (random.nextInt(14)) {
      case 0, 1, 2 -> Terms.and(formula(depth - 1), formula(depth - 1));
      case 3, 4 -> Terms.or(formula(depth - 1), formula(depth - 1));
      case 5 ->
          Terms.logic(
              random.nextBoolean() ? Term.Logic.Op.IMPLIES : Term.Logic.Op.IFF,
              List.of(guard(), formula(depth - 1)));
      case 6 -> Terms.conditional(guard(), formula(depth - 1), formula(depth - 1));
      case 7 -> Terms.not(formula(depth - 1));
      case 8, 9 ->
          quantified(
              Term.Quantified.Op.SOME,
              () -> Terms.and(random.nextBoolean() ? guard() : Terms.TRUE, formula(depth - 1)));
      case 10 -> quantified(pick(List.of(Term.Quantified.Op.values())), () -> formula(depth - 1));
      case 11 -> quantified(Term.Quantified.Op.ALL, () -> formula(depth - 1));
      case 12 -> call(depth);
      default ->
          Terms.and(
              unknown.stream()
                  .map(each -> random.nextInt(3) == 0 ? literal() : definition(each))
                  .toList());
    };
  }

  private Term quantified(Term.Quantified.Op op, Supplier<Term> body) {
    Bound bound =
        random.nextInt(10) == 0
            ? Bound.set(type(false))
            : Bound.one(random.nextBoolean() ? NODES : type(random.nextInt(5) == 0));
    Variable variable = Variable.over("v" + scope.size(), bound);
    scope.add(variable);
    Variable second = Variable.atom("w" + scope.size());
    boolean two = random.nextInt(4) == 0;
    scope.addAll(two ? List.of(second) : List.of());
    List<Binding> bindings =
        List.of(new Binding(variable, bound), Binding.of(second, NODES)).subList(0, two ? 2 : 1);
    Term formula =
        Terms.quantified(
            op,
            bindings,
            two && op == Term.Quantified.Op.ALL ? Terms.implies(guard(), body.get()) : body.get());
    scope.remove(second);
    scope.remove(variable);
    return formula;
  }

  private Term type(boolean open) {
    return random.nextBoolean() ? expression(1, 0, open) : Terms.difference(NODES, atom());
  }

  private Term call(int depth) {
    Term argument = random.nextInt(3) == 0 ? expression(1, 0, false) : atom();
    List<Variable> outer = List.copyOf(scope);
    Variable parameter = Variable.alias("p", Sort.RELATION, 1);
    scope.clear();
    scope.add(parameter);
    Definition definition =
        new Definition(
            "act", "act", Definition.Kind.USER, List.of(parameter), formula(depth - 1), Span.NONE);
    scope.clear();
    scope.addAll(outer);
    return Terms.call(definition, argument);
  }

  private Term atom() {
    return scope.isEmpty() || random.nextInt(6) == 0 ? pick(MARKS.atoms()) : pick(scope);
  }

  private Term guard() {
    boolean open = random.nextInt(5) == 0;
    Term guard =
        switch (random.nextInt(4)) {
          case 0 -> Terms.has(multiplicity(), expression(1, 1, open));
          case 1 -> Terms.equal(atom(), expression(1, 1, open));
          default -> Terms.in(atom(), expression(1, 1, open));
        };
    return random.nextInt(3) == 0 ? Terms.not(guard) : guard;
  }

  private Term old(Term target) {
    return target instanceof Term.Primed primed
        ? primed.operand()
        : expression(target.arity(), 0, false);
  }

  /** An update of the old value, or equations for a row and a frame for the others. */
  private Term definition(Term target) {
    Term old = old(target);
    if (target.arity() == 1 || random.nextBoolean()) {
      Term change =
          target.arity() == 1
              ? atom()
              : Terms.product(atom(), expression(target.arity() - 1, 0, false));
      return Terms.equal(
          target,
          random.nextInt(3) == 0
              ? old
              : Terms.binary(pick(List.of(Op.UNION, Op.DIFFERENCE, Op.OVERRIDE)), old, change));
    }
    List<Term> owners = IntStream.rangeClosed(0, random.nextInt(2)).mapToObj(i -> atom()).toList();
    Variable other = Variable.atom("m");
    List<Term> parts =
        new ArrayList<>(
            owners.stream().map(owner -> comparison(Terms.join(owner, target))).toList());
    parts.add(
        Terms.all(
            other,
            Terms.difference(
                random.nextInt(4) == 0 ? expression(1, 0, false) : Terms.union(NODES, MARKS),
                Terms.union(owners)),
            Terms.equal(Terms.join(other, target), Terms.join(other, old))));
    return Terms.and(parts);
  }

  private Term literal() {
    Term target = pick(unknown);
    if (target.arity() == 2 && random.nextInt(12) == 0) {
      return Terms.compare(
          pick(List.of(Term.Compare.Op.IN, Term.Compare.Op.EQUAL)),
          target,
          Terms.transpose(target));
    }
    return random.nextInt(4) == 0 ? definition(target) : comparison(part(target));
  }

  private Term part(Term target) {
    Term given = expression(target.arity(), 0, false);
    Term set = random.nextBoolean() ? atom() : expression(1, 0, false);
    return switch (random.nextInt(target.arity() == 1 ? 5 : 11)) {
      case 0, 1, 2 -> target;
      case 3 ->
          Terms.binary(pick(List.of(Op.UNION, Op.INTERSECTION, Op.DIFFERENCE)), target, given);
      case 4 ->
          Terms.binary(
              pick(List.of(Op.UNION, Op.INTERSECTION, Op.DIFFERENCE, Op.OVERRIDE)), given, target);
      case 5, 6, 7 -> part(Terms.join(set, target));
      case 8 -> Terms.join(target, set);
      case 9 ->
          random.nextBoolean()
              ? Terms.binary(Op.DOMAIN, set, target)
              : Terms.binary(Op.RANGE, target, set);
      default ->
          target.arity() == 2
              ? new Term.Unary(
                  pick(List.of(Term.Unary.Op.TRANSPOSE, Term.Unary.Op.CLOSURE)), target)
              : target;
    };
  }

  private Term comparison(Term part) {
    Term other = expression(part.arity(), 1, random.nextInt(5) == 0);
    return switch (random.nextInt(12)) {
      case 0, 1, 2, 3 -> Terms.equal(part, other);
      case 4 -> Terms.equal(other, part);
      case 5 -> Terms.in(part, other);
      case 6 -> Terms.in(other, part);
      case 7 -> random.nextBoolean() ? Terms.no(part) : Terms.has(multiplicity(), part);
      case 8 ->
          Terms.compare(
              pick(List.of(Term.Compare.Op.EQUAL, Term.Compare.Op.LESS, Term.Compare.Op.AT_MOST)),
              new Term.Count(part),
              new Term.Literal(random.nextInt(3)));
      case 9 ->
          part.arity() == 2
              ? Terms.conforms(
                  part,
                  new Bound.Arrow(
                      Bound.set(type(false)),
                      multiplicity(),
                      multiplicity(),
                      Bound.set(type(false))))
              : Terms.some(part);
      case 10 ->
          Terms.not(
              Terms.in(
                  Terms.product(Stream.generate(this::atom).limit(part.arity()).toList()), part));
      default ->
          Terms.iff(
              Terms.in(
                  Terms.product(Stream.generate(this::atom).limit(part.arity()).toList()), part),
              guard());
    };
  }

  private Term expression(int arity, int depth, boolean open) {
    if (depth > 0 && random.nextBoolean()) {
      return switch (random.nextInt(5)) {
        case 0 -> Terms.join(expression(1, 0, open), expression(arity + 1, 0, open));
        case 1 ->
            Terms.conditional(
                Terms.some(expression(1, 0, open)),
                expression(arity, 0, open),
                expression(arity, 0, open));
        case 2 ->
            unknown.get(0) instanceof Term.Primed && open
                ? Terms.primed(expression(arity, 0, false))
                : new Term.Empty(arity);
        default ->
            Terms.binary(
                pick(List.of(Op.UNION, Op.INTERSECTION, Op.DIFFERENCE)),
                expression(arity, 0, open),
                expression(arity, 0, open));
      };
    }
    List<Term> leaves =
        new ArrayList<>(
            (open ? unknown : known).stream().filter(each -> each.arity() == arity).toList());
    leaves.addAll(
        arity == 1
            ? List.of(NODES, atom(), atom())
            : List.of(Terms.product(expression(1, 0, open), expression(arity - 1, 0, open))));
    return pick(leaves);
  }
}
