package alloy2tla.translator.plan.search;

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
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * Gives each term its {@link Value} in terms of the cells, with quantifiers spelt out over the
 * atoms. A term is worked out once for each value of the variables that it reads.
 */
final class Instantiator implements TermVisitor<Value> {
  /** The most terms to work out: quantifiers can multiply them without making any condition. */
  private static final long MAX_WORK = 20_000_000;

  private final Conditions conditions;
  private final Tables tables;
  private final Amounts amounts;
  private final Bounds bounds;
  private final BooleanSupplier late;
  private final Quantifiers quantifiers;
  private final Map<Term, Value> values = new HashMap<>();
  private final IdentityHashMap<Term, Memo> memos = new IdentityHashMap<>();
  private final IdentityHashMap<Term, Term> expansions = new IdentityHashMap<>();
  private Polarity polarity = Polarity.POSITIVE;
  private long work;

  Instantiator(Universe universe, Conditions conditions, Tables tables, BooleanSupplier late) {
    this.late = late;
    this.conditions = conditions;
    this.tables = tables;
    this.amounts = new Amounts(universe, conditions, tables);
    this.bounds = new Bounds(universe);
    this.quantifiers = new Quantifiers(this, conditions, new Unknowns(conditions, tables), bounds);
  }

  /** Gives a relation or variable its value, from now on. */
  void bind(Term name, Value value) {
    values.put(name, value);
  }

  /** The condition on which a formula holds, where it stands with a polarity. */
  int condition(Term formula, Polarity position) {
    return ((Value.Holds) value(formula, position)).condition();
  }

  Table table(Term relation) {
    return (Table) value(relation, Polarity.BOTH);
  }

  private Amount amount(Term number) {
    return (Amount) value(number, Polarity.BOTH);
  }

  private Value value(Term term, Polarity position) {
    if (term instanceof Variable || term instanceof Relation) {
      return term.accept(this);
    }
    if (++work > MAX_WORK || (work % 1024 == 0 && late.getAsBoolean())) {
      throw new TooLargeException();
    }
    Memo memo = memos.computeIfAbsent(term, Memo::of);
    List<Object> key = new ArrayList<>(memo.variables().size() + 1);
    key.add(position);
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

  /** The value of a body with some names bound. Their outer values come back afterwards. */
  <T> T with(Variable name, Value value, Supplier<T> body) {
    Value outer = values.put(name, value);
    T result = body.get();
    if (outer != null) {
      values.put(name, outer);
    }
    return result;
  }

  @Override
  public Value relation(Relation node) {
    return Objects.requireNonNull(values.get(node), node.name());
  }

  @Override
  public Value variable(Variable node) {
    return Objects.requireNonNull(values.get(node), node.name());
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
    SortedMap<Long, List<Integer>> ways = new TreeMap<>();
    quantifiers.forEach(
        node.bindings(),
        guard -> {
          long tuple = 0;
          for (Binding binding : node.bindings()) {
            tuple = tuple * tables.span(1) + table(binding.variable()).tuple(0);
          }
          Tables.note(ways, tuple, conditions.and(guard, condition(node.body(), Polarity.BOTH)));
        });
    return tables.anyOf(node.arity(), ways);
  }

  @Override
  public Value box(Term.Box node) {
    return amounts.box(amount(node.number()));
  }

  @Override
  public Value conditional(Term.Conditional node) {
    int test = condition(node.condition(), Polarity.BOTH);
    if (Math.abs(test) == Conditions.TRUE) {
      return value(test == Conditions.TRUE ? node.then() : node.otherwise(), polarity);
    }
    return switch (node.sort()) {
      case FORMULA ->
          new Value.Holds(
              conditions.and(
                  conditions.implies(test, condition(node.then(), polarity)),
                  conditions.implies(-test, condition(node.otherwise(), polarity))));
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
    List<Variable> read = memos.computeIfAbsent(body, Memo::of).variables();
    Supplier<Value> result = () -> value(body, polarity);
    for (int i = 0; i < aliases.size(); i++) {
      Variable alias = aliases.get(i);
      if (read.contains(alias)) {
        Value value = value(given.get(i), Polarity.BOTH);
        Supplier<Value> inner = result;
        result = () -> with(alias, value, inner);
      }
    }
    return result.get();
  }

  @Override
  public Value primed(Term.Primed node) {
    return value(node.operand(), polarity);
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
    return amounts.unbox(table(node.set()));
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
    return new Value.Holds(node.value() ? Conditions.TRUE : Conditions.FALSE);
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
                  : tables.equal(table(left), table(right));
          case LESS -> -amounts.atMost(amount(right), amount(left));
          case AT_MOST -> amounts.atMost(amount(left), amount(right));
        });
  }

  @Override
  public Value size(Term.Size node) {
    return new Value.Holds(
        conditions.between(tables.tallies(table(node.relation())), node.min(), node.max()));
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
            yield premise == Conditions.FALSE
                ? Conditions.TRUE
                : conditions.implies(premise, condition(operands.get(1), polarity));
          }
          case IFF ->
              conditions.iff(
                  condition(operands.get(0), Polarity.BOTH),
                  condition(operands.get(1), Polarity.BOTH));
        });
  }

  /** The conjunction of some formulas, or with a sign of -1 of their negations. */
  private int conjunction(List<Term> formulas, int sign) {
    List<Integer> parts = new ArrayList<>();
    for (Term formula : formulas) {
      int part = sign * condition(formula, polarity);
      if (part == Conditions.FALSE) {
        return part;
      }
      parts.add(part);
    }
    return conditions.and(parts);
  }

  @Override
  public Value quantified(Term.Quantified node) {
    return new Value.Holds(quantifiers.condition(node, polarity));
  }

  @Override
  public Value temporal(Term.Temporal node) {
    throw new IllegalArgumentException("a static problem has the operator " + node.op());
  }

  /** The values that a term has had, by polarity and the values of its free variables. */
  private record Memo(List<Variable> variables, Map<List<Object>, Value> results) {
    static Memo of(Term term) {
      return new Memo(List.copyOf(Reads.of(term).freeVariables()), new HashMap<>());
    }
  }
}
