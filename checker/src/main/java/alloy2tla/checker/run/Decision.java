package alloy2tla.checker.run;

import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.UnsupportedException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The answer to a problem, or to one machine.
 *
 * @param reason present exactly if the verdict is unknown
 * @param instances the solutions; a {@code sat} CTL problem may have none to show
 * @param notes what the user should know besides: vacuity, a trace beyond the command's steps
 */
public record Decision(
    Verdict verdict,
    Optional<Reason> reason,
    List<Instance> instances,
    Stats stats,
    List<String> notes) {
  /** Whether a solution exists. */
  public enum Verdict {
    SAT,
    UNSAT,
    UNKNOWN
  }

  public Decision {
    instances = List.copyOf(instances);
    notes = List.copyOf(notes);
  }

  public static Decision sat(List<Instance> instances, Stats stats) {
    return new Decision(Verdict.SAT, Optional.empty(), instances, stats, List.of());
  }

  public static Decision unsat(Stats stats) {
    return new Decision(Verdict.UNSAT, Optional.empty(), List.of(), stats, List.of());
  }

  public static Decision unknown(Reason reason, Stats stats) {
    return new Decision(Verdict.UNKNOWN, Optional.of(reason), List.of(), stats, List.of());
  }

  public static Decision unsupported(UnsupportedException cause) {
    return unknown(
        new Reason(Reason.Code.UNSUPPORTED, String.valueOf(cause.getMessage())), Stats.NONE);
  }

  /** The answer of a search whose thread was interrupted. */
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
    return new Decision(verdict, reason, newInstances, stats, notes);
  }

  public Decision withStats(Stats newStats) {
    return new Decision(verdict, reason, instances, newStats, notes);
  }

  public Decision plusNotes(List<String> more) {
    return new Decision(
        verdict,
        reason,
        instances,
        stats,
        Stream.concat(notes.stream(), more.stream()).distinct().toList());
  }
}
