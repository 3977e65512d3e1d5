package alloy2tla.checker.step;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;

/**
 * The order in which a run tries its choices, and how many it may try. An order is used up as the
 * run goes.
 */
final class Order {
  private final Optional<Random> random;
  private long left;

  /** As the plan has them if there is no source of randomness, and otherwise shuffled. */
  Order(Optional<Random> random, long tries) {
    this.random = random;
    this.left = tries;
  }

  /** Offers each item until one is accepted, or the tries are used up; true in either case. */
  <T> boolean any(Collection<T> items, Predicate<T> accept) {
    List<T> arranged = new ArrayList<>(items);
    random.ifPresent(source -> Collections.shuffle(arranged, source));
    for (T item : arranged) {
      if (--left < 0 || accept.test(item)) {
        return true;
      }
    }
    return false;
  }
}
