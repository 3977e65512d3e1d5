package alloy2tla.translator.temporal;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Heading;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Origin;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.core.Universe;
import alloy2tla.translator.core.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Random temporal formulas and lassos over two atoms, one static set and two variable ones. */
public final class RandomFormulas {
  static final Pool ATOMS =
      new Pool("V", "V", Pool.Kind.SYMMETRIC, List.of(Atom.named("V$0"), Atom.named("V$1")));
  public static final Relation FIXED = new Relation("C", "C", 1, false);
  public static final Relation S = new Relation("S", "S", 1, true);
  public static final Relation T = new Relation("T", "T", 1, true);

  private static final List<Term.Temporal.Op> LINEAR =
      Arrays.stream(Term.Temporal.Op.values())
          .filter(op -> op.tense() != Term.Temporal.Tense.BRANCHING)
          .toList();

  private final Random random;

  public RandomFormulas(long seed) {
    random = new Random(seed);
  }

  public static Problem problem(Term goal, Problem.Semantics semantics) {
    Heading heading =
        new Heading(
            "random.als", 0, "goal", Heading.Kind.RUN, "", OptionalInt.empty(), 0, Span.NONE);
    List<Declaration> declarations =
        Stream.of(FIXED, S, T)
            .map(each -> new Declaration(each, Bound.set(ATOMS), Declaration.Role.DATA, Span.NONE))
            .toList();
    return new Problem(
        heading,
        new Universe(List.of(ATOMS), 0),
        declarations,
        List.of(),
        goal,
        semantics,
        List.of(),
        List.of());
  }

  public Instance lasso() {
    List<Map<Relation, Tuples>> states =
        Stream.generate(() -> Map.of(S, subset(), T, subset()))
            .limit(1 + random.nextInt(4))
            .toList();
    return new Instance(
        Map.of(FIXED, subset()), states, OptionalInt.of(random.nextInt(states.size())));
  }

  public Term formula(int depth) {
    return formula(depth, List.of());
  }

  private Term formula(int depth, List<Variable> scope) {
    if (depth == 0) {
      return comparison(0, scope);
    }
    Supplier<Term> part = () -> formula(random.nextInt(3) == 0 ? 0 : depth - 1, scope);
    return switch (random.nextInt(14)) {
      case 0 -> Terms.not(part.get());
      case 1, 2, 3 ->
          Terms.logic(pick(List.of(Term.Logic.Op.values())), List.of(part.get(), part.get()));
      case 4 -> Terms.primed(part.get());
      case 5, 6 -> {
        Term.Temporal.Op op = pick(LINEAR);
        yield new Term.Temporal(
            op, Stream.generate(part).limit(op.operands()).toList(), Origin.NONE);
      }
      case 7, 8 -> Terms.always(part.get());
      case 9, 10 -> Terms.eventually(part.get());
      case 11, 12 -> {
        Variable variable = Variable.atom("x");
        Term.Quantified.Op op =
            pick(
                random.nextBoolean()
                    ? List.of(Term.Quantified.Op.values())
                    : List.of(Term.Quantified.Op.ALL, Term.Quantified.Op.SOME));
        yield Terms.quantified(
            op,
            List.of(Binding.of(variable, set(0, scope))),
            formula(depth - 1, plus(scope, variable)));
      }
      default ->
          random.nextBoolean()
              ? comparison(depth - 1, scope)
              : Terms.conditional(part.get(), part.get(), part.get());
    };
  }

  private Term comparison(int depth, List<Variable> scope) {
    if (!scope.isEmpty() && random.nextInt(4) > 0) {
      return Terms.in(pick(scope), set(depth, scope));
    }
    return random.nextBoolean()
        ? Terms.some(set(depth, scope))
        : Terms.in(set(depth, scope), set(0, scope));
  }

  private Term set(int depth, List<Variable> scope) {
    if (depth > 0) {
      Variable variable = Variable.atom("y");
      return new Term.Comprehension(
          List.of(Binding.of(variable, ATOMS)), formula(depth, plus(scope, variable)));
    }
    return random.nextInt(5) == 0
        ? Terms.primed(set(0, scope))
        : pick(List.of(S, T, S, T, FIXED, ATOMS));
  }

  private Tuples subset() {
    return Tuples.ofAtoms(ATOMS.atoms().stream().filter(atom -> random.nextBoolean()).toList());
  }

  private <E> E pick(List<E> from) {
    return from.get(random.nextInt(from.size()));
  }

  private static List<Variable> plus(List<Variable> scope, Variable variable) {
    return Stream.concat(scope.stream(), Stream.of(variable)).toList();
  }
}
