package alloy2tla.tlc.code;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.LongBinaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An expression whose value is a {@code long}, and which may have effects. A condition is 1 or 0.
 * There are no jumps, so any part can become a method of its own, and a part that is used twice is
 * one object. The factories fold constants.
 */
public final class Code {
  public static final Code ZERO = new Code(Kind.CONSTANT, 0, null);
  public static final Code ONE = new Code(Kind.CONSTANT, 1, null);

  /** Ends the run: a value lies outside the type that was to hold it. */
  public static final Code MISFIT = new Code(Kind.MISFIT, 0, null);

  private static final int CHEAP = 24;

  enum Kind {
    CONSTANT,
    VARIABLE,
    PLUS,
    MINUS,
    TIMES,
    DIVIDE,
    MODULO,
    AND,
    OR,
    XOR,
    LEFT,
    RIGHT,
    EQUAL,
    LESS,
    BIT_COUNT,
    LOWEST_BIT,
    LEADING_ZEROS,
    LOAD,
    STORE,
    LOOKUP,
    SET,
    THEN,
    IF,
    WHILE,
    OUTPUT,
    MISFIT
  }

  final Kind kind;
  final long value;

  /** The {@link Memory} of a load or store, or the {@code long[]} of a lookup. */
  final @Nullable Object subject;

  final List<Code> parts;

  /** Roughly how many instructions it runs, counted only until that is no longer cheap. */
  private final int cost;

  private Code(Kind kind, long value, @Nullable Object subject, Code... parts) {
    this.kind = kind;
    this.value = value;
    this.subject = subject;
    this.parts = List.of(parts);
    int sum = kind == Kind.WHILE ? CHEAP + 1 : 1;
    for (Code part : parts) {
      sum += part.cost;
    }
    this.cost = Math.min(sum, CHEAP + 1);
  }

  private static Code node(Kind kind, Code... parts) {
    return new Code(kind, 0, null, parts);
  }

  public static Code of(long value) {
    return value == 0 ? ZERO : value == 1 ? ONE : new Code(Kind.CONSTANT, value, null);
  }

  public static Code of(boolean truth) {
    return truth ? ONE : ZERO;
  }

  public static Code variable() {
    return node(Kind.VARIABLE);
  }

  public static Code load(Memory memory, Code index) {
    return new Code(Kind.LOAD, 0, memory, index);
  }

  public static Code store(Memory memory, Code index, Code value) {
    return new Code(Kind.STORE, 0, memory, index, value);
  }

  public static Code lookup(long[] table, Code index) {
    return index.isConstant() && index.value >= 0 && index.value < table.length
        ? of(table[(int) index.value])
        : new Code(Kind.LOOKUP, 0, table, index);
  }

  /** Hands a value to whoever runs the code. */
  public static Code output(Code value) {
    return node(Kind.OUTPUT, value);
  }

  /** Each in turn, with the value of the last. */
  public static Code block(Code... steps) {
    return block(List.of(steps));
  }

  public static Code block(List<Code> steps) {
    return balanced(
        steps,
        ZERO,
        (first, second) -> first.isTrivial() ? second : node(Kind.THEN, first, second));
  }

  public static Code choose(Code condition, Code then, Code otherwise) {
    if (condition.isConstant()) {
      return condition.value != 0 ? then : otherwise;
    }
    return then.is(1) && otherwise.is(0) ? condition : node(Kind.IF, condition, then, otherwise);
  }

  public static Code when(Code condition, Code then) {
    return choose(condition, then, ZERO);
  }

  public static Code loop(Code condition, Code... body) {
    return node(Kind.WHILE, condition, block(body));
  }

  /** A conjunction, which stops at the first condition that fails. */
  public static Code all(List<Code> conditions) {
    return balanced(conditions, ONE, Code::andAlso);
  }

  public static Code any(List<Code> conditions) {
    return balanced(conditions, ZERO, Code::orElse);
  }

  private static Code balanced(List<Code> parts, Code none, BinaryOperator<Code> join) {
    if (parts.size() <= 1) {
      return parts.isEmpty() ? none : parts.get(0);
    }
    int half = parts.size() / 2;
    return join.apply(
        balanced(parts.subList(0, half), none, join),
        balanced(parts.subList(half, parts.size()), none, join));
  }

  public boolean isConstant() {
    return kind == Kind.CONSTANT;
  }

  public boolean is(long constant) {
    return isConstant() && value == constant;
  }

  /** The value of a constant. */
  public long constant() {
    return value;
  }

  /** Whether it costs nothing to repeat. */
  public boolean isTrivial() {
    return kind == Kind.CONSTANT || kind == Kind.VARIABLE;
  }

  /** Whether it is a few instructions, with no loop. */
  public boolean isCheap() {
    return cost <= CHEAP;
  }

  /** Code that is given this value, worked out once. */
  public Code let(UnaryOperator<Code> body) {
    if (isTrivial()) {
      return body.apply(this);
    }
    Code name = variable();
    Code result = body.apply(name);
    return result.isConstant() ? result : block(name.set(this), result);
  }

  /** Gives this variable a value. */
  public Code set(Code newValue) {
    return node(Kind.SET, this, newValue);
  }

  public Code andAlso(Code other) {
    return when(this, other);
  }

  public Code orElse(Code other) {
    return choose(this, ONE, other);
  }

  public Code not() {
    return choose(this, ZERO, ONE);
  }

  public Code equalTo(Code other) {
    return binary(Kind.EQUAL, other, (a, b) -> a == b ? 1 : 0);
  }

  public Code isZero() {
    return equalTo(ZERO);
  }

  public Code isNonZero() {
    return isZero().not();
  }

  public Code lessThan(Code other) {
    return binary(Kind.LESS, other, (a, b) -> a < b ? 1 : 0);
  }

  public Code atMost(Code other) {
    return other.lessThan(this).not();
  }

  public Code plus(long offset) {
    return plus(of(offset));
  }

  public Code plus(Code other) {
    if (is(0) || other.is(0)) {
      return is(0) ? other : this;
    }
    return kind == Kind.PLUS && other.isConstant() && parts.get(1).isConstant()
        ? parts.get(0).plus(parts.get(1).value + other.value)
        : binary(Kind.PLUS, other, Long::sum);
  }

  public Code minus(Code other) {
    return other.isConstant() ? plus(-other.value) : node(Kind.MINUS, this, other);
  }

  public Code times(Code other) {
    return other.is(1) ? this : binary(Kind.TIMES, other, (a, b) -> a * b);
  }

  /** Rounds down, as {@code \div} does. */
  public Code divide(Code other) {
    return other.is(0) ? MISFIT : binary(Kind.DIVIDE, other, Math::floorDiv);
  }

  public Code modulo(Code other) {
    return other.is(0) ? MISFIT : binary(Kind.MODULO, other, Math::floorMod);
  }

  public Code and(long mask) {
    return and(of(mask));
  }

  public Code and(Code other) {
    if (is(0) || other.is(0)) {
      return ZERO;
    }
    return other.is(-1) ? this : binary(Kind.AND, other, (a, b) -> a & b);
  }

  public Code or(Code other) {
    return is(0) ? other : other.is(0) ? this : binary(Kind.OR, other, (a, b) -> a | b);
  }

  /** These bits, less the other's. */
  public Code without(Code other) {
    return and(other.binary(Kind.XOR, of(-1), (a, b) -> a ^ b));
  }

  /** A shift, of whose amount only the low six bits count. */
  public Code left(Code amount) {
    return amount.is(0) ? this : binary(Kind.LEFT, amount, (a, b) -> a << b);
  }

  /** A shift that brings in zeros. */
  public Code right(Code amount) {
    return amount.is(0) ? this : binary(Kind.RIGHT, amount, (a, b) -> a >>> b);
  }

  public Code bitCount() {
    return isConstant() ? of(Long.bitCount(value)) : node(Kind.BIT_COUNT, this);
  }

  /** The position of the lowest bit that is set. */
  public Code lowestBit() {
    return node(Kind.LOWEST_BIT, this);
  }

  public Code highestBit() {
    return of(Long.SIZE - 1).minus(node(Kind.LEADING_ZEROS, this));
  }

  private Code binary(Kind operator, Code other, LongBinaryOperator fold) {
    return isConstant() && other.isConstant()
        ? of(fold.applyAsLong(value, other.value))
        : node(operator, this, other);
  }
}
