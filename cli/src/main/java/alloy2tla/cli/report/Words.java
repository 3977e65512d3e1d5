package alloy2tla.cli.report;

import alloy2tla.api.Command;
import alloy2tla.api.Method;
import alloy2tla.api.Reason;
import alloy2tla.api.Result;
import alloy2tla.api.Stats;
import alloy2tla.api.Trace;
import alloy2tla.api.Verdict;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** The phrases that all reports share. */
public final class Words {
  private Words() {}

  /** {@code 1 state}, {@code 8,161 states}. */
  public static String count(long number, String noun) {
    // String.format would load the locale data, which a short run can do without.
    StringBuilder digits = new StringBuilder(Long.toString(number));
    for (int at = digits.length() - 3; at > 0; at -= 3) {
      digits.insert(at, ',');
    }
    return digits + " " + noun + (number == 1 ? "" : "s");
  }

  /** A line for each full buffer that an action added to. */
  static String dropped(Optional<Trace.Action> action) {
    return action.stream()
        .flatMap(each -> each.dropped().entrySet().stream())
        .map(each -> each.getKey() + " is full: " + each.getValue() + " is dropped\n")
        .collect(Collectors.joining());
  }

  static String lower(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  static double seconds(Duration time) {
    return time.toMillis() / 1000.0;
  }

  static String time(Duration time) {
    long tenths = (time.toMillis() + 50) / 100;
    return tenths / 10 + "." + tenths % 10 + " s";
  }

  static String outcome(Result result) {
    return switch (result.outcome()) {
      case PASSED -> "pass";
      case PASSED_BOUNDED -> "pass (bounded)";
      case FAILED -> "FAIL";
      case UNKNOWN -> "unknown";
    };
  }

  /** What was found, and how, if the figures do not say. */
  static String verdict(Result result) {
    if (result.engine() == Result.Engine.INDUCTION && result.verdict() != Verdict.UNKNOWN) {
      return result.verdict() == Verdict.SAT ? "not inductive" : "inductive";
    }
    boolean check = result.command().kind() == Command.Kind.CHECK;
    String solution = check ? "counterexample" : "instance";
    int shown = result.traces().size();
    String found =
        switch (result.verdict()) {
          case UNSAT -> "no " + solution;
          case UNKNOWN -> result.reason().map(Reason::message).orElse("no answer");
          case SAT ->
              shown == 0
                  ? (check ? "does not hold" : "holds")
                  : (shown == 1 ? solution : count(shown, solution)) + " found";
        };
    return found
        + switch (result.engine()) {
          case TLC, SAT, NONE, INDUCTION -> "";
          case SIMULATOR -> shown == 0 ? "" : " by a random walk";
          case ANALYZER -> ", says the Alloy Analyzer" + bound(result.command());
        };
  }

  private static String bound(Command command) {
    return command.steps().isPresent()
        ? " (bound: " + count(command.steps().getAsInt(), "step") + ")"
        : " (bound: the scope)";
  }

  private static String title(Method method) {
    return switch (method) {
      case TLC, SAT, IC3 -> method.name();
      case BOUNDED -> "bounded search";
    };
  }

  /** Who searched, how far and for how long. */
  static String stats(Stats stats) {
    return stats.methods().stream()
            .map(method -> title(method) + ", ")
            .collect(Collectors.joining())
        + (stats.states() > 0 ? count(stats.states(), "state") + ", " : "")
        +
        // The frames of IC3 are no bound on what it proves.
        (stats.depth() > 0 && !stats.methods().equals(List.of(Method.IC3))
            ? "depth " + stats.depth() + ", "
            : "")
        + (stats.satConfigs() ? "configurations listed by SAT, " : "")
        + time(stats.time());
  }
}
