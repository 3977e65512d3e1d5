package alloy2tla.tlc;

import alloy2tla.tlc.wire.Scratch;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Locale;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/**
 * The keys for mutual TLS: one file for the server and one for its workers. Each holds its side's
 * key and the other side's certificate, which is all that side trusts.
 */
public final class Keys {
  /** A key store must have one. It is the files' permissions that guard the keys. */
  private static final String PASSWORD = "alloy2tla";

  private static final String OWN = "own";
  private static final String PEER = "peer";

  /** The two ends of a connection. */
  public enum Side {
    SERVER,
    WORKER;

    private Path file(Path folder) {
      return folder.resolve(name().toLowerCase(Locale.ROOT) + ".p12");
    }
  }

  private Keys() {}

  /** Makes {@code server.p12} and {@code worker.p12} in a folder. It never replaces keys. */
  public static void create(Path folder) throws IOException {
    for (Side side : Side.values()) {
      if (Files.exists(side.file(folder))) {
        throw new IOException(side.file(folder) + " exists already");
      }
    }
    // A temporary folder is its owner's alone.
    Path draft = Files.createTempDirectory(Files.createDirectories(folder), "draft");
    try {
      KeyStore server = generate(Side.SERVER.file(draft));
      KeyStore worker = generate(Side.WORKER.file(draft));
      server.setCertificateEntry(PEER, worker.getCertificate(OWN));
      worker.setCertificateEntry(PEER, server.getCertificate(OWN));
      store(server, Side.SERVER.file(draft));
      store(worker, Side.WORKER.file(draft));
      for (Side side : Side.values()) {
        Files.move(side.file(draft), side.file(folder));
      }
    } catch (GeneralSecurityException e) {
      throw new IOException("cannot make keys: " + e.getMessage(), e);
    } finally {
      Scratch.delete(draft);
    }
  }

  /** The TLS context of one side. */
  public static SSLContext context(Path folder, Side side) throws IOException {
    try {
      KeyStore store = load(side.file(folder));
      KeyManagerFactory own =
          KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      own.init(store, PASSWORD.toCharArray());
      KeyStore peers = KeyStore.getInstance("PKCS12");
      peers.load(null, null);
      peers.setCertificateEntry(PEER, store.getCertificate(PEER));
      TrustManagerFactory trusted =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trusted.init(peers);
      SSLContext context = SSLContext.getInstance("TLSv1.3");
      context.init(own.getKeyManagers(), trusted.getTrustManagers(), null);
      return context;
    } catch (GeneralSecurityException | IOException e) {
      throw new IOException("cannot read the keys in " + side.file(folder), e);
    }
  }

  /** Java has no API that makes a certificate, but it comes with a tool that does. */
  private static KeyStore generate(Path file) throws IOException, GeneralSecurityException {
    Process keytool =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-J-XX:TieredStopAtLevel=1",
                "-genkeypair",
                "-alias",
                OWN,
                "-keyalg",
                "EC",
                "-groupname",
                "secp256r1",
                "-dname",
                "CN=alloy2tla " + file.getFileName(),
                "-startdate",
                "-1d",
                "-validity",
                "3650",
                "-storetype",
                "PKCS12",
                "-storepass",
                PASSWORD,
                "-keystore",
                file.toString())
            .redirectErrorStream(true)
            .start();
    String said = new String(keytool.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (keytool.onExit().join().exitValue() != 0) {
      throw new IOException("keytool failed: " + said.strip());
    }
    return load(file);
  }

  private static KeyStore load(Path file) throws IOException, GeneralSecurityException {
    KeyStore store = KeyStore.getInstance("PKCS12");
    try (InputStream in = Files.newInputStream(file)) {
      store.load(in, PASSWORD.toCharArray());
    }
    return store;
  }

  private static void store(KeyStore store, Path file)
      throws IOException, GeneralSecurityException {
    try (OutputStream out = Files.newOutputStream(file)) {
      store.store(out, PASSWORD.toCharArray());
    }
    if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    }
  }
}
