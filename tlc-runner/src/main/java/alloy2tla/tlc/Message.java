package alloy2tla.tlc;

import java.time.Duration;

/** One message between parent and child. */
public sealed interface Message {
  /**
   * To the child: run a job.
   *
   * @param diskReserve the job stops when fewer bytes than this are free
   */
  record Start(Job job, long diskReserve) implements Message {}

  /** To the child: work for the server at an address, once one is there. */
  record Assist(Network network, int workers, Duration patience) implements Message {}

  /** To the child: stop the job, if it still runs, and report what it has. */
  record Stop(Outcome.Ending ending) implements Message {}

  /** To the child: let only so many workers run. With none, the job is paused. */
  record Throttle(int workers) implements Message {}

  /** To the parent: how far the job has got. */
  record Progress(Statistics statistics) implements Message {}

  /**
   * To the parent: the job has ended.
   *
   * @param reusable whether the child is fit for another job
   */
  record Done(Outcome outcome, boolean reusable) implements Message {}
}
