package alloy2tla.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.api.Checker;
import alloy2tla.api.LoadOptions;
import alloy2tla.api.Options;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeLens;
import org.eclipse.lsp4j.CodeLensParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.ProgressParams;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.ShowDocumentCapabilities;
import org.eclipse.lsp4j.ShowDocumentParams;
import org.eclipse.lsp4j.ShowDocumentResult;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WindowClientCapabilities;
import org.eclipse.lsp4j.WorkDoneProgressCreateParams;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;

/** An editor's side of a session with a server in this JVM, over the real protocol. */
final class Session implements LanguageClient, AutoCloseable {
  final BlockingQueue<ProgressParams> progress = new LinkedBlockingQueue<>();
  final BlockingQueue<ShowDocumentParams> shown = new LinkedBlockingQueue<>();
  final LanguageServer server;

  private final List<String> faults = new CopyOnWriteArrayList<>();
  private final BlockingQueue<PublishDiagnosticsParams> published = new LinkedBlockingQueue<>();
  private final Map<String, String> texts = new HashMap<>();
  private final ExecutorService threads = Executors.newCachedThreadPool(Client::thread);
  private final Checker checker = new Checker();
  private final Path folder;
  private final Socket near;
  private final Future<Boolean> served;
  private int version;

  Session(Path folder) throws IOException {
    this.folder = folder;
    Settings settings =
        new Settings(
            LoadOptions.DEFAULT,
            Options.DEFAULT.withTimeout(Duration.ofSeconds(60)),
            result -> result.outcome().name(),
            (model, result) -> "page of " + result.command());
    try (ServerSocket door = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      near = new Socket(door.getInetAddress(), door.getLocalPort());
      Socket far = door.accept();
      near.setTcpNoDelay(true);
      far.setTcpNoDelay(true);
      served =
          threads.submit(
              () -> {
                try (far) {
                  return Server.serve(
                      far.getInputStream(), far.getOutputStream(), settings, checker);
                }
              });
      Launcher<LanguageServer> launcher =
          LSPLauncher.createClientLauncher(
              this,
              new BufferedInputStream(near.getInputStream()),
              near.getOutputStream(),
              threads,
              Function.identity());
      launcher.startListening();
      server = launcher.getRemoteProxy();
    }
    WindowClientCapabilities window = new WindowClientCapabilities();
    window.setWorkDoneProgress(true);
    window.setShowDocument(new ShowDocumentCapabilities(true));
    InitializeParams hello = new InitializeParams();
    hello.setCapabilities(new ClientCapabilities(null, null, window, null));
    hello.setWorkspaceFolders(List.of(new WorkspaceFolder(folder.toUri().toString(), "models")));
    server.initialize(hello).join();
  }

  /** Opens or changes a buffer, and waits for its diagnostics. */
  List<Diagnostic> type(String file, String text) throws InterruptedException {
    version++;
    if (texts.put(file, text) == null) {
      documents()
          .didOpen(
              new DidOpenTextDocumentParams(
                  new TextDocumentItem(id(file).getUri(), "alloy", version, text)));
    } else {
      documents()
          .didChange(
              new DidChangeTextDocumentParams(
                  new VersionedTextDocumentIdentifier(id(file).getUri(), version),
                  List.of(new TextDocumentContentChangeEvent(text))));
    }
    return await(file, news -> Objects.equals(news.getVersion(), version));
  }

  List<Diagnostic> await(String file, Predicate<PublishDiagnosticsParams> wanted)
      throws InterruptedException {
    while (true) {
      PublishDiagnosticsParams news =
          Objects.requireNonNull(published.poll(90, TimeUnit.SECONDS), "no diagnostics came");
      if (news.getUri().equals(id(file).getUri()) && wanted.test(news)) {
        return news.getDiagnostics();
      }
    }
  }

  TextDocumentService documents() {
    return server.getTextDocumentService();
  }

  TextDocumentIdentifier id(String file) {
    return new TextDocumentIdentifier(folder.resolve(file).toUri().toString());
  }

  /** The position of the {@code |} in a piece of a buffer. The last such bar counts. */
  Position at(String file, String piece) {
    int bar = piece.lastIndexOf('|');
    int start = texts.get(file).indexOf(piece.substring(0, bar) + piece.substring(bar + 1));
    assertTrue(start >= 0, piece);
    return end(texts.get(file).substring(0, start + bar));
  }

  static Position end(String text) {
    return new Position(
        (int) text.chars().filter(c -> c == '\n').count(),
        text.length() - text.lastIndexOf('\n') - 1);
  }

  String hover(String file, String piece) {
    return documents()
        .hover(new HoverParams(id(file), at(file, piece)))
        .join()
        .getContents()
        .getRight()
        .getValue();
  }

  List<? extends Location> definitions(String file, String piece) {
    return documents().definition(new DefinitionParams(id(file), at(file, piece))).join().getLeft();
  }

  List<String> completions(String file, String piece) {
    return documents()
        .completion(new CompletionParams(id(file), at(file, piece)))
        .join()
        .getLeft()
        .stream()
        .filter(item -> item.getKind() != CompletionItemKind.Keyword)
        .map(CompletionItem::getLabel)
        .toList();
  }

  WorkspaceEdit rename(String file, String piece, String name) {
    return documents().rename(new RenameParams(id(file), at(file, piece), name)).join();
  }

  List<Command> lenses(String file) {
    return documents().codeLens(new CodeLensParams(id(file))).join().stream()
        .map(CodeLens::getCommand)
        .toList();
  }

  CompletableFuture<Object> click(Command lens) {
    return server
        .getWorkspaceService()
        .executeCommand(new ExecuteCommandParams(lens.getCommand(), lens.getArguments()));
  }

  /** A buffer or file after an edit. */
  String edited(String file, WorkspaceEdit edit) throws IOException {
    String text =
        texts.containsKey(file) ? texts.get(file) : Files.readString(folder.resolve(file));
    StringBuilder result = new StringBuilder(text);
    edit.getChanges().getOrDefault(id(file).getUri(), List.of()).stream()
        .sorted(Comparator.comparingInt(each -> -offset(text, each.getRange().getStart())))
        .forEach(
            each ->
                result.replace(
                    offset(text, each.getRange().getStart()),
                    offset(text, each.getRange().getEnd()),
                    each.getNewText()));
    return result.toString();
  }

  String covered(String file, Range range) {
    return texts
        .get(file)
        .substring(
            offset(texts.get(file), range.getStart()), offset(texts.get(file), range.getEnd()));
  }

  private static int offset(String text, Position position) {
    return Arrays.stream(text.split("\n", -1))
            .limit(position.getLine())
            .mapToInt(line -> line.length() + 1)
            .sum()
        + position.getCharacter();
  }

  /** Fails if the server has had any internal exception, whether or not a request showed it. */
  void requireNoFaults(String context) {
    assertEquals(List.of(), faults, context);
  }

  @Override
  public void close() throws ExecutionException, InterruptedException, IOException {
    server.shutdown().join();
    near.shutdownOutput();
    assertTrue(served.get());
    threads.shutdown();
    checker.close();
    requireNoFaults("at the end");
  }

  @Override
  public void publishDiagnostics(PublishDiagnosticsParams news) {
    published.add(news);
  }

  @Override
  public void logMessage(MessageParams message) {
    faults.add(message.getMessage());
  }

  @Override
  public void notifyProgress(ProgressParams news) {
    progress.add(news);
  }

  @Override
  public CompletableFuture<Void> createProgress(WorkDoneProgressCreateParams request) {
    return CompletableFuture.completedFuture(null);
  }

  @Override
  public CompletableFuture<ShowDocumentResult> showDocument(ShowDocumentParams request) {
    shown.add(request);
    return CompletableFuture.completedFuture(new ShowDocumentResult(true));
  }

  @Override
  public void showMessage(MessageParams message) {}

  @Override
  public void telemetryEvent(Object event) {}

  @Override
  public CompletableFuture<MessageActionItem> showMessageRequest(ShowMessageRequestParams request) {
    return CompletableFuture.completedFuture(null);
  }
}
