package alloy2tla.tlc.child;

import java.io.IOException;
import java.io.ObjectInputFilter;
import java.net.ServerSocket;
import java.net.Socket;
import java.rmi.server.RMISocketFactory;
import java.util.concurrent.SynchronousQueue;

/**
 * The sockets that RMI gets: none, until a distributed job opens a link. TLC's fingerprint set is a
 * remote object even in a local run, and would listen on every interface.
 */
final class Sockets extends RMISocketFactory {
  /** Only what TLC's states and calls are made of may be read from a link. */
  private static final String CLASSES =
      "java.lang.*;java.lang.reflect.Proxy;java.net.URI;java.io.*;java.util.*;java.rmi/*;jdk.proxy*;com.sun.proxy.*;tlc2.**;util.*;alloy2tla.tlc.child.Lobby;!*";

  /** Makes the connections for RMI's calls. */
  interface Link {
    Socket connect(String host) throws IOException;
  }

  private final SynchronousQueue<Socket> incoming = new SynchronousQueue<>();
  private volatile Link link =
      host -> {
        throw new IOException("TLC may not open a connection");
      };

  private Sockets() {}

  static Sockets install() throws IOException {
    // Else RMI looks this host's name up, which can wait on the network.
    name("server");
    Sockets sockets = new Sockets();
    RMISocketFactory.setSocketFactory(sockets);
    return sockets;
  }

  /** Sets the host name in the stubs of this JVM's remote objects. */
  static void name(String host) {
    System.setProperty("java.rmi.server.hostname", host);
  }

  void open(Link opened) {
    ObjectInputFilter.Config.setSerialFilter(ObjectInputFilter.Config.createFilter(CLASSES));
    link = opened;
  }

  /** Hands RMI a connection on which calls will come. */
  void deliver(Socket socket) throws InterruptedException {
    incoming.put(socket);
  }

  @Override
  public Socket createSocket(String host, int port) throws IOException {
    return link.connect(host);
  }

  @Override
  public ServerSocket createServerSocket(int port) throws IOException {
    return new ServerSocket() {
      @Override
      public int getLocalPort() {
        return 1;
      }

      @Override
      public Socket accept() throws IOException {
        try {
          return incoming.take();
        } catch (InterruptedException e) {
          throw new IOException("interrupted", e);
        }
      }
    };
  }
}
