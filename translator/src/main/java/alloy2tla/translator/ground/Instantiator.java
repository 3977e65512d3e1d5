package alloy2tla.translator.ground;

import alloy2tla.sat.circuit.Circuit;
import alloy2tla.sat.circuit.Counts;
import alloy2tla.sat.circuit.Literals;
import alloy2tla.sat.solver.Watchdog;
import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Bounds;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Sort;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.TermVisitor;
import alloy2tla.translator.core.Universe;
import alloy2tla.translator.core.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/**
 * Gives each term its {@link Value} in terms of the cells, with quantifiers spelt out over the
 * atoms. A term is worked out once for each value of the variables that it reads.
 */
final class Instantiator implements TermVisitor<Value> {
  private static final int POLL_MASK = 255;

  private final Circuit circuit;
  private final Tables tables;
  private final Amounts amounts;
  private final Bounds bounds;
  private final Universe universe;
  private final Watchdog watchdog;
  private final Quantifiers quantifiers;

  /** The value of each name, now and in the next state. */
  private final Map<Term, Timed> values = new HashMap<>();

  private final IdentityHashMap<Term, Memo> memos = new IdentityHashMap<>();
  private final IdentityHashMap<Term, Term> expansions = new IdentityHashMap<>();
  private final IdentityHashMap<Amount, Table> boxes = new IdentityHashMap<>();
  private Polarity polarity = Polarity.POSITIVE;
  private boolean inNextState;
  private long work;

  Instantiator(Universe universe, Circuit circuit, Tables tables, Watchdog watchdog) {
    this.universe = universe;
    this.watchdog = watchdog;
    this.circuit = circuit;
    this.tables = tables;
    this.amounts = new Amounts(universe, circuit, tables);
    this.bounds = new Bounds(universe);
    this.quantifiers = new Quantifiers(this, circuit, new Unknowns(circuit, tables), bounds);
  }

  void declare(Relation relation, Table now, Table next) {
    values.put(relation, new Timed(now, next));
  }

  /** Binds some variables to each of their values in turn, and passes on the condition for it. */
  void forEach(List<Binding> bindings, IntConsumer action) {
    quantifiers.forEach(bindings, action);
  }

  /** The condition on which a formula holds, where it stands with a polarity. */
  int condition(Term formula, Polarity position) {
    return ((Value.Holds) value(formula, position)).condition();
  }

  Table table(Term relation) {
    return table(value(relation, Polarity.BOTH));
  }

  private Table table(Value relation) {
    return relation instanceof Value.Boxed set
        ? boxes.computeIfAbsent(set.number(), amounts::box)
        : (Table) relation;
  }

  private Amount amount(Term number) {
    return (Amount) value(number, Polarity.BOTH);
  }

  private Value value(Term term, Polarity position) {
    if (term instanceof Variable || term instanceof Relation) {
      return term.accept(this);
    }
    if ((++work & POLL_MASK) == 0) {
      watchdog.poll();
    }
    Memo memo = memos.computeIfAbsent(term, Memo::of);
    List<Object> key = new ArrayList<>(memo.variables().size() + 2);
    key.add(position);
    key.add(inNextState && memo.varies());
    memo.variables().forEach(variable -> key.add(values.get(variable)));
    Value result = memo.results().get(key);
    if (result == null) {
      Polarity outer = polarity;
      polarity = position;
      result = term.accept(this);
      polarity = outer;
      memo.results().put(key, result);
    }
    return result;
  }

  /**
   * The value of a body with a quantified variable bound. Its outer value comes back afterwards.
   */
  <T> T with(Variable name, Value value, Supplier<T> body) {
    return with(name, new Timed(value, value), body);
  }

  private <T> T with(Variable name, Timed value, Supplier<T> body) {
    Timed outer = values.put(name, value);
    T result = body.get();
    if (outer != null) {
      values.put(name, outer);
    }
    return result;
  }

  private Value at(boolean next, Term term, Polarity position) {
    boolean outer = inNextState;
    inNextState = next;
    Value result = value(term, position);
    inNextState = outer;
    return result;
  }

  private Value named(Term name) {
    Timed value = Objects.requireNonNull(values.get(name), name::toString);
    return inNextState ? value.next() : value.now();
  }

  @Override
  public Value relation(Relation node) {
    return named(node);
  }

  @Override
  public Value variable(Variable node) {
    return named(node);
  }

  @Override
  public Value atom(Atom node) {
    return Table.of(1, tables.number(node));
  }

  @Override
  public Value pool(Pool node) {
    return tables.pool(node);
  }

  @Override
  public Value empty(Term.Empty node) {
    return Table.empty(node.arity());
  }

  @Override
  public Value successor(Term.Successor node) {
    return tables.successor(node.pool());
  }

  @Override
  public Value unary(Term.Unary node) {
    return tables.unary(node.op(), table(node.operand()));
  }

  @Override
  public Value binary(Term.Binary node) {
    return tables.binary(node.op(), table(node.left()), table(node.right()));
  }

  @Override
  public Value comprehension(Term.Comprehension node) {
    Ways ways = new Ways();
    quantifiers.forEach(
        node.bindings(),
        guard -> {
          long tuple = 0;
          for (Binding binding : node.bindings()) {
            tuple = tuple * tables.span(1) + table(binding.variable()).tuple(0);
          }
          ways.add(tuple, circuit.and(guard, condition(node.body(), Polarity.BOTH)));
        });
    return tables.anyOf(node.arity(), ways);
  }

  @Override
  public Value box(Term.Box node) {
    return universe.bitWidth() == 0 ? Table.empty(1) : new Value.Boxed(amount(node.number()));
  }

  @Override
  public Value conditional(Term.Conditional node) {
    int test = condition(node.condition(), Polarity.BOTH);
    if (Math.abs(test) == Circuit.TRUE) {
      return value(test == Circuit.TRUE ? node.then() : node.otherwise(), polarity);
    }
    return switch (node.sort()) {
      case FORMULA ->
          new Value.Holds(
              circuit.and(
                  circuit.implies(test, condition(node.then(), polarity)),
                  circuit.implies(-test, condition(node.otherwise(), polarity))));
      case NUMBER -> amounts.choose(test, amount(node.then()), amount(node.otherwise()));
      case RELATION -> tables.choose(test, table(node.then()), table(node.otherwise()));
    };
  }

  @Override
  public Value let(Term.Let node) {
    return substituted(node.body(), List.of(node.variable()), List.of(node.value()));
  }

  @Override
  public Value call(Term.Call node) {
    return substituted(node.definition().body(), node.definition().parameters(), node.arguments());
  }

  /** A value that the body ignores may name what does not exist here, so it is not worked out. */
  private Value substituted(Term body, List<Variable> aliases, List<Term> given) {
    Reads reads = memos.computeIfAbsent(body, Memo::of).reads();
    Supplier<Value> result = () -> value(body, polarity);
    for (int i = 0; i < aliases.size(); i++) {
      Variable alias = aliases.get(i);
      if (reads.has(alias)) {
        Timed value = timed(given.get(i), reads.primesAbove(alias));
        Supplier<Value> inner = result;
        result = () -> with(alias, value, inner);
      }
    }
    return result.get();
  }

  /** The value of an alias, in just those states in which it is read. */
  private Timed timed(Term given, List<Integer> primes) {
    Value first = at(inNextState || primes.get(0) > 0, given, Polarity.BOTH);
    return new Timed(first, primes.size() == 1 ? first : at(true, given, Polarity.BOTH));
  }

  @Override
  public Value primed(Term.Primed node) {
    return at(true, node.operand(), polarity);
  }

  @Override
  public Value literal(Term.Literal node) {
    return amounts.constant(node.value());
  }

  @Override
  public Value count(Term.Count node) {
    return amounts.count(table(node.relation()));
  }

  @Override
  public Value unbox(Term.Unbox node) {
    Value set = value(node.set(), Polarity.BOTH);
    return set instanceof Value.Boxed boxed ? boxed.number() : amounts.unbox(table(set));
  }

  @Override
  public Value arithmetic(Term.Arithmetic node) {
    return amounts.arithmetic(node.op(), amount(node.left()), amount(node.right()));
  }

  @Override
  public Value sum(Term.Sum node) {
    Amount[] total = {amounts.constant(0)};
    quantifiers.forEach(
        node.bindings(), guard -> total[0] = amounts.add(total[0], guard, amount(node.body())));
    return total[0];
  }

  @Override
  public Value truth(Term.Truth node) {
    return new Value.Holds(node.value() ? Circuit.TRUE : Circuit.FALSE);
  }

  @Override
  public Value compare(Term.Compare node) {
    Term left = node.left();
    Term right = node.right();
    return new Value.Holds(
        switch (node.op()) {
          case IN -> tables.subset(table(left), table(right));
          case EQUAL ->
              left.sort() == Sort.NUMBER
                  ? amounts.equal(amount(left), amount(right))
                  : equal(value(left, Polarity.BOTH), value(right, Polarity.BOTH));
          case LESS -> -amounts.atMost(amount(right), amount(left));
          case AT_MOST -> amounts.atMost(amount(left), amount(right));
        });
  }

  private int equal(Value left, Value right) {
    if (left instanceof Value.Boxed a) {
      return right instanceof Value.Boxed b
          ? amounts.equal(a.number(), b.number())
          : amounts.isBoxOf(table(right), a.number());
    }
    return right instanceof Value.Boxed
        ? equal(right, left)
        : tables.equal(table(left), table(right));
  }

  @Override
  public Value size(Term.Size node) {
    return new Value.Holds(
        new Counts(circuit)
            .between(tables.tallies(table(node.relation())), node.min(), node.max()));
  }

  @Override
  public Value conforms(Term.Conforms node) {
    return value(
        expansions.computeIfAbsent(node, key -> bounds.expand(node.relation(), node.bound())),
        polarity);
  }

  @Override
  public Value not(Term.Not node) {
    return new Value.Holds(-condition(node.operand(), polarity.opposite()));
  }

  @Override
  public Value logic(Term.Logic node) {
    List<Term> operands = node.operands();
    return new Value.Holds(
        switch (node.op()) {
          case AND -> conjunction(operands, 1);
          case OR -> -conjunction(operands, -1);
          case IMPLIES -> {
            int premise = condition(operands.get(0), polarity.opposite());
            yield premise == Circuit.FALSE
                ? Circuit.TRUE
                : circuit.implies(premise, condition(operands.get(1), polarity));
          }
          case IFF ->
              circuit.iff(
                  condition(operands.get(0), Polarity.BOTH),
                  condition(operands.get(1), Polarity.BOTH));
        });
  }

  /** The conjunction of some formulas, or with a sign of -1 of their negations. */
  private int conjunction(List<Term> formulas, int sign) {
    Literals parts = new Literals();
    for (Term formula : formulas) {
      int part = sign * condition(formula, polarity);
      if (part == Circuit.FALSE) {
        return part;
      }
      parts.add(part);
    }
    return circuit.and(parts);
  }

  @Override
  public Value quantified(Term.Quantified node) {
    return new Value.Holds(quantifiers.condition(node, polarity));
  }

  @Override
  public Value temporal(Term.Temporal node) {
    throw new IllegalArgumentException("a machine has the operator " + node.op());
  }

  /** The value of a name in the two states of a step. */
  private record Timed(Value now, Value next) {}

  /**
   * The values that a term has had, by polarity, state, and the values of its free variables.
   *
   * @param varies whether its value may differ from state to state
   */
  private record Memo(
      Reads reads, List<Variable> variables, boolean varies, Map<List<Object>, Value> results) {
    static Memo of(Term term) {
      Reads reads = Reads.of(term);
      List<Variable> variables = List.copyOf(reads.freeVariables());
      boolean varies =
          !reads.isStatic()
              || variables.stream().anyMatch(each -> each.kind() == Variable.Kind.ALIAS);
      return new Memo(reads, variables, varies, new HashMap<>());
    }
  }
}
