package alloy2tla.tlc.child;

import alloy2tla.tlc.Job;
import alloy2tla.tlc.Limits;
import alloy2tla.tlc.Message;
import alloy2tla.tlc.Outcome.Ending;
import alloy2tla.tlc.Spec;
import alloy2tla.tlc.Statistics;
import alloy2tla.tlc.Task;
import alloy2tla.tlc.TlaValue;
import alloy2tla.tlc.Type;
import alloy2tla.tlc.search.Halt;
import alloy2tla.tlc.wire.Scratch;
import alloy2tla.tlc.wire.Wire;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;

/**
 * Runs the jobs that arrive on standard input, one at a time, in the working directory. The input
 * closes when the parent ends, however it ends: the child then deletes that directory and exits.
 */
public final class ChildMain {
  private static final String JOB = "job";
  private static final long SECONDS_TO_SAVE = 30;

  private final Path folder = Path.of("").toAbsolutePath();
  private final OutputStream parent = new FileOutputStream(FileDescriptor.out);
  private final BlockingQueue<Order> orders = new LinkedBlockingQueue<>();

  /** Held while a job runs and its outcome is sent. */
  private final Lock busy = new ReentrantLock(true);

  private volatile Halt current = new Halt();

  private record Order(Message message, Halt halt) {}

  private ChildMain() {}

  /** The one argument is the name of the working directory, as a guard against deleting another. */
  public static void main(String[] arguments) {
    ChildMain child = new ChildMain();
    if (arguments.length != 1 || !child.folder.endsWith(arguments[0])) {
      throw new IllegalArgumentException("only the runner starts this program");
    }
    // Standard output carries the messages, so nothing else may write to it.
    System.setOut(System.err);
    Runtime.getRuntime().addShutdownHook(new Thread(child::signalled));
    new Thread(child::work, "jobs").start();
    child.listen();
  }

  private void listen() {
    try {
      while (true) {
        Message message = Wire.receive(System.in, Message.class);
        if (message instanceof Message.Stop stop) {
          current.request(
              stop.ending(), stop.ending() == Ending.TIME ? "the time ran out" : "cancelled");
        } else if (message instanceof Message.Throttle throttle) {
          current.throttle(throttle.workers());
        } else {
          current = new Halt();
          orders.add(new Order(message, current));
        }
      }
    } catch (IOException parentGone) {
      end();
    }
  }

  private void work() {
    try {
      Globals globals = new Globals();
      if (orders.isEmpty()) {
        carryOut(rehearsal(), globals, progress -> {});
      }
      while (true) {
        Scratch.delete(folder.resolve(JOB));
        Order order = orders.take();
        busy.lock();
        try {
          send(carryOut(order, globals, progress -> send(new Message.Progress(progress))));
        } finally {
          busy.unlock();
        }
      }
    } catch (IOException
        | InterruptedException
        | ReflectiveOperationException
        | RuntimeException
        | Error e) {
      System.err.println(e);
    } finally {
      end();
    }
  }

  /** A job that loads TLC's classes, for a child that was started ahead of its first one. */
  private static Order rehearsal() {
    String module =
        "---- MODULE M ----\nEXTENDS Integers\nVARIABLE x\nInit == x = 0\nNext == x' = x % 2\n====";
    Job job =
        new Job(Spec.of("M", module, "INIT Init NEXT Next"), Task.Safety.FIRST, Limits.DEFAULT)
            .typed(
                Optional.of(
                    Map.of(
                        "x", Type.Scalars.of(List.of(new TlaValue.Int(0), new TlaValue.Int(1))))));
    return new Order(new Message.Start(job, 0), new Halt());
  }

  private Message.Done carryOut(Order order, Globals globals, Consumer<Statistics> progress)
      throws IOException, InterruptedException, ReflectiveOperationException {
    Path jobFolder = Files.createDirectories(folder.resolve(JOB));
    Halt halt = order.halt();

    if (order.message() instanceof Message.Assist assist) {
      return new Message.Done(
          new Execution(() -> new Assistant(assist, globals, jobFolder, halt), jobFolder, 0, halt)
              .run(progress)
              .outcome(),
          false);
    }
    Message.Start start = (Message.Start) order.message();
    Job job = start.job();
    globals.reset(job);
    Path disk = job.isCheckpointed() ? job.checkpoint().orElseThrow().folder() : jobFolder;
    Engines engines = new Engines(job, jobFolder, halt, globals.sockets());
    Message.Done done =
        new Execution(engines::setUp, disk, start.diskReserve(), halt).run(progress);
    // These leave static state, a lock or a socket behind.
    boolean lasting =
        job.task() instanceof Task.Liveness || job.isCheckpointed() || job.isDistributed();
    return new Message.Done(
        done.outcome().withEvaluation(engines.evaluation()), done.reusable() && !lasting);
  }

  private void send(Message message) {
    try {
      Wire.send(parent, message);
    } catch (IOException parentGone) {
      end();
    }
  }

  /** Ctrl-C reaches the child as well as its parent. The job still saves itself, and reports. */
  private void signalled() {
    current.request(Ending.KILLED, "TLC's process was told to end by a signal, such as SIGTERM");
    try {
      if (busy.tryLock(SECONDS_TO_SAVE, TimeUnit.SECONDS)) {
        busy.unlock();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    Scratch.delete(folder);
  }

  private void end() {
    try {
      Scratch.delete(folder);
    } finally {
      Runtime.getRuntime().halt(0);
    }
  }
}
