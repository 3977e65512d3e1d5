package alloy2tla.cli.report;

import alloy2tla.api.Cause;
import alloy2tla.api.Range;
import alloy2tla.api.Trace;
import alloy2tla.api.Value;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * A trace for a person to read: the configuration once, the first state, and then each step's
 * action with what it changed.
 *
 * @param bigSteps whether to group the steps of a statechart, and show the inputs of each group
 */
public record TraceText(boolean bigSteps, Palette palette) {
  public String of(Trace full) {
    Trace trace = Abridged.of(full);
    int last = trace.states().size() - 1;
    // A statechart's inputs are shown with the big step that reads them.
    Predicate<String> shown = name -> !bigSteps || !isInput(trace, name);
    StringBuilder text = new StringBuilder(start(trace, shown));
    int bigStep = 0;
    for (int i = 1; i <= last; i++) {
      if (bigSteps && (i == 1 || trace.states().get(i - 1).stable())) {
        String inputs = inputs(trace, i - 1);
        text.append(palette.strong("big step " + ++bigStep))
            .append(inputs.isEmpty() ? "" : ": " + inputs)
            .append('\n');
      }
      text.append(step(trace, i, shown).indent(bigSteps ? 2 : 0));
    }
    if (bigSteps
        && last >= 0
        && trace.states().get(last).stable()
        && !inputs(trace, last).isEmpty()) {
      text.append(palette.strong("then")).append(": ").append(inputs(trace, last)).append('\n');
    }
    trace.loop().ifPresent(loop -> text.append(loop(loop, last)));
    trace.cause().ifPresent(cause -> text.append(cause(trace, cause)));
    return text.isEmpty() ? "the empty instance\n" : text.toString();
  }

  /** The configuration, the witnesses and the first state. */
  private String start(Trace trace, Predicate<String> shown) {
    return section(trace.states().isEmpty() ? "instance" : "configuration", trace.config())
        + section("witnesses", trace.witnesses())
        + (trace.states().isEmpty()
            ? ""
            : section("state 0", only(trace.states().get(0).values(), shown)));
  }

  /** The configuration and one state, in full. */
  public String at(Trace full, int index) {
    Trace trace = Abridged.of(full);
    return section("configuration", trace.config())
        + (trace.states().isEmpty()
            ? ""
            : section("state " + index, trace.states().get(index).values()));
  }

  /** How a trace comes to a state: its start, or the step into that state. */
  public String arrival(Trace full, int index) {
    Trace trace = Abridged.of(full);
    return index == 0 ? start(trace, name -> true) : step(trace, index, name -> true);
  }

  /** A line for each value of the configuration and the first state. */
  List<String> firstValues(Trace full) {
    Trace trace = Abridged.of(full);
    return (lines(trace.config())
            + (trace.states().isEmpty() ? "" : lines(trace.states().get(0).values())))
        .lines()
        .map(String::strip)
        .toList();
  }

  /** The last step of a trace, on one line. */
  String lastStep(Trace full) {
    Trace trace = Abridged.of(full);
    int last = trace.states().size() - 1;
    Trace.State after = trace.states().get(last);
    String changes =
        oneLine(
            changes(trace.states().get(last - 1).values(), after.values())
                + dropped(after.action()));
    return after.action().map(action -> palette.strong(action.toString()) + ": ").orElse("")
        + (changes.isEmpty() ? "no change" : changes);
  }

  private static String oneLine(String lines) {
    return lines.lines().map(String::strip).collect(Collectors.joining("; "));
  }

  private String step(Trace trace, int index, Predicate<String> shown) {
    Trace.State after = trace.states().get(index);
    return palette.strong("step " + index)
        + after.action().map(action -> ": " + action(action)).orElse("")
        + "\n"
        + changes(trace.states().get(index - 1).values(), only(after.values(), shown)).indent(2)
        + dropped(after.action());
  }

  private String dropped(Optional<Trace.Action> action) {
    return Words.dropped(action)
        .lines()
        .map(line -> "  " + palette.doubtful(line) + "\n")
        .collect(Collectors.joining());
  }

  /**
   * A line for each changed relation: its value if that is wholly new, or else what it loses and
   * gains.
   */
  private String changes(Map<String, Value> before, Map<String, Value> after) {
    StringBuilder text = new StringBuilder();
    after.forEach(
        (name, value) -> {
          Value old = before.getOrDefault(name, value);
          Value added = value.minus(old);
          Value removed = old.minus(value);
          if (added.isEmpty() && removed.isEmpty()) {
            return;
          }
          if (added.equals(value)) {
            text.append(name).append(" = ").append(value).append('\n');
            return;
          }
          text.append(name)
              .append(removed.isEmpty() ? "" : palette.bad(" -= " + removed))
              .append(added.isEmpty() ? "" : palette.good(" += " + added))
              .append('\n');
        });
    return text.toString();
  }

  /** The inputs that are not empty. */
  private static String inputs(Trace trace, int state) {
    Map<String, Value> inputs =
        only(trace.states().get(state).values(), name -> isInput(trace, name));
    inputs.values().removeIf(Value::isEmpty);
    return oneLine(lines(inputs));
  }

  private static String moment(Trace trace, Cause cause) {
    int step = cause.step().orElse(Integer.MAX_VALUE);
    if (step < trace.states().size()) {
      return "on step " + step;
    }
    return cause.step().isPresent() && trace.loop().isPresent()
        ? "on the step that closes the loop"
        : "in state " + cause.state();
  }

  private String cause(Trace trace, Cause cause) {
    return palette.bad("the check fails " + moment(trace, cause))
        + line(cause.range())
        + (cause.bindings().isEmpty() ? "" : ", for " + oneLine(lines(cause.bindings())))
        + "\n";
  }

  private String line(Range range) {
    return range.hasLine() ? palette.faint(" (line " + range.line() + ")") : "";
  }

  private String loop(Trace.Loop loop, int last) {
    String repeated =
        loop.state() == last
            ? "state " + last + " repeats"
            : "states " + loop.state() + " to " + last + " repeat";
    return palette.strong("loop")
        + ": "
        + repeated
        + " for ever"
        + loop.action().map(action -> ", by " + action(action)).orElse("")
        + "\n"
        + dropped(loop.action());
  }

  private String action(Trace.Action action) {
    return action + line(action.range());
  }

  private String section(String title, Map<String, Value> values) {
    return values.isEmpty() ? "" : palette.strong(title) + "\n" + lines(values);
  }

  private static String lines(Map<String, Value> values) {
    return values.entrySet().stream()
        .map(entry -> "  " + entry.getKey() + " = " + entry.getValue() + "\n")
        .collect(Collectors.joining());
  }

  private static boolean isInput(Trace trace, String name) {
    return trace.roles().get(name) == Trace.Role.INPUT;
  }

  private static Map<String, Value> only(Map<String, Value> values, Predicate<String> kept) {
    Map<String, Value> result = new LinkedHashMap<>(values);
    result.keySet().removeIf(kept.negate());
    return result;
  }
}
