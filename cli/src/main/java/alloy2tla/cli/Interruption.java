package alloy2tla.cli;

import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/** The wish that a run end early: a signal has come, or no one reads the results any more. */
final class Interruption {
  private final Set<Thread> searching = new HashSet<>();
  private final Lock unreported = new ReentrantLock(true);
  private boolean requested;

  synchronized void request() {
    requested = true;
    searching.forEach(Thread::interrupt);
  }

  synchronized boolean isRequested() {
    return requested;
  }

  /** Runs a search, whose thread a request interrupts. What follows it is not interrupted. */
  <T> T cancelling(Supplier<T> search) {
    synchronized (this) {
      searching.add(Thread.currentThread());
      if (requested) {
        Thread.currentThread().interrupt();
      }
    }
    try {
      return search.get();
    } finally {
      synchronized (this) {
        searching.remove(Thread.currentThread());
        if (requested) {
          Thread.interrupted();
        }
      }
    }
  }

  /** Runs work that answers a request by reporting what it has, and is worth waiting for. */
  <T> T reporting(Supplier<T> work) {
    unreported.lock();
    try {
      return work.get();
    } finally {
      unreported.unlock();
    }
  }

  /** Makes a request, and waits a while for what is {@link #reporting}. */
  void requestAndWait(Duration most) {
    request();
    try {
      if (unreported.tryLock(most.toMillis(), TimeUnit.MILLISECONDS)) {
        unreported.unlock();
      }
    } catch (InterruptedException again) {
      Thread.currentThread().interrupt();
    }
  }
}
