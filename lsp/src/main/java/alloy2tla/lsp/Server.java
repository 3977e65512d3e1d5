package alloy2tla.lsp;

import alloy2tla.api.Checker;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.eclipse.lsp4j.CodeLensOptions;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.ExecuteCommandOptions;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.RenameOptions;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SetTraceParams;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.WorkDoneProgressCancelParams;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;

/** A session with one editor, from its first message to its last. */
public final class Server implements LanguageServer {
  private final Client client = new Client();
  private final Documents documents;
  private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
  private volatile boolean shutDown;

  private Server(Settings settings, Checker checker, Scratch scratch) {
    documents = new Documents(client, settings, checker, scratch);
  }

  /**
   * Serves until the editor says {@code exit}, or closes the input, or this thread is interrupted.
   *
   * @return whether it had said {@code shutdown} first, as the protocol asks
   */
  public static boolean serve(InputStream in, OutputStream out, Settings settings, Checker checker)
      throws IOException {
    ExecutorService reader = Executors.newCachedThreadPool(Client::thread);
    try (Scratch scratch = new Scratch()) {
      Server server = new Server(settings, checker, scratch);
      Launcher<LanguageClient> launcher =
          LSPLauncher.createServerLauncher(server, in, out, reader, Function.identity());
      server.client.connect(launcher.getRemoteProxy());
      Future<Void> listening = launcher.startListening();
      reader.execute(() -> server.endAfter(listening));
      return server.awaitEnd();
    } finally {
      reader.shutdownNow();
    }
  }

  private boolean awaitEnd() {
    try {
      return ended.get();
    } catch (InterruptedException | ExecutionException stopped) {
      return false;
    } finally {
      documents.close();
    }
  }

  private void endAfter(Future<Void> listening) {
    try {
      listening.get();
      exit();
    } catch (InterruptedException | ExecutionException broken) {
      ended.complete(false);
    }
  }

  @Override
  public CompletableFuture<InitializeResult> initialize(InitializeParams request) {
    Optional.ofNullable(request.getCapabilities()).ifPresent(client::learn);
    documents.setFolders(
        Objects.requireNonNullElse(request.getWorkspaceFolders(), List.<WorkspaceFolder>of())
            .stream()
            .map(WorkspaceFolder::getUri)
            .filter(Workspace::isFile)
            .map(Workspace::path)
            .toList());
    TextDocumentSyncOptions sync = new TextDocumentSyncOptions();
    sync.setOpenClose(true);
    sync.setChange(TextDocumentSyncKind.Full);
    sync.setSave(true);
    ServerCapabilities abilities = new ServerCapabilities();
    abilities.setTextDocumentSync(sync);
    abilities.setHoverProvider(true);
    abilities.setDefinitionProvider(true);
    abilities.setReferencesProvider(true);
    abilities.setDocumentSymbolProvider(true);
    abilities.setCompletionProvider(new CompletionOptions(false, List.of(".", "/")));
    abilities.setRenameProvider(new RenameOptions(true));
    abilities.setCodeActionProvider(true);
    abilities.setCodeLensProvider(new CodeLensOptions(false));
    abilities.setExecuteCommandProvider(
        new ExecuteCommandOptions(List.of(Runs.RUN, Runs.STOP, Runs.REPORT, Runs.TLA)));
    return CompletableFuture.completedFuture(
        new InitializeResult(abilities, new ServerInfo("alloy2tla")));
  }

  @Override
  public CompletableFuture<Object> shutdown() {
    shutDown = true;
    return CompletableFuture.completedFuture(null);
  }

  @Override
  public void exit() {
    ended.complete(shutDown);
  }

  @Override
  public void cancelProgress(WorkDoneProgressCancelParams request) {
    documents.cancelProgress(request.getToken());
  }

  @Override
  public void setTrace(SetTraceParams request) {
    // There is no trace to switch on, and the default method would throw.
  }

  @Override
  public TextDocumentService getTextDocumentService() {
    return documents;
  }

  @Override
  public WorkspaceService getWorkspaceService() {
    return documents;
  }
}
