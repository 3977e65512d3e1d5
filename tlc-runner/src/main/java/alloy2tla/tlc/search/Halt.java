package alloy2tla.tlc.search;

import alloy2tla.tlc.Outcome.Ending;
import alloy2tla.tlc.Shortage;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import util.Assert;

/**
 * Why a job must stop, and how many of its workers may run until then. Any thread may give a
 * reason, and the first one stands.
 */
public final class Halt {
  /** How the job ends, and what the user is told. */
  public record Reason(Ending ending, String message) {}

  /** Unwinds TLC's evaluator, which lets only its own kind of exception through. */
  public static final class Unwind extends Assert.TLCRuntimeException {
    private static final long serialVersionUID = 1;

    public Unwind() {
      super("halted");
    }

    @Override
    public synchronized Throwable fillInStackTrace() {
      return this;
    }
  }

  /** How long a request waits for the workers to finish their states, so that all is saved. */
  private static final long PATIENCE_NANOS = TimeUnit.MILLISECONDS.toNanos(400);

  private final Object saving = new Object();
  private volatile long requestedAt;
  private volatile @Nullable Reason reason;
  private volatile @Nullable Reason requested;
  private volatile @Nullable Runnable beforeRequest;

  private volatile int allowedWorkers = Integer.MAX_VALUE;

  public synchronized void throttle(int workers) {
    allowedWorkers = workers;
    notifyAll();
  }

  public int allowedWorkers() {
    return allowedWorkers;
  }

  public synchronized void set(Ending ending, String message) {
    if (reason == null) {
      reason = new Reason(ending, message);
      notifyAll();
    }
  }

  /** Stops at the parent's wish, after the engine has done what it asked to do first. */
  public void request(Ending ending, String message) {
    requestedAt = System.nanoTime();
    requested = new Reason(ending, message);
    throttle(Integer.MAX_VALUE);
    Runnable first = beforeRequest;
    if (first == null) {
      grantRequest();
    } else {
      first.run();
    }
  }

  /** From now on a request only runs this, and waits for {@link #grantRequest}. */
  public void deferRequests(Runnable first) {
    beforeRequest = first;
  }

  public boolean isRequested() {
    return requested != null;
  }

  /** Saves a checkpoint, which no request then cuts short. */
  public void unlessSet(Runnable save) {
    synchronized (saving) {
      if (!isSet()) {
        save.run();
      }
    }
  }

  /** Grants a request that has waited too long. The last checkpoint then stands. */
  public void grantOverdueRequest() {
    if (isRequested() && System.nanoTime() - requestedAt > PATIENCE_NANOS) {
      synchronized (saving) {
        grantRequest();
      }
    }
  }

  public void grantRequest() {
    Reason wish = requested;
    if (wish != null) {
      set(wish.ending(), wish.message());
    }
  }

  /** Stops for a failure, which is an error unless it comes of a shortage. */
  public void fail(String text) {
    Shortage.in(text).ifPresentOrElse(this::lack, () -> set(Ending.ERROR, text));
  }

  public void fail(Throwable failure) {
    Throwable cause = failure;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    if (cause instanceof Refusal) {
      set(Ending.REFUSED, String.valueOf(cause.getMessage()));
    } else if (!(cause instanceof Unwind)) {
      fail(cause.toString());
    }
  }

  public void lack(Shortage shortage) {
    set(shortage.ending(), shortage.message());
  }

  public boolean isSet() {
    return reason != null;
  }

  private synchronized void awaitResumption() {
    try {
      while (allowedWorkers == 0 && !isSet()) {
        wait();
      }
    } catch (InterruptedException e) {
      throw new IllegalStateException("a paused worker was interrupted", e);
    }
  }

  /** Each worker passes here for each state that it makes, and so waits here during a pause. */
  public void unwindIfSet() {
    if (allowedWorkers == 0) {
      awaitResumption();
    }
    if (isSet()) {
      throw new Unwind();
    }
  }

  /** Waits a while for a reason. */
  public synchronized boolean await(long millis) throws InterruptedException {
    long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
    while (!isSet() && end - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
    }
    return isSet();
  }

  public Reason reason() {
    return Objects.requireNonNull(reason);
  }
}
