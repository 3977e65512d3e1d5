package alloy2tla.tlc.staged;

import alloy2tla.tlc.code.Code;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/** Sets of tuples, records, subsets and functions. They are gone through, and never listed. */
public final class Spaces {
  private static final int MOST_WINDOWS = 16;
  private static final int MOST_KEYS = 512;

  private Spaces() {}

  /** {@code A \X B} or {@code [a : A, b : B]}, given the set for each key. */
  public static SetValue product(Stage stage, SortedMap<Long, SetValue> factors) {
    return new SetValue(stage) {
      @Override
      public Code any(Function<Staged, Code> test) {
        return extend(new TreeMap<>(), test);
      }

      private Code extend(SortedMap<Long, Staged> chosen, Function<Staged, Code> test) {
        for (Map.Entry<Long, SetValue> factor : factors.entrySet()) {
          if (!chosen.containsKey(factor.getKey())) {
            return factor
                .getValue()
                .any(
                    each -> {
                      SortedMap<Long, Staged> more = new TreeMap<>(chosen);
                      more.put(factor.getKey(), each);
                      return extend(more, test);
                    });
          }
        }
        return test.apply(Functions.listed(stage, chosen));
      }

      @Override
      Code has(Staged value) {
        FunctionValue tuple = stage.asFunction(value);
        Code hasKeys =
            tuple
                .domain()
                .equalTo(stage.constant(Runs.of(factors.keySet().stream().mapToLong(key -> key))));
        List<Code> tests = new ArrayList<>(List.of(stage.isFunction(value), hasKeys));
        factors.forEach((key, set) -> tests.add(set.contains(tuple.apply(Scalar.of(key)))));
        return Code.all(tests);
      }

      @Override
      boolean isDistinct() {
        return factors.values().stream().allMatch(SetValue::isDistinct);
      }
    };
  }

  /** The subsets of a set that have from least to most elements. */
  public static SetValue subsets(SetValue set, Code least, Code most) {
    return new SetValue(set.stage) {
      @Override
      public Code any(Function<Staged, Code> test) {
        Mask whole = mask(set);
        Map<Long, Code> parts = new LinkedHashMap<>();
        Mask subset =
            new Mask(
                stage,
                whole.possible(),
                window -> parts.computeIfAbsent(window, key -> Code.variable()));
        Code passes =
            least
                .atMost(subset.size())
                .andAlso(subset.size().atMost(most))
                .andAlso(test.apply(subset));
        for (Map.Entry<Long, Code> part : parts.entrySet()) {
          Code inner = passes;
          passes =
              whole.word(part.getKey()).let(all -> anySubset(all, part.getValue(), most, inner));
        }
        return passes;
      }

      @Override
      Code has(Staged value) {
        SetValue subset = stage.asSet(value);
        boolean anySize = least.is(0) && most.is(Integer.MAX_VALUE);
        return subset
            .isSubsetOf(set)
            .andAlso(
                anySize
                    ? Code.ONE
                    : Folds.size(subset)
                        .code()
                        .let(size -> least.atMost(size).andAlso(size.atMost(most))));
      }

      @Override
      boolean isDistinct() {
        return true;
      }
    };
  }

  /** Counts through the subsets of a word, and skips those that have too many bits. */
  private static Code anySubset(Code all, Code part, Code most, Code passes) {
    Code outside = Code.of(-1).without(all);
    Code found = Code.variable();
    Code advance =
        Code.block(
            part.set(part.or(outside).plus(1).and(all)),
            Code.loop(
                part.isNonZero().andAlso(most.lessThan(part.bitCount())),
                part.set(part.or(outside).plus(Code.ONE.left(part.lowestBit())).and(all))),
            part.isNonZero());
    return Code.block(
        part.set(Code.ZERO),
        Code.loop(Code.block(found.set(passes), found.not().andAlso(advance))),
        found);
  }

  /** One subset of each size: the first elements. */
  public static SetValue prefixes(SetValue set) {
    Mask whole = mask(set);
    SetValue nonEmpty =
        Sets.map(
            whole,
            last ->
                Sets.filter(whole, each -> ((Scalar) each).code().atMost(((Scalar) last).code())));
    return Sets.union(Sets.of(set.stage, List.of(set.stage.constant(Runs.NONE))), nonEmpty);
  }

  private static Mask mask(SetValue set) {
    Stage stage = set.stage;
    SetValue scalars = set.element() instanceof ScalarLayout ? set : Sets.map(set, stage::asScalar);
    Runs possible = ((ScalarLayout) scalars.element()).values();
    Uncompilable.unless(
        possible.windows(MOST_WINDOWS + 1).size() <= MOST_WINDOWS, "the subsets of a large set");
    return new Mask(stage, possible, scalars::word);
  }

  /** The functions on a domain that map each key to an element of its own range. */
  public static SetValue functions(SetValue domain, Function<Staged, SetValue> range) {
    return new SetValue(domain.stage) {
      @Override
      public Code any(Function<Staged, Code> test) {
        Mask keys = mask(domain);
        Uncompilable.unless(keys.possible().size() <= MOST_KEYS, "the functions on a large set");
        SortedMap<Long, SetValue> ranges = new TreeMap<>(Comparator.reverseOrder());
        keys.possible().values().forEach(key -> ranges.put(key, range.apply(Scalar.of(key))));
        FunctionLayout layout =
            new FunctionLayout(
                keys.possible(),
                keys.isConstant(),
                ranges.values().stream()
                    .map(SetValue::element)
                    .reduce(ScalarLayout.NONE, Layout::or));
        Place place = stage.scratch(layout);
        Code passes = test.apply(layout.read(stage, place));
        for (Map.Entry<Long, SetValue> each : ranges.entrySet()) {
          Scalar key = Scalar.of(each.getKey());
          Code rest = passes;
          passes =
              Code.choose(
                  keys.contains(key),
                  each.getValue()
                      .any(
                          value ->
                              Code.block(
                                  layout.values().write(stage, layout.row(place, key), value),
                                  rest)),
                  rest);
        }
        return Code.block(layout.writeDomain(stage, place, keys), passes);
      }

      @Override
      Code has(Staged value) {
        FunctionValue function = stage.asFunction(value);
        return function
            .domain()
            .equalTo(domain)
            .andAlso(
                domain.all(key -> range.apply(key).contains(function.apply(stage.asScalar(key)))));
      }
    };
  }
}
