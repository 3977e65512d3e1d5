package alloy2tla.bench.random.routes;

import alloy2tla.bench.random.Outcome;
import alloy2tla.checker.engine.Deadline;
import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.DeepStack;
import alloy2tla.checker.engine.Exploration;
import alloy2tla.checker.engine.Settings;
import alloy2tla.checker.portfolio.Decider;
import alloy2tla.tlc.Tlc;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.UnsupportedException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Puts a problem to every route that suits it. Those that answer must answer alike. */
public final class CrossCheck {
  private static final Duration LIMIT = Duration.ofSeconds(5);
  private static final int MOST_STATES = 1_500;

  private final Settings settings;

  public CrossCheck(Tlc tlc) {
    settings = Settings.DEFAULT.withTlc(tlc).withStates(MOST_STATES);
  }

  /** A verdict, and its vacuity notes unless they may be incomplete. */
  private record Answer(Decision decision, Optional<List<String>> vacuity) {}

  /** Compares the verdicts and the vacuity notes. */
  public Outcome check(String command, Supplier<Problem> problem) {
    return guarded(command, () -> verdicts(command, problem.get()));
  }

  private Outcome verdicts(String command, Problem problem) {
    Map<Route, Answer> answers = byRoute(problem, CrossCheck::answer);
    Map<Route, Decision.Verdict> verdicts =
        known(
            answers,
            each ->
                Optional.of(each.decision().verdict()).filter(v -> !each.decision().isUnknown()));
    List<String> disagreements = new ArrayList<>(differences("verdicts", verdicts));
    disagreements.addAll(differences("vacuity notes", known(answers, Answer::vacuity)));
    Decision own = Objects.requireNonNull(answers.get(Route.DEFAULT)).decision();
    return new Outcome(
        command,
        own.verdict(),
        Lists.concat(
            tags(verdicts.keySet()),
            own.reason().stream().map(why -> why.code().name().toLowerCase(Locale.ROOT)).toList()),
        disagreements);
  }

  /**
   * Compares the fewest steps to each action and to a dead end. The verdict is {@code sat} if the
   * default route finds what is {@code sought}.
   */
  public Outcome explore(String command, Supplier<Problem> problem, Predicate<Exploration> sought) {
    return guarded(command, () -> explorations(command, problem.get(), sought));
  }

  private Outcome explorations(String command, Problem problem, Predicate<Exploration> sought) {
    Map<Route, Exploration> complete =
        known(
            byRoute(problem, Decider::explore),
            each -> Optional.of(each).filter(Exploration::complete));
    List<String> disagreements = new ArrayList<>();
    disagreements.addAll(
        differences(
            "fewest steps", known(complete, each -> Optional.of(new TreeMap<>(each.actions())))));
    disagreements.addAll(
        differences(
            "states up to a dead end",
            known(
                complete,
                each -> Optional.of(each.deadlock().map(trace -> trace.states().size())))));
    return new Outcome(
        command,
        Optional.ofNullable(complete.get(Route.DEFAULT))
            .map(each -> sought.test(each) ? Decision.Verdict.SAT : Decision.Verdict.UNSAT)
            .orElse(Decision.Verdict.UNKNOWN),
        tags(complete.keySet()),
        disagreements);
  }

  /** A fault in one command leaves the model's others to be tried. */
  private static Outcome guarded(String command, Supplier<Outcome> trial) {
    FutureTask<Outcome> task = new FutureTask<>(trial::get);
    DeepStack.start(task);
    try {
      return task.get(2 * LIMIT.toMillis(), TimeUnit.MILLISECONDS);
    } catch (TimeoutException late) {
      return Outcome.unknown(command, "timeout");
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return Outcome.unknown(command, "cancelled");
    } catch (ExecutionException failed) {
      if (failed.getCause() instanceof UnsupportedException) {
        return Outcome.unknown(command, "unsupported");
      }
      return Outcome.fault(
          command,
          failed.getCause() instanceof RuntimeException fault
              ? fault
              : new IllegalStateException(failed));
    } finally {
      task.cancel(true);
    }
  }

  private <T> Map<Route, T> byRoute(Problem problem, BiFunction<Problem, Settings, T> search) {
    Map<Route, T> results = new EnumMap<>(Route.class);
    for (Route route : Route.values()) {
      if (route.suits(problem)) {
        Settings own = route.settings(settings).withDeadline(Deadline.after(LIMIT));
        results.put(route, search.apply(route.problem(problem), own));
      }
    }
    return results;
  }

  private static Answer answer(Problem problem, Settings settings) {
    // The searches for vacuity get half of the time, and a proof on a slice has none of them.
    Deadline half = Deadline.after(LIMIT.dividedBy(2));
    Decision decision = Decider.decide(problem, settings);
    boolean whole =
        decision.isUnsat()
            && !half.isPast()
            && decision.notes().stream()
                .noneMatch(
                    note -> note.contains("proved on the part") || note.contains("not tested"));
    List<String> notes =
        decision.notes().stream()
            .filter(note -> note.startsWith("vacuous") || note.startsWith("never taken"))
            .toList();
    return new Answer(decision, whole ? Optional.of(notes) : Optional.empty());
  }

  private static <T, R> Map<Route, R> known(Map<Route, T> results, Function<T, Optional<R>> part) {
    Map<Route, R> parts = new EnumMap<>(Route.class);
    results.forEach((route, result) -> part.apply(result).ifPresent(it -> parts.put(route, it)));
    return parts;
  }

  private static List<String> differences(String what, Map<Route, ?> results) {
    return Set.copyOf(results.values()).size() > 1 ? List.of(what + ": " + results) : List.of();
  }

  private static List<String> tags(Set<Route> answered) {
    return answered.stream()
        .filter(route -> route != Route.DEFAULT)
        .map(route -> "also " + route)
        .toList();
  }
}
