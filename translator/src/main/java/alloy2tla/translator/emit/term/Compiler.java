package alloy2tla.translator.emit.term;

import alloy2tla.templates.Integers;
import alloy2tla.templates.Library;
import alloy2tla.templates.Logic;
import alloy2tla.templates.Operator;
import alloy2tla.templates.Tla;
import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Definition;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.TermVisitor;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import alloy2tla.translator.emit.relation.Choice;
import alloy2tla.translator.emit.relation.Constant;
import alloy2tla.translator.emit.relation.Flag;
import alloy2tla.translator.emit.relation.Identity;
import alloy2tla.translator.emit.relation.Item;
import alloy2tla.translator.emit.relation.Kind;
import alloy2tla.translator.emit.relation.Loop;
import alloy2tla.translator.emit.relation.Order;
import alloy2tla.translator.emit.relation.Overlay;
import alloy2tla.translator.emit.relation.Rel;
import alloy2tla.translator.emit.relation.Rels;
import alloy2tla.translator.emit.relation.Restriction;
import alloy2tla.translator.emit.relation.Rows;
import alloy2tla.translator.emit.relation.Single;
import alloy2tla.translator.emit.relation.Sizes;
import alloy2tla.translator.emit.relation.Table;
import alloy2tla.translator.emit.relation.Union;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Compiles a term, of any sort, into a {@link Rel}. Primes are pushed down to the variables, so a
 * compiler knows whether it stands under one, and what each bound name stands for.
 */
public final class Compiler implements TermVisitor<Rel> {
  /** What a variable stands for, now and in the next state. */
  private record Scope(Variable variable, Function<Boolean, Rel> value, @Nullable Scope outer) {}

  /** A loop over the values of some variables, and a compiler that has them in scope. */
  public record Draw(Loop loop, Compiler inner) {}

  private final Emission emission;
  private final @Nullable Scope scope;
  private final boolean primed;

  Compiler(Emission emission) {
    this(emission, null, false);
  }

  private Compiler(Emission emission, @Nullable Scope scope, boolean primed) {
    this.emission = emission;
    this.scope = scope;
    this.primed = primed;
  }

  public Rel compile(Term term) {

    Rel value = term.accept(this);
    boolean operator =
        term instanceof Term.Binary
            || term instanceof Term.Unary
            || term instanceof Term.Comprehension
            || term instanceof Term.Successor;
    return emission.plain && operator
        ? new Table(value.asSet(), value.columns(), Rel.Cost.AT_HAND)
        : value;
  }

  public Tla formula(Term formula) {
    return compile(formula).some();
  }

  boolean isPrimed() {
    return primed;
  }

  /** A compiler for a definition's body, which has no variable in scope. */
  Compiler outermost() {
    return new Compiler(emission, null, primed);
  }

  public Compiler with(Variable variable, Item atom) {
    return with(variable, Single.of(atom));
  }

  /** With a variable that keeps its value under a prime. */
  public Compiler with(Variable variable, Rel value) {
    return new Compiler(emission, new Scope(variable, next -> value, scope), primed);
  }

  /** With a name for a term of another compiler's scope, and its value here if that is known. */
  Compiler withAlias(Variable variable, Term term, Compiler source, Optional<Rel> here) {
    Map<Boolean, Rel> values = new HashMap<>();
    here.ifPresent(value -> values.put(primed, value));
    Function<Boolean, Rel> value =
        next ->
            values.computeIfAbsent(
                next, key -> new Compiler(emission, source.scope, key).compile(term));
    return new Compiler(emission, new Scope(variable, value, scope), primed);
  }

  /** Goes through each combination of values once. The loop's names stand for the values. */
  public Draw draw(List<Binding> bindings) {
    Draw all = new Draw(Loop.ONCE, this);
    for (Binding binding : bindings) {
      Draw next =
          new Candidates(emission, all.inner())
              .draw(binding.variable(), Ranges.of(binding.bound(), emission.bounds));
      all = new Draw(all.loop().then(next.loop()), next.inner());
    }
    return all;
  }

  @Override
  public Rel relation(Relation node) {
    return emission.read(node, primed);
  }

  @Override
  public Rel atom(Atom node) {
    return Single.of(emission.vocabulary.item(node));
  }

  @Override
  public Rel pool(Pool node) {
    return Constant.of(emission.vocabulary.kind(node));
  }

  @Override
  public Rel empty(Term.Empty node) {
    return Rels.empty(Collections.nCopies(node.arity(), emission.vocabulary.nothing()));
  }

  @Override
  public Rel successor(Term.Successor node) {
    return Order.next(node.pool(), emission.vocabulary);
  }

  @Override
  public Rel call(Term.Call node) {
    Rel value = SequenceLibrary.apply(node, this, () -> emission.calls.call(node, this));
    if (node.definition().kind() == Definition.Kind.GENERATED && node.arguments().isEmpty()) {
      value
          .constant()
          .ifPresent(atoms -> emission.vocabulary.name(atoms, node.definition().name()));
    }
    return value;
  }

  @Override
  public Rel let(Term.Let node) {
    return emission.calls.let(node, this);
  }

  @Override
  public Rel primed(Term.Primed node) {
    return new Compiler(emission, scope, true).compile(node.operand());
  }

  @Override
  public Rel variable(Variable node) {
    for (Scope each = scope; each != null; each = each.outer()) {
      if (each.variable().equals(node)) {
        return each.value().apply(primed);
      }
    }
    throw new IllegalArgumentException(node + " is not in scope");
  }

  @Override
  public Rel unary(Term.Unary node) {
    Rel operand = compile(node.operand());
    return switch (node.op()) {
      case TRANSPOSE -> operand.transposed();
      case CLOSURE -> closure(operand);
      case IDENTITY -> new Identity(operand);
    };
  }

  @Override
  public Rel binary(Term.Binary node) {
    Rel left = compile(node.left());
    Optional<Rel> extreme = extreme(node, left);
    if (extreme.isPresent()) {
      return extreme.get();
    }
    if (node.op() == Term.Binary.Op.DIFFERENCE
        && node.right() instanceof Term.Binary rows
        && rows.op() == Term.Binary.Op.DOMAIN
        && rows.right().equals(node.left())) {
      return Restriction.difference(left, whole(compile(rows.left()), left));
    }
    Rel right = compile(node.right());
    return switch (node.op()) {
      case UNION -> Union.of(left, right);
      case INTERSECTION -> Restriction.intersection(left, right);
      case DIFFERENCE -> Restriction.difference(left, right);
      case OVERRIDE -> Overlay.of(left, right);
      case JOIN -> Rels.join(left, right);
      case PRODUCT -> Rels.product(left, right);
      case DOMAIN -> Restriction.intersection(right, whole(left, right));
      case RANGE ->
          Restriction.intersection(
              left, Rels.product(Rels.cover(Lists.front(left.columns())), right));
      case STAR -> Union.of(new Identity(right), closure(left));
    };
  }

  @Override
  public Rel comprehension(Term.Comprehension node) {
    List<Kind> columns = new ArrayList<>();
    Compiler inner = this;
    for (Binding binding : node.bindings()) {
      columns.add(inner.range(binding).kind());
      inner = inner.with(binding.variable(), Lists.last(columns).fresh());
    }
    return comprehension(node.bindings(), columns, node.body());
  }

  @Override
  public Rel box(Term.Box node) {
    return emission.universe.bitWidth() == 0 ? compile(Terms.NONE) : compile(node.number());
  }

  @Override
  public Rel conditional(Term.Conditional node) {
    return Choice.of(formula(node.condition()), compile(node.then()), compile(node.otherwise()));
  }

  @Override
  public Rel literal(Term.Literal node) {
    return Single.of(emission.numbers.literal(node.value()));
  }

  @Override
  public Rel count(Term.Count node) {
    return Single.of(emission.numbers.count(compile(node.relation())));
  }

  @Override
  public Rel unbox(Term.Unbox node) {
    return Single.of(emission.numbers.unbox(compile(node.set())));
  }

  @Override
  public Rel sum(Term.Sum node) {
    return Single.of(sum(node.bindings(), node.body()));
  }

  @Override
  public Rel arithmetic(Term.Arithmetic node) {
    return Single.of(emission.numbers.apply(node.op(), number(node.left()), number(node.right())));
  }

  @Override
  public Rel truth(Term.Truth node) {
    return new Flag(Logic.truth(node.value()));
  }

  @Override
  public Rel not(Term.Not node) {
    return new Flag(Logic.not(formula(node.operand())));
  }

  @Override
  public Rel size(Term.Size node) {
    return new Flag(Sizes.between(compile(node.relation()), node.min(), node.max()));
  }

  @Override
  public Rel conforms(Term.Conforms node) {
    return compile(emission.bounds.expand(node.relation(), node.bound()));
  }

  @Override
  public Rel compare(Term.Compare node) {
    return new Flag(
        switch (node.op()) {
          case IN -> Rels.subset(compile(node.left()), compile(node.right()));
          case EQUAL ->
              isSymmetry(node)
                  ? Rels.subset(compile(node.left()), compile(node.right()))
                  : emission.packing.equal(compile(node.left()), compile(node.right()));
          case LESS, AT_MOST ->
              emission.numbers.compare(
                  node.op() == Term.Compare.Op.LESS, number(node.left()), number(node.right()));
        });
  }

  @Override
  public Rel logic(Term.Logic node) {
    List<Tla> operands = node.operands().stream().map(this::formula).toList();
    return new Flag(
        switch (node.op()) {
          case AND -> Logic.and(operands);
          case OR -> Logic.or(operands);
          case IMPLIES -> Logic.implies(operands.get(0), operands.get(1));
          case IFF -> Logic.iff(operands.get(0), operands.get(1));
        });
  }

  @Override
  public Rel quantified(Term.Quantified node) {
    Draw draw = draw(node.bindings());
    Tla body = draw.inner().formula(node.body());
    Loop loop = draw.loop();
    return new Flag(
        switch (node.op()) {
          case ALL -> loop.forAll(body);
          case SOME -> loop.exists(body);
          case NO -> loop.forAll(Logic.not(body));
          case ONE ->
              Operator.EQUAL.of(Library.CARDINALITY.of(loop.where(body).turns()), Integers.of(1));
          case LONE ->
              Operator.AT_MOST.of(Library.CARDINALITY.of(loop.where(body).turns()), Integers.of(1));
        });
  }

  @Override
  public Rel temporal(Term.Temporal node) {
    throw new IllegalArgumentException(
        "a machine has no temporal operator, but here is " + node.op());
  }

  /** Whether an equation is {@code r = ~r}, half of which implies the rest. */
  private static boolean isSymmetry(Term.Compare equation) {
    return equation.left().arity() == 2
        && equation.right().equals(Terms.transpose(equation.left()));
  }

  private Item number(Term number) {
    return ((Single) compile(number)).item();
  }

  private Rel closure(Rel step) {
    return emission.plain
        ? new Table(Library.CLOSURE.of(step.asSet()), step.columns(), Rel.Cost.AT_HAND)
        : step.closure();
  }

  /** All the rows that a relation could have for a set of keys. */
  private static Rel whole(Rel keys, Rel relation) {
    return Rels.product(keys, Rels.cover(Lists.tail(relation.columns())));
  }

  /** {@code s - s.^next}, which is how the libraries say "the least of s". */
  private Optional<Rel> extreme(Term.Binary node, Rel set) {
    if (node.op() != Term.Binary.Op.DIFFERENCE
        || node.arity() != 1
        || !(node.right() instanceof Term.Binary join && join.op() == Term.Binary.Op.JOIN)) {
      return Optional.empty();
    }
    boolean forwards = join.left().equals(node.left());
    if (!forwards && !join.right().equals(node.left())) {
      return Optional.empty();
    }
    Rel step = forwards ? compile(join.right()) : compile(join.left()).transposed();
    return step instanceof Order order ? order.extreme(set) : Optional.empty();
  }

  private Rel range(Binding atom) {
    return compile(emission.bounds.upper(atom.bound()));
  }

  private Rel comprehension(List<Binding> bindings, List<Kind> columns, Term body) {
    if (bindings.isEmpty()) {
      return compile(body);
    }
    Binding first = bindings.get(0);
    return Rows.of(
        range(first),
        columns,
        key ->
            with(first.variable(), key)
                .comprehension(Lists.tail(bindings), Lists.tail(columns), body));
  }

  private Item sum(List<Binding> bindings, Term body) {
    if (bindings.isEmpty()) {
      return number(body);
    }
    Variable first = bindings.get(0).variable();
    return emission.numbers.sum(
        range(bindings.get(0)),
        first.name(),
        atom -> with(first, atom).sum(Lists.tail(bindings), body));
  }
}
