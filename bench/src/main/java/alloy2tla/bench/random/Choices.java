package alloy2tla.bench.random;

import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;

/**
 * The decisions that make up one random model. A smaller number is always the simpler choice, and 0
 * follows the end of the list, so shrinking the list shrinks the model.
 */
final class Choices {
  private final Iterator<Integer> numbers;

  Choices(List<Integer> numbers) {
    this.numbers = numbers.iterator();
  }

  int below(int bound) {
    return numbers.hasNext() ? numbers.next() % bound : 0;
  }

  boolean oneIn(int times) {
    return below(times) == times - 1;
  }

  <T> T among(List<T> options) {
    return options.get(below(options.size()));
  }

  String word(String... options) {
    return among(List.of(options));
  }

  String run(List<Supplier<String>> options) {
    return among(options).get();
  }
}
