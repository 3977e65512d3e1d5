package alloy2tla.translator.dash.read;

import alloy2tla.grammar.Code;
import alloy2tla.grammar.Diagnostics;
import alloy2tla.translator.dash.chart.Chart;
import alloy2tla.translator.dash.chart.Event;
import alloy2tla.translator.dash.chart.Reference;
import alloy2tla.translator.dash.chart.State;
import alloy2tla.translator.dash.chart.Transition;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Points out what a chart may say but seldom means. */
final class ChartWarnings {
  private ChartWarnings() {}

  static void report(Chart chart, Diagnostics diagnostics) {
    Set<Event> sent = events(chart, Transition::sent);
    Set<Event> triggers = events(chart, Transition::trigger);
    for (Event event : chart.events()) {
      if (!(event.external() ? triggers : sent).contains(event)) {
        diagnostics.report(
            Code.IDLE_EVENT,
            event.span(),
            event.external()
                ? "the event `" + event.name() + "` triggers nothing"
                : "nothing sends the event `" + event.name() + "`");
      }
    }
    chart.transitions().forEach(each -> reportReset(each, diagnostics));
  }

  private static Set<Event> events(
      Chart chart, Function<Transition, Optional<Reference<Event>>> part) {
    return chart.transitions().stream()
        .flatMap(each -> part.apply(each).stream())
        .map(Reference::element)
        .collect(Collectors.toSet());
  }

  private static void reportReset(Transition transition, Diagnostics diagnostics) {
    Reference<State> scope = transition.scope();
    int level = scope.element().level();
    if (!scope.arguments().equals(transition.source().arguments().subList(0, level))) {
      diagnostics.report(
          Code.RESET_INSTANCES,
          transition.span(),
          "`"
              + transition.simpleName()
              + "` can go from one instance of `"
              + scope.element().name()
              + "` to another, which resets all the instances; send an event to leave the others"
              + " alone");
    }
  }
}
