package alloy2tla.tlc.staged;

import alloy2tla.tlc.code.Code;
import alloy2tla.tlc.code.Routines;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.ToLongFunction;

/**
 * Numbers some scalars from 0, for their place in a state. It may skip some, to keep the code
 * short.
 */
public final class Numbering {
  private static final int MOST_RUNS = 3;
  private static final int LARGEST = 1 << 20;

  private final Runs values;
  private final List<Runs.Run> runs;
  private final int size;

  Numbering(Runs values) {
    this.values = values;
    runs = new ArrayList<>(values.runs());
    while (runs.size() > MOST_RUNS) {
      int closest = 1;
      for (int i = 2; i < runs.size(); i++) {
        closest = gap(i) < gap(closest) ? i : closest;
      }
      if (gap(closest) > Long.SIZE) {
        break;
      }
      runs.set(closest - 1, new Runs.Run(runs.get(closest - 1).low(), runs.remove(closest).high()));
    }
    long count = new Runs(runs).size();
    Uncompilable.unless(count <= LARGEST, "a type with over a million scalars");
    size = (int) count;
  }

  private long gap(int before) {
    return runs.get(before).low() - runs.get(before - 1).high();
  }

  public Runs values() {
    return values;
  }

  public int size() {
    return size;
  }

  List<Runs.Run> runs() {
    return runs;
  }

  /** The scalar of a place. */
  public long value(int place) {
    long rest = place;
    for (Runs.Run run : runs) {
      if (rest < run.size()) {
        return run.low() + rest;
      }
      rest -= run.size();
    }
    throw new IndexOutOfBoundsException(place);
  }

  /** The place of a value that may not be one of these. */
  int placeOf(long value) {
    if (!values.contains(value)) {
      throw new Routines.Misfit();
    }
    return place(value);
  }

  int place(long value) {
    long before = 0;
    for (Runs.Run run : runs) {
      if (value <= run.high()) {
        return (int) (before + value - run.low());
      }
      before += run.size();
    }
    throw new NoSuchElementException();
  }

  /** The place of a scalar that is one of the values. */
  Code place(Scalar scalar) {
    List<Runs.Run> reached =
        runs.stream()
            .filter(run -> !Runs.of(run.low(), run.high()).and(scalar.possible()).isEmpty())
            .toList();
    return piecewise(scalar.code(), reached, Runs.Run::high, run -> place(run.low()) - run.low());
  }

  Scalar value(Code place) {
    return Scalar.of(
        piecewise(place, runs, run -> place(run.high()), run -> run.low() - place(run.low())),
        values);
  }

  /** A number plus the offset of the first run whose limit it does not pass. */
  private static Code piecewise(
      Code number,
      List<Runs.Run> runs,
      ToLongFunction<Runs.Run> limit,
      ToLongFunction<Runs.Run> offset) {
    if (runs.size() <= 1) {
      return runs.isEmpty() ? Code.ZERO : number.plus(offset.applyAsLong(runs.get(0)));
    }
    return number.let(
        own ->
            Code.choose(
                own.atMost(Code.of(limit.applyAsLong(runs.get(0)))),
                own.plus(offset.applyAsLong(runs.get(0))),
                piecewise(own, runs.subList(1, runs.size()), limit, offset)));
  }
}
