package alloy2tla.tlc;

import alloy2tla.tlc.wire.CheckpointLock;
import alloy2tla.tlc.wire.Scratch;
import alloy2tla.tlc.wire.Wire;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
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
 * named by a digest of its texts. The first job that resumes must find its own, or else one of a
 * module with the same name. That one is migrated: it is left as it is, and the search starts over
 * beside it.
 */
final class Checkpoints {
  /** Changes with the files' layout, with how states are fingerprinted, and with TLC's version. */
  private static final String FORMAT = "2";

  private static final String MANIFEST = "manifest.properties";
  private static final int DIGEST_DIGITS = 32;
  private static final Pattern WORD = Pattern.compile("\\w+");

  private final Set<Path> recognised = new HashSet<>();
  private final Map<Path, String> migrations = new HashMap<>();

  /**
   * The job as the child takes it: with its own subfolder, and as many workers as that was made by.
   */
  synchronized Job place(Job job) throws IOException {
    Checkpoint asked = job.checkpoint().orElseThrow();
    Path root = root(asked.folder());
    Path folder = root.resolve(digest(job) + (mayBeWide(job.spec()) ? "-wide" : ""));
    Limits limits = job.limits();
    boolean resumes = asked.resume() && Files.exists(folder.resolve(MANIFEST));
    if (resumes) {
      // TLC keeps a file for each worker.
      limits = limits.withWorkers(workers(folder));
      recognised.add(root);
    } else {
      if (asked.resume() && !recognised.contains(root)) {
        migrate(asked, job.spec().name());
      }
      startOver(folder, limits.workers());
    }
    return new Job(job.spec(), job.task(), limits).withCheckpoint(new Checkpoint(folder, resumes));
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

  /** A checkpoint of this format for a module, whose name TLC gives to its trace file. */
  private static Optional<Path> namesake(Path root, String module) throws IOException {
    if (!Files.isDirectory(root)) {
      return Optional.empty();
    }
    try (Stream<Path> folders = Files.list(root)) {
      for (Path folder : folders.sorted().toList()) {
        if (Files.exists(folder.resolve(module + ".st"))
            && Files.exists(folder.resolve(MANIFEST))
            && FORMAT.equals(manifest(folder).getProperty("format"))) {
          return Optional.of(folder);
        }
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

  private static void startOver(Path folder, int workers) throws IOException {
    CheckpointLock.requireFree(folder);
    Scratch.delete(folder);
    try {
      Files.createDirectories(folder);
      Files.writeString(
          folder.resolve(MANIFEST), "format=" + FORMAT + "\nworkers=" + workers + "\n");
    } catch (IOException e) {
      Scratch.delete(folder);
      throw e;
    }
  }

  private static Properties manifest(Path folder) throws IOException {
    Properties manifest = new Properties();
    try (Reader text = Files.newBufferedReader(folder.resolve(MANIFEST))) {
      manifest.load(text);
    }
    return manifest;
  }

  private static int workers(Path folder) throws IOException {
    Properties manifest = manifest(folder);
    String workers = manifest.getProperty("workers", "");
    if (!FORMAT.equals(manifest.getProperty("format")) || !workers.matches("[1-9][0-9]{0,3}")) {
      throw new IOException("the checkpoint in " + folder + " was written by another version");
    }
    return Integer.parseInt(workers);
  }

  private static String digest(Job job) {
    try {
      byte[] digest =
          MessageDigest.getInstance("SHA-256").digest(Wire.encode(List.of(job.spec(), job.task())));
      return HexFormat.of().formatHex(digest).substring(0, DIGEST_DIGITS);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }
}
