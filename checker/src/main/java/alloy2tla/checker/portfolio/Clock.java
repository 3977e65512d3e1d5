package alloy2tla.checker.portfolio;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** The scheduler's time. */
interface Clock {
  Clock SYSTEM =
      new Clock() {
        @Override
        public Duration now() {
          return Duration.ofNanos(System.nanoTime());
        }

        @Override
        public boolean await(Semaphore news, Duration most) throws InterruptedException {
          return news.tryAcquire(most.toNanos(), TimeUnit.NANOSECONDS);
        }
      };

  /** The time since some fixed moment. */
  Duration now();

  /** Waits for a permit, and says whether one came in time. */
  boolean await(Semaphore news, Duration most) throws InterruptedException;
}
