package alloy2tla.tlc.child;

import alloy2tla.tlc.Keys;
import alloy2tla.tlc.Network;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.net.Socket;
import java.util.UUID;
import javax.net.SocketFactory;

/** A worker's connections, which all go to the one address. {@link ServerLink} is the other end. */
final class WorkerLink implements Sockets.Link {
  private final Network network;
  private final SocketFactory factory;
  private final String name = "worker-" + UUID.randomUUID();
  private volatile boolean carriesBatches;

  WorkerLink(Network network) throws IOException {
    this.network = network;
    factory =
        network.keys().isPresent()
            ? Keys.context(network.keys().get(), Keys.Side.WORKER).getSocketFactory()
            : SocketFactory.getDefault();
  }

  /** Whether the server, once it has been reached, runs a compiled search. */
  boolean carriesBatches() {
    return carriesBatches;
  }

  String name() {
    return name;
  }

  @Override
  public Socket connect(String host) throws IOException {
    return dial("");
  }

  /** A connection on which the server can call. */
  Socket spare() throws IOException {
    return dial(name);
  }

  /** Waits until the server takes a spare connection, or accepts a new one. */
  static int awaitByte(Socket socket) throws IOException {
    int protocol = socket.getInputStream().read();
    if (protocol != ServerLink.RMI && protocol != ServerLink.BATCHES) {
      throw new EOFException("the server closed the connection");
    }
    return protocol;
  }

  private Socket dial(String greeting) throws IOException {
    Socket socket = factory.createSocket();
    try {
      socket.connect(network.address(), ServerLink.GREETING_MILLIS);
      socket.setKeepAlive(true);
      socket.setTcpNoDelay(true);
      socket.setSoTimeout(ServerLink.GREETING_MILLIS);
      new DataOutputStream(socket.getOutputStream()).writeUTF(greeting);
      carriesBatches = awaitByte(socket) == ServerLink.BATCHES;
      socket.setSoTimeout(0);
      return socket;
    } catch (IOException e) {
      socket.close();
      throw e;
    }
  }
}
