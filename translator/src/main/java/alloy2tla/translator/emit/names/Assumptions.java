package alloy2tla.translator.emit.names;

import alloy2tla.templates.Integers;
import alloy2tla.templates.Library;
import alloy2tla.templates.Operator;
import alloy2tla.templates.Sets;
import alloy2tla.templates.Tla;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a module relies on in its constants. Each conclusion from the size of a pool either comes
 * here as a range for an {@code ASSUME}, or fixes the scope.
 */
public final class Assumptions {
  /** No upper limit. */
  public static final int ANY = Integer.MAX_VALUE;

  private record Range(int least, int most) {
    Range and(Range other) {
      return new Range(Math.max(least, other.least), Math.min(most, other.most));
    }
  }

  private final boolean wanted;
  private final Map<Tla, Range> ranges = new LinkedHashMap<>();
  private @Nullable Runnable review;
  private @Nullable String fixed;

  /**
   * Starts with none.
   *
   * @param wanted whether anyone may edit the .cfg
   * @param review adds what the plans no longer show; it runs once, when they are compiled
   */
  public Assumptions(boolean wanted, Runnable review) {
    this.wanted = wanted;
    this.review = wanted ? review : null;
  }

  public boolean areWanted() {
    return wanted;
  }

  /** Relies on the limits of a natural number that the constants give. */
  public void within(Tla size, int least, int most) {
    if (least == 0
        && size.parts().size() == 2
        && size.parts().get(1) instanceof Tla.Int by
        && by.value() > 0
        && (size.is(Operator.PLUS) || size.is(Operator.TIMES))) {
      within(
          size.parts().get(0), 0, size.is(Operator.PLUS) ? most - by.value() : most / by.value());
    } else if (!(size instanceof Tla.Int)) {
      ranges.merge(size, new Range(least, most), Range::and);
    }
  }

  /** Whether a number is allowed just one value. */
  public boolean pins(Tla size) {
    Range range = ranges.get(size);
    return range != null && range.least() == range.most();
  }

  /** Notes something that is written into the module, and right only at this scope. */
  public void fix(String what) {
    fixed = fixed == null ? what : fixed;
  }

  public Optional<String> fixed() {
    complete();
    return Optional.ofNullable(fixed);
  }

  public List<Tla> formulas() {
    complete();
    return ranges.entrySet().stream().map(each -> formula(each.getKey(), each.getValue())).toList();
  }

  private void complete() {
    Runnable pending = review;
    review = null;
    if (pending != null) {
      pending.run();
    }
  }

  private static Tla formula(Tla size, Range range) {
    if (range.most() == ANY) {
      return range.least() == 1
              && size instanceof Tla.Name count
              && count.text().equals(Library.CARDINALITY.text())
          ? Sets.nonEmpty(count.arguments().get(0))
          : Operator.AT_LEAST.of(size, Integers.of(range.least()));
    }
    if (range.least() == range.most() || range.least() == 0) {
      return (range.least() == 0 ? Operator.AT_MOST : Operator.EQUAL)
          .of(size, Integers.of(range.most()));
    }
    return Sets.in(size, Integers.interval(range.least(), range.most()));
  }
}
