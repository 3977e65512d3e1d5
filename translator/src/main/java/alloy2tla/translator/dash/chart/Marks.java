package alloy2tla.translator.dash.chart;

import alloy2tla.translator.core.Lists;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Which regions a transition uses up for the rest of its big step, and which it needs unused.
 *
 * <p>Under the classic rules two transitions share a big step unless their scopes are nested. It is
 * enough to compare the innermost regions around the scopes: two scopes in one region that are not
 * nested are alternatives, and only a transition whose scope is around both leads from one to the
 * other.
 */
public final class Marks {
  private final State root;
  private final Semantics semantics;
  private final Set<Integer> scopeLevels;
  private final Set<State> marked = new LinkedHashSet<>();

  public Marks(Chart chart, Semantics semantics) {
    root = chart.root();
    this.semantics = semantics;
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

  /**
   * The concurrent states down to the transition's scope, or the root if there are none. Under the
   * classic rules it is just the innermost.
   */
  public List<Region> of(Transition transition) {
    Reference<State> scope = transition.scope();
    List<Region> concurrent =
        scope.element().path().stream()
            .filter(state -> state.isConcurrent() && scopeLevels.contains(state.level()))
            .map(state -> Region.around(scope, state))
            .toList();
    if (concurrent.isEmpty()) {
      return List.of(new Region(root, Instances.ONLY));
    }
    return semantics == Semantics.CLASSIC ? List.of(Lists.last(concurrent)) : concurrent;
  }

  /** The widest state that a transition marks. Each of its instances moves once in a big step. */
  public State region(Transition transition) {
    return of(transition).get(0).state();
  }

  /** The states whose marks block a transition. */
  public List<State> blockers(Transition transition) {
    State region = region(transition);
    Stream<State> blockers =
        switch (semantics) {
          // Whatever marks an inner region marks those around it too, so the outermost stands for
          // them all.
          case CURRENT -> Stream.of(region, root).filter(marked::contains).distinct();
          case CLASSIC ->
              marked.stream().filter(state -> state.encloses(region) || region.encloses(state));
        };
    return blockers.toList();
  }
}
