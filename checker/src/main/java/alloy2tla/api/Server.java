package alloy2tla.api;

import alloy2tla.tlc.Keys;
import alloy2tla.tlc.Network;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Optional;

/**
 * The one address that a distributed search binds, and its workers connect to.
 *
 * @param keys a folder that {@link #createKeys} made, for mutual TLS; needed off loopback
 */
public record Server(InetSocketAddress address, Optional<Path> keys) {
  public Server {
    // This refuses an address off loopback that has no keys.
    Network.of(address, keys);
  }

  /** Makes {@code server.p12} and {@code worker.p12} in a folder. It never replaces keys. */
  public static void createKeys(Path folder) throws IOException {
    Keys.create(folder);
  }

  Network network() {
    return Network.of(address, keys);
  }
}
