package alloy2tla.cli;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The {@code alloy2tla} script, in a clone whose Maven and Java are scripts that say how they were
 * called.
 */
class LauncherTest {
  @TempDir Path folder;

  private Path clone;
  private Path source;

  @BeforeEach
  void makeClone() throws IOException {
    clone = Files.createDirectory(folder.resolve("my clone"));
    Files.copy(Path.of("alloy2tla"), clone.resolve("alloy2tla"));
    Files.writeString(clone.resolve("pom.xml"), "");
    source =
        Files.writeString(
            Files.createDirectories(clone.resolve("cli/src/main")).resolve("A.java"), "");
    script(
        "mvn",
        "echo noise; echo built >>builds; sleep 0.3; mkdir -p cli/target; echo jar"
            + " >cli/target/alloy2tla.jar");
    script("java", "while [ $# -gt 0 ] && [ \"$1\" != -cp ]; do shift; done; printf '[%s]' \"$@\"");
  }

  @Test
  void concurrentFirstUsesBuildOnceAndKeepStandardOutputClean() throws IOException {
    List<CompletableFuture<String>> runs =
        Stream.generate(
                () ->
                    CompletableFuture.supplyAsync(
                        () -> launch(clone.resolve("alloy2tla")), task -> new Thread(task).start()))
            .limit(3)
            .toList();
    List<String> outputs = runs.stream().map(CompletableFuture::join).toList();
    assertEquals(Collections.nCopies(3, expected(clone.resolve("target/launcher"))), outputs);
    assertEquals(1, builds());
  }

  @Test
  void itBuildsAgainOnlyWhenASourceIsNewer() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("my clone/alloy2tla"));
    launch(link);
    assertEquals(expected(clone.resolve("target/launcher")), launch(link));
    assertEquals(1, builds());
    Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(60)));
    launch(link);
    assertEquals(2, builds());
  }

  @Test
  void theLockOfADeadProcessIsTakenOver() throws IOException {
    Files.createSymbolicLink(
        Files.createDirectories(clone.resolve("target/launcher")).resolve("lock"),
        Path.of("999999999"));
    assertEquals(expected(clone.resolve("target/launcher")), launch(clone.resolve("alloy2tla")));
  }

  @Test
  void aReleaseRunsTheJarBesideTheScript() throws IOException {
    Files.move(clone.resolve("pom.xml"), clone.resolve("alloy2tla.jar"));
    assertEquals(expected(clone), launch(clone.resolve("alloy2tla")));
    assertFalse(Files.exists(clone.resolve("builds")));
  }

  private String launch(Path script) {
    return assertDoesNotThrow(
        () ->
            Programs.output(
                folder,
                List.of(
                    "env",
                    "JAVA_HOME=" + folder,
                    "PATH=" + folder.resolve("bin") + ":" + System.getenv("PATH"),
                    Programs.required("sh"),
                    script.toString(),
                    "check",
                    "a b.als")));
  }

  private static String expected(Path jarFolder) {
    return "[-cp]["
        + assertDoesNotThrow(() -> jarFolder.toRealPath())
        + "/alloy2tla.jar][alloy2tla.cli.Main][check][a b.als]";
  }

  private int builds() throws IOException {
    return Files.readAllLines(clone.resolve("builds")).size();
  }

  private void script(String name, String body) throws IOException {
    Path file = Files.createDirectories(folder.resolve("bin")).resolve(name);
    assertTrue(Files.writeString(file, "#!/bin/sh\n" + body + "\n").toFile().setExecutable(true));
  }
}
