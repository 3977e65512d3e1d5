package alloy2tla.bench.random.dash;

import alloy2tla.bench.random.Choices;
import alloy2tla.bench.random.Generator;
import alloy2tla.bench.random.Outcome;
import alloy2tla.bench.random.routes.CrossCheck;
import alloy2tla.checker.engine.Decision.Verdict;
import alloy2tla.checker.engine.Exploration;
import alloy2tla.grammar.Diagnostics;
import alloy2tla.grammar.Source;
import alloy2tla.tlc.Tlc;
import alloy2tla.translator.LoadOptions;
import alloy2tla.translator.Programs;
import alloy2tla.translator.core.Heading;
import alloy2tla.translator.core.Program;
import alloy2tla.translator.dash.DashOptions;
import alloy2tla.translator.dash.chart.Semantics;
import java.util.ArrayList;
import java.util.List;

/**
 * Random Dash+ models. Each is explored and searched for dead ends, and each of its commands is
 * decided, by all routes. The routes share the translation of properties, so the commands are also
 * set against each other, as their {@linkplain Questions labels} say.
 */
public final class DashGenerator implements Generator {
  private static final String NO_OVERFLOW = "// --no-overflow\n";

  private final DashOptions options;

  public DashGenerator(Semantics semantics) {
    options = DashOptions.DEFAULT.withSemantics(semantics);
  }

  @Override
  public String model(long seed) {
    Choices choices = Choices.fromSeed(seed);
    RandomChart chart = new RandomChart(choices);
    return (chart.hasIntegers() && choices.oneIn(2) ? NO_OVERFLOW : "")
        + chart.text()
        + new Questions(choices, chart).text();
  }

  @Override
  public List<Outcome> run(String model, Tlc tlc) {
    Program program =
        Programs.load(
            Source.of("random.dsh", model),
            new LoadOptions(options, List.of(), model.startsWith(NO_OVERFLOW)),
            new Diagnostics());
    CrossCheck routes = new CrossCheck(tlc);
    List<Outcome> outcomes = new ArrayList<>();
    outcomes.add(
        routes.explore(
            Questions.DEAD_END + "_explore",
            () -> program.behaviour(0),
            found -> found.deadlock().isPresent()));
    if (outcomes.get(0).tags().contains("timeout")) {
      // Each of the model's commands would spend its whole limit too.
      return outcomes;
    }
    outcomes.add(routes.check(Questions.DEAD_END, () -> program.behaviour(0)));
    for (Heading command : program.commands()) {
      outcomes.add(routes.check(command.label(), () -> program.problem(command.index())));
      if (command.label().equals(Questions.TAKES_FIRST)) {
        outcomes.add(
            routes.explore(
                command.label() + "_explore",
                () -> program.behaviour(0),
                DashGenerator::takesFirst));
      }
    }
    List<Outcome> judged = new ArrayList<>();
    for (Outcome outcome : outcomes) {
      judged.add(outcome.plusDisagreements(contradictions(outcome, judged)));
    }
    return judged;
  }

  private static boolean takesFirst(Exploration found) {
    return found.actions().entrySet().stream()
        .anyMatch(action -> action.getKey().endsWith("/t0") && action.getValue().isPresent());
  }

  private static List<String> contradictions(Outcome outcome, List<Outcome> earlier) {
    if (outcome.command().startsWith(Questions.TAUTOLOGY)) {
      return outcome.verdict() == Verdict.SAT ? List.of("a tautology fails") : List.of();
    }
    return earlier.stream()
        .filter(other -> question(other).equals(question(outcome)) && contradicts(outcome, other))
        .map(other -> other.command() + " is " + other.verdict())
        .toList();
  }

  private static boolean contradicts(Outcome outcome, Outcome other) {
    return switch (outcome.verdict()) {
      case SAT -> other.verdict() == Verdict.UNSAT;
      case UNSAT ->
          other.verdict() == Verdict.SAT && !outcome.command().endsWith(Questions.NARROWER);
      case UNKNOWN -> false;
    };
  }

  private static String question(Outcome outcome) {
    return outcome.command().split("_", 2)[0];
  }
}
