package alloy2tla.translator.eval;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Bounds;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Sort;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.TermVisitor;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.core.Universe;
import alloy2tla.translator.core.UnsupportedException;
import alloy2tla.translator.core.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A place at which terms have values: a position of a timeline, and the variables in scope. */
record Frame(
    Universe universe,
    Bounds bounds,
    Memo memo,
    Timeline timeline,
    int position,
    Environment environment)
    implements TermVisitor<Value> {
  boolean holds(Term formula) {
    return ((Value.OfFormula) formula.accept(this)).holds();
  }

  int number(Term number) {
    return ((Value.OfNumber) number.accept(this)).number();
  }

  Tuples tuples(Term relation) {
    return ((Value.OfRelation) relation.accept(this)).tuples();
  }

  Frame at(int newPosition) {
    return new Frame(universe, bounds, memo, timeline, newPosition, environment);
  }

  Frame with(Variable variable, Tuples value) {
    return in(environment.with(variable, new Environment.Fixed(value)));
  }

  /** The frame of a call's body. */
  Frame inside(Term.Call call) {
    Environment parameters = Environment.EMPTY;
    for (int i = 0; i < call.arguments().size(); i++) {
      parameters =
          parameters.with(
              call.definition().parameters().get(i),
              new Environment.Deferred(call.arguments().get(i), environment));
    }
    return in(parameters);
  }

  /** The frame of a {@code let}'s body. */
  Frame inside(Term.Let let) {
    return in(environment.with(let.variable(), new Environment.Deferred(let.value(), environment)));
  }

  /** The values of those variables that are relations, by name. */
  Map<String, Tuples> values(List<Variable> variables) {
    Map<String, Tuples> values = new LinkedHashMap<>();
    variables.stream()
        .filter(each -> each.sort() == Sort.RELATION)
        .forEach(each -> values.put(each.name(), tuples(each)));
    return values;
  }

  /** Whether a formula holds, or {@code beyond} if it reads past the end of a finite trace. */
  boolean holdsOr(Term formula, boolean beyond) {
    try {
      return holds(formula);
    } catch (Timeline.EndOfTrace end) {
      return beyond;
    }
  }

  /**
   * The frames in which {@code always} asks for a formula: on a finite trace, those that leave room
   * for its primes.
   */
  Stream<Frame> throughout(Term formula) {
    return withRoomFor(formula).mapToObj(this::at);
  }

  private IntStream withRoomFor(Term formula) {
    int end =
        timeline.isFinite()
            ? timeline.instance().states().size() - Reads.of(formula).primes()
            : Integer.MAX_VALUE;
    return timeline.future(position).takeWhile(each -> each < end);
  }

  private Frame in(Environment scope) {
    return new Frame(universe, bounds, memo, timeline, position, scope);
  }

  @Override
  public Value relation(Relation node) {
    return of(timeline.instance().value(node, node.variable() ? timeline.state(position) : 0));
  }

  @Override
  public Value variable(Variable node) {
    Environment.Meaning meaning = environment.lookUp(node);
    return meaning instanceof Environment.Deferred alias
        ? alias.term().accept(in(alias.environment()))
        : of(((Environment.Fixed) meaning).value());
  }

  @Override
  public Value atom(Atom node) {
    return of(Tuples.of(node));
  }

  @Override
  public Value pool(Pool node) {
    return of(memo.constant(node, () -> Tuples.ofAtoms(node.atoms())));
  }

  @Override
  public Value empty(Term.Empty node) {
    return of(Tuples.empty(node.arity()));
  }

  @Override
  public Value successor(Term.Successor node) {
    List<Atom> atoms = node.pool().atoms();
    return of(
        memo.constant(
            node,
            () ->
                Tuples.of(
                    2,
                    IntStream.range(1, atoms.size()).mapToObj(i -> atoms.subList(i - 1, i + 1)))));
  }

  @Override
  public Value unary(Term.Unary node) {
    return of(Algebra.apply(node.op(), tuples(node.operand())));
  }

  @Override
  public Value binary(Term.Binary node) {
    return of(Algebra.apply(node.op(), tuples(node.left()), tuples(node.right())));
  }

  @Override
  public Value comprehension(Term.Comprehension node) {
    return of(
        Tuples.of(
            node.arity(),
            Candidates.all(this, node.bindings()).stream()
                .filter(each -> each.holds(node.body()))
                .map(
                    each ->
                        node.bindings().stream()
                            .map(column -> each.tuples(column.variable()).atoms().get(0))
                            .toList())));
  }

  @Override
  public Value box(Term.Box node) {
    return of(
        universe.bitWidth() == 0
            ? Tuples.empty(1)
            : Tuples.of(Atom.integer(number(node.number()))));
  }

  @Override
  public Value conditional(Term.Conditional node) {
    return (holds(node.condition()) ? node.then() : node.otherwise()).accept(this);
  }

  @Override
  public Value let(Term.Let node) {
    return node.body().accept(inside(node));
  }

  @Override
  public Value call(Term.Call node) {
    return node.definition().body().accept(inside(node));
  }

  @Override
  public Value primed(Term.Primed node) {
    return node.operand().accept(at(position + 1));
  }

  @Override
  public Value literal(Term.Literal node) {
    return wrapped(node.value());
  }

  @Override
  public Value count(Term.Count node) {
    return wrapped(tuples(node.relation()).size());
  }

  @Override
  public Value unbox(Term.Unbox node) {
    return wrapped(tuples(node.set()).atoms().stream().mapToLong(Atom::value).sum());
  }

  @Override
  public Value arithmetic(Term.Arithmetic node) {
    return new Value.OfNumber(
        universe.compute(node.op(), number(node.left()), number(node.right())));
  }

  @Override
  public Value sum(Term.Sum node) {
    return wrapped(
        Candidates.all(this, node.bindings()).stream()
            .mapToLong(each -> each.number(node.body()))
            .sum());
  }

  @Override
  public Value truth(Term.Truth node) {
    return of(node.value());
  }

  @Override
  public Value compare(Term.Compare node) {
    return of(
        switch (node.op()) {
          case IN -> tuples(node.left()).stream().allMatch(memberOf(node.right()));
          case EQUAL -> node.left().accept(this).equals(node.right().accept(this));
          case LESS -> number(node.left()) < number(node.right());
          case AT_MOST -> number(node.left()) <= number(node.right());
        });
  }

  /** A test for the tuples of a relation, which does not multiply out a product such as a type. */
  private Predicate<List<Atom>> memberOf(Term relation) {
    if (relation instanceof Term.Binary node && node.op() == Term.Binary.Op.UNION) {
      return memberOf(node.left()).or(memberOf(node.right()));
    }
    if (relation instanceof Term.Binary node && node.op() == Term.Binary.Op.PRODUCT) {
      Predicate<List<Atom>> left = memberOf(node.left());
      Predicate<List<Atom>> right = memberOf(node.right());
      int split = node.left().arity();
      return tuple ->
          left.test(tuple.subList(0, split)) && right.test(tuple.subList(split, tuple.size()));
    }
    return tuples(relation).tuples()::contains;
  }

  @Override
  public Value size(Term.Size node) {
    int size = tuples(node.relation()).size();
    return of(node.min() <= size && size <= node.max());
  }

  @Override
  public Value conforms(Term.Conforms node) {
    return bounds.expand(node.relation(), node.bound()).accept(this);
  }

  @Override
  public Value not(Term.Not node) {
    return of(!holds(node.operand()));
  }

  @Override
  public Value logic(Term.Logic node) {
    List<Term> operands = node.operands();
    return of(
        switch (node.op()) {
          case AND -> operands.stream().allMatch(this::holds);
          case OR -> operands.stream().anyMatch(this::holds);
          case IMPLIES -> !holds(operands.get(0)) || holds(operands.get(1));
          case IFF -> holds(operands.get(0)) == holds(operands.get(1));
        });
  }

  @Override
  public Value quantified(Term.Quantified node) {
    return of(
        switch (node.op()) {
          case ALL -> !Candidates.any(this, node.bindings(), each -> !each.holds(node.body()));
          case SOME -> witnesses(node, 1) == 1;
          case NO -> witnesses(node, 1) == 0;
          case ONE -> witnesses(node, 2) == 1;
          case LONE -> witnesses(node, 2) <= 1;
        });
  }

  @Override
  public Value temporal(Term.Temporal node) {
    Term left = node.operands().get(0);
    Term right = Lists.last(node.operands());
    return of(
        switch (node.op()) {
          case ALWAYS -> !reaches(node, withRoomFor(right), Terms.TRUE, Terms.not(right));
          case EVENTUALLY -> reaches(node, timeline.future(position), Terms.TRUE, right);
          case UNTIL -> reaches(node, timeline.future(position), left, right);
          case RELEASES ->
              !reaches(node, timeline.future(position), Terms.not(left), Terms.not(right));
          case BEFORE -> position > 0 && at(position - 1).holds(right);
          case HISTORICALLY ->
              !reaches(node, timeline.past(position), Terms.TRUE, Terms.not(right));
          case ONCE -> reaches(node, timeline.past(position), Terms.TRUE, right);
          case SINCE -> reaches(node, timeline.past(position), left, right);
          case TRIGGERED ->
              !reaches(node, timeline.past(position), Terms.not(left), Terms.not(right));
          case INITIALLY, EX, AX, EF, AF, EG, AG, EU, AU ->
              throw new UnsupportedException(
                  "a CTL formula has no value on a single trace", node.origin().span());
        });
  }

  /**
   * Whether the target holds at one of the positions, and the way at all those before it. The
   * answer is the same from each position that is passed, and is kept for the formula that asks.
   */
  private boolean reaches(Term.Temporal asking, IntStream positions, Term way, Term target) {
    Map<Integer, Boolean> known =
        memo.truths(asking, environment, timeline.instance().states().size());
    List<Integer> passed = new ArrayList<>();
    Boolean answer = null;
    for (var ahead = positions.iterator(); answer == null && ahead.hasNext(); ) {
      int each = ahead.nextInt();
      passed.add(each);
      if (known.containsKey(each)) {
        answer = known.get(each);
      } else if (at(each).holdsOr(target, false)) {
        answer = true;
      } else if (!at(each).holdsOr(way, false)) {
        answer = false;
      }
    }
    boolean reached = answer != null && answer;
    passed.forEach(each -> known.put(each, reached));
    return reached;
  }

  /**
   * The number of values for which a quantifier's body holds, counted no further than is enough.
   */
  private int witnesses(Term.Quantified node, int enough) {
    List<Frame> found = new ArrayList<>();
    Candidates.any(
        this,
        node.bindings(),
        each -> each.holds(node.body()) && found.add(each) && found.size() == enough);
    return found.size();
  }

  private Value wrapped(long number) {
    return new Value.OfNumber(universe.wrap(number));
  }

  private static Value of(boolean holds) {
    return new Value.OfFormula(holds);
  }

  private static Value of(Tuples tuples) {
    return new Value.OfRelation(tuples);
  }
}
