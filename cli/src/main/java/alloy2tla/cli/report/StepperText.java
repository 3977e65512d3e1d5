package alloy2tla.cli.report;

import alloy2tla.api.Cause;
import alloy2tla.api.Model;
import alloy2tla.api.Stepper;
import alloy2tla.api.Trace;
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
    for (int i = 0; i < count; i++) {
      text.append(i < 9 ? "   " : "  ")
          .append(i + 1)
          .append("  ")
          .append(traceText.lastMove(choices.traces().get(i)))
          .append('\n');
    }
    return text.toString();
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
