package alloy2tla.lsp;

import alloy2tla.grammar.Span;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticRelatedInformation;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;

/**
 * Keeps the diagnostics of the open files current. One thread works through the files that an edit
 * touches, and the next edit interrupts it.
 */
final class Problems implements AutoCloseable {
  private static final String SOURCE = "alloy2tla";

  /** What was found of a file, and which files that depends on. */
  private record Found(List<Diagnostic> diagnostics, Set<Path> read, boolean failed) {}

  private final Client client;
  private final ExecutorService thread = Executors.newSingleThreadExecutor(Client::thread);
  private final Map<Path, Found> found = new HashMap<>();
  private final Map<Path, Integer> versions = new HashMap<>();
  private final Set<Path> stale = new LinkedHashSet<>();
  private Map<Path, List<Diagnostic>> marks = Map.of();
  private Future<?> running = CompletableFuture.completedFuture(null);

  Problems(Client client) {
    this.client = client;
  }

  /** A file was opened, edited or closed, or has changed on disk. */
  synchronized void changed(Workspace workspace, Path file, OptionalInt version) {
    running.cancel(true);
    version.ifPresent(number -> versions.put(file, number));
    Set<Path> open = workspace.buffers().texts().keySet();
    if (!open.contains(file) && found.remove(file) != null) {
      versions.remove(file);
      publish(file);
    }
    stale.add(file);
    // A file with errors may be waiting for one that it could not read.
    found.forEach(
        (other, last) -> {
          if (last.failed() || last.read().contains(file)) {
            stale.add(other);
          }
        });
    stale.removeIf(each -> !open.contains(each) || workspace.scratch().holds(each));
    List<Path> files =
        stale.stream().sorted(Comparator.comparing(each -> !each.equals(file))).toList();
    running = thread.submit(() -> files.forEach(each -> refresh(workspace, each)));
  }

  /** Shows the results of commands beside the diagnostics, in place of the earlier ones. */
  synchronized void mark(Map<Path, List<Diagnostic>> results) {
    Set<Path> files = new HashSet<>(marks.keySet());
    files.addAll(results.keySet());
    marks = results;
    files.stream().filter(file -> !stale.contains(file)).forEach(this::publish);
  }

  @Override
  public void close() {
    thread.shutdownNow();
  }

  private void refresh(Workspace workspace, Path file) {
    Found result;
    try {
      Analysis analysis = Analysis.linted(workspace, file);
      result =
          new Found(
              diagnostics(analysis),
              analysis.userTexts().stream().map(Text::path).collect(Collectors.toSet()),
              !analysis.errors().isEmpty());
    } catch (RuntimeException | Error failure) {
      if (Thread.currentThread().isInterrupted()) {
        return;
      }
      Range top = new Range(new Position(0, 0), new Position(0, 0));
      result =
          new Found(
              List.of(
                  new Diagnostic(top, client.report(failure), DiagnosticSeverity.Error, SOURCE)),
              Set.of(),
              true);
    }
    synchronized (this) {
      if (!Thread.currentThread().isInterrupted()) {
        stale.remove(file);
        found.put(file, result);
        publish(file);
      }
    }
  }

  private void publish(Path file) {
    List<Diagnostic> all = new ArrayList<>(marks.getOrDefault(file, List.of()));
    Optional.ofNullable(found.get(file)).ifPresent(last -> all.addAll(last.diagnostics()));
    client
        .remote()
        .publishDiagnostics(
            new PublishDiagnosticsParams(file.toUri().toString(), all, versions.get(file)));
  }

  /**
   * The file's own errors and warnings, and on its first line the errors of those that it needs.
   */
  private static List<Diagnostic> diagnostics(Analysis analysis) {
    Text text = analysis.text();
    List<Diagnostic> all = new ArrayList<>();
    for (var each :
        Stream.concat(analysis.errors().stream(), analysis.warnings().stream()).toList()) {
      DiagnosticSeverity severity =
          each.isError() ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning;
      Span span = each.span();
      if (span.file().equals(text.source().name())) {
        all.add(
            new Diagnostic(text.range(span), each.message(), severity, SOURCE, each.code().id()));
      } else if (each.isError()) {
        String place =
            span.isKnown() ? span + ": " : span.file().isEmpty() ? "" : span.file() + ": ";
        Diagnostic elsewhere =
            new Diagnostic(
                text.range(0, text.lineAt(0).length()),
                place + each.message(),
                severity,
                SOURCE,
                each.code().id());
        analysis
            .text(span.file())
            .ifPresent(
                home ->
                    elsewhere.setRelatedInformation(
                        List.of(
                            new DiagnosticRelatedInformation(
                                new Location(home.uri(), home.range(span)), each.message()))));
        all.add(elsewhere);
      }
    }
    return all;
  }
}
