package alloy2tla.checker.engine;

import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.UnsupportedException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * The answer to a problem, or to one machine.
 *
 * @param reason present exactly if the verdict is unknown
 * @param instances the solutions; a {@code sat} CTL problem may have none to show
 * @param notes what the user should know besides: vacuity, a trace beyond the command's steps
 * @param method who answered, as the scheduler records it; absent if no engine ran
 * @param explanation what ran, as lines for {@code --explain}
 * @param proof if one was asked for, an inductive invariant that rules out a solution
 * @param stepsToGoal no path meets a safety goal in fewer steps; with a solution, one meets it in
 *     so many
 * @param stranded with {@code unsat}, a finite path that meets the goal and cannot go on for ever
 */
public record Decision(
    Verdict verdict,
    Optional<Reason> reason,
    List<Instance> instances,
    Stats stats,
    List<String> notes,
    Optional<Method> method,
    List<String> explanation,
    Optional<Proof> proof,
    OptionalInt stepsToGoal,
    Optional<Instance> stranded) {
  /** Whether a solution exists. */
  public enum Verdict {
    SAT,
    UNSAT,
    UNKNOWN
  }

  public Decision {
    instances = List.copyOf(instances);
    notes = List.copyOf(notes);
    explanation = List.copyOf(explanation);
  }

  private Decision(
      Verdict verdict, Optional<Reason> reason, List<Instance> instances, Stats stats) {
    this(
        verdict,
        reason,
        instances,
        stats,
        List.of(),
        Optional.empty(),
        List.of(),
        Optional.empty(),
        OptionalInt.empty(),
        Optional.empty());
  }

  public static Decision sat(List<Instance> instances, Stats stats) {
    return new Decision(Verdict.SAT, Optional.empty(), instances, stats);
  }

  public static Decision unsat(Stats stats) {
    return new Decision(Verdict.UNSAT, Optional.empty(), List.of(), stats);
  }

  public static Decision unknown(Reason reason, Stats stats) {
    return new Decision(Verdict.UNKNOWN, Optional.of(reason), List.of(), stats);
  }

  public static Decision unsupported(UnsupportedException cause) {
    return unknown(
        new Reason(Reason.Code.UNSUPPORTED, String.valueOf(cause.getMessage())), Stats.NONE);
  }

  /** The answer of a search that was cancelled. */
  public static Decision cancelled() {
    return unknown(new Reason(Reason.Code.CANCELLED, "the search was cancelled"), Stats.NONE);
  }

  public boolean isSat() {
    return verdict == Verdict.SAT;
  }

  public boolean isUnsat() {
    return verdict == Verdict.UNSAT;
  }

  public boolean isUnknown() {
    return verdict == Verdict.UNKNOWN;
  }

  /** Whether the verdict is unknown for this cause. */
  public boolean stoppedBy(Reason.Code code) {
    return reason.filter(why -> why.code() == code).isPresent();
  }

  public Decision withInstances(List<Instance> newInstances) {
    return new Decision(
        verdict,
        reason,
        newInstances,
        stats,
        notes,
        method,
        explanation,
        proof,
        stepsToGoal,
        stranded);
  }

  public Decision withStats(Stats newStats) {
    return new Decision(
        verdict,
        reason,
        instances,
        newStats,
        notes,
        method,
        explanation,
        proof,
        stepsToGoal,
        stranded);
  }

  public Decision by(Method engine) {
    return new Decision(
        verdict,
        reason,
        instances,
        stats.by(engine),
        notes,
        Optional.of(engine),
        explanation,
        proof,
        stepsToGoal,
        stranded);
  }

  /** The same findings, but no verdict. */
  public Decision undecided(Reason why) {
    return new Decision(
        Verdict.UNKNOWN,
        Optional.of(why),
        List.of(),
        stats,
        notes,
        method,
        explanation,
        Optional.empty(),
        stepsToGoal,
        stranded);
  }

  public Decision withStepsToGoal(int steps) {
    return new Decision(
        verdict,
        reason,
        instances,
        stats,
        notes,
        method,
        explanation,
        proof,
        OptionalInt.of(steps),
        stranded);
  }

  public Decision withStranded(Optional<Instance> path) {
    return new Decision(
        verdict, reason, instances, stats, notes, method, explanation, proof, stepsToGoal, path);
  }

  public Decision withProof(Proof invariant) {
    return new Decision(
        verdict,
        reason,
        instances,
        stats,
        notes,
        method,
        explanation,
        Optional.of(invariant),
        stepsToGoal,
        stranded);
  }

  public Decision plusNotes(List<String> more) {
    List<String> all = Stream.concat(notes.stream(), more.stream()).distinct().toList();
    return new Decision(
        verdict, reason, instances, stats, all, method, explanation, proof, stepsToGoal, stranded);
  }

  public Decision plusExplanation(List<String> lines) {
    List<String> all = Stream.concat(explanation.stream(), lines.stream()).toList();
    return new Decision(
        verdict, reason, instances, stats, notes, method, all, proof, stepsToGoal, stranded);
  }
}
