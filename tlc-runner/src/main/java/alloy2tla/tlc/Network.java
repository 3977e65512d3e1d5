package alloy2tla.tlc;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.Optional;

/**
 * The one address that a server binds, and its workers connect to.
 *
 * @param host a numeric address
 * @param keys the folder that {@link Keys} made; needed unless the address is a loopback one
 */
public record Network(String host, int port, Optional<Path> keys) {
  public Network {
    if (keys.isEmpty() && !address(host).isLoopbackAddress()) {
      throw new IllegalArgumentException(
          "an address that is not loopback needs keys for mutual TLS");
    }
    if (port == 0) {
      throw new IllegalArgumentException("workers need to know the port, so it cannot be 0");
    }
    keys = keys.map(Path::toAbsolutePath);
  }

  public static Network of(InetSocketAddress address, Optional<Path> keys) {
    return new Network(address(address.getHostString()).getHostAddress(), address.getPort(), keys);
  }

  private static InetAddress address(String host) {
    try {
      return InetAddress.getByName(host);
    } catch (UnknownHostException e) {
      throw new IllegalArgumentException("unknown host " + host, e);
    }
  }

  public InetSocketAddress address() {
    return new InetSocketAddress(address(host), port);
  }
}
