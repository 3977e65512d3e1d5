package alloy2tla.tlc.child;

import alloy2tla.tlc.Keys;
import alloy2tla.tlc.Network;
import alloy2tla.tlc.search.Refusal;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import javax.net.ssl.SSLServerSocket;

/**
 * The server's one listening socket. TLC's server calls its workers, but they need not listen: each
 * keeps a spare connection open, which the server takes when it has a call to make.
 *
 * <p>A worker starts a connection with its name if it is a spare, or else with the empty string.
 * The server sends one byte to accept it, and one more when it takes a spare.
 */
final class ServerLink implements Sockets.Link {
  static final int GREETING_MILLIS = 20_000;

  /** The byte that accepts a connection says what goes over it: TLC's calls, or packed states. */
  static final int RMI = 1;

  static final int BATCHES = 2;

  private final Sockets sockets;
  private final ServerSocket listener;
  private final Map<String, BlockingQueue<Socket>> spares = new ConcurrentHashMap<>();

  ServerLink(Network network, Sockets sockets) {
    this.sockets = sockets;
    try {
      listener = network.keys().isPresent() ? secure(network.keys().get()) : new ServerSocket();
      listener.setReuseAddress(true);
      listener.bind(network.address());
    } catch (IOException e) {
      throw new Refusal(
          "cannot serve at " + network.host() + ":" + network.port() + ": " + e.getMessage());
    }
  }

  private static ServerSocket secure(Path keys) throws IOException {
    SSLServerSocket listener =
        (SSLServerSocket)
            Keys.context(keys, Keys.Side.SERVER).getServerSocketFactory().createServerSocket();
    listener.setEnabledProtocols(new String[] {"TLSv1.3"});
    listener.setNeedClientAuth(true);
    return listener;
  }

  /** Accepts connections for as long as this JVM lives. */
  void acceptAll() throws IOException {
    accept(
        RMI,
        (worker, socket) -> {
          if (worker.isEmpty()) {
            sockets.deliver(socket);
          } else {
            spares(worker).add(socket);
          }
        });
  }

  /** Accepts the workers of a compiled search, for as long as this JVM lives. */
  void acceptBatchWorkers(Consumer<Socket> handler) {
    try {
      accept(BATCHES, (worker, socket) -> handler.accept(socket));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private interface Handler {
    void take(String worker, Socket socket) throws InterruptedException;
  }

  private void accept(int protocol, Handler handler) throws IOException {
    while (true) {
      Socket socket = listener.accept();
      new Thread(() -> greet(socket, protocol, handler), "greeting").start();
    }
  }

  private static void greet(Socket socket, int protocol, Handler handler) {
    try {
      socket.setSoTimeout(GREETING_MILLIS);
      String worker = new DataInputStream(socket.getInputStream()).readUTF();
      socket.setSoTimeout(0);
      socket.setKeepAlive(true);
      socket.setTcpNoDelay(true);
      socket.getOutputStream().write(protocol);
      handler.take(worker, socket);
    } catch (IOException | InterruptedException stranger) {
      close(socket);
    }
  }

  private static void close(Socket socket) {
    try {
      socket.close();
    } catch (IOException e) {
      // A stranger's connection is of no more interest, and must not stop the search.
    }
  }

  private BlockingQueue<Socket> spares(String worker) {
    return spares.computeIfAbsent(worker, unseen -> new LinkedBlockingQueue<>());
  }

  @Override
  public Socket connect(String worker) throws IOException {
    try {
      Socket spare = spares(worker).poll(GREETING_MILLIS, TimeUnit.MILLISECONDS);
      if (spare == null) {
        throw new IOException("the worker is gone");
      }
      spare.getOutputStream().write(1);
      return spare;
    } catch (InterruptedException e) {
      throw new IOException("interrupted", e);
    }
  }
}
