package alloy2tla.checker.portfolio;

import alloy2tla.checker.engine.Progress.Outlook;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Deals out the cores for each time slice, by stride scheduling. The engines with the best outlook
 * split most of the time, and the others split the rest, since an outlook can be wrong.
 */
final class Shares {
  private static final double PROMISING_SHARE = 0.85;
  private static final double OPEN_SHARE = 0.9;

  /** For each engine, the virtual time at which it is next due. */
  private final Map<Lane<?>, Double> passes = new HashMap<>();

  private double virtualTime;

  /** The cores of each engine in the next slice. */
  Map<Lane<?>, Integer> deal(List<? extends Lane<?>> ready, int cores) {
    Map<Lane<?>, Integer> dealt = new HashMap<>();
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
                passes.put(lane, virtualTime + 1 / share(lane, ready));
              });
    }
    return dealt;
  }

  private double pass(Lane<?> lane) {
    return passes.getOrDefault(lane, virtualTime);
  }

  private static double share(Lane<?> lane, List<? extends Lane<?>> ready) {
    List<Outlook> outlooks = ready.stream().map(each -> each.progress().outlook()).toList();
    Outlook best = Collections.max(outlooks);
    int leaders = Collections.frequency(outlooks, best);
    double most = best == Outlook.PROMISING ? PROMISING_SHARE : OPEN_SHARE;
    return outlooks.get(ready.indexOf(lane)) == best
        ? most / leaders
        : (1 - most) / (ready.size() - leaders);
  }
}
