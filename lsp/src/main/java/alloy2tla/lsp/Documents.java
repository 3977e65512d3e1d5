package alloy2tla.lsp;

import alloy2tla.api.Checker;
import alloy2tla.grammar.Buffers;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiFunction;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CodeLens;
import org.eclipse.lsp4j.CodeLensParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.PrepareRenameDefaultBehavior;
import org.eclipse.lsp4j.PrepareRenameParams;
import org.eclipse.lsp4j.PrepareRenameResult;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.Either3;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;

/**
 * Holds the editor's buffers, and hands each request, with the buffers of its moment, to a feature.
 */
final class Documents implements TextDocumentService, WorkspaceService, AutoCloseable {
  private final Client client;
  private final Problems problems;
  private final Runs runs;
  private final ExecutorService threads = Executors.newCachedThreadPool(Client::thread);
  private volatile Workspace workspace;

  Documents(Client client, Settings settings, Checker checker, Scratch scratch) {
    this.client = client;
    workspace = new Workspace(Buffers.NONE, List.of(), settings.loading(), scratch);
    problems = new Problems(client);
    runs = new Runs(client, problems, settings, checker, () -> workspace);
  }

  void setFolders(List<Path> folders) {
    workspace = workspace.withFolders(folders);
  }

  void cancelProgress(Either<String, Integer> token) {
    runs.cancel(token);
  }

  @Override
  public void didOpen(DidOpenTextDocumentParams event) {
    TextDocumentItem document = event.getTextDocument();
    update(
        document.getUri(), Optional.of(document.getText()), OptionalInt.of(document.getVersion()));
  }

  @Override
  public void didChange(DidChangeTextDocumentParams event) {
    for (TextDocumentContentChangeEvent change : event.getContentChanges()) {
      update(
          event.getTextDocument().getUri(),
          Optional.of(change.getText()),
          OptionalInt.of(event.getTextDocument().getVersion()));
    }
  }

  @Override
  public void didClose(DidCloseTextDocumentParams event) {
    update(event.getTextDocument().getUri(), Optional.empty(), OptionalInt.empty());
  }

  @Override
  public void didSave(DidSaveTextDocumentParams event) {
    touch(event.getTextDocument().getUri(), OptionalInt.empty());
  }

  @Override
  public void didChangeWatchedFiles(DidChangeWatchedFilesParams event) {
    event.getChanges().forEach(change -> touch(change.getUri(), OptionalInt.empty()));
  }

  @Override
  public void didChangeConfiguration(DidChangeConfigurationParams event) {
    // The settings are the flags that the server was started with.
  }

  @Override
  public CompletableFuture<Hover> hover(HoverParams request) {
    return this.<Optional<Hover>>analysing(
            request.getTextDocument(),
            (now, analysis) -> Navigation.hover(analysis, request.getPosition()))
        .thenApply(hover -> hover.orElse(null));
  }

  @Override
  public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>>
      definition(DefinitionParams request) {
    return analysing(
        request.getTextDocument(),
        (now, analysis) -> Either.forLeft(Navigation.definitions(analysis, request.getPosition())));
  }

  @Override
  public CompletableFuture<List<? extends Location>> references(ReferenceParams request) {
    return analysing(
        request.getTextDocument(),
        (now, analysis) ->
            Navigation.references(
                now, analysis, request.getPosition(), request.getContext().isIncludeDeclaration()));
  }

  @Override
  public CompletableFuture<List<Either<SymbolInformation, DocumentSymbol>>> documentSymbol(
      DocumentSymbolParams request) {
    return analysing(
        request.getTextDocument(),
        (now, analysis) ->
            Outline.of(analysis).stream()
                .map(Either::<SymbolInformation, DocumentSymbol>forRight)
                .toList());
  }

  @Override
  public CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(
      CompletionParams request) {
    return answer(
        request.getTextDocument(),
        (now, file) -> Either.forLeft(Completion.at(now, file, request.getPosition())));
  }

  @Override
  public CompletableFuture<Either3<Range, PrepareRenameResult, PrepareRenameDefaultBehavior>>
      prepareRename(PrepareRenameParams request) {
    return analysing(
        request.getTextDocument(),
        (now, analysis) ->
            Either3.forFirst(
                Renaming.target(now, analysis, request.getPosition()).location().getRange()));
  }

  @Override
  public CompletableFuture<WorkspaceEdit> rename(RenameParams request) {
    return analysing(
        request.getTextDocument(),
        (now, analysis) ->
            now.protocol(
                Renaming.edits(now, analysis, request.getPosition(), request.getNewName())));
  }

  @Override
  public CompletableFuture<List<Either<Command, CodeAction>>> codeAction(CodeActionParams request) {
    return answer(
        request.getTextDocument(),
        (now, file) ->
            FrameFixes.of(now, file, request.getContext().getDiagnostics()).stream()
                .map(Either::<Command, CodeAction>forRight)
                .toList());
  }

  @Override
  public CompletableFuture<List<? extends CodeLens>> codeLens(CodeLensParams request) {
    return analysing(request.getTextDocument(), (now, analysis) -> runs.lenses(analysis));
  }

  @Override
  public CompletableFuture<Object> executeCommand(ExecuteCommandParams request) {
    return runs.execute(request);
  }

  @Override
  public void close() {
    runs.close();
    problems.close();
    threads.shutdownNow();
  }

  private void update(String uri, Optional<String> text, OptionalInt version) {
    if (Workspace.isFile(uri)) {
      workspace = workspace.with(Workspace.path(uri), text);
      touch(uri, version);
    }
  }

  private void touch(String uri, OptionalInt version) {
    if (Workspace.isFile(uri)) {
      runs.forgetStale();
      problems.changed(workspace, Workspace.path(uri), version);
    }
  }

  private <T> CompletableFuture<T> analysing(
      TextDocumentIdentifier document, BiFunction<Workspace, Analysis, T> feature) {
    return answer(document, (now, file) -> feature.apply(now, Analysis.of(now, file)));
  }

  private <T> CompletableFuture<T> answer(
      TextDocumentIdentifier document, BiFunction<Workspace, Path, T> feature) {
    Workspace now = workspace;
    return client.answer(threads, () -> feature.apply(now, Workspace.path(document.getUri())));
  }
}
