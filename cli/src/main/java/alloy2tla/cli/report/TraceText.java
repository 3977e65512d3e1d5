package alloy2tla.cli.report;

import alloy2tla.api.Trace;
import alloy2tla.api.Value;
import java.util.LinkedHashMap;
import java.util.Map;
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
    StringBuilder text = new StringBuilder(start(trace));
    int bigStep = 0;
    for (int i = 1; i < trace.states().size(); i++) {
      Trace.State before = trace.states().get(i - 1);
      if (bigSteps && (i == 1 || before.stable())) {
        text.append(palette.strong("big step " + ++bigStep))
            .append('\n')
            .append(inputs(trace, before).indent(2));
      }
      text.append(
          step(trace, i, name -> !bigSteps || !isInput(trace, name)).indent(bigSteps ? 2 : 0));
    }
    if (bigSteps && !trace.states().isEmpty()) {
      Trace.State last = trace.states().get(trace.states().size() - 1);
      text.append(
          last.stable() && trace.states().size() > 1
              ? section("inputs at the end", only(last.values(), name -> isInput(trace, name)))
              : "");
    }
    trace.loop().ifPresent(loop -> text.append(loop(loop, trace.states().size() - 1)));
    return text.isEmpty() ? "the empty instance\n" : text.toString();
  }

  /** The configuration, the witnesses and the first state. */
  private String start(Trace trace) {
    return section(trace.states().isEmpty() ? "instance" : "configuration", trace.config())
        + section("witnesses", trace.witnesses())
        + (trace.states().isEmpty() ? "" : state(trace, 0));
  }

  /** The configuration and one state, in full. */
  public String at(Trace full, int index) {
    Trace trace = Abridged.of(full);
    return section("configuration", trace.config())
        + (trace.states().isEmpty() ? "" : state(trace, index));
  }

  /** How a trace comes to a state: its start, or the step into that state. */
  public String arrival(Trace full, int index) {
    Trace trace = Abridged.of(full);
    return index == 0 ? start(trace) : step(trace, index, name -> true);
  }

  /** The last step of a trace on one line; or, if it has no step, all its values. */
  public String lastMove(Trace full) {
    Trace trace = Abridged.of(full);
    int last = trace.states().size() - 1;
    if (last <= 0) {
      return oneLine(
          lines(trace.config()) + (last < 0 ? "" : lines(trace.states().get(0).values())));
    }
    Trace.State after = trace.states().get(last);
    String changes = oneLine(changes(trace.states().get(last - 1).values(), after.values()));
    return after.action().map(action -> palette.strong(action.toString()) + ": ").orElse("")
        + (changes.isEmpty() ? "no change" : changes);
  }

  private static String oneLine(String lines) {
    return lines.lines().map(String::strip).collect(Collectors.joining("; "));
  }

  private String state(Trace trace, int index) {
    return palette.strong("state " + index) + "\n" + lines(trace.states().get(index).values());
  }

  private String step(Trace trace, int index, Predicate<String> shown) {
    Trace.State after = trace.states().get(index);
    return palette.strong("step " + index)
        + after.action().map(action -> ": " + action(action)).orElse("")
        + "\n"
        + changes(trace.states().get(index - 1).values(), only(after.values(), shown)).indent(2);
  }

  /** A line for each value that is new, and for the tuples that each other gains or loses. */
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
          text.append(removed.isEmpty() ? "" : name + " " + palette.bad("-= " + removed) + "\n");
          text.append(added.isEmpty() ? "" : name + " " + palette.good("+= " + added) + "\n");
        });
    return text.toString();
  }

  private String inputs(Trace trace, Trace.State state) {
    StringBuilder text = new StringBuilder();
    only(state.values(), name -> isInput(trace, name))
        .forEach(
            (name, value) ->
                text.append("input ").append(name).append(" = ").append(value).append('\n'));
    return text.toString();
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
        + "\n";
  }

  private String action(Trace.Action action) {
    return action
        + (action.range().hasLine() ? palette.faint(" (line " + action.range().line() + ")") : "");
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
