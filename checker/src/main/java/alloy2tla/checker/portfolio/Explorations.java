package alloy2tla.checker.portfolio;

import alloy2tla.checker.engine.Exploration;
import alloy2tla.checker.engine.Fault;
import alloy2tla.checker.engine.Method;
import alloy2tla.checker.engine.Reason;
import alloy2tla.checker.engine.Settings;
import alloy2tla.checker.engine.Stats;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Referees the engines that explore a problem, and merges what they find. Only TLC counts states
 * and finds deadlocks. Where it does not finish, bounded search adds the fewest steps to actions,
 * and IC3 those that are never taken.
 */
final class Explorations implements Referee<Exploration> {

  private final Settings settings;

  Explorations(Settings settings) {
    this.settings = settings;
  }

  @Override
  public boolean needs(Lane<Exploration> lane, List<Lane<Exploration>> all) {
    return !isSettled(all)
        && (lane.isTlc() || answers(all).stream().noneMatch(Explorations::coversEachAction));
  }

  @Override
  public boolean isSettled(List<Lane<Exploration>> all) {
    return finishedByTlc(all).isPresent()
        || (!settings.traces() && answers(all).stream().anyMatch(Explorations::coversEachAction));
  }

  /** What lanes that have run found together. */
  Exploration merged(List<Lane<Exploration>> lanes) {
    lanes.forEach(Lane::requireNoFailure);
    return finishedByTlc(lanes).orElseGet(() -> partial(answers(lanes)));
  }

  private static Exploration partial(List<Exploration> answers) {
    Map<String, OptionalInt> actions = new LinkedHashMap<>();
    Set<String> neverTaken = new HashSet<>();
    Stats stats = Stats.NONE;
    for (Exploration answer : answers) {
      answer
          .actions()
          .forEach((action, steps) -> actions.merge(action, steps, Explorations::fewer));
      neverTaken.addAll(answer.neverTaken());
      stats = stats.plus(answer.stats());
    }
    for (String action : neverTaken) {
      if (actions.getOrDefault(action, OptionalInt.empty()).isPresent()) {
        throw new Fault("the engines disagree on whether " + action + " is ever taken");
      }
    }
    Reason reason =
        answers.stream()
            .filter(answer -> answer.stats().methods().contains(Method.TLC))
            .findFirst()
            .flatMap(Exploration::reason)
            .or(
                () ->
                    answers.stream()
                        .flatMap(answer -> answer.reason().stream())
                        .filter(why -> why.code() != Reason.Code.CANCELLED)
                        .min(Unknowns.BY_RANK))
            .orElse(
                answers.isEmpty()
                    ? new Reason(Reason.Code.CANCELLED, "the search was cancelled")
                    : new Reason(
                        Reason.Code.UNSUPPORTED, "only TLC counts states and looks for deadlocks"));
    return new Exploration(
        stats,
        Optional.of(reason),
        answers.stream().flatMap(answer -> answer.deadlock().stream()).findFirst(),
        actions,
        neverTaken);
  }

  private static OptionalInt fewer(OptionalInt one, OptionalInt other) {
    return IntStream.concat(one.stream(), other.stream()).min();
  }

  private static boolean coversEachAction(Exploration found) {
    return found.actions().isEmpty()
        ? found.complete()
        : found.actions().entrySet().stream()
            .allMatch(
                each -> each.getValue().isPresent() || found.neverTaken().contains(each.getKey()));
  }

  /** TLC's answer, if it searched as far as it was asked to. */
  private static Optional<Exploration> finishedByTlc(List<Lane<Exploration>> lanes) {
    return lanes.stream()
        .filter(Lane::isTlc)
        .flatMap(lane -> lane.answer().stream())
        .filter(found -> found.reason().stream().allMatch(why -> why.code() == Reason.Code.DEPTH))
        .findFirst();
  }

  private static List<Exploration> answers(List<Lane<Exploration>> lanes) {
    return lanes.stream().flatMap(lane -> lane.answer().stream()).toList();
  }
}
