package alloy2tla.cli;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/** Runs independent jobs on a share of the workers each, and hands over their results in order. */
final class SideBySide {
  /** Each lane has a JVM and a heap of its own. */
  private static final int MOST_LANES = 4;

  private SideBySide() {}

  /**
   * Runs a job for each item.
   *
   * @param job takes an item and the number of workers that it may use
   * @param consumer takes an item and what gives its result, or throws what its job threw
   */
  static <T, R> void run(
      List<T> items,
      int workers,
      BiFunction<T, Integer, R> job,
      BiConsumer<T, Supplier<R>> consumer) {
    int lanes = Math.min(Math.min(workers, MOST_LANES), items.size());
    if (lanes <= 1) {
      items.forEach(item -> consumer.accept(item, () -> job.apply(item, workers)));
      return;
    }
    // Twice the even share, so that the cores stay busy when only the longest jobs are left.
    int share = 2 * workers / lanes;
    ExecutorService pool = Executors.newFixedThreadPool(lanes);
    try {
      List<CompletableFuture<R>> results =
          items.stream()
              .map(item -> CompletableFuture.supplyAsync(() -> job.apply(item, share), pool))
              .toList();
      for (int i = 0; i < items.size(); i++) {
        CompletableFuture<R> result = results.get(i);
        consumer.accept(items.get(i), () -> join(result));
      }
    } finally {
      pool.shutdownNow();
    }
  }

  private static <R> R join(CompletableFuture<R> result) {
    try {
      return result.join();
    } catch (CompletionException wrapper) {
      throw wrapper.getCause() instanceof RuntimeException cause ? cause : wrapper;
    }
  }
}
