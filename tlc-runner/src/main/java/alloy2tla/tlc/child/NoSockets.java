package alloy2tla.tlc.child;

import java.io.IOException;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.rmi.server.RMISocketFactory;
import java.util.concurrent.locks.LockSupport;

/**
 * Sockets for RMI that neither bind nor connect. TLC's fingerprint set is a remote object even in a
 * local run, and would listen on every interface.
 */
final class NoSockets extends RMISocketFactory {
  private NoSockets() {}

  static void install() throws IOException {
    // Else RMI looks this host's name up, which can wait on the network.
    System.setProperty("java.rmi.server.hostname", "localhost");
    RMISocketFactory.setSocketFactory(new NoSockets());
  }

  @Override
  public Socket createSocket(String host, int port) throws IOException {
    throw new SocketException("TLC may not open a connection");
  }

  @Override
  public ServerSocket createServerSocket(int port) throws IOException {
    return new ServerSocket() {
      @Override
      public int getLocalPort() {
        return 1;
      }

      @Override
      public Socket accept() {
        while (true) {
          LockSupport.park();
        }
      }
    };
  }
}
