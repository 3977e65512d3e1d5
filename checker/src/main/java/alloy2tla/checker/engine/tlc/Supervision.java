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

  /** While its JVM warms up, TLC may take so many reports over a few hundred first states. */
  private static final int WARM_UP = 15;

  /** So many states made are no sign of a slow start. */
  private static final int MANY = 20_000;

  /** A search that has come so deep is not stuck. */
  private static final int DEEP = 6;

  /** With this share of the states in the queue, each level is 2.5 times the one before. */
  private static final double EXPLODING = 0.6;

  private final Control control;
  private final Deque<Statistics> recent = new ArrayDeque<>();
  private int reports;

  Supervision(Control control) {
    this.control = control;
  }

  @Override
  public void progress(Statistics now) {
    reports++;
    recent.add(now);
    if (recent.size() > WINDOW) {
      recent.remove();
    }
    control.report(new Progress(now.distinct(), now.depth(), now.queued(), outlook(now)));
  }

  private Outlook outlook(Statistics now) {

    Statistics earlier = recent.element();
    boolean exploding = queuedShare(now) > EXPLODING;
    if (now.depth() < 1 || (exploding && now.depth() < DEEP)) {
      boolean telling = reports > WARM_UP || (reports >= WINDOW && now.generated() > MANY);
      return telling ? Outlook.STUCK : Outlook.OPEN;
    }
    boolean gaining = queuedShare(now) < queuedShare(earlier) || now.depth() > earlier.depth();
    return gaining && !exploding ? Outlook.PROMISING : Outlook.OPEN;
  }

  private static double queuedShare(Statistics counts) {
    return counts.queued() / (double) Math.max(1, counts.distinct());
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
