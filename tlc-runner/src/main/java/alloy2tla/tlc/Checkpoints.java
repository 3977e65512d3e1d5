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
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Properties;
import java.util.Set;

/**
 * Matches jobs with their checkpoints. A command may take several jobs, so each has a subfolder
 * named by a digest of its texts. Resuming is refused unless some job of this run has found its
 * own.
 */
final class Checkpoints {
  /** Changes with the files' layout, with how states are fingerprinted, and with TLC's version. */
  private static final String FORMAT = "2";

  private static final String MANIFEST = "manifest.properties";
  private static final int DIGEST_DIGITS = 32;

  private final Set<Path> recognised = new HashSet<>();

  /**
   * The job as the child takes it: with its own subfolder, and as many workers as that was made by.
   */
  synchronized Job place(Job job) throws IOException {
    Checkpoint asked = job.checkpoint().orElseThrow();
    Path root = asked.folder().toAbsolutePath().normalize();
    Path folder = root.resolve(digest(job));
    Limits limits = job.limits();
    boolean resumes = asked.resume() && Files.exists(folder.resolve(MANIFEST));
    if (resumes) {
      // TLC keeps a file for each worker.
      limits = limits.withWorkers(workers(folder));
      recognised.add(root);
    } else if (asked.resume() && !recognised.contains(root)) {
      throw new IOException(
          asked.folder() + " holds no checkpoint of this model, command and scope");
    } else {
      startOver(folder, limits.workers());
    }
    return new Job(job.spec(), job.task(), limits).withCheckpoint(new Checkpoint(folder, resumes));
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

  private static int workers(Path folder) throws IOException {
    Properties manifest = new Properties();
    try (Reader text = Files.newBufferedReader(folder.resolve(MANIFEST))) {
      manifest.load(text);
    }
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
