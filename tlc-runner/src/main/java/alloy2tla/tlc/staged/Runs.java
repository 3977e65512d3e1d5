package alloy2tla.tlc.staged;

import alloy2tla.tlc.code.Code;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;

/**
 * A finite set of the numbers that stand for scalars, as runs of consecutive ones. The line of
 * numbers is cut into <i>windows</i> of 64, so that a small set of scalars is one word of bits.
 */
public record Runs(List<Run> runs) {
  public static final Runs NONE = new Runs(List.of());

  /** Window 0 starts here, so that it holds the small integers of both signs. */
  private static final int ORIGIN = -32;

  /** From low to high, both included. */
  public record Run(long low, long high) {
    long size() {
      return high - low + 1;
    }
  }

  public Runs {
    List<Run> merged = new ArrayList<>();
    List<Run> sorted = new ArrayList<>(runs);
    sorted.sort(Comparator.comparingLong(Run::low));
    for (Run run : sorted) {
      int last = merged.size() - 1;
      if (run.low > run.high) {
        continue;
      }
      if (last >= 0 && run.low <= merged.get(last).high + 1) {
        merged.set(last, new Run(merged.get(last).low, Math.max(run.high, merged.get(last).high)));
      } else {
        merged.add(run);
      }
    }
    runs = List.copyOf(merged);
  }

  public static Runs of(long low, long high) {
    return new Runs(List.of(new Run(low, high)));
  }

  public static Runs of(LongStream values) {
    return new Runs(values.mapToObj(value -> new Run(value, value)).toList());
  }

  /** The first number of a window. */
  static long start(long window) {
    return window * Long.SIZE + ORIGIN;
  }

  static Runs window(long window) {
    return of(start(window), start(window + 1) - 1);
  }

  /** The position of a number's bit in its window, in the low six bits. */
  static Code position(Code number) {
    return number.plus(-ORIGIN);
  }

  public boolean isEmpty() {
    return runs.isEmpty();
  }

  public long size() {
    long size = 0;
    for (Run run : runs) {
      size += run.size();
    }
    return size;
  }

  public long min() {
    return runs.get(0).low;
  }

  public long max() {
    return runs.get(runs.size() - 1).high;
  }

  public LongStream values() {
    return runs.stream().flatMapToLong(run -> LongStream.rangeClosed(run.low, run.high));
  }

  public boolean contains(long value) {
    return containsAll(of(value, value));
  }

  public boolean containsAll(Runs other) {
    return and(other).size() == other.size();
  }

  public Runs or(Runs other) {
    List<Run> both = new ArrayList<>(runs);
    both.addAll(other.runs);
    return new Runs(both);
  }

  public Runs and(Runs other) {
    List<Run> common = new ArrayList<>();
    for (Run own : runs) {
      for (Run theirs : other.runs) {
        if (own.low <= theirs.high && theirs.low <= own.high) {
          common.add(new Run(Math.max(own.low, theirs.low), Math.min(own.high, theirs.high)));
        }
      }
    }
    return new Runs(common);
  }

  public Runs without(Runs other) {
    List<Run> gaps = new ArrayList<>();
    long from = Long.MIN_VALUE / 2;
    for (Run run : other.runs) {
      gaps.add(new Run(from, run.low - 1));
      from = run.high + 1;
    }
    gaps.add(new Run(from, Long.MAX_VALUE / 2));
    return and(new Runs(gaps));
  }

  /** The windows that it meets, or the first so many of them. */
  List<Long> windows(int most) {
    List<Long> windows = new ArrayList<>();
    for (Run run : runs) {
      long last = Math.floorDiv(run.high - ORIGIN, Long.SIZE);
      for (long window = Math.floorDiv(run.low - ORIGIN, Long.SIZE);
          window <= last && windows.size() < most;
          window++) {
        if (!windows.contains(window)) {
          windows.add(window);
        }
      }
    }
    return windows;
  }

  /** Its part in a window, as bits. */
  long bits(long window) {
    long bits = 0;
    for (Run run : and(window(window)).runs) {
      bits |= (-1L >>> (Long.SIZE - run.size())) << (run.low - ORIGIN);
    }
    return bits;
  }

  /** Whether it holds a scalar. */
  public Code has(Scalar scalar) {
    Runs possible = scalar.possible();
    Runs inside = and(possible);
    if (inside.isEmpty() || inside.size() == possible.size()) {
      return Code.of(!inside.isEmpty());
    }
    return scalar
        .code()
        .let(
            number ->
                Code.any(
                    inside.runs.stream()
                        .map(
                            run ->
                                (run.low == possible.min()
                                        ? Code.ONE
                                        : Code.of(run.low).atMost(number))
                                    .andAlso(
                                        run.high == possible.max()
                                            ? Code.ONE
                                            : number.atMost(Code.of(run.high))))
                        .toList()));
  }
}
