package alloy2tla.bench.random;

import alloy2tla.checker.engine.Deadline;
import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.Method;
import alloy2tla.checker.engine.Settings;
import alloy2tla.checker.portfolio.Decider;
import alloy2tla.translator.core.Problem;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What one engine, or one route through it, makes of a problem.
 *
 * @param vacuity the vacuity notes, unless they were not sought or may be incomplete
 */
public record Answer(Decision decision, Optional<List<String>> vacuity) {
  /** The SAT engines' searches for vacuity get at least so long. */
  private static final Duration SAT_VACUITY = Duration.ofSeconds(1);

  public static Answer of(Problem problem, Settings settings, Duration limit) {
    // TLC's searches for vacuity get half of the time.
    Deadline half = Deadline.after(limit.dividedBy(2));
    Deadline soon = Deadline.after(SAT_VACUITY);
    Decision decision = Decider.decide(problem, settings.withDeadline(Deadline.after(limit)));
    boolean whole =
        settings.vacuity()
            && decision.isUnsat()
            && !(decision.method().equals(Optional.of(Method.TLC)) ? half : soon).isPast()
            && decision.notes().stream().noneMatch(note -> note.contains("not tested"));
    return new Answer(decision, Optional.of(claims(decision)).filter(notes -> whole));
  }

  static List<String> claims(Decision decision) {
    return decision.notes().stream().filter(Notes::isClaim).toList();
  }

  public Optional<Decision.Verdict> verdict() {
    return decision.isUnknown() ? Optional.empty() : Optional.of(decision.verdict());
  }

  /** The length of a safety counterexample, up to where it meets the goal. */
  Optional<Integer> stepsToGoal() {
    return decision.stepsToGoal().stream().boxed().filter(steps -> decision.isSat()).findFirst();
  }

  /** Where some answers to one problem differ. */
  public static List<String> disagreements(Map<?, Answer> answers) {
    return Stream.of(
            difference("verdicts", answers, Answer::verdict),
            difference("steps to the goal", answers, Answer::stepsToGoal),
            difference("vacuity notes", answers, Answer::vacuity),
            stateCounts(answers))
        .flatMap(Optional::stream)
        .toList();
  }

  /** A complete search has as many states whether or not its steps are compiled. */
  private static Optional<String> stateCounts(Map<?, Answer> answers) {
    Map<Object, Answer> pair = new LinkedHashMap<>(answers);
    pair.keySet().removeIf(who -> !Set.of("tlc", "interpreted").contains(who.toString()));
    return difference(
        "states",
        pair,
        each -> Optional.of(each.decision.stats().states()).filter(any -> each.decision.isUnsat()));
  }

  /** An account of some part of some results, if those that have it differ in it. */
  public static <T> Optional<String> difference(
      String what, Map<?, T> results, Function<T, Optional<?>> part) {
    Map<Object, Object> parts = new LinkedHashMap<>();
    results.forEach((who, result) -> part.apply(result).ifPresent(it -> parts.put(who, it)));
    return Set.copyOf(parts.values()).size() > 1
        ? Optional.of(what + ": " + parts)
        : Optional.empty();
  }

  /** For a long run to count: who gave a verdict, and what else two of them gave. */
  public static List<String> tags(Map<?, Answer> answers) {
    Stream.Builder<String> tags = Stream.builder();
    answers.forEach((who, answer) -> answer.verdict().ifPresent(it -> tags.add("by " + who)));
    if (answers.values().stream().filter(each -> each.stepsToGoal().isPresent()).count() > 1) {
      tags.add("lengths compared");
    }
    if (answers.values().stream().filter(each -> each.vacuity().isPresent()).count() > 1) {
      tags.add("notes compared");
    }
    return tags.build().toList();
  }
}
