package alloy2tla.checker.proof;

import alloy2tla.checker.engine.Decision;
import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Problem;
import java.util.List;
import java.util.Optional;

/**
 * What a driver concluded, and what it found on the way.
 *
 * @param problem the one whose relations the instances give values to
 */
public record Report(Problem problem, Decision decision, List<Finding> findings) {
  /**
   * One line of the report: an action, a constraint or a scope, and how it fared.
   *
   * @param evidence a failing step, or the solution that appears once a constraint is dropped
   */
  public record Finding(String subject, Status status, Span span, Optional<Instance> evidence) {}

  /** How one subject fared. */
  public enum Status {
    /** The invariant holds initially, or after this action; or this scope has no solution. */
    HOLDS,
    /** The invariant is broken initially, or by this action. */
    FAILS,
    /** This scope has a solution. */
    FOUND,
    /** Without this constraint there is a solution. */
    NEEDED,
    UNKNOWN
  }

  public Report {
    findings = List.copyOf(findings);
  }
}
