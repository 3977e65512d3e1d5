package alloy2tla.bench.random.routes;

import alloy2tla.bench.random.Answer;
import alloy2tla.bench.random.Outcome;
import alloy2tla.bench.random.StockTlc;
import alloy2tla.checker.engine.Deadline;
import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.DeepStack;
import alloy2tla.checker.engine.Exploration;
import alloy2tla.checker.engine.Reason;
import alloy2tla.checker.engine.Settings;
import alloy2tla.checker.portfolio.Decider;
import alloy2tla.tlc.Tlc;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.UnsupportedException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Puts a problem to every route that suits it. Those that answer must answer alike. */
public final class CrossCheck {
  private static final Duration LIMIT = Duration.ofSeconds(5);

  private final Settings settings;

  public CrossCheck(Tlc tlc) {
    settings = Settings.DEFAULT.withTlc(tlc);
  }

  /** Compares the verdicts, the lengths of safety counterexamples and the vacuity notes. */
  public Outcome check(String command, Supplier<Problem> problem) {
    return guarded(command, () -> verdicts(command, problem.get()));
  }

  private Outcome verdicts(String command, Problem problem) {
    Map<Object, Answer> answers =
        new LinkedHashMap<>(byRoute(problem, (own, how) -> Answer.of(own, how, LIMIT)));
    answers.put(
        "stock",
        StockTlc.answer(problem, Route.TLC.settings(settings).withDeadline(Deadline.after(LIMIT))));
    Optional<Decision.Verdict> verdict =
        answers.values().stream().flatMap(each -> each.verdict().stream()).findFirst();
    List<String> tags = new ArrayList<>(Answer.tags(answers));
    answers.forEach(
        (route, answer) -> answer.decision().reason().ifPresent(why -> tags.add(tag(route, why))));
    return new Outcome(
        command, verdict.orElse(Decision.Verdict.UNKNOWN), tags, Answer.disagreements(answers));
  }

  private static String tag(Object route, Reason why) {
    return route + " " + why.code().name().toLowerCase(Locale.ROOT);
  }

  /**
   * Compares the fewest steps to each action and to a dead end. The verdict is {@code sat} if TLC
   * finds what is {@code sought}.
   */
  public Outcome explore(String command, Supplier<Problem> problem, Predicate<Exploration> sought) {
    return guarded(command, () -> explorations(command, problem.get(), sought));
  }

  private Outcome explorations(String command, Problem problem, Predicate<Exploration> sought) {
    Map<Route, Exploration> found = byRoute(problem, Decider::explore);
    List<String> actions =
        found.values().stream()
            .flatMap(each -> each.actions().keySet().stream())
            .distinct()
            .toList();
    List<String> disagreements = new ArrayList<>();
    for (String action : actions) {
      Answer.difference("fewest steps to " + action, found, each -> fewestSteps(each, action))
          .ifPresent(disagreements::add);
    }
    Answer.difference("states up to a dead end", found, CrossCheck::deadEnd)
        .ifPresent(disagreements::add);
    List<String> tags = new ArrayList<>();
    found.forEach(
        (route, each) -> {
          if (!actions.isEmpty()
              && actions.stream().allMatch(action -> fewestSteps(each, action).isPresent())) {
            tags.add("explored by " + route);
          }
        });
    return new Outcome(
        command,
        Optional.ofNullable(found.get(Route.TLC))
            .filter(Exploration::complete)
            .map(each -> sought.test(each) ? Decision.Verdict.SAT : Decision.Verdict.UNSAT)
            .orElse(Decision.Verdict.UNKNOWN),
        tags,
        disagreements);
  }

  /** The fewest steps to an action, or that there are none, if either is known. */
  private static Optional<OptionalInt> fewestSteps(Exploration found, String action) {
    return Optional.ofNullable(found.actions().get(action))
        .filter(
            steps -> steps.isPresent() || found.complete() || found.neverTaken().contains(action));
  }

  /** The fewest states up to a dead end, or that there is none, if either is known. */
  private static Optional<Optional<Integer>> deadEnd(Exploration found) {
    return Optional.of(found.deadlock().map(trace -> trace.states().size()))
        .filter(states -> found.complete());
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
}
