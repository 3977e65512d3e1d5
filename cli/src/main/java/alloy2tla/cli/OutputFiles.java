package alloy2tla.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import alloy2tla.api.InvalidInputException;
import alloy2tla.cli.report.Stamp;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import picocli.CommandLine.Option;

/** Writes files whole or not at all, and only over files that alloy2tla generated. */
final class OutputFiles {
  /** A generated file has its stamp within so many bytes of its start. */
  private static final int HEAD = 4096;

  @Option(
      names = "--force",
      order = 98,
      description = "Overwrite files that alloy2tla did not generate.")
  boolean force;

  /** Refuses a file that {@link #write} would refuse, so that no search is wasted. */
  void requireWritable(List<Path> files) {
    if (files.stream().map(file -> file.toAbsolutePath().normalize()).distinct().count()
        < files.size()) {
      throw new UsageException("two reports cannot go to one file");
    }
    files.forEach(this::requireWritable);
  }

  private void requireWritable(Path file) {
    if (Files.isDirectory(file)) {
      throw new InvalidInputException(file.toString(), "cannot write the file: it is a folder");
    }
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new InvalidInputException(
          file.toString(), "cannot write the file: it is not a regular file");
    }
    if (!force && Files.exists(file) && !isGenerated(file)) {
      throw new InvalidInputException(
          file.toString(), "alloy2tla did not generate this file; use --force to overwrite it");
    }
  }

  /** Returns once no draft is on the disk. */
  synchronized void awaitIdle() {}

  /**
   * Writes each text beside its file, and moves them into place once all are written. A thread that
   * is interrupted before then changes no file.
   */
  synchronized void write(Map<Path, String> files) {
    requireWanted();
    files.keySet().forEach(this::requireWritable);
    Map<Path, Path> drafts = new LinkedHashMap<>();
    try {
      files.forEach(
          (file, text) ->
              attempt(
                  file,
                  () -> {
                    Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
                    Path folder = Objects.requireNonNull(target.getParent());
                    if (!Files.isDirectory(folder)) {
                      Files.createDirectories(folder);
                    }
                    Path draft =
                        folder.resolve(
                            ".alloy2tla-" + ProcessHandle.current().pid() + "-" + drafts.size());
                    drafts.put(target, draft);
                    Files.write(draft, text.getBytes(UTF_8));
                  }));
      requireWanted();
      drafts.forEach(
          (file, draft) ->
              attempt(file, () -> Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE)));
    } finally {
      drafts.values().forEach(draft -> draft.toFile().delete());
    }
  }

  private static void requireWanted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
  }

  private static boolean isGenerated(Path file) {
    try (InputStream stream = Files.newInputStream(file)) {
      String head = new String(stream.readNBytes(HEAD), ISO_8859_1);
      // An empty file, as mktemp makes, holds nothing to lose.
      return head.isEmpty() || head.contains(Stamp.TEXT);
    } catch (IOException unreadable) {
      return false;
    }
  }

  private static void attempt(Path file, FileAction action) {
    try {
      action.run();
    } catch (IOException cause) {
      throw new InvalidInputException(file.toString(), "cannot write the file: " + why(cause));
    }
  }

  private static String why(IOException cause) {
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (cause instanceof FileAlreadyExistsException) {
      return cause.getMessage() + " is not a folder";
    }
    return cause instanceof FileSystemException failure && failure.getReason() != null
        ? failure.getReason()
        : Verb.describe(cause);
  }

  private interface FileAction {
    void run() throws IOException;
  }
}
