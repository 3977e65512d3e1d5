package alloy2tla.lsp;

import alloy2tla.api.InvalidInputException;
import alloy2tla.api.UndecidedException;
import alloy2tla.grammar.InvalidModelException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeLensWorkspaceCapabilities;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.ProgressParams;
import org.eclipse.lsp4j.ShowDocumentCapabilities;
import org.eclipse.lsp4j.ShowDocumentParams;
import org.eclipse.lsp4j.WindowClientCapabilities;
import org.eclipse.lsp4j.WorkDoneProgressCreateParams;
import org.eclipse.lsp4j.WorkDoneProgressNotification;
import org.eclipse.lsp4j.WorkspaceClientCapabilities;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.services.LanguageClient;

/** The editor at the other end, and the threads that work for it. */
@SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for the editor to obey.
final class Client {
  /** The passes recur over deep terms. */
  private static final long STACK_BYTES = 512L << 20;

  private final CompletableFuture<LanguageClient> connection = new CompletableFuture<>();
  private volatile ClientCapabilities abilities = new ClientCapabilities();

  void connect(LanguageClient remote) {
    connection.complete(remote);
  }

  static Thread thread(Runnable work) {
    Thread thread = new Thread(null, work, "alloy2tla-lsp", STACK_BYTES);
    thread.setDaemon(true);
    return thread;
  }

  LanguageClient remote() {
    return connection.join();
  }

  void learn(ClientCapabilities told) {
    abilities = told;
  }

  /** Answers a request on other threads. If the editor cancels it, the work is interrupted. */
  <T> CompletableFuture<T> answer(ExecutorService threads, Supplier<T> work) {
    CompletableFuture<T> answer = new CompletableFuture<>();
    Future<?> task =
        threads.submit(
            () -> {
              try {
                answer.complete(work.get());
              } catch (Refusal | CancellationException expected) {
                answer.completeExceptionally(expected);
              } catch (InvalidModelException
                  | InvalidInputException
                  | UndecidedException badInput) {
                answer.completeExceptionally(new Refusal(String.valueOf(badInput.getMessage())));
              } catch (RuntimeException | Error fault) {
                answer.completeExceptionally(
                    new ResponseErrorException(
                        new ResponseError(ResponseErrorCode.InternalError, report(fault), null)));
              }
            });
    answer.whenComplete(
        (value, failure) -> {
          if (answer.isCancelled()) {
            task.cancel(true);
          }
        });
    return answer;
  }

  /** Writes a fault of ours to the editor's log, and gives it in a line. */
  String report(Throwable fault) {
    String line = "internal error: " + fault + " (a fault of alloy2tla, not of the model)";
    remote()
        .logMessage(
            new MessageParams(
                MessageType.Error,
                Arrays.stream(fault.getStackTrace())
                    .limit(12)
                    .map(frame -> "\n  at " + frame)
                    .collect(Collectors.joining("", line, ""))));
    return line;
  }

  void tell(MessageType type, String message) {
    remote().showMessage(new MessageParams(type, message));
  }

  /** Opens a file in the editor or outside it. An editor that cannot is told where the file is. */
  void show(Path file, boolean external) {
    if (window()
        .map(WindowClientCapabilities::getShowDocument)
        .filter(ShowDocumentCapabilities::isSupport)
        .isEmpty()) {
      tell(MessageType.Info, "wrote " + file);
      return;
    }
    ShowDocumentParams request = new ShowDocumentParams(file.toUri().toString());
    request.setExternal(external);
    request.setTakeFocus(true);
    remote()
        .showDocument(request)
        .whenComplete(
            (result, failure) -> {
              if (result == null || !result.isSuccess()) {
                tell(MessageType.Info, "wrote " + file);
              }
            });
  }

  void refreshLenses() {
    if (Optional.ofNullable(abilities.getWorkspace())
        .map(WorkspaceClientCapabilities::getCodeLens)
        .map(CodeLensWorkspaceCapabilities::getRefreshSupport)
        .orElse(false)) {
      remote().refreshCodeLenses();
    }
  }

  /** A new token for reports of progress, if the editor takes them. */
  Optional<Either<String, Integer>> newProgress() {
    if (!window().map(WindowClientCapabilities::getWorkDoneProgress).orElse(false)) {
      return Optional.empty();
    }
    Either<String, Integer> token = Either.forLeft(UUID.randomUUID().toString());
    return remote()
        .createProgress(new WorkDoneProgressCreateParams(token))
        .thenApply(done -> Optional.of(token))
        .exceptionally(refused -> Optional.empty())
        .completeOnTimeout(Optional.empty(), 5, TimeUnit.SECONDS)
        .join();
  }

  void progress(Either<String, Integer> token, WorkDoneProgressNotification news) {
    remote().notifyProgress(new ProgressParams(token, Either.forLeft(news)));
  }

  private Optional<WindowClientCapabilities> window() {
    return Optional.ofNullable(abilities.getWindow());
  }
}
