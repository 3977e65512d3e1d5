package alloy2tla.api;

import java.util.List;
import java.util.Optional;

/**
 * The answer to a command.
 *
 * @param reason why the verdict is unknown, or the bound to which the Analyzer searched
 * @param traces the solutions found; a CTL verdict may have none to show
 * @param findings the parts of an inductive check, a core or a sweep of scopes; or a finite path
 *     that meets the goal and cannot go on for ever
 * @param notes what the user should know besides, such as an action that is never taken
 * @param proof if one was asked for, the conjuncts in Alloy of an invariant that proves the check
 * @param explanation what ran, in lines for a person to read
 */
public record Result(
    Command command,
    Verdict verdict,
    Optional<Reason> reason,
    Engine engine,
    Stats stats,
    List<Trace> traces,
    List<Finding> findings,
    List<String> notes,
    List<String> proof,
    List<String> explanation) {
  /** Who gave a verdict. */
  public enum Engine {
    TLC,
    /**
     * Either engine, on single steps. {@code SAT} means only that the invariant is not inductive.
     */
    INDUCTION,
    ANALYZER,
    SIMULATOR,
    /** A SAT solver on our own grounding. {@link Stats#methods} says how it searched. */
    SAT,
    /** The command was given up before any engine answered. */
    NONE
  }

  /** How a result stands to what its command expects. */
  public enum Outcome {
    PASSED,
    /** Nothing was found within the command's {@code steps}, and nothing was expected. */
    PASSED_BOUNDED,
    FAILED,
    UNKNOWN
  }

  /**
   * One line of a longer answer.
   *
   * @param subject an action, a fact or a scope
   * @param status {@code holds}, {@code fails}, {@code found}, {@code needed}, {@code stranded} or
   *     {@code unknown}
   * @param trace the failing step, or the solution that appears without a needed constraint
   */
  public record Finding(String subject, String status, Range range, Optional<Trace> trace) {}

  public Result {
    traces = List.copyOf(traces);
    findings = List.copyOf(findings);
    notes = List.copyOf(notes);
    proof = List.copyOf(proof);
    explanation = List.copyOf(explanation);
  }

  public Result(
      Command command,
      Verdict verdict,
      Optional<Reason> reason,
      Engine engine,
      Stats stats,
      List<Trace> traces,
      List<Finding> findings,
      List<String> notes) {
    this(command, verdict, reason, engine, stats, traces, findings, notes, List.of(), List.of());
  }

  public Outcome outcome() {
    if (verdict != Verdict.UNKNOWN) {
      return verdict == command.expected() ? Outcome.PASSED : Outcome.FAILED;
    }
    boolean bounded = reason.filter(why -> why.code().equals("bounded")).isPresent();
    return bounded && command.expected() == Verdict.UNSAT
        ? Outcome.PASSED_BOUNDED
        : Outcome.UNKNOWN;
  }
}
