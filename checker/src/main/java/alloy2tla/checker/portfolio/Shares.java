package alloy2tla.checker.portfolio;

import alloy2tla.checker.engine.Progress.Outlook;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * Deals out the cores for each time slice, by stride scheduling. The engines with the best outlook
 * split most of the time, and the others split the rest, since an outlook can be wrong.
 */
final class Shares {
  private static final double PROMISING_SHARE = 0.85;
  private static final double OPEN_SHARE = 0.9;

  /** TLC's part among equals while it starts, which is a fixed cost. Then it has half. */
  private static final double STARTING_SHARE = 0.75;

  private static final Duration START = Duration.ofMillis(1500);

  /** For each engine, the virtual time at which it is next due. */
  private final Map<Lane<?>, Double> passes = new HashMap<>();

  private double virtualTime;

  /** The cores of each engine in the next slice. */
  Map<Lane<?>, Integer> deal(List<? extends Lane<?>> ready, int cores) {
    Map<Lane<?>, Integer> dealt = new HashMap<>();
    Map<Lane<?>, Double> shares = shares(ready);
    // An engine saves no credit from the time when it could use no more cores.
    ready.forEach(lane -> passes.merge(lane, virtualTime, Math::max));
    for (int core = 0; core < cores; core++) {
      ready.stream()
          .filter(lane -> dealt.getOrDefault(lane, 0) < lane.width(cores))
          .min(Comparator.comparingDouble(this::pass))
          .ifPresent(
              lane -> {
                dealt.merge(lane, 1, Integer::sum);
                virtualTime = pass(lane);
                passes.put(lane, virtualTime + 1 / Objects.requireNonNull(shares.get(lane)));
              });
    }
    return dealt;
  }

  private double pass(Lane<?> lane) {
    return passes.getOrDefault(lane, virtualTime);
  }

  /** Each engine's part of the time. */
  private static Map<Lane<?>, Double> shares(List<? extends Lane<?>> ready) {
    Map<Outlook, List<Lane<?>>> ranks = new TreeMap<>(Comparator.<Outlook>reverseOrder());
    ready.forEach(
        lane ->
            ranks.computeIfAbsent(lane.progress().outlook(), rank -> new ArrayList<>()).add(lane));
    Map<Lane<?>, Double> shares = new HashMap<>();
    double left = 1;
    for (Map.Entry<Outlook, List<Lane<?>>> rank : ranks.entrySet()) {
      List<Lane<?>> equals = rank.getValue();
      boolean last = shares.size() + equals.size() == ready.size();
      double part =
          last ? left : left * (rank.getKey() == Outlook.PROMISING ? PROMISING_SHARE : OPEN_SHARE);
      long others = equals.stream().filter(lane -> !lane.isTlc()).count();
      double tlc =
          equals.stream()
              .filter(Lane::isTlc)
              .mapToDouble(
                  lane ->
                      others == 0 ? 1 : lane.spent().compareTo(START) < 0 ? STARTING_SHARE : 0.5)
              .sum();
      equals.forEach(lane -> shares.put(lane, part * (lane.isTlc() ? tlc : (1 - tlc) / others)));
      left -= part;
    }
    return shares;
  }
}
