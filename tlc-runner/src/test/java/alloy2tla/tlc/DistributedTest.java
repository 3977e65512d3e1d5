package alloy2tla.tlc;

import static alloy2tla.tlc.Modules.job;
import static alloy2tla.tlc.Modules.values;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.tlc.Outcome.Ending;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** TLC's distributed mode, on loopback. */
class DistributedTest {
  private static final Duration PATIENCE = Duration.ofMinutes(1);
  private static final Limits LIMITS = Limits.DEFAULT.withTimeout(PATIENCE);
  private static final String GRID =
      """
      CONSTANTS a, b
      VARIABLES x, y, z
      Init == x = 0 /\\ y = 0 /\\ z = [k \\in {a, b} |-> {}]
      Next == \\/ x < 60 /\\ x' = x + 1 /\\ UNCHANGED <<y, z>>
              \\/ y < 60 /\\ y' = y + 1 /\\ UNCHANGED <<x, z>>
              \\/ \\E k \\in {a, b} : z' = [z EXCEPT ![k] = {[f |-> "s"]}] /\\ UNCHANGED <<x, y>>
      Inv == x < 4
      """;

  private static Job grid(String config) {
    return job(GRID, "CONSTANTS a = a b = b " + config, Task.Safety.FIRST, LIMITS);
  }

  private static int freePort() throws IOException {
    try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      return probe.getLocalPort();
    }
  }

  private static <T> CompletableFuture<T> aside(Supplier<T> work) {
    return CompletableFuture.supplyAsync(work, task -> new Thread(task).start());
  }

  private static CompletableFuture<Outcome> worker(Tlc tlc, Network network) {
    return aside(() -> tlc.work(network, Limits.DEFAULT, PATIENCE, tlc::close));
  }

  @Test
  void lazyValuesUnderAViewCrossTheNetwork() throws IOException {
    Network network = new Network("127.0.0.1", freePort(), Optional.empty());
    try (Tlc server = new Tlc();
        Tlc helper = new Tlc()) {
      worker(helper, network);
      StoredStatesTest.assertReachesTheEnd(
          server.run(StoredStatesTest.lazyValues(2, LIMITS).servedAt(network)));
    }
  }

  @Test
  void aQueueThatWouldConfuseModelValuesOnDiskIsALimit() throws IOException {
    Network network = new Network("127.0.0.1", freePort(), Optional.empty());
    try (Tlc server = new Tlc()) {
      Outcome outcome = server.run(StoredStatesTest.broad(LIMITS).servedAt(network));
      assertEquals(Ending.CAPACITY, outcome.ending(), outcome::message);
      assertEquals(
          "with over 32,768 atoms, a served search holds at most 8,192 waiting states",
          outcome.message());
    }
  }

  @Test
  void twoWorkersCountAsOneMachineDoesThoughOneIsKilled() throws IOException {
    Network network = new Network("127.0.0.1", freePort(), Optional.empty());
    try (Tlc server = new Tlc();
        Tlc doomed = new Tlc();
        Tlc survivor = new Tlc()) {
      // The server has run a job before, and its workers have not.
      Statistics local = server.run(grid("")).statistics();
      worker(doomed, network);
      worker(survivor, network);
      AtomicBoolean killed = new AtomicBoolean();
      Outcome served =
          server.run(
              grid("").servedAt(network),
              progress -> {
                if (progress.distinct() > 500 && !killed.getAndSet(true)) {
                  doomed.close();
                  if (OS.LINUX.isCurrentOs()) {
                    assertOnlyListener(network);
                  }
                }
              });
      assertTrue(killed.get(), served::toString);
      assertEquals(
          List.of(Ending.COMPLETE, local.distinct(), local.generated()),
          List.of(
              served.ending(), served.statistics().distinct(), served.statistics().generated()));
    }
  }

  /** Neither the worker nor the server listens anywhere else. */
  private static void assertOnlyListener(Network network) {
    List<String> addresses =
        ProcessHandle.current()
            .children()
            .flatMap(child -> Ports.listening(child).stream())
            .toList();
    assertEquals(1, addresses.size(), addresses::toString);
    assertTrue(
        addresses.get(0).endsWith(String.format("0100007F:%04X", network.port())),
        addresses::toString);
  }

  @Test
  void onlyAWorkerWithTheKeyIsServed(@TempDir Path folder) throws Exception {
    Keys.create(folder.resolve("ours"));
    Keys.create(folder.resolve("theirs"));
    assertThrows(IOException.class, () -> Keys.create(folder.resolve("ours")));
    int port = freePort();
    Network network = new Network("127.0.0.1", port, Optional.of(folder.resolve("ours")));
    try (Tlc server = new Tlc();
        Tlc workers = new Tlc()) {
      CompletableFuture<Outcome> served =
          aside(() -> server.run(grid("INVARIANT Inv").servedAt(network)));
      for (Optional<Path> keys : List.of(Optional.of(wrongKey(folder)), Optional.<Path>empty())) {
        assertEquals(
            Ending.REFUSED, worker(workers, new Network("127.0.0.1", port, keys)).join().ending());
      }
      worker(workers, network);
      assertEquals(Ending.FOUND, served.join().ending(), served.join()::message);
      assertEquals(
          List.of(0, 1, 2, 3, 4),
          values(served.join().traces().get(0), "x").stream().distinct().toList());
    }
  }

  /** A worker's file that trusts our server, so that it is the server that must refuse its key. */
  private static Path wrongKey(Path folder) throws IOException, GeneralSecurityException {
    char[] password = "alloy2tla".toCharArray();
    Path file = folder.resolve("theirs/worker.p12");
    KeyStore wrong = KeyStore.getInstance(file.toFile(), password);
    wrong.setCertificateEntry(
        "peer",
        KeyStore.getInstance(folder.resolve("ours/worker.p12").toFile(), password)
            .getCertificate("peer"));
    try (OutputStream out = Files.newOutputStream(file)) {
      wrong.store(out, password);
    }
    return file.getParent();
  }

  @Test
  void anAddressOffLoopbackNeedsKeys() {
    assertThrows(
        IllegalArgumentException.class, () -> new Network("0.0.0.0", 7000, Optional.empty()));
  }
}
