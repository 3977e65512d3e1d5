package alloy2tla.tlc.search;

import alloy2tla.tlc.Outcome;
import alloy2tla.tlc.Outcome.Location;
import alloy2tla.tlc.Statistics;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tlc2.tool.Action;
import tlc2.tool.ITool;
import tlc2.tool.TLCState;
import tlc2.tool.impl.CallStackTool;

/** Finds the place in a module that an error of SANY or TLC is about. */
public final class Failures {
  private static final Pattern RANGE =
      Pattern.compile(
          "(?i)line (\\d+), col(?:umn)? (\\d+) to line \\d+, col(?:umn)? \\d+ (?:of module|in)"
              + " (\\w+)");
  private static final Pattern SYNTAX =
      Pattern.compile("(?s)at line (\\d+), column (\\d+).*?parse module (\\w+)");

  private Failures() {}

  /** The first place that a message names. */
  public static Optional<Location> locate(String message) {
    return Stream.of(SYNTAX, RANGE)
        .map(pattern -> pattern.matcher(message))
        .filter(Matcher::find)
        .findFirst()
        .map(Failures::location);
  }

  /**
   * The outcome of a failed search. TLC's fast evaluator keeps no stack, so the failing evaluation
   * is done again by one that does.
   */
  public static Outcome explain(
      String message,
      ITool tool,
      Optional<TLCState> source,
      boolean inInit,
      Statistics statistics) {
    CallStackTool tracing = new CallStackTool(tool);
    Predicate<TLCState> check =
        state -> {
          for (Action invariant : tracing.getInvariants()) {
            tracing.isValid(invariant, state);
          }
          return false;
        };
    Optional<Location> location = locate(message);
    try {
      if (source.isPresent()) {
        Successors.first(tracing, source.get(), check);
      } else if (inInit) {
        // The failure may not come again, so go no further than the search did.
        Iterator<Long> left = Stream.iterate(statistics.generated(), count -> count - 1).iterator();
        Successors.firstInitial(tracing, check.or(state -> left.next() <= 0));
      }
    } catch (RuntimeException | StackOverflowError again) {
      Matcher frames = RANGE.matcher(tracing.toString());
      while (frames.find()) {
        location = Optional.of(location(frames));
      }
    }
    return new Outcome(Outcome.Ending.ERROR, message, location, List.of(), Map.of(), statistics);
  }

  private static Location location(Matcher match) {
    return new Location(
        match.group(3), Integer.parseInt(match.group(1)), Integer.parseInt(match.group(2)));
  }
}
