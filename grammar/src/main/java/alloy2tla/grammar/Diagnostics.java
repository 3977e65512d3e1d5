package alloy2tla.grammar;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Collects the diagnostics of one model, each once, and quotes the source lines that they name.
 *
 * <p>For an {@link Editor} the front ends go on past errors, so that it hears of every name. What
 * they report after a phase that failed may only follow from that failure, and is dropped.
 */
public final class Diagnostics {
  private static final int MOST_ERRORS = 50;

  private final Map<String, Source> sources = new LinkedHashMap<>();
  private final Map<String, List<String>> lines = new HashMap<>();
  private final Set<Diagnostic> reported = new LinkedHashSet<>();
  private final Buffers buffers;
  private final Optional<Editor> editor;
  private int errors;
  private boolean muted;

  public Diagnostics() {
    this(Buffers.NONE, Optional.empty());
  }

  public Diagnostics(Buffers buffers, Optional<Editor> editor) {
    this.buffers = buffers;
    this.editor = editor;
  }

  /** Where the model's files are read from. */
  public Buffers buffers() {
    return buffers;
  }

  public Optional<Editor> editor() {
    return editor;
  }

  /** Tells the editor, if there is one, that a span declares or names a symbol. */
  public void mention(Span span, Supplier<Symbol> symbol) {
    if (editor.isPresent()) {
      editor.get().mention(span, List.of(symbol.get()));
    }
  }

  /** The editor, if a name is its cursor. */
  public Optional<Editor> askingAt(String name) {
    return name.endsWith(Editor.CURSOR) ? editor : Optional.empty();
  }

  /** Makes a source's lines available for quoting. The parser calls this. */
  public synchronized void register(Source source) {
    sources.put(source.name(), source);
    lines.remove(source.name());
  }

  /** Every source that was parsed, in order. */
  public synchronized List<Source> sources() {
    return List.copyOf(sources.values());
  }

  /** Records an error or a warning, as the code says. Too many errors end the run. */
  public synchronized void report(Code code, Span span, String message) {
    Diagnostic diagnostic = describe(code, span, message);
    if (!muted && reported.add(diagnostic) && diagnostic.isError() && ++errors >= MOST_ERRORS) {
      throwIfErrors();
    }
  }

  /** An exception with the errors so far and this one, for a fault that leaves no way to go on. */
  public synchronized InvalidModelException fatal(Code code, Span span, String message) {
    if (editor.isPresent()) {
      report(code, span, message);
    } else {
      reported.add(describe(code, span, message));
    }
    return failure();
  }

  /** Throws a failure on, unless there is an editor and no limit was reached. */
  public void tolerate(InvalidModelException failure) {
    if (editor.isEmpty()
        || failure.diagnostics().stream().anyMatch(each -> each.code() == Code.LIMIT)) {
      throw failure;
    }
    failure.diagnostics().forEach(each -> report(each.code(), each.span(), each.message()));
  }

  /** The result of a step, which is empty if it has a failure that is {@link #tolerate}d. */
  public <T> Optional<T> attempt(Supplier<T> step) {
    try {
      return Optional.of(step.get());
    } catch (InvalidModelException failure) {
      tolerate(failure);
      return Optional.empty();
    }
  }

  /** Ends a phase whose successor needs clean input. */
  public synchronized void throwIfErrors() {
    if (hasErrors() && editor.isEmpty()) {
      throw failure();
    }
    muted |= hasErrors();
  }

  public synchronized boolean hasErrors() {
    return errors > 0;
  }

  /** The errors that no exception has taken away, in order of position. */
  public synchronized List<Diagnostic> errors() {
    return sorted(true);
  }

  /** The warnings, in order of position. */
  public synchronized List<Diagnostic> warnings() {
    return sorted(false);
  }

  /** A diagnostic with its source line, which is not recorded. */
  public synchronized Diagnostic describe(Code code, Span span, String message) {
    Source source = sources.get(span.file());
    String excerpt = "";
    if (source != null && span.isKnown()) {
      List<String> text =
          lines.computeIfAbsent(span.file(), file -> source.text().lines().toList());
      excerpt = span.line() <= text.size() ? text.get(span.line() - 1) : "";
    }
    return new Diagnostic(code, span, message, excerpt);
  }

  /** Runs a pass that has no sources at hand, and adds the source lines to its errors. */
  public <T> T quoting(Supplier<T> pass) {
    try {
      return pass.get();
    } catch (InvalidModelException bare) {
      throw new InvalidModelException(
          bare.diagnostics().stream()
              .map(each -> describe(each.code(), each.span(), each.message()))
              .toList());
    }
  }

  /**
   * An exception with the errors so far. Unless there is an editor they leave with it, so that a
   * bad expression in a session does not fail the next.
   */
  public synchronized InvalidModelException failure() {
    InvalidModelException failure = new InvalidModelException(sorted(true));
    if (editor.isEmpty()) {
      reported.removeIf(Diagnostic::isError);
      errors = 0;
    }
    return failure;
  }

  private List<Diagnostic> sorted(boolean error) {
    return reported.stream()
        .filter(each -> each.isError() == error)
        .sorted(
            Comparator.comparing(
                Diagnostic::span,
                Comparator.comparing(Span::file)
                    .thenComparingInt(Span::line)
                    .thenComparingInt(Span::column)))
        .toList();
  }
}
