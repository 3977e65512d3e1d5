package alloy2tla.translator.dash.chart;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Which regions a transition uses up for the rest of its big step, and which it needs unused. */
public final class Marks {
  private final State root;
  private final Set<Integer> scopeLevels;
  private final Set<State> marked = new LinkedHashSet<>();

  public Marks(Chart chart) {
    root = chart.root();
    scopeLevels =
        chart.transitions().stream()
            .map(each -> each.scope().element().level())
            .collect(Collectors.toSet());
    if (chart.hasBigSteps()) {
      chart.transitions().forEach(each -> of(each).forEach(mark -> marked.add(mark.state())));
    }
  }

  /** The states that some transition marks. */
  public List<State> states() {
    return List.copyOf(marked);
  }

  /** The concurrent states down to the transition's scope, or the root if there are none. */
  public List<Region> of(Transition transition) {
    Reference<State> scope = transition.scope();
    List<Region> concurrent =
        scope.element().path().stream()
            .filter(state -> state.isConcurrent() && scopeLevels.contains(state.level()))
            .map(state -> Region.around(scope, state))
            .toList();
    return concurrent.isEmpty() ? List.of(new Region(root, Instances.ONLY)) : concurrent;
  }

  /**
   * The regions whose marks block a transition. Whatever marks an inner region marks those around
   * it too, so the outermost stands for them all.
   */
  public List<Region> blockers(Transition transition) {
    return Stream.of(of(transition).get(0), new Region(root, Instances.ONLY))
        .filter(region -> marked.contains(region.state()))
        .distinct()
        .toList();
  }
}
