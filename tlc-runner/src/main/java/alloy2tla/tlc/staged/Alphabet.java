package alloy2tla.tlc.staged;

import alloy2tla.tlc.TlaValue;
import alloy2tla.tlc.Type;
import alloy2tla.tlc.code.Code;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.LongStream;

/**
 * The number that stands for each scalar. An integer is itself, and a Boolean 0 or 1: TLC never
 * compares the two. Names come far above the integers, and then each tuple and record that a
 * variable may hold. The numbers of all that a state holds follow from the types alone, so a saved
 * state can be read again.
 */
public final class Alphabet {
  public static final Runs INTEGERS = Runs.of(-(1L << 39), 1L << 39);

  private static final long NAMES = Runs.start(1L << 34);
  private static final long TUPLES = Runs.start(1L << 35);
  private static final int MOST_TUPLES = 1 << 16;
  static final Runs ALL_TUPLES = Runs.of(TUPLES, TUPLES + MOST_TUPLES);

  /** Stands for any tuple or record that no variable may hold. */
  private static final long FOREIGN = TUPLES - 1;

  /** The tuples or records with some keys, numbered from the first in mixed radix. */
  private record Product(long first, SortedMap<Long, Numbering> fields) {
    long size() {
      return fields.values().stream()
          .mapToLong(Numbering::size)
          .reduce(1, (a, b) -> Math.min(a * b, 2L * MOST_TUPLES));
    }

    Runs numbers() {
      return Runs.of(first, first + size() - 1);
    }

    Map<Long, Long> tuple(long number) {
      Map<Long, Long> tuple = new LinkedHashMap<>();
      long rest = number - first;
      for (Map.Entry<Long, Numbering> field : fields.entrySet()) {
        tuple.put(field.getKey(), field.getValue().value((int) (rest % field.getValue().size())));
        rest /= field.getValue().size();
      }
      return tuple;
    }
  }

  private final Map<TlaValue, Long> numbers = new HashMap<>();
  private final List<TlaValue> names = new ArrayList<>();
  private final List<Product> products = new ArrayList<>();
  private final Map<Long, long[]> columns = new HashMap<>();
  private final Stage stage;
  private long tuples;

  /** Takes the scalars of each variable, in a fixed order. */
  Alphabet(List<Type.Scalars> types, Stage stage) {
    this.stage = stage;
    List<SortedMap<Long, Runs>> disjoint = new ArrayList<>();
    for (Type.Scalars type : types) {
      type.values().forEach(this::number);
      type.products().forEach(each -> merge(fields(each), disjoint));
    }
    for (SortedMap<Long, Runs> each : disjoint) {
      SortedMap<Long, Numbering> fields = new TreeMap<>();
      each.forEach((key, values) -> fields.put(key, new Numbering(values)));
      products.add(new Product(TUPLES + tuples, fields));
      tuples += products.get(products.size() - 1).size();
      Uncompilable.unless(tuples <= MOST_TUPLES, "variables with very many tuples or records");
    }
  }

  private SortedMap<Long, Runs> fields(Type.Product product) {
    SortedMap<Long, Runs> fields = new TreeMap<>();
    for (int i = 0; i < product.keys().size(); i++) {
      fields.put(
          number(product.keys().get(i)),
          Runs.of(product.values().get(i).stream().mapToLong(this::number)));
    }
    return fields;
  }

  private static void merge(SortedMap<Long, Runs> product, List<SortedMap<Long, Runs>> disjoint) {
    for (SortedMap<Long, Runs> other : disjoint) {
      if (overlap(product, other)) {
        disjoint.remove(other);
        other.forEach((key, values) -> product.merge(key, values, Runs::or));
        merge(product, disjoint);
        return;
      }
    }
    disjoint.add(product);
  }

  private static boolean overlap(Map<Long, Runs> left, Map<Long, Runs> right) {
    return left.keySet().equals(right.keySet())
        && left.entrySet().stream()
            .noneMatch(
                each ->
                    each.getValue().and(right.getOrDefault(each.getKey(), Runs.NONE)).isEmpty());
  }

  Runs numbers(Type.Scalars type) {
    Runs all = Runs.of(type.values().stream().mapToLong(this::number));
    for (Type.Product wanted : type.products()) {
      for (Product product : products) {
        Map<Long, Runs> own = new HashMap<>();
        product.fields().forEach((key, field) -> own.put(key, field.values()));
        all = overlap(fields(wanted), own) ? all.or(product.numbers()) : all;
      }
    }
    return all;
  }

  public long number(TlaValue value) {
    if (value instanceof TlaValue.Int integer) {
      return integer.value();
    }
    if (value instanceof TlaValue.Bool truth) {
      return truth.value() ? 1 : 0;
    }
    if (value instanceof TlaValue.Mapping tuple) {
      Map<Long, Staged> fields = new HashMap<>();
      for (int i = 0; i < tuple.keys().size(); i++) {
        fields.put(number(tuple.keys().get(i)), Scalar.of(number(tuple.values().get(i))));
      }
      return scalar(Functions.listed(stage, fields)).code().constant();
    }
    return numbers.computeIfAbsent(
        value,
        name -> {
          names.add(name);
          return NAMES + names.size() - 1;
        });
  }

  /** The value of a number that is no Boolean. */
  TlaValue value(long number) {
    if (number < NAMES) {
      return new TlaValue.Int((int) number);
    }
    if (number < TUPLES) {
      return names.get((int) (number - NAMES));
    }
    Map<Long, Long> tuple = fields(number);
    return new TlaValue.Mapping(
        tuple.keySet().stream().map(this::value).toList(),
        tuple.values().stream().map(this::value).toList());
  }

  /** The value at each key, if a number is a tuple or record, and otherwise nothing. */
  public Map<Long, Long> fields(long number) {
    for (Product product : products) {
      if (number >= product.first() && number < product.first() + product.size()) {
        return product.tuple(number);
      }
    }
    return Map.of();
  }

  /** Whether some of the numbers are tuples. */
  public boolean hasTuples(Runs numbers) {
    return products.stream()
        .anyMatch(each -> each.fields().containsKey(1L) && !each.numbers().and(numbers).isEmpty());
  }

  static boolean isRecord(FunctionValue function) {
    return function.domain() instanceof Mask keys
        && !keys.possible().isEmpty()
        && keys.possible().min() >= NAMES;
  }

  /** Whether a scalar that was made of a function is sure to tell which. */
  static boolean isKnown(Scalar scalar) {
    return !scalar.possible().contains(FOREIGN);
  }

  /** The number of a function. All functions that no variable may hold have the same one. */
  Scalar scalar(FunctionValue function) {
    Code code = Code.of(FOREIGN);
    Runs possible = Runs.of(FOREIGN, FOREIGN);
    for (Product product : products) {
      Code hasKeys =
          stage
              .constant(Runs.of(product.fields().keySet().stream().mapToLong(key -> key)))
              .equalTo(function.domain());
      List<Code> fits = new ArrayList<>(List.of(hasKeys));
      Code number = Code.of(product.first());
      long weight = 1;
      for (Map.Entry<Long, Numbering> field : product.fields().entrySet()) {
        if (hasKeys.is(0) || !(function.apply(Scalar.of(field.getKey())) instanceof Scalar value)) {
          fits.add(0, Code.ZERO);
          break;
        }
        Code fit = field.getValue().values().has(value);
        fits.add(fit.is(0) ? 0 : fits.size(), fit);
        number = number.plus(field.getValue().place(value).times(Code.of(weight)));
        weight *= field.getValue().size();
      }
      Code matches = Code.all(fits);
      code = Code.choose(matches, number, code);
      possible =
          matches.is(0)
              ? possible
              : matches.is(1) ? product.numbers() : possible.or(product.numbers());
    }
    return Scalar.of(code, possible);
  }

  /** As {@link #scalar}, but a function that no variable may hold ends the run. */
  Scalar knownScalar(FunctionValue function) {
    Scalar scalar = scalar(function);
    Runs known = scalar.possible().without(Runs.of(FOREIGN, FOREIGN));
    Uncompilable.unless(!known.isEmpty(), "a function in the place of a scalar");
    return Scalar.of(
        scalar.let(own -> Code.choose(known.has(own), own.code(), Code.MISFIT)), known);
  }

  /** The tuple or record that a scalar stands for. */
  FunctionValue function(Scalar scalar) {
    List<Product> own =
        products.stream().filter(each -> !each.numbers().and(scalar.possible()).isEmpty()).toList();
    Map<Long, Staged> fields = new TreeMap<>();
    SetValue domain = stage.constant(Runs.NONE);
    for (Product product : own) {
      for (long key : product.fields().keySet()) {
        Runs values =
            own.stream()
                .map(each -> each.fields().get(key))
                .filter(Objects::nonNull)
                .map(Numbering::values)
                .reduce(Runs.NONE, Runs::or);
        fields.put(key, Scalar.of(Code.lookup(column(key), scalar.code().plus(-TUPLES)), values));
      }
      SetValue keys =
          stage.constant(Runs.of(product.fields().keySet().stream().mapToLong(key -> key)));
      domain =
          product.equals(own.get(0))
              ? keys
              : stage.asSet(stage.choose(product.numbers().has(scalar), keys, domain));
    }
    return Functions.of(domain, Functions.listed(stage, fields)::apply);
  }

  private long[] column(long key) {
    return columns.computeIfAbsent(
        key,
        unseen ->
            LongStream.range(TUPLES, TUPLES + tuples)
                .map(each -> fields(each).getOrDefault(key, 0L))
                .toArray());
  }
}
