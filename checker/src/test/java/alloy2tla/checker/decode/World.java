package alloy2tla.checker.decode;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Multiplicity;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.core.Universe;
import alloy2tla.translator.core.Variable;
import alloy2tla.translator.eval.Evaluator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Relations of every layout over atoms of every kind, and random values that meet their bounds. */
final class World {
  private static final Variable OWNER = Variable.atom("this");

  final Pool loose = pool("A_set", Pool.Kind.SYMMETRIC, "A", 3);
  final Pool ordered;
  final Pool colours = pool("Colour", Pool.Kind.NAMED, "Colour", 3);
  final Pool desk = pool("Desk", Pool.Kind.NAMED, "Desk", 1);
  final Pool strings =
      new Pool("String", "String", Pool.Kind.STRINGS, List.of(Atom.string("*) \"é\\")));
  final Pool ints;
  final Universe universe;
  final List<Declaration> declarations = new ArrayList<>();

  World(int bitWidth) {
    this(bitWidth, 3);
  }

  World(int bitWidth, int times) {
    ordered = pool("Time", Pool.Kind.ORDERED, "Time", times);
    ints = Universe.integers(bitWidth);
    universe = new Universe(List.of(loose, ordered, colours, desk, strings, ints), bitWidth);
    Term a = declare("A", false, Bound.set(loose));
    Term sub = declare("SUBSET", false, Bound.set(a));
    Term live = declare("live", true, Bound.set(a));
    Term mixed = Terms.union(List.of(sub, ints, strings, ordered));
    declare("pick", true, new Bound.Subset(Multiplicity.LONE, mixed));
    declare("now", true, Bound.one(ordered));
    declare("open", true, Bound.set(desk));
    declare("succ", false, field(a, Bound.one(a)));
    declare("parent", true, field(a, new Bound.Subset(Multiplicity.LONE, a)));
    declare("peers", true, field(Terms.union(sub, colours), Bound.set(a)));
    declare("age", true, field(live, Bound.one(ints)));
    declare("any", true, field(a, Bound.set(mixed)));
    declare("hue", true, field(desk, arrow(ordered, Multiplicity.ONE, colours)));
    declare("log", true, field(a, arrow(ordered, Multiplicity.SET, a)));
    Term places =
        Terms.union(
            ints.atoms().stream().filter(each -> each.value() >= 0 && each.value() < 3).toList());
    declare("queue", true, new Bound.Sequence(ordered, new Term.Successor(ordered), Bound.set(a)));
    if (bitWidth > 0) {
      declare(
          "mail",
          true,
          field(a, new Bound.Sequence(places, new Term.Successor(ints), Bound.set(mixed))));
    }
    declare("at", true, arrow(ints, Multiplicity.LONE, ordered));
    declare("edge", true, new Bound.Subset(Multiplicity.LONE, Terms.product(a, mixed)));
  }

  /** A value for each variable relation, or each static one, that fits those already known. */
  Map<Relation, Tuples> draw(Random random, Map<Relation, Tuples> config, boolean variable) {
    Map<Relation, Tuples> values = new LinkedHashMap<>();
    for (Declaration each : declarations) {
      if (each.relation().variable() == variable) {
        Instance known =
            new Instance(variable ? config : values, List.of(values), OptionalInt.of(0));
        values.put(
            each.relation(),
            Tuples.of(
                each.relation().arity(),
                draw(random, each.bound(), new Evaluator(universe, known)).stream()));
      }
    }
    return values;
  }

  private static List<List<Atom>> draw(Random random, Bound bound, Evaluator evaluator) {
    if (bound instanceof Bound.Rows rows) {
      return rows(random, rows.owners(), rows.row(), evaluator);
    }
    if (bound instanceof Bound.Sequence sequence) {
      List<Atom> places = List.copyOf(evaluator.tuples(sequence.indices(), 0).atoms());
      Bound item = new Bound.Subset(Multiplicity.ONE, ((Bound.Subset) sequence.items()).of());
      return rows(
          random,
          Terms.union(places.subList(0, random.nextInt(places.size() + 1))),
          item,
          evaluator);
    }
    if (bound instanceof Bound.Arrow arrow) {
      Bound row = new Bound.Subset(arrow.rightMultiplicity(), ((Bound.Subset) arrow.right()).of());
      return rows(random, ((Bound.Subset) arrow.left()).of(), row, evaluator);
    }
    Bound.Subset subset = (Bound.Subset) bound;
    List<List<Atom>> all = new ArrayList<>(evaluator.tuples(subset.of(), 0).tuples());
    Collections.shuffle(all, random);
    int most = Math.min(all.size(), subset.multiplicity().max());
    int size = most == 1 ? random.nextInt(3) : random.nextInt(most + 2);
    return all.subList(0, Math.min(most, Math.max(subset.multiplicity().min(), size)));
  }

  private static List<List<Atom>> rows(Random random, Term owners, Bound row, Evaluator evaluator) {
    List<List<Atom>> tuples = new ArrayList<>();
    for (Atom owner : evaluator.tuples(owners, 0).atoms()) {
      draw(random, row, evaluator)
          .forEach(rest -> tuples.add(Stream.concat(Stream.of(owner), rest.stream()).toList()));
    }
    return tuples;
  }

  private Relation declare(String name, boolean variable, Bound bound) {
    Relation relation = new Relation(name, name, bound.arity(), variable);
    declarations.add(new Declaration(relation, bound, Declaration.Role.DATA, Span.NONE));
    return relation;
  }

  private static Bound field(Term owners, Bound row) {
    return new Bound.Rows(OWNER, owners, row);
  }

  private static Bound arrow(Term from, Multiplicity multiplicity, Term to) {
    return new Bound.Arrow(Bound.set(from), Multiplicity.SET, multiplicity, Bound.set(to));
  }

  private static Pool pool(String name, Pool.Kind kind, String signature, int size) {
    return new Pool(
        name,
        signature,
        kind,
        IntStream.range(0, size).mapToObj(i -> Atom.named(signature + "$" + i)).toList());
  }
}
