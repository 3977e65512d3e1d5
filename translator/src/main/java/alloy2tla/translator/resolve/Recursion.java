package alloy2tla.translator.resolve;

import alloy2tla.grammar.Code;
import alloy2tla.grammar.Diagnostics;
import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Definition;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;

/**
 * The calls that are being resolved, and what becomes of one that is among them. Given a depth, it
 * is unrolled that often, and then gives false, 0 or nothing, as in the Analyzer. Otherwise it is
 * an error, but only of the commands that reach it. So the resolver leaves a mark in its place, and
 * whoever lowers a command refuses the marks.
 */
public final class Recursion {
  private static final String MARK = "a recursive call";

  private final OptionalInt depth;
  private final Map<FunctionSymbol, Integer> active = new HashMap<>();
  private int cycles;

  Recursion(OptionalInt depth) {
    this.depth = depth;
  }

  boolean isUnrolled() {
    return depth.isPresent();
  }

  /** Whether a call of a function would lie too deep in others of it. */
  boolean endsAt(FunctionSymbol function) {
    return active.getOrDefault(function, 0) > depth.orElse(0);
  }

  /** Runs a step inside a call of a function. */
  <T> T inside(FunctionSymbol function, Supplier<T> step) {
    active.merge(function, 1, Integer::sum);
    try {
      return step.get();
    } finally {
      active.computeIfPresent(function, (key, count) -> count == 1 ? null : count - 1);
    }
  }

  /** How often each function is being called, which decides how far a body is unrolled. */
  Map<FunctionSymbol, Integer> context() {
    return Map.copyOf(active);
  }

  /** Notes that what is being resolved depends on the {@link #context}. */
  void noteCycle() {
    cycles++;
  }

  int cycles() {
    return cycles;
  }

  static Definition mark(String name, List<Variable> parameters, Term body, Span call) {
    return new Definition(name, MARK, Definition.Kind.GENERATED, parameters, body, call);
  }

  /** Throws if a command, a fact or a field's bound reaches a recursive call. */
  public static void refuse(Model model, Term formula, Diagnostics diagnostics) {
    refuse(model, List.of(formula), diagnostics);
  }

  /** The same for a command of several terms. */
  public static void refuse(Model model, List<Term> terms, Diagnostics diagnostics) {
    Deque<Term> open = new ArrayDeque<>(terms);
    model.facts().forEach(fact -> open.add(fact.formula()));
    model.fields().forEach(field -> open.add(Terms.conforms(field.relation(), field.bound())));
    Set<Term> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    while (!open.isEmpty()) {
      Term term = open.remove();
      if (!seen.add(term)) {
        continue;
      }
      if (term instanceof Term.Call call) {
        Definition callee = call.definition();
        if (callee.title().equals(MARK)) {
          throw diagnostics.fatal(
              Code.RECURSION,
              callee.span(),
              "`"
                  + callee.name()
                  + "` calls itself, directly or through others: `--recursion N` unrolls it N times,"
                  + " and a closure (`^r`) can often say the same");
        }
        open.add(callee.body());
      }
      open.addAll(Parts.of(term));
    }
  }
}
