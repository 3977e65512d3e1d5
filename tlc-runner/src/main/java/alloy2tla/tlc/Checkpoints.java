package alloy2tla.tlc;

import alloy2tla.tlc.wire.CheckpointFiles;
import alloy2tla.tlc.wire.CheckpointLock;
import alloy2tla.tlc.wire.Scratch;
import alloy2tla.tlc.wire.Seal;
import alloy2tla.tlc.wire.Wire;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Matches jobs with their checkpoints. A command may take several jobs, so each has a subfolder
 * named by a digest of its texts, which also keeps the job. The first job that resumes must find
 * its own, or another release's translation of the same question, or else one of a module with the
 * same name. That last is migrated: it is left as it is, and the search starts over beside it.
 */
final class Checkpoints {
  /** Changes with the files' layout, with how states are fingerprinted, and with TLC's version. */
  private static final String FORMAT = "3";

  /** It has no job of its own, and its search is interpreted. */
  private static final String EARLIER_FORMAT = "2";

  private static final String JOB = "job";
  private static final String SEALED = "sealed";

  private static final String MANIFEST = "manifest.properties";
  private static final int DIGEST_DIGITS = 32;
  private static final Pattern WORD = Pattern.compile("\\w+");

  private final Set<Path> recognised = new HashSet<>();
  private final Map<Path, String> migrations = new HashMap<>();

  /**
   * The job as the child takes it: with its own subfolder, and as many workers as that was made by.
   */
  synchronized Job place(Job job, boolean mayBeTranslation) throws IOException {
    Checkpoint asked = job.checkpoint().orElseThrow();
    Path root = root(asked.folder());
    Path own =
        root.resolve(
            digest(List.of(job.spec(), job.task())) + (mayBeWide(job.spec()) ? "-wide" : ""));
    Optional<Path> saved = Optional.empty();
    if (asked.resume()) {
      if (Files.exists(own.resolve(CheckpointFiles.STATES))
          && !Files.exists(own.resolve(MANIFEST))) {
        throw CheckpointFiles.damaged(own.resolve(MANIFEST));
      }
      saved =
          Files.exists(own.resolve(MANIFEST))
              ? Optional.of(own)
              : mayBeTranslation ? translation(root, job) : Optional.empty();
    }
    if (saved.isPresent()) {
      recognised.add(root);
      return resumed(job, saved.get());
    }
    if (asked.resume() && (!recognised.contains(root) || !mayBeTranslation)) {
      migrate(asked, job.spec().name());
    }
    startOver(own, job);
    return new Job(job.spec(), job.task(), job.limits())
        .typed(job.types())
        .withCheckpoint(new Checkpoint(own, false));
  }

  private static Job resumed(Job job, Path folder) throws IOException {
    int workers = workers(folder);
    CheckpointLock.requireFree(folder);
    requireWhole(folder);
    // TLC keeps a file for each worker.
    Limits limits =
        Files.exists(folder.resolve(CheckpointFiles.MARK))
            ? job.limits().withWorkers(workers)
            : job.limits();
    SavedJob saved =
        isCurrent(folder)
            ? savedJob(folder)
            : new SavedJob(job.spec(), job.task(), Optional.empty());
    return new Job(saved.spec(), saved.task(), limits)
        .typed(saved.types())
        .withCheckpoint(new Checkpoint(folder, true));
  }

  /** A checkpoint from before there were seals is only checked as its states are read. */
  private static void requireWhole(Path folder) throws IOException {
    Path states = folder.resolve(CheckpointFiles.STATES);
    List<String> marks =
        CheckpointFiles.beside(states).stream().filter(CheckpointFiles::isMark).toList();
    if (marks.isEmpty() && states.toFile().length() > 0) {
      throw new IOException(
          CheckpointFiles.damage(folder, "the file that says where the search stood is missing"));
    }
    for (String name : List.of(CheckpointFiles.MARK, CheckpointFiles.PACKED_QUEUE)) {
      Path mark = folder.resolve(name);
      Optional<Seal> seal = marks.contains(name) ? Seal.of(mark) : Optional.empty();
      if (seal.isPresent()) {
        seal.get().restore(mark);
      } else if (marks.contains(name) && isSealed(folder)) {
        throw new IOException(
            CheckpointFiles.damage(folder, "the file " + name + " has no seal that fits it"));
      }
    }
  }

  private static boolean isSealed(Path folder) throws IOException {
    return manifest(folder).containsKey(SEALED);
  }

  /** Whether a job that was placed has failed on a checkpoint that no seal vouches for. */
  static boolean isToBlame(Job placed, Outcome outcome) {
    boolean failed =
        outcome.ending() == Outcome.Ending.ERROR
            || outcome.message().equals(Shortage.GONE.message());
    try {
      return failed
          && placed.isCheckpointed()
          && placed.checkpoint().orElseThrow().resume()
          && !isSealed(placed.checkpoint().orElseThrow().folder());
    } catch (IOException unreadable) {
      return true;
    }
  }

  private static boolean isCurrent(Path folder) throws IOException {
    return FORMAT.equals(manifest(folder).getProperty("format"));
  }

  private static SavedJob savedJob(Path folder) throws IOException {
    SavedJob saved = CheckpointFiles.read(folder.resolve(JOB), SavedJob.class);
    if (!String.valueOf(folder.getFileName())
        .startsWith(digest(List.of(saved.spec(), saved.task())))) {
      throw CheckpointFiles.damaged(folder.resolve(JOB));
    }
    return saved;
  }

  /** A checkpoint of the same question as a job, in another release's translation. */
  private static Optional<Path> translation(Path root, Job job) throws IOException {
    String subject = subject(job);
    for (Path folder : subject.isEmpty() ? List.<Path>of() : checkpoints(root)) {
      if (subject.equals(manifest(folder).getProperty("subject"))) {
        return Optional.of(folder);
      }
    }
    return Optional.empty();
  }

  private static String subject(Job job) {
    String subject = job.checkpoint().orElseThrow().subject();
    return subject.isEmpty() ? "" : digest(List.of(subject, job.spec().name(), job.task()));
  }

  /** The folders below one that hold a checkpoint of a format that we know. */
  private static List<Path> checkpoints(Path root) throws IOException {
    List<Path> found = new ArrayList<>();
    if (Files.isDirectory(root)) {
      try (Stream<Path> folders = Files.list(root)) {
        for (Path folder : folders.sorted().toList()) {
          if (Files.exists(folder.resolve(MANIFEST)) && isKnown(manifest(folder))) {
            found.add(folder);
          }
        }
      }
    }
    return found;
  }

  private static boolean isKnown(Properties manifest) {
    return List.of(FORMAT, EARLIER_FORMAT).contains(manifest.getProperty("format", ""));
  }

  /** What to tell the user if a checkpoint in a folder was migrated since the last call. */
  synchronized Optional<String> takeMigration(Path folder) {
    return Optional.ofNullable(migrations.remove(root(folder)));
  }

  private static Path root(Path folder) {
    return folder.toAbsolutePath().normalize();
  }

  private void migrate(Checkpoint asked, String module) throws IOException {
    Path kept =
        namesake(asked.folder(), module)
            .orElseThrow(
                () ->
                    new IOException(
                        asked.folder() + " holds no checkpoint of this model, command and scope"));
    recognised.add(root(asked.folder()));
    migrations.put(
        root(asked.folder()),
        "the checkpoint in "
            + kept
            + " was migrated, as the model, its scope or its translation has changed: its files"
            + " are kept, and the search was rebuilt from the model");
  }

  /** A checkpoint for a module. The earlier format has its name only on TLC's trace file. */
  private static Optional<Path> namesake(Path root, String module) throws IOException {
    for (Path folder : checkpoints(root)) {
      if (module.equals(manifest(folder).getProperty("module"))
          || Files.exists(folder.resolve(module + ".st"))) {
        return Optional.of(folder);
      }
    }
    return Optional.empty();
  }

  /**
   * Whether the states may be saved in the wide format, as each model value is a word of the .cfg.
   * Such a job has a folder of another name, so that it never reads states in TLC's format, which
   * has confused their model values.
   */
  private static boolean mayBeWide(Spec spec) {
    return WORD.matcher(spec.config()).results().map(MatchResult::group).distinct().count()
        > Spec.NARROW_MODEL_VALUES;
  }

  private static void startOver(Path folder, Job job) throws IOException {
    CheckpointLock.requireFree(folder);
    Scratch.delete(folder);
    try {
      Files.createDirectories(folder);
      Files.write(
          folder.resolve(JOB), Wire.encode(new SavedJob(job.spec(), job.task(), job.types())));
      Files.write(
          folder.resolve(MANIFEST),
          List.of(
              "format=" + FORMAT,
              "workers=" + job.limits().workers(),
              "module=" + job.spec().name(),
              "subject=" + subject(job),
              SEALED + "=true"));
    } catch (IOException e) {
      Scratch.delete(folder);
      throw e;
    }
  }

  private static Properties manifest(Path folder) throws IOException {
    Properties manifest = new Properties();
    try (Reader text = Files.newBufferedReader(folder.resolve(MANIFEST))) {
      manifest.load(text);
    } catch (CharacterCodingException | IllegalArgumentException garbled) {
      throw CheckpointFiles.damaged(folder.resolve(MANIFEST));
    }
    return manifest;
  }

  private static int workers(Path folder) throws IOException {
    Properties manifest = manifest(folder);
    String workers = manifest.getProperty("workers", "");
    if (!isKnown(manifest) || !workers.matches("[1-9][0-9]{0,3}")) {
      throw new IOException(
          "the checkpoint in " + folder + " is damaged, or was written by another version");
    }
    return Integer.parseInt(workers);
  }

  private static String digest(List<Object> parts) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(Wire.encode(parts));
      return HexFormat.of().formatHex(digest).substring(0, DIGEST_DIGITS);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }
}
