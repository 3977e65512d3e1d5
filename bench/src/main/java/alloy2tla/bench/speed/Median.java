package alloy2tla.bench.speed;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/** Repeats a short run, whose time is mostly noise, and keeps the one in the middle. */
record Median(int runs) {
  /** A run of more seconds than this is not repeated, nor is one that was stopped. */
  private static final double LONGEST = 12;

  interface Run<T> {
    T once() throws IOException, InterruptedException;
  }

  <T> T of(Run<T> run, Function<T, Measurement> cost) throws IOException, InterruptedException {
    List<T> all = new ArrayList<>(List.of(run.once()));
    Measurement first = cost.apply(all.get(0));
    while (all.size() < runs && !first.cut() && first.wall() <= LONGEST) {
      all.add(run.once());
    }
    all.sort(Comparator.comparingDouble(each -> cost.apply(each).wall()));
    return all.get(all.size() / 2);
  }
}
