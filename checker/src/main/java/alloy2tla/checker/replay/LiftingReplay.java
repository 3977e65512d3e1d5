package alloy2tla.checker.replay;

import alloy2tla.checker.engine.Reason;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.eval.Replay;
import java.util.Optional;

/** Replays a trace of a TCMC model against the facts as they were before the lifting. */
public final class LiftingReplay {
  private LiftingReplay() {}

  /**
   * Why a trace is no evidence; nothing if it is. A breach need not be our fault: the facts may let
   * each step be taken, and yet keep two states of the trace out of one instance.
   */
  public static Optional<Reason> doubt(Problem problem, Instance trace) {
    return problem
        .lifting()
        .claims(trace)
        .flatMap(claim -> Replay.breach(claim.problem(), claim.instance()).stream())
        .findFirst()
        .map(
            breach ->
                new Reason(
                    Reason.Code.UNSUPPORTED,
                    "a trace was found, but with its states as atoms it breaks " + breach));
  }
}
