package alloy2tla.checker.engine;

import alloy2tla.tlc.Tlc;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * How to decide one command. Start from {@link #DEFAULT}.
 *
 * @param deadline made as the command starts, since the limit is for each command
 * @param memory the most bytes of heap that TLC may use
 * @param depth the most steps to search
 * @param states the most distinct states for one run of TLC
 * @param bounded whether to search only as deep as the command's {@code steps}
 * @param instances how many distinct solutions to look for
 * @param vacuity whether to look for a trivial cause when there is no solution
 * @param crossCheck whether TLC and the SAT engines must each finish, and agree
 * @param proof whether to give the invariant that proves a safety check
 * @param traces whether the caller wants more than verdicts. If not, a solution need not be shown,
 *     and an exploration may stop once each action is taken
 * @param compile whether TLC's steps are compiled, where they can be
 * @param progress the user's listener; an engine reports to its {@code control}
 * @param tlc the runner to share; without one, each run starts and ends its own
 */
public record Settings(
    Encoding encoding,
    Deadline deadline,
    int workers,
    OptionalLong memory,
    OptionalInt depth,
    OptionalLong states,
    boolean bounded,
    int instances,
    Configs configs,
    Cycles cycles,
    Optional<Checkpoint> checkpoint,
    Optional<Serve> serve,
    Consumer<Progress> progress,
    boolean vacuity,
    Choice engine,
    boolean crossCheck,
    boolean proof,
    boolean traces,
    boolean compile,
    Control control,
    Optional<Tlc> tlc) {
  /** As many instances as there are. */
  public static final int ALL = Integer.MAX_VALUE;

  public static final Settings DEFAULT =
      new Settings(
          Encoding.PLANNED,
          Deadline.NEVER,
          1,
          OptionalLong.empty(),
          OptionalInt.empty(),
          OptionalLong.empty(),
          false,
          1,
          Configs.AUTO,
          Cycles.GRAPH,
          Optional.empty(),
          Optional.empty(),
          progress -> {},
          true,
          Choice.AUTO,
          false,
          false,
          true,
          true,
          Control.FREE,
          Optional.empty());

  /** Which engines may answer. */
  public enum Choice {
    AUTO,
    TLC,
    SAT
  }

  /** Whether the planner's rules are on. */
  public enum Encoding {
    PLANNED,
    PLAIN
  }

  /** Who lists the values of the static relations. */
  public enum Configs {
    AUTO,
    TLC,
    SAT
  }

  /** Who looks for fair cycles: our code on TLC's state graph, or TLC's own liveness check. */
  public enum Cycles {
    GRAPH,
    TLC
  }

  /** Where TLC keeps its checkpoints, and whether to start from the last one. */
  public record Checkpoint(Path folder, boolean resume, String subject) {
    public Checkpoint(Path folder, boolean resume) {
      this(folder, resume, "");
    }
  }

  /** Where workers connect, and the folder of keys for mutual TLS. */
  public record Serve(InetSocketAddress address, Optional<Path> keys) {}

  public Settings withEncoding(Encoding value) {
    return with(draft -> draft.encoding = value);
  }

  public Settings withDeadline(Deadline value) {
    return with(draft -> draft.deadline = value);
  }

  public Settings withWorkers(int value) {
    return with(draft -> draft.workers = value);
  }

  public Settings withMemory(long bytes) {
    return with(draft -> draft.memory = OptionalLong.of(bytes));
  }

  public Settings withDepth(OptionalInt value) {
    return with(draft -> draft.depth = value);
  }

  public Settings withStates(long count) {
    return with(draft -> draft.states = OptionalLong.of(count));
  }

  public Settings withBounded(boolean value) {
    return with(draft -> draft.bounded = value);
  }

  public Settings withInstances(int value) {
    return with(draft -> draft.instances = value);
  }

  public Settings withConfigs(Configs value) {
    return with(draft -> draft.configs = value);
  }

  public Settings withCycles(Cycles value) {
    return with(draft -> draft.cycles = value);
  }

  public Settings withCheckpoint(Checkpoint value) {
    return with(draft -> draft.checkpoint = Optional.of(value));
  }

  /** These settings, whose checkpoint is known by all that gives its command a meaning. */
  public Settings withSubject(String subject) {
    return checkpoint
        .map(
            kept ->
                withCheckpoint(
                    new Checkpoint(kept.folder(), kept.resume(), encoding + " " + subject)))
        .orElse(this);
  }

  public Settings withServe(Serve value) {
    return with(draft -> draft.serve = Optional.of(value));
  }

  public Settings withProgress(Consumer<Progress> value) {
    return with(draft -> draft.progress = value);
  }

  public Settings withVacuity(boolean value) {
    return with(draft -> draft.vacuity = value);
  }

  public Settings withEngine(Choice value) {
    return with(draft -> draft.engine = value);
  }

  public Settings withCrossCheck(boolean value) {
    return with(draft -> draft.crossCheck = value);
  }

  public Settings withProof(boolean value) {
    return with(draft -> draft.proof = value);
  }

  public Settings withTraces(boolean value) {
    return with(draft -> draft.traces = value);
  }

  public Settings withCompile(boolean value) {
    return with(draft -> draft.compile = value);
  }

  public Settings withControl(Control value) {
    return with(draft -> draft.control = value);
  }

  public Settings withTlc(Tlc value) {
    return with(draft -> draft.tlc = Optional.of(value));
  }

  /**
   * Does some work with these settings and a runner: the one that they have, or else one that ends
   * with the work.
   */
  public <T> T withRunner(Function<Settings, T> work) {
    if (tlc.isPresent()) {
      return work.apply(this);
    }
    try (Tlc own = new Tlc()) {
      return work.apply(withTlc(own));
    }
  }

  /** The settings of a short side search: one solution, on this machine, with no checkpoint. */
  public Settings aside() {
    return with(
        draft -> {
          draft.checkpoint = Optional.empty();
          draft.serve = Optional.empty();
          draft.instances = 1;
          draft.vacuity = false;
          draft.crossCheck = false;
          draft.proof = false;
        });
  }

  private Settings with(Consumer<Draft> change) {
    Draft draft = new Draft();
    change.accept(draft);
    return new Settings(
        draft.encoding,
        draft.deadline,
        draft.workers,
        draft.memory,
        draft.depth,
        draft.states,
        draft.bounded,
        draft.instances,
        draft.configs,
        draft.cycles,
        draft.checkpoint,
        draft.serve,
        draft.progress,
        draft.vacuity,
        draft.engine,
        draft.crossCheck,
        draft.proof,
        draft.traces,
        draft.compile,
        draft.control,
        draft.tlc);
  }

  private final class Draft {
    Encoding encoding = encoding();
    Deadline deadline = deadline();
    int workers = workers();
    OptionalLong memory = memory();
    OptionalInt depth = depth();
    OptionalLong states = states();
    boolean bounded = bounded();
    int instances = instances();
    Configs configs = configs();
    Cycles cycles = cycles();
    Optional<Checkpoint> checkpoint = checkpoint();
    Optional<Serve> serve = serve();
    Consumer<Progress> progress = progress();
    boolean vacuity = vacuity();
    Choice engine = engine();
    boolean crossCheck = crossCheck();
    boolean proof = proof();
    boolean traces = traces();
    boolean compile = compile();
    Control control = control();
    Optional<Tlc> tlc = tlc();
  }
}
