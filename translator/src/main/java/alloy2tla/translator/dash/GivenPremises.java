package alloy2tla.translator.dash;

import alloy2tla.grammar.Code;
import alloy2tla.grammar.Diagnostics;
import alloy2tla.grammar.Source;
import alloy2tla.grammar.Span;
import alloy2tla.translator.dash.chart.Transition;
import alloy2tla.translator.dash.property.Assumption;
import alloy2tla.translator.dash.property.Fairness;
import alloy2tla.translator.dash.property.Questions;
import alloy2tla.translator.dash.property.Vocabulary;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Looks up the assumptions and fair transitions that the options name, and refuses unknown ones.
 */
final class GivenPremises {
  private static final String STRONG = "strong:";

  private GivenPremises() {}

  static Questions.Premises of(
      DashOptions options, Vocabulary vocabulary, Source source, Diagnostics diagnostics) {
    Span file = new Span(source.name(), 0, 0, 0, 0);
    List<Assumption> assumptions = new ArrayList<>();
    for (String name : options.assumptions()) {
      assumptions.add(
          Assumption.named(name)
              .orElseThrow(
                  () ->
                      diagnostics.fatal(
                          Code.PROPERTY,
                          file,
                          "--assume takes one of "
                              + Stream.of(Assumption.values())
                                  .map(Assumption::option)
                                  .collect(Collectors.joining(", "))
                              + ", not `"
                              + name
                              + "`")));
    }
    List<Fairness> fairness = new ArrayList<>();
    for (String text : options.fairness()) {
      String name = text.replaceFirst("^(strong|weak):", "");
      Transition transition =
          vocabulary
              .transition(name)
              .orElseThrow(
                  () ->
                      diagnostics.fatal(
                          Code.UNKNOWN_NAME,
                          file,
                          "--fair takes a transition, and none is named `" + name + "`"));
      fairness.add(new Fairness(transition, text.startsWith(STRONG)));
    }
    return new Questions.Premises(assumptions, fairness, options.bigSteps());
  }
}
