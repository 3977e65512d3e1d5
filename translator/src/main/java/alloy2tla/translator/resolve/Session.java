package alloy2tla.translator.resolve;

import alloy2tla.grammar.Code;
import alloy2tla.grammar.Diagnostics;
import alloy2tla.grammar.Interrupts;
import alloy2tla.grammar.Span;
import alloy2tla.grammar.Symbol;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** What the parts of one resolver share: where to report, and what is the same in every module. */
final class Session {
  /** Macros and overloading can make the work exponential in the text. This bounds it. */
  private static final int MOST_DRAFTS = 5_000_000;

  private static final int MOST_DEPTH = 2000;

  private final Diagnostics diagnostics;
  private final Environment globals;
  private final Term univ;
  private final Recursion recursion;
  private final Map<Relation, Type> metaAtoms = new LinkedHashMap<>();
  private int depth;
  private int deepest;
  private int trials;
  private int drafts;

  Session(Diagnostics diagnostics, Environment globals, Term univ, Recursion recursion) {
    this.recursion = recursion;
    this.diagnostics = diagnostics;
    this.globals = globals;
    this.univ = univ;
  }

  Diagnostics diagnostics() {
    return diagnostics;
  }

  Environment environment(Module module) {
    return module.isMain() ? globals : Environment.EMPTY;
  }

  Recursion recursion() {
    return recursion;
  }

  Term univ() {
    return univ;
  }

  /** The {@code one} signatures that stand for signatures and fields. */
  Map<Relation, Type> metaAtoms() {
    return metaAtoms;
  }

  /** Runs a step, and reports its fault if it has one, so that the next step still runs. */
  void recover(Runnable step) {
    try {
      step.run();
    } catch (Fault fault) {
      fault.report(diagnostics);
    }
  }

  /** Tries a reading that may be discarded, and so warns of nothing. It is empty if it fails. */
  <T> Optional<T> trial(Supplier<T> reading) {
    trials++;
    try {
      return Optional.of(reading.get());
    } catch (Fault fault) {
      return Optional.empty();
    } finally {
      trials--;
    }
  }

  void warn(Code code, Span span, String message) {
    if (trials == 0) {
      diagnostics.report(code, span, message);
    }
  }

  /** Notes which symbol an overloaded name turned out to mean. */
  void picked(Span span, Supplier<Symbol> symbol) {
    if (trials == 0) {
      diagnostics.mention(span, symbol);
    }
  }

  /** Runs a step one level further into expressions, macros and calls. */
  <T> T nested(Span span, Supplier<T> step) {
    reach(span, 1);
    depth++;
    try {
      return step.get();
    } finally {
      depth--;
    }
  }

  /** A result, and how many levels lie below it. */
  record Measured<T>(T value, int height) {}

  /** As {@link #nested}, for a result that will be used again at other depths. */
  <T> Measured<T> measured(Span span, Supplier<T> step) {
    int outside = deepest;
    // The result is kept, even if the reading that asked for it is not.
    int trialsOutside = trials;
    trials = 0;
    deepest = depth;
    try {
      T value = nested(span, step);
      return new Measured<>(value, deepest - depth);
    } finally {
      deepest = Math.max(outside, deepest);
      trials = trialsOutside;
    }
  }

  /** Notes that some more levels lie below this one. */
  void reach(Span span, int levels) {
    if (depth + levels > MOST_DEPTH) {
      throw diagnostics.fatal(
          Code.LIMIT,
          span,
          "expressions, calls and macros nest deeper than the limit of " + MOST_DEPTH + " levels");
    }
    deepest = Math.max(deepest, depth + levels);
  }

  void charge(Span span) {
    Interrupts.check();
    if (++drafts > MOST_DRAFTS) {
      throw diagnostics.fatal(
          Code.LIMIT,
          span,
          "with macros and overloading the model grows past the limit of "
              + MOST_DRAFTS
              + " expressions");
    }
  }
}
