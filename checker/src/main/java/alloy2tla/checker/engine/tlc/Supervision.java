package alloy2tla.checker.engine.tlc;

import alloy2tla.checker.engine.Control;
import alloy2tla.checker.engine.Progress;
import alloy2tla.checker.engine.Progress.Outlook;
import alloy2tla.tlc.Statistics;
import alloy2tla.tlc.Supervisor;
import java.util.ArrayDeque;
import java.util.Deque;

/** Holds one run of TLC to the scheduler's orders, and judges its outlook from its counts. */
final class Supervision implements Supervisor {
  /** The reports over which a trend is taken: about a second of TLC's work. */
  private static final int WINDOW = 5;

  /** A search that has come so deep is not stuck. */
  private static final int DEEP = 6;

  /** With this share of the states in the queue, each level is 2.5 times the one before. */
  private static final double EXPLODING = 0.6;

  private final Control control;
  private final Deque<Statistics> recent = new ArrayDeque<>();

  Supervision(Control control) {
    this.control = control;
  }

  @Override
  public void progress(Statistics now) {
    // Until TLC has parsed the module, it has nothing to be judged by.
    if (now.generated() > 0 || !recent.isEmpty() || now.elapsed().toSeconds() >= WINDOW) {
      recent.add(now);
    }
    if (recent.size() > WINDOW) {
      recent.remove();
    }
    control.report(new Progress(now.distinct(), now.depth(), now.queued(), outlook(now)));
  }

  private Outlook outlook(Statistics now) {
    if (recent.isEmpty()) {
      return Outlook.OPEN;
    }
    Statistics earlier = recent.element();
    boolean exploding = now.queued() > EXPLODING * now.distinct();
    if (now.depth() < 1 || (exploding && now.depth() < DEEP)) {
      return recent.size() == WINDOW ? Outlook.STUCK : Outlook.OPEN;
    }
    boolean draining = now.queued() < earlier.queued();
    boolean deepening = now.depth() > earlier.depth() && !exploding;
    return draining || deepening ? Outlook.PROMISING : Outlook.OPEN;
  }

  @Override
  public int workers() {
    return control.cores();
  }

  @Override
  public boolean isCancelled() {
    return control.isCancelled();
  }
}
