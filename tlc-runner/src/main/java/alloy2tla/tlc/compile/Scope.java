package alloy2tla.tlc.compile;

import alloy2tla.tlc.staged.Staged;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import tla2sany.semantic.ExprOrOpArgNode;
import tla2sany.semantic.OpDefNode;
import tla2sany.semantic.SymbolNode;

/**
 * The names that are bound where an expression stands.
 *
 * @param primed whether it stands under a prime
 */
record Scope(Map<SymbolNode, Binding> names, boolean primed) {
  static final Scope TOP = new Scope(Map.of(), false);

  /** What a name stands for. */
  sealed interface Binding {}

  /** A quantified variable. */
  record Rigid(Staged value) implements Binding {}

  /**
   * An argument or a {@code LET} name, which TLA+ passes by name.
   *
   * @param value its value under as many primes as its scope has, if that is known not to change
   */
  record Expression(ExprOrOpArgNode node, Scope scope, Optional<Staged> value) implements Binding {}

  /** An operator of a {@code LET}, or a {@code LAMBDA}. */
  record Closure(OpDefNode definition, Scope scope) implements Binding {}

  Scope with(SymbolNode name, Binding binding) {
    Map<SymbolNode, Binding> more = new HashMap<>(names);
    more.put(name, binding);
    return new Scope(more, primed);
  }

  Scope primed(boolean value) {
    return new Scope(names, value);
  }
}
