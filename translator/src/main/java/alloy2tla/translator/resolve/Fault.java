package alloy2tla.translator.resolve;

import alloy2tla.grammar.Code;
import alloy2tla.grammar.Diagnostics;
import alloy2tla.grammar.InvalidModelException;
import alloy2tla.grammar.Span;

/** An error in the model, on its way to the enclosing formula or paragraph, which reports it. */
final class Fault extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final Code code;
  private final transient Span span;
  private final String reason;

  Fault(Code code, Span span, String reason) {
    // Most faults belong to readings that overloading discards, so a stack trace would be waste.
    super(reason, null, false, false);
    this.code = code;
    this.span = span;
    this.reason = reason;
  }

  String reason() {
    return reason;
  }

  void report(Diagnostics diagnostics) {
    diagnostics.report(code, span, reason);
  }

  /** Runs a step whose fault ends the run, unless there is an editor. */
  static void tolerating(Diagnostics diagnostics, Runnable step) {
    try {
      step.run();
    } catch (Fault fault) {
      diagnostics.tolerate(fault.fatal(diagnostics));
    }
  }

  InvalidModelException fatal(Diagnostics diagnostics) {
    return diagnostics.fatal(code, span, reason);
  }
}
