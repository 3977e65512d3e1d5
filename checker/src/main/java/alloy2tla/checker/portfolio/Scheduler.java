package alloy2tla.checker.portfolio;

import alloy2tla.checker.engine.DeepStack;
import alloy2tla.checker.engine.Progress;
import alloy2tla.checker.engine.Progress.Outlook;
import alloy2tla.checker.engine.Reason;
import alloy2tla.checker.engine.Settings;
import alloy2tla.tlc.Tlc;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;

/**
 * Runs engines side by side, on as many cores as the settings have workers, for as long as a
 * referee needs them. It knows nothing of what they search for.
 */
final class Scheduler {
  static final Scheduler SYSTEM = new Scheduler(Clock.SYSTEM, DeepStack::start);

  static final Duration SLICE = Duration.ofMillis(50);

  /** How long {@link Start#SOON} waits. A JVM that starts takes a core for a second. */
  static final Duration HEAD_START = Duration.ofMillis(100);

  /** How long engines are waited for after another's failure. */
  static final Duration GRACE = Duration.ofMillis(2500);

  /** How long they are waited for after the deadline or a cancellation. */
  private static final Duration TO_STOP = Duration.ofMillis(500);

  private final Clock clock;
  private final Executor threads;

  Scheduler(Clock clock, Executor threads) {
    this.clock = clock;
    this.threads = threads;
  }

  /**
   * Runs lanes, and leaves each ended or cancelled. An interrupt of the calling thread cancels them
   * all, and the thread stays interrupted.
   */
  <T> void run(List<Lane<T>> lanes, Referee<T> referee, Settings settings) {
    Run<T> run = new Run<>(lanes, referee, settings);
    try {
      while (run.goesOn()) {
        run.slice();
      }
    } finally {
      lanes.forEach(Lane::cancel);
      if (run.interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private final class Run<T> {
    private final List<Lane<T>> lanes;
    private final Referee<T> referee;
    private final Settings settings;
    private final Shares shares = new Shares();

    /** Gains a permit whenever an engine ends. */
    private final Semaphore news = new Semaphore(0);

    private final Duration began = clock.now();
    private Duration overtime = Duration.ZERO;
    private Progress shown = new Progress(0, 0, 0, Outlook.OPEN);
    private boolean interrupted = Thread.interrupted();

    Run(List<Lane<T>> lanes, Referee<T> referee, Settings settings) {
      this.lanes = lanes;
      this.referee = referee;
      this.settings = settings;
    }

    /** Cancels the engines that are not needed, and says whether any is left to wait for. */
    boolean goesOn() {
      boolean cancelled = interrupted || settings.control().isCancelled();
      boolean late = settings.deadline().isPast() && lanes.stream().anyMatch(Lane::hasStarted);
      for (Lane<T> lane : lanes) {
        if (!lane.isOver()
            && (cancelled || (late && !lane.hasStarted()) || !referee.needs(lane, lanes))) {
          lane.cancel();
        }
      }
      if (lanes.stream().allMatch(Lane::isOver)
          && (referee.isSettled(lanes) || lanes.stream().noneMatch(Lane::isRunning))) {
        return false;
      }
      boolean stopping = cancelled || settings.deadline().isSpent();
      if (overtime.compareTo(stopping ? TO_STOP : GRACE) < 0) {
        return true;
      }
      if (!stopping) {
        return false;
      }
      if (settings.checkpoint().isPresent() && settings.tlc().filter(Tlc::isSaving).isPresent()) {
        overtime = Duration.ZERO;
        return true;
      }
      if (!referee.isSettled(lanes)) {
        lanes.forEach(
            lane ->
                lane.giveUp(
                    late ? Reason.Code.TIMEOUT : Reason.Code.CANCELLED,
                    late ? "time ran out" : "the search was cancelled"));
      }
      return false;
    }

    void slice() {
      List<Lane<T>> ready =
          lanes.stream()
              .filter(lane -> !lane.isOver() && (lane.hasStarted() || isDue(lane)))
              .toList();
      boolean late = settings.deadline().isPast();
      Map<Lane<?>, Integer> dealt = shares.deal(ready, settings.workers());
      // Past the deadline each engine needs a core, to say how far it got.
      ready.forEach(lane -> lane.grant(dealt.getOrDefault(lane, late ? 1 : 0)));
      ready.stream()
          .filter(dealt::containsKey)
          .forEach(lane -> lane.launch(threads, settings, news::release));
      boolean windingUp =
          settings.deadline().isSpent()
              || ready.isEmpty()
              || lanes.stream().anyMatch(lane -> lane.failure().isPresent());
      Duration before = clock.now();
      try {
        clock.await(news, SLICE);
      } catch (InterruptedException byTheCaller) {
        interrupted = true;
      }
      Duration length = clock.now().minus(before);
      ready.forEach(lane -> lane.charge(length));
      overtime = windingUp ? overtime.plus(length) : overtime;
      showProgress();
    }

    private boolean isDue(Lane<T> lane) {
      List<Lane<T>> ahead =
          lanes.stream().filter(each -> each.start() == Start.AT_ONCE && !each.isOver()).toList();
      return switch (lane.start()) {
        case AT_ONCE -> true;
        case SOON -> ahead.isEmpty() || clock.now().minus(began).compareTo(HEAD_START) >= 0;
        case IF_STUCK -> ahead.stream().allMatch(Lane::isStuck);
        case LAST -> ahead.isEmpty();
      };
    }

    private void showProgress() {
      Progress all = lanes.stream().map(Lane::progress).reduce(Progress::plus).orElse(shown);
      if (!all.equals(shown)) {
        shown = all;
        settings.progress().accept(all);
      }
    }
  }
}
