package alloy2tla.translator.lint;

import alloy2tla.grammar.Diagnostics;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Definition;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Shapes;
import alloy2tla.translator.core.Term;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The warnings that need a command's scope. They read a lowered problem, so any language has them.
 */
public final class Lint {
  private Lint() {}

  public static void warn(Problem problem, Diagnostics diagnostics) {
    List<Term> formulas =
        Stream.concat(problem.facts().stream().map(Constraint::formula), Stream.of(problem.goal()))
            .toList();
    Shapes shapes = new Shapes(problem.universe(), problem.declarations());
    List<Definition> definitions = definitions(formulas);
    FalseGuards.warn(definitions, shapes, diagnostics);
    new WrappingNumbers(problem.universe(), diagnostics).warn(formulas, shapes);
    // Dash+ and DynAlloy, which declare their actions, have frame rules.
    if (definitions.stream().noneMatch(each -> each.kind() == Definition.Kind.ACTION)) {
      new FreeVariables(diagnostics).warn(formulas);
    }
  }

  private static List<Definition> definitions(List<Term> formulas) {
    Set<Definition> found = new LinkedHashSet<>();
    Deque<Term> open = new ArrayDeque<>(formulas);
    while (!open.isEmpty()) {
      Term term = open.remove();
      if (term instanceof Term.Call call && found.add(call.definition())) {
        open.add(call.definition().body());
      }
      open.addAll(Parts.of(term));
    }
    return List.copyOf(found);
  }
}
