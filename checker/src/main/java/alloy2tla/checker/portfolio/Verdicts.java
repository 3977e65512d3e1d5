package alloy2tla.checker.portfolio;

import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.Fault;
import alloy2tla.checker.engine.Method;
import alloy2tla.checker.engine.Reason;
import alloy2tla.checker.engine.Settings;
import alloy2tla.translator.core.Heading;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Referees the engines that decide a problem, and makes one decision of their answers. */
final class Verdicts implements Referee<Decision> {
  /**
   * After bounded search has covered a depth limit, TLC may still exhaust a small model within it.
   */
  static final Duration TO_EXHAUST = Duration.ofSeconds(2);

  private final Heading heading;
  private final Settings settings;

  Verdicts(Heading heading, Settings settings) {
    this.heading = heading;
    this.settings = settings;
  }

  @Override
  public boolean needs(Lane<Decision> lane, List<Lane<Decision>> all) {
    return all.stream()
        .filter(other -> !settings.crossCheck() || other.isTlc() == lane.isTlc())
        .flatMap(other -> other.answer().stream())
        .allMatch(answer -> addsTo(lane, answer));
  }

  private boolean addsTo(Lane<Decision> lane, Decision answer) {
    if (answer.stoppedBy(Reason.Code.DEPTH)) {
      return lane.isTlc() && !lane.isStuck() && lane.spent().compareTo(TO_EXHAUST) < 0;
    }
    return answer.isUnknown()
        || (answer.isUnsat() && settings.proof() && lane.method() == Method.IC3);
  }

  @Override
  public boolean isSettled(List<Lane<Decision>> all) {
    return answers(all).stream()
        .anyMatch(answer -> !answer.isUnknown() || answer.stoppedBy(Reason.Code.DEPTH));
  }

  /**
   * The decision of lanes that have run. A replayed solution stands even if another engine failed.
   * No other answer does, since the engines share the passes that make their machine.
   *
   * @throws Fault if engines contradict each other
   */
  Decision decision(List<Lane<Decision>> lanes) {
    List<Decision> answers = answers(lanes);
    List<Decision> verdicts = answers.stream().filter(answer -> !answer.isUnknown()).toList();
    verdicts.forEach(verdict -> answers.forEach(other -> requireAgreement(verdict, other)));
    if (settings.crossCheck()
        || verdicts.stream().allMatch(verdict -> verdict.instances().isEmpty())) {
      lanes.forEach(Lane::requireNoFailure);
    }
    // The table's order puts IC3, which has the proof, before TLC.
    Decision decision = verdicts.isEmpty() ? Unknowns.merged(heading, answers) : verdicts.get(0);
    List<String> notes = new ArrayList<>();
    for (Lane<Decision> lane : lanes) {
      lane.failure()
          .ifPresent(
              cause ->
                  notes.add(
                      lane.method().title()
                          + " failed, which is a fault of alloy2tla, but the solution has been replayed: "
                          + cause));
    }
    if (settings.crossCheck() && !verdicts.isEmpty()) {
      notes.add(crossCheck(lanes, verdicts));
    }
    if (settings.proof()
        && decision.isUnsat()
        && !decision.method().equals(Optional.of(Method.IC3))) {
      notes.add(
          "there is no invariant to show: "
              + lanes.stream()
                  .filter(lane -> lane.method() == Method.IC3)
                  .findFirst()
                  .map(Verdicts::account)
                  .orElse(
                      "only IC3 finds one, and it does not run for this command with these options"));
    }
    return decision
        .plusNotes(notes)
        .plusExplanation(lanes.stream().map(Verdicts::account).toList());
  }

  private void requireAgreement(Decision verdict, Decision other) {
    if (!other.isUnknown() && other.verdict() != verdict.verdict()) {
      throw new Fault("the engines disagree: " + said(verdict) + ", and " + said(other));
    }
    if (settings.crossCheck()
        && verdict.isSat()
        && other.isSat()
        && verdict.stepsToGoal().isPresent()
        && other.stepsToGoal().orElse(0) > verdict.stepsToGoal().getAsInt()) {
      throw new Fault(
          "the engines disagree: "
              + title(verdict)
              + " meets the goal in "
              + verdict.stepsToGoal().getAsInt()
              + " steps, and "
              + title(other)
              + " in "
              + other.stepsToGoal().getAsInt());
    }
  }

  private static String crossCheck(List<Lane<Decision>> lanes, List<Decision> verdicts) {
    List<Decision> byTlc =
        verdicts.stream().filter(each -> each.method().equals(Optional.of(Method.TLC))).toList();
    if (!byTlc.isEmpty() && byTlc.size() < verdicts.size()) {
      return "cross-checked: " + title(verdicts.get(0)) + " and TLC agree";
    }
    String silent =
        lanes.stream()
            .filter(lane -> lane.isTlc() == byTlc.isEmpty())
            .map(Verdicts::account)
            .collect(Collectors.joining("; "));
    return "not cross-checked: "
        + (silent.isEmpty()
            ? "only " + title(verdicts.get(0)) + " runs for this command with these options"
            : silent);
  }

  /** What became of one engine. */
  private static String account(Lane<Decision> lane) {
    String name = lane.method().title();
    if (!lane.hasStarted()) {
      return name + " was not started";
    }
    if (lane.failure().isPresent()) {
      return name + " failed";
    }
    return lane.answer()
        .filter(answer -> !answer.stoppedBy(Reason.Code.CANCELLED))
        .map(
            answer ->
                answer
                    .reason()
                    .map(why -> name + " gave no verdict (" + why.message() + ")")
                    .orElseGet(() -> said(answer)))
        .orElseGet(
            () ->
                name
                    + " was stopped"
                    + (lane.progress().depth() > 0 ? " at depth " + lane.progress().depth() : ""));
  }

  private static String said(Decision verdict) {
    return title(verdict) + " answered " + verdict.verdict().name().toLowerCase(Locale.ROOT);
  }

  private static String title(Decision answer) {
    return answer.method().orElseThrow().title();
  }

  private static List<Decision> answers(List<Lane<Decision>> lanes) {
    return lanes.stream().flatMap(lane -> lane.answer().stream()).toList();
  }
}
