package alloy2tla.translator.core;

import alloy2tla.grammar.Span;

/** A valid model asks for something that we cannot decide. Its verdict is {@code unknown}. */
public final class UnsupportedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public UnsupportedException(String construct, Span span) {
    super(span.isKnown() ? construct + " (line " + span.line() + ")" : construct);
  }
}
