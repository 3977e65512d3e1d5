package alloy2tla.translator.emit.term;

import alloy2tla.templates.Integers;
import alloy2tla.templates.Library;
import alloy2tla.templates.Logic;
import alloy2tla.templates.Operator;
import alloy2tla.templates.Tla;
import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Universe;
import alloy2tla.translator.emit.names.Assumptions;
import alloy2tla.translator.emit.names.Definitions;
import alloy2tla.translator.emit.relation.Choice;
import alloy2tla.translator.emit.relation.Item;
import alloy2tla.translator.emit.relation.Rel;
import alloy2tla.translator.emit.relation.Restriction;
import alloy2tla.translator.emit.relation.Single;
import alloy2tla.translator.emit.relation.Sizes;
import alloy2tla.translator.emit.relation.Vocabulary;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.LongBinaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Alloy's arithmetic. A number is an {@link Item} whose kind gives its range, so a result is
 * wrapped to the bit width only if it can overflow.
 */
final class Numbers {
  /** The most that a natural number can be: in terms of the constants, and at this scope. */
  private record Ceiling(Tla limit, long now) {}

  private final Universe universe;
  private final Vocabulary vocabulary;
  private final Definitions definitions;
  private final int least;
  private final int greatest;
  private final Assumptions assumptions;

  /** The ceilings of the counts, and of their sums and products, that are assumed not to wrap. */
  private final IdentityHashMap<Item, Ceiling> ceilings = new IdentityHashMap<>();

  private @Nullable String wrap;

  Numbers(
      Universe universe, Vocabulary vocabulary, Definitions definitions, Assumptions assumptions) {
    this.assumptions = assumptions;
    this.universe = universe;
    this.vocabulary = vocabulary;
    this.definitions = definitions;
    greatest = Math.max(0, universe.maxInteger());
    least = -(universe.maxInteger() + 1);
  }

  Item literal(long value) {
    return vocabulary.item(Atom.integer(universe.wrap(value)));
  }

  Item count(Rel relation) {
    Tla count = Sizes.count(relation);
    if (!growsWithScope(relation)) {
      return wrapped(count, 0, Sizes.most(relation));
    }
    return assumed(count, new Ceiling(Sizes.limit(relation), Sizes.most(relation)))
        .orElseGet(
            () -> {
              // The planner may have found a smaller bound, which holds only at this scope.
              assumptions.fix("whether a count can wrap");
              return wrapped(count, 0, Integer.MAX_VALUE);
            });
  }

  /** The sum of the integers in a set. */
  Item unbox(Rel set) {
    Rel integers = Restriction.intersection(set, vocabulary.integers().cover());
    if (integers instanceof Single single) {
      return ((Single) Choice.of(single.guard(), Single.of(single.item()), Single.of(literal(0))))
          .item();
    }
    return sum(integers, "i", each -> each);
  }

  /** The sum of a number for each atom of a set. */
  Item sum(Rel set, String name, UnaryOperator<Item> term) {
    if (set.isEmpty()) {
      return literal(0);
    }

    Item each = set.kind().fresh(name);
    Item value = term.apply(each);
    long size = growsWithScope(set) ? Integer.MAX_VALUE : Sizes.most(set);
    if (value.value() instanceof Tla.Int) {
      return times(Sizes.count(set), 0, size, value.value(), low(value), high(value));
    }
    return wrapped(
        Library.SUM.of(set.asSet(), Logic.lambda(each.local(), value.value())),
        size * Math.min(0, low(value)),
        size * Math.max(0, high(value)));
  }

  Tla compare(boolean strict, Item left, Item right) {
    int gap = strict ? 1 : 0;
    if (high(left) + gap <= low(right) || low(left) + gap > high(right)) {
      return Logic.truth(high(left) + gap <= low(right));
    }
    return left.value() instanceof Tla.Int
        ? (strict ? Operator.GREATER : Operator.AT_LEAST).of(right.value(), left.value())
        : (strict ? Operator.LESS : Operator.AT_MOST).of(left.value(), right.value());
  }

  Item apply(Term.Arithmetic.Op op, Item left, Item right) {
    Tla a = left.value();
    Tla b = right.value();
    long size = Math.max(-low(left), high(left));
    return switch (op) {
      case PLUS ->
          grown(Operator.PLUS.of(a, b), left, right, Integers::plus, Long::sum)
              .orElseGet(
                  () ->
                      wrapped(
                          Operator.PLUS.of(a, b),
                          low(left) + low(right),
                          high(left) + high(right)));
      case MINUS ->
          wrapped(Operator.MINUS.of(a, b), low(left) - high(right), high(left) - low(right));
      case TIMES ->
          grown(Operator.TIMES.of(a, b), left, right, Integers::times, (x, y) -> x * y)
              .orElseGet(() -> times(a, low(left), high(left), b, low(right), high(right)));
      case DIVIDE ->
          low(left) >= 0 && low(right) > 0
              ? wrapped(Operator.DIV.of(a, b), 0, high(left))
              : wrapped(Library.QUOTIENT.of(a, b), -size, size);
      case REMAINDER ->
          low(left) >= 0 && low(right) > 0
              ? wrapped(Operator.MODULO.of(a, b), 0, Math.min(high(left), high(right) - 1))
              : wrapped(
                  Library.REMAINDER.of(a, b), Math.min(0, low(left)), Math.max(0, high(left)));
      case SHIFT_LEFT -> times(a, low(left), high(left), power(right), 1, 1L << (shifts() - 1));
      case SHIFT_RIGHT ->
          wrapped(
              Operator.DIV.of(a, power(right)), Math.min(0, low(left)), Math.max(0, high(left)));
      case SHIFT_RIGHT_UNSIGNED ->
          wrapped(
              Operator.DIV.of(Operator.MODULO.of(a, Integers.of(modulus())), power(right)),
              0,
              modulus() - 1L);
    };
  }

  private Item times(Tla a, long lowA, long highA, Tla b, long lowB, long highB) {
    List<Long> corners = List.of(lowA * lowB, lowA * highB, highA * lowB, highA * highB);
    return wrapped(Operator.TIMES.of(a, b), Collections.min(corners), Collections.max(corners));
  }

  /** Two to the power of the bits of a shift's amount that count. */
  private Tla power(Item amount) {
    if (low(amount) == high(amount)) {
      return Integers.of(1 << Math.floorMod(low(amount), shifts()));
    }
    return Operator.POWER.of(
        Integers.of(2), Operator.MODULO.of(amount.value(), Integers.of(shifts())));
  }

  /** The least power of two that is at least the bit width. */
  private int shifts() {
    return universe.bitWidth() <= 1 ? 1 : Integer.highestOneBit(universe.bitWidth() - 1) * 2;
  }

  private int modulus() {
    return greatest - least + 1;
  }

  /** The value of an expression that lies from low to high before it is wrapped. */
  private Item wrapped(Tla value, long low, long high) {
    if (low == high || universe.bitWidth() == 0) {
      return literal(low);
    }
    if (value instanceof Tla.Int known) {
      return literal(known.value());
    }
    if (least <= low && high <= greatest) {
      return new Item(value, vocabulary.integers((int) low, (int) high));
    }
    if (wrap == null) {
      Tla.Local number = new Tla.Local("n");
      Tla body =
          Integers.plus(
              Operator.MODULO.of(Integers.plus(number, -least), Integers.of(modulus())), least);
      wrap =
          definitions.define(
              "Wrap",
              List.of(number),
              body,
              "Alloy's integers wrap round at " + universe.bitWidth() + " bits.");
    }
    return new Item(new Tla.Name(wrap, List.of(value)), vocabulary.integers());
  }

  private boolean growsWithScope(Rel relation) {
    return assumptions.areWanted()
        && !relation.isEmpty()
        && universe.bitWidth() > 0
        && !(Sizes.limit(relation) instanceof Tla.Int);
  }

  /** A sum or product with a count in it, if it cannot wrap at this scope. */
  private Optional<Item> grown(
      Tla value, Item left, Item right, BinaryOperator<Tla> limit, LongBinaryOperator now) {
    if (low(left) < 0
        || low(right) < 0
        || !(ceilings.containsKey(left) || ceilings.containsKey(right))) {
      return Optional.empty();
    }
    Ceiling first = ceiling(left);
    Ceiling second = ceiling(right);
    return assumed(
        value,
        new Ceiling(
            limit.apply(first.limit(), second.limit()),
            now.applyAsLong(first.now(), second.now())));
  }

  private Ceiling ceiling(Item number) {
    return ceilings.getOrDefault(
        number, new Ceiling(Integers.of((int) high(number)), high(number)));
  }

  /** A natural number that cannot wrap at this scope, and is assumed not to at any other. */
  private Optional<Item> assumed(Tla value, Ceiling ceiling) {
    if (ceiling.now() > greatest) {
      return Optional.empty();
    }
    assumptions.within(ceiling.limit(), 0, greatest);
    Item number = new Item(value, vocabulary.integers(0, greatest));
    ceilings.put(number, ceiling);
    return Optional.of(number);
  }

  private long low(Item number) {
    return number.kind().isEmpty()
        ? 0
        : vocabulary.atom(number.kind().atoms().nextSetBit(0)).value();
  }

  private long high(Item number) {
    return number.kind().isEmpty()
        ? 0
        : vocabulary.atom(number.kind().atoms().length() - 1).value();
  }
}
