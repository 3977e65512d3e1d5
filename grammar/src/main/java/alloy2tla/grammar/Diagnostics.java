package alloy2tla.grammar;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** Collects the diagnostics of one model, each once, and quotes the source lines that they name. */
public final class Diagnostics {
  private static final int MOST_ERRORS = 50;

  private final Map<String, Source> sources = new LinkedHashMap<>();
  private final Map<String, List<String>> lines = new HashMap<>();
  private final Set<Diagnostic> reported = new LinkedHashSet<>();
  private int errors;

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
    if (reported.add(diagnostic) && diagnostic.isError() && ++errors >= MOST_ERRORS) {
      throwIfErrors();
    }
  }

  /** An exception with the errors so far and this one, for a fault that leaves no way to go on. */
  public synchronized InvalidModelException fatal(Code code, Span span, String message) {
    reported.add(describe(code, span, message));
    return takeErrors();
  }

  /** Ends a phase whose successor needs clean input. */
  public synchronized void throwIfErrors() {
    if (hasErrors()) {
      throw takeErrors();
    }
  }

  public synchronized boolean hasErrors() {
    return errors > 0;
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

  // Errors leave with their exception, so that a bad expression in a session does not fail the
  // next.
  private InvalidModelException takeErrors() {
    InvalidModelException failure = new InvalidModelException(sorted(true));
    reported.removeIf(Diagnostic::isError);
    errors = 0;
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
