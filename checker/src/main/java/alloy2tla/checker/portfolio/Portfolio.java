package alloy2tla.checker.portfolio;

import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.Engine;
import alloy2tla.checker.engine.Exploration;
import alloy2tla.checker.engine.Method;
import alloy2tla.checker.engine.Reason;
import alloy2tla.checker.engine.Settings;
import alloy2tla.checker.engine.Stats;
import alloy2tla.checker.engine.tlc.TlcEngine;
import alloy2tla.checker.replay.Judge;
import alloy2tla.translator.core.Problem;
import java.util.List;
import java.util.function.Function;

/** Puts one question to the engines that the table names for it. */
final class Portfolio {
  private Portfolio() {}

  /**
   * The verdict on a problem. An engine has answered only once its solutions have been replayed.
   */
  static Decision decide(Problem problem, Settings settings) {
    Table.Question question = Table.Question.of(problem, settings);
    Function<Method, Engine> engines = Table.engines(problem);
    List<Lane<Decision>> lanes =
        Table.entries(question, problem, settings).stream()
            .map(
                entry ->
                    lane(problem, entry, own -> engines.apply(entry.method()).decide(problem, own)))
            .toList();
    if (lanes.isEmpty()) {
      return Decision.unknown(
          new Reason(Reason.Code.UNSUPPORTED, question.subject() + " needs the engine tlc"),
          Stats.NONE);
    }
    return decision(problem, lanes, settings);
  }

  static Decision simulate(Problem problem, Settings settings, long seed, long walks) {
    Lane<Decision> lane =
        lane(
            problem,
            new Table.Entry(Method.TLC, Start.AT_ONCE),
            own -> new TlcEngine().simulate(problem, own, seed, walks));
    return decision(problem, List.of(lane), settings);
  }

  static Exploration explore(Problem problem, Settings settings) {
    Function<Method, Engine> engines = Table.engines(problem);
    List<Lane<Exploration>> lanes =
        Table.entries(Table.Question.EXPLORATION, problem, settings).stream()
            .map(
                entry ->
                    new Lane<>(
                        entry.method(),
                        entry.start(),
                        own ->
                            engines.apply(entry.method()).explore(problem, own).by(entry.method()),
                        why -> Exploration.none(why).by(entry.method())))
            .toList();
    Explorations referee = new Explorations(settings);
    Scheduler.SYSTEM.run(lanes, referee, settings);
    return referee.merged(lanes);
  }

  private static Decision decision(Problem problem, List<Lane<Decision>> lanes, Settings settings) {
    Verdicts referee = new Verdicts(problem.heading(), settings);
    Scheduler.SYSTEM.run(lanes, referee, settings);
    return referee.decision(lanes);
  }

  private static Lane<Decision> lane(
      Problem problem, Table.Entry entry, Function<Settings, Decision> search) {
    return new Lane<>(
        entry.method(),
        entry.start(),
        own -> replayed(problem, search.apply(own)).by(entry.method()),
        why -> Decision.unknown(why, Stats.NONE).by(entry.method()));
  }

  static Decision replayed(Problem problem, Decision found) {
    return found.instances().isEmpty()
        ? found
        : found.withInstances(
            found.instances().stream().map(new Judge(problem)::certified).distinct().toList());
  }
}
