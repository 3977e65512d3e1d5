package alloy2tla.cli.report;

import alloy2tla.api.Cause;
import alloy2tla.api.Model;
import alloy2tla.api.Stepper;
import alloy2tla.api.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The answers of the interactive stepper. */
public final class StepperText {
  private StepperText() {}

  /** The moves, numbered from 1. */
  public static String choices(Stepper.Choices choices, boolean initial, TraceText traceText) {
    String noun = initial ? "initial state" : "move";
    int count = choices.traces().size();
    if (count == 0) {
      return choices.all()
          ? "there is no " + noun + "\n"
          : "no " + noun + " was found in a short search\n";
    }
    StringBuilder text =
        new StringBuilder(
            Words.count(count, noun)
                + (choices.all() ? "" : ", a sample; `moves FORMULA` narrows it")
                + "\n");
    List<String> shared = initial && count > 1 ? shared(choices.traces(), traceText) : List.of();
    if (!shared.isEmpty()) {
      text.append("  all ").append(String.join("; ", shared)).append('\n');
    }
    for (int i = 0; i < count; i++) {
      Trace trace = choices.traces().get(i);
      String move =
          initial
              ? traceText.firstValues(trace).stream()
                  .filter(value -> !shared.contains(value))
                  .collect(Collectors.joining("; "))
              : traceText.lastStep(trace);
      text.append(i < 9 ? "   " : "  ").append(i + 1).append("  ").append(move).append('\n');
    }
    return text.toString();
  }

  /** The values on which all the initial states agree. */
  private static List<String> shared(List<Trace> starts, TraceText traceText) {
    List<String> shared = new ArrayList<>(traceText.firstValues(starts.get(0)));
    starts.forEach(start -> shared.retainAll(traceText.firstValues(start)));
    return shared;
  }

  /** The failing part of a formula, with the values of the variables around it. */
  public static String cause(Optional<Cause> found, Trace trace, Model model) {
    return found
        .map(
            cause ->
                (cause.range().hasLine() ? cause.range() + ": it fails here" : "it fails")
                    + (trace.states().isEmpty() ? "" : " in state " + cause.state())
                    + "\n"
                    + model.excerpt(cause.range())
                    + cause.bindings().entrySet().stream()
                        .map(each -> "  " + each.getKey() + " = " + each.getValue() + "\n")
                        .collect(Collectors.joining()))
        .orElse("the formula is true\n");
  }
}
