package alloy2tla.tlc;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * How a job ended, and what it had found by then. The traces are real whatever the ending. Only
 * {@link Ending#COMPLETE} with no trace shows that there is none.
 *
 * @param message why the job was cut short or failed; otherwise empty
 * @param location the innermost place that an error names
 * @param firstSeen for each label of an exploration that held somewhere: the fewest steps after
 *     which it holds, or has just held for a label over a step
 * @param evaluation for a job with types: what was compiled, and why the rest was not
 */
public record Outcome(
    Ending ending,
    String message,
    Optional<Location> location,
    List<Trace> traces,
    Map<String, Integer> firstSeen,
    Statistics statistics,
    String evaluation) {
  /** How {@link #evaluation} starts if the steps were compiled. */
  public static final String COMPILED = "the steps are compiled";

  /** Why a job stopped. */
  public enum Ending {
    /** Every reachable state was visited, or the rest cannot change the answer. */
    COMPLETE,
    /** As many traces were found as the task asked for. */
    FOUND,
    /** Every state within the depth limit was visited, and there are more beyond it. */
    DEPTH,
    /** A limit on states was reached, or a simulation made all its walks. */
    STATES,
    TIME,
    MEMORY,
    DISK,
    /** The search has outgrown what its engine can hold. */
    CAPACITY,
    CANCELLED,
    /** A signal from outside ended the child. */
    KILLED,
    /** The job asked for something that cannot be had, such as another job's checkpoint. */
    REFUSED,
    /** SANY rejected the module, TLC could not evaluate it, or the child failed. */
    ERROR
  }

  /** A place in a module, counted from 1. */
  public record Location(String module, int line, int column) {}

  public Outcome {
    traces = List.copyOf(traces);
    firstSeen = Collections.unmodifiableMap(new LinkedHashMap<>(firstSeen));
  }

  public Outcome(
      Ending ending,
      String message,
      Optional<Location> location,
      List<Trace> traces,
      Map<String, Integer> firstSeen,
      Statistics statistics) {
    this(ending, message, location, traces, firstSeen, statistics, "");
  }

  Outcome endedBy(Ending cause, String why) {
    return new Outcome(cause, why, location, traces, firstSeen, statistics, evaluation);
  }

  public Outcome withEvaluation(String value) {
    return new Outcome(ending, message, location, traces, firstSeen, statistics, value);
  }

  /** The evaluation of a job whose steps were not compiled, for a reason. */
  public static String interpreted(String why) {
    return "TLC interprets the steps: " + why;
  }

  /** An outcome with nothing found. */
  public static Outcome of(Ending ending, String message, Statistics statistics) {
    return new Outcome(ending, message, Optional.empty(), List.of(), Map.of(), statistics);
  }
}
