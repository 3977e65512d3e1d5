package alloy2tla.translator.dash;

import alloy2tla.translator.dash.chart.Chart;
import alloy2tla.translator.dash.chart.Event;
import alloy2tla.translator.dash.chart.Reference;
import alloy2tla.translator.dash.chart.Region;
import alloy2tla.translator.dash.chart.State;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Describes a chart for reports. */
final class Outlines {
  private Outlines() {}

  static Outline of(Chart chart) {
    Set<String> initial = Set.copyOf(names(chart.initial()));
    Set<State> defaults =
        chart
            .root()
            .subtree()
            .flatMap(state -> state.defaults().stream())
            .collect(Collectors.toSet());
    return new Outline(
        chart
            .root()
            .subtree()
            .map(
                state ->
                    new Outline.State(
                        state.name(),
                        state.parent().map(State::name),
                        state.isConcurrent(),
                        state.parent().isEmpty() || defaults.contains(state),
                        initial.contains(state.name()),
                        state.parameter().map(State.Parameter::signature),
                        state.span()))
            .toList(),
        chart.transitions().stream()
            .map(
                each ->
                    new Outline.Transition(
                        each.name(),
                        name(each.source()),
                        name(each.target()),
                        each.trigger().map(Outlines::name),
                        names(chart.entered(each)),
                        each.span()))
            .toList(),
        chart.events().stream().map(Event::name).toList());
  }

  private static String name(Reference<?> reference) {
    return reference.element().name();
  }

  private static List<String> names(List<Region> regions) {
    return regions.stream().map(region -> region.state().name()).distinct().toList();
  }
}
