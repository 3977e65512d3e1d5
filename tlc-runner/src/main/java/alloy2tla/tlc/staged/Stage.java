package alloy2tla.tlc.staged;

import alloy2tla.tlc.Type;
import alloy2tla.tlc.code.Code;
import alloy2tla.tlc.code.Memory;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** What the values of one module share, and the operators that take values of any shape. */
public final class Stage {
  private static final int MOST_SCRATCH_WORDS = 1 << 20;

  private final Alphabet alphabet;
  private int scratchWords;

  Stage(List<Type.Scalars> types) {
    alphabet = new Alphabet(types, this);
  }

  public Alphabet alphabet() {
    return alphabet;
  }

  public int scratchWords() {
    return scratchWords;
  }

  /** Room for one value, which nothing else uses. */
  public Place scratch(Layout layout) {
    Place place = new Place(Memory.SCRATCH, Code.of(scratchWords), Code.ZERO);
    scratchWords += Math.max(1, layout.bits() / Long.SIZE);
    Uncompilable.unless(scratchWords <= MOST_SCRATCH_WORDS, "very large values");
    return place;
  }

  public SetValue constant(Runs scalars) {
    if (scalars.windows(SetValue.FEW_WINDOWS + 1).size() > SetValue.FEW_WINDOWS
        && scalars.runs().size() == 1) {
      return Sets.interval(this, Scalar.of(scalars.min()), Scalar.of(scalars.max()));
    }
    return new Mask(this, scalars, window -> Code.of(scalars.bits(window)));
  }

  /** Code that is given a value, with its scalars and words worked out once. */
  static Code let(Staged value, Function<Staged, Code> body) {
    List<Code> steps = new ArrayList<>();
    Staged named =
        value.withParts(
            part -> {
              Code name = Code.variable();
              steps.add(name.set(part));
              return name;
            });
    steps.add(body.apply(named));
    return Code.block(steps);
  }

  public Scalar asScalar(Staged value) {
    return value instanceof Scalar scalar ? scalar : alphabet.knownScalar(asFunction(value));
  }

  /** A scalar that is good for a test of membership in a set of scalars. */
  Scalar asAnyScalar(Staged value) {
    if (value instanceof SetValue) {
      return Scalar.UNDEFINED;
    }
    return value instanceof Scalar scalar ? scalar : alphabet.scalar(asFunction(value));
  }

  public SetValue asSet(Staged value) {
    if (value instanceof SetValue set) {
      return set;
    }
    Uncompilable.unless(isUndefined(value), "values of mixed shapes");
    return constant(Runs.NONE);
  }

  public FunctionValue asFunction(Staged value) {
    Uncompilable.unless(!(value instanceof SetValue), "values of mixed shapes");
    return value instanceof Scalar scalar ? alphabet.function(scalar) : (FunctionValue) value;
  }

  Code isFunction(Staged value) {
    return value instanceof Scalar scalar ? Alphabet.ALL_TUPLES.has(scalar) : Code.ONE;
  }

  private static boolean isUndefined(Staged value) {
    return value instanceof Scalar scalar && scalar.isUndefined();
  }

  /** {@code IF condition THEN then ELSE otherwise}. */
  public Staged choose(Code condition, Staged then, Staged otherwise) {
    if (condition.isConstant() || isUndefined(then) || isUndefined(otherwise)) {
      return condition.is(0) || (!condition.isConstant() && isUndefined(then)) ? otherwise : then;
    }
    if (then instanceof SetValue set) {
      return Sets.choose(condition, set, asSet(otherwise));
    }
    if (then instanceof FunctionValue left && otherwise instanceof FunctionValue right) {
      return new Functions.Choice(this, condition, left, right);
    }
    Scalar left = asScalar(then);
    Scalar right = asScalar(otherwise);
    return Scalar.of(
        Code.choose(condition, left.code(), right.code()), left.possible().or(right.possible()));
  }

  public Code equal(Staged left, Staged right) {
    if (isUndefined(left) || isUndefined(right)) {
      return Code.ZERO;
    }
    if (left instanceof Layout.Stored a
        && right instanceof Layout.Stored b
        && a.layout().equals(b.layout())) {
      return a.place().sameAs(b.place(), a.layout().bits());
    }
    if (left instanceof SetValue set) {
      return set.equalTo(asSet(right));
    }
    if (left instanceof FunctionValue a && right instanceof FunctionValue b) {
      return equalFunctions(a, b);
    }
    Uncompilable.unless(!(right instanceof SetValue), "values of mixed shapes");
    Scalar a = asAnyScalar(left);
    Scalar b = asAnyScalar(right);
    return a.possible().and(b.possible()).isEmpty() ? Code.ZERO : a.code().equalTo(b.code());
  }

  private Code equalFunctions(FunctionValue left, FunctionValue right) {
    Code sameKeys = left.domain().equalTo(right.domain());
    if (sameKeys.is(0)) {
      return sameKeys;
    }
    Function<Scalar, Code> agree = key -> equal(left.apply(key), right.apply(key));
    return sameKeys.andAlso(
        fewKeys(left)
            .map(keys -> Code.all(keys.stream().map(agree).toList()))
            .orElseGet(() -> left.domain().all(key -> agree.apply(asScalar(key)))));
  }

  /** The keys of a tuple or record, whose values may differ in shape and so need no loop. */
  public static Optional<List<Scalar>> fewKeys(FunctionValue function) {
    return function.domain() instanceof Mask keys
            && keys.isConstant()
            && function instanceof Functions.Listed
        ? Optional.of(keys.possible().values().mapToObj(Scalar::of).toList())
        : Optional.empty();
  }

  /** A number that equal values share, and others only by chance. */
  public Code digest(Staged value) {
    if (value instanceof SetValue set) {
      Mask mask =
          set.asMask().orElseThrow(() -> new Uncompilable("a label with large sets as indices"));
      return mask.possible().windows(Integer.MAX_VALUE).stream()
          .map(
              window ->
                  mask.word(window)
                      .let(word -> Code.when(word.isNonZero(), mixed(Code.of(window), word))))
          .reduce(Code.ZERO, Code::plus);
    }
    if (value instanceof Scalar scalar && !alphabet.hasTuples(scalar.possible())) {
      return scalar.code();
    }
    FunctionValue function = asFunction(value);
    if (Alphabet.isRecord(function)) {
      return asScalar(function).code();
    }
    Function<Scalar, Code> entry = key -> mixed(key.code(), digest(function.apply(key)));
    Code sum = Code.variable();
    return fewKeys(function)
        .map(keys -> keys.stream().map(entry).reduce(Code.ZERO, Code::plus))
        .orElseGet(
            () ->
                Code.block(
                    sum.set(Code.ZERO),
                    function.domain().each(key -> sum.set(sum.plus(entry.apply(asScalar(key))))),
                    sum));
  }

  private static Code mixed(Code first, Code second) {
    Code mixed = first.plus(1).times(Code.of(0x9e3779b97f4a7c15L)).plus(second);
    for (int round = 0; round < 2; round++) {
      mixed =
          mixed.times(Code.of(0xbf58476d1ce4e5b9L)).let(own -> own.plus(own.right(Code.of(29))));
    }
    return mixed;
  }

  /** A layout that can hold a value. */
  public Layout layoutOf(Staged value) {
    if (value instanceof Layout.Stored stored) {
      return stored.layout();
    }
    if (value instanceof Scalar scalar) {
      return new ScalarLayout(scalar.possible());
    }
    if (value instanceof SetValue set) {
      return set.element() instanceof ScalarLayout scalars
          ? new SetLayout(scalars.values())
          : new SetLayout(((ScalarLayout) Sets.map(set, this::asScalar).element()).values());
    }
    FunctionValue function = (FunctionValue) value;
    if (Alphabet.isRecord(function) && Alphabet.isKnown(alphabet.scalar(function))) {
      return layoutOf(alphabet.scalar(function));
    }
    Mask keys =
        function.domain().asMask().orElseThrow(() -> new Uncompilable("a function on a large set"));
    List<Scalar> samples =
        fewKeys(function).orElse(List.of(Scalar.of(Code.variable(), keys.possible())));
    return new FunctionLayout(
        keys.possible(),
        keys.isConstant(),
        samples.stream()
            .map(key -> layoutOf(function.apply(key)))
            .reduce(ScalarLayout.NONE, Layout::or));
  }
}
