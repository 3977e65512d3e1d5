package alloy2tla.bench.random;

import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/**
 * The decisions that make up one random model. A smaller number is always the simpler choice, and 0
 * follows the end of the list, so shrinking the list shrinks the model.
 */
public final class Choices {
  private final Iterator<Integer> numbers;

  public Choices(List<Integer> numbers) {
    this.numbers = numbers.iterator();
  }

  /** Enough choices for any model, all from one seed. */
  public static Choices fromSeed(long seed) {
    return new Choices(new SplittableRandom(seed).ints(2_000, 0, 1 << 20).boxed().toList());
  }

  public int below(int bound) {
    return numbers.hasNext() ? numbers.next() % bound : 0;
  }

  public boolean oneIn(int times) {
    return below(times) == times - 1;
  }

  public <T> T among(List<T> options) {
    return options.get(below(options.size()));
  }

  public String word(String... options) {
    return among(List.of(options));
  }

  public String run(List<Supplier<String>> options) {
    return among(options).get();
  }
}
