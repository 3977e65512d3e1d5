package alloy2tla.bench.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.jsonrpc.services.JsonNotification;
import org.eclipse.lsp4j.services.LanguageServer;

/** An editor that types in a model, and times the language server's diagnostics. */
public final class Typing {
  private static final int EDITS = 15;

  private final BlockingQueue<PublishDiagnosticsParams> published = new LinkedBlockingQueue<>();

  private Typing() {}

  /** The seconds that each of some edits takes, in a new server. Each adds a warning to find. */
  @SuppressWarnings("FutureReturnValueIgnored") // It listens until the process ends.
  static double[] edits(Path product, Path model) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(product.toString(), "lsp")
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    ExecutorService threads = Executors.newCachedThreadPool();
    try {
      Typing editor = new Typing();
      var connection =
          org.eclipse.lsp4j.jsonrpc.Launcher.createLauncher(
              editor,
              LanguageServer.class,
              process.getInputStream(),
              process.getOutputStream(),
              threads,
              Function.identity());
      connection.startListening();
      return editor.type(
          connection.getRemoteProxy(), model.toUri().toString(), Files.readString(model));
    } finally {
      process.getOutputStream().close();
      process.waitFor();
      threads.shutdownNow();
    }
  }

  @JsonNotification("textDocument/publishDiagnostics")
  public void publishDiagnostics(PublishDiagnosticsParams news) {
    published.add(news);
  }

  private double[] type(LanguageServer server, String uri, String text)
      throws IOException, InterruptedException {
    server.initialize(new InitializeParams()).join();
    server
        .getTextDocumentService()
        .didOpen(new DidOpenTextDocumentParams(new TextDocumentItem(uri, "alloy", 0, text)));
    next();
    double[] seconds = new double[EDITS];
    for (int i = 0; i < EDITS; i++) {
      String name = "typed" + i;
      long start = System.nanoTime();
      server
          .getTextDocumentService()
          .didChange(
              new DidChangeTextDocumentParams(
                  new VersionedTextDocumentIdentifier(uri, i + 1),
                  List.of(new TextDocumentContentChangeEvent("pred " + name + " {}\n" + text))));
      if (next().stream().noneMatch(each -> each.getMessage().contains(name))) {
        throw new IOException("the server did not see that " + name + " is unused");
      }
      seconds[i] = (System.nanoTime() - start) / 1e9;
    }
    return seconds;
  }

  private List<Diagnostic> next() throws InterruptedException {
    return Objects.requireNonNull(published.poll(1, TimeUnit.MINUTES), "no diagnostics came")
        .getDiagnostics();
  }
}
