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
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * Recursion is an error only of the commands that reach it. So the resolver leaves a mark in place
 * of a recursive call, and whoever lowers a command refuses the marks.
 */
public final class Recursion {
  private static final String MARK = "a recursive call";

  private Recursion() {}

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
                  + "` calls itself, directly or through others; a closure (`^r`) can often say the"
                  + " same");
        }
        open.add(callee.body());
      }
      open.addAll(Parts.of(term));
    }
  }
}
