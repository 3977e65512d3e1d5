package alloy2tla.checker.portfolio;

import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.Method;
import alloy2tla.checker.engine.Progress;
import alloy2tla.checker.engine.Progress.Outlook;
import alloy2tla.checker.engine.Settings;
import alloy2tla.checker.engine.Stats;
import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Heading;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.Semaphore;
import java.util.function.Function;

/**
 * Stub engines, and the clock that drives them. Each slice passes at once, and gives each engine a
 * unit of work for each core that it has.
 */
final class Stubs implements Clock {
  static final int FOR_EVER = Integer.MAX_VALUE;

  private static final Heading HEADING =
      new Heading("m.als", 0, "Safe", Heading.Kind.CHECK, "", OptionalInt.empty(), 10, Span.NONE);
  private static final Duration TOO_LONG = Duration.ofHours(1);

  private final List<Stub> all = new ArrayList<>();
  private final Semaphore entered = new Semaphore(0);
  private Duration now = Duration.ZERO;
  private Duration interruption = TOO_LONG;
  private int mostCores;

  /** An engine that ends after so much work. */
  final class Stub {
    final Lane<Decision> lane;
    private final Semaphore finish = new Semaphore(0);
    private final int needed;
    private int work;

    private Stub(
        Method method,
        Start start,
        Outlook outlook,
        int needed,
        Function<Settings, Decision> ending) {
      this.needed = needed;
      lane =
          new Lane<>(
              method,
              start,
              settings -> {
                settings.control().report(new Progress(0, 0, 0, outlook));
                entered.release();
                finish.acquireUninterruptibly();
                return (settings.control().isCancelled()
                        ? Decision.cancelled()
                        : ending.apply(settings))
                    .by(method);
              },
              why -> Decision.unknown(why, Stats.NONE).by(method));
    }

    int work() {
      return work;
    }
  }

  Stub add(
      Method method, Start start, Outlook outlook, int work, Function<Settings, Decision> ending) {
    Stub stub = new Stub(method, start, outlook, work, ending);
    all.add(stub);
    return stub;
  }

  Stub add(Method method, int work, Decision answer) {
    return add(method, Start.AT_ONCE, Outlook.OPEN, work, settings -> answer);
  }

  void interruptAt(Duration time) {
    interruption = time;
  }

  /** The most cores that were in use at once. */
  int mostCores() {
    return mostCores;
  }

  Decision decide(Settings settings) {
    List<Lane<Decision>> lanes = all.stream().map(stub -> stub.lane).toList();
    Verdicts referee = new Verdicts(HEADING, settings);
    try {
      new Scheduler(this, this::launch).run(lanes, referee, settings);
      return referee.decision(lanes);
    } finally {
      all.forEach(stub -> stub.finish.release());
    }
  }

  private void launch(Runnable work) {
    new Thread(work).start();
    entered.acquireUninterruptibly();
  }

  @Override
  public Duration now() {
    return now;
  }

  @Override
  public boolean await(Semaphore news, Duration most) throws InterruptedException {
    now = now.plus(most);
    if (now.compareTo(TOO_LONG) >= 0) {
      throw new AssertionError("the scheduler does not end");
    }
    if (now.equals(interruption)) {
      throw new InterruptedException();
    }
    int cores = 0;
    boolean ended = false;
    for (Stub stub : all.stream().filter(each -> each.lane.isRunning()).toList()) {
      int own = stub.lane.isCancelled() ? 0 : stub.lane.cores();
      cores += own;
      stub.work += own;
      if (stub.work >= stub.needed || stub.lane.isCancelled()) {
        stub.finish.release();
        news.acquireUninterruptibly();
        ended = true;
      }
    }
    mostCores = Math.max(mostCores, cores);
    return ended;
  }
}
