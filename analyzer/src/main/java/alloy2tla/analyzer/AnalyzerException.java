package alloy2tla.analyzer;

import org.jspecify.annotations.Nullable;

/** The Analyzer gave no answer: it refused the model or the command, failed, or ran out of time. */
public final class AnalyzerException extends Exception {
  private static final long serialVersionUID = 1L;

  AnalyzerException(String reason, @Nullable Throwable cause) {
    super(reason, cause);
  }
}
