package alloy2tla.translator.lint;

import alloy2tla.grammar.Code;
import alloy2tla.grammar.Diagnostics;
import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Definition;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Shapes;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.logic.Conjuncts;
import alloy2tla.translator.logic.NormalForm;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Finds actions whose conditions on the current state contradict each other outright. */
final class FalseGuards {
  private FalseGuards() {}

  static void warn(List<Definition> definitions, Shapes shapes, Diagnostics diagnostics) {
    for (Definition definition : definitions) {
      boolean action =
          definition.kind() == Definition.Kind.ACTION
              || (definition.kind() == Definition.Kind.USER && definition.reads().hasPrime());
      if (action
          && definition.span().isKnown()
          && clashes(guards(definition.body()).toList(), shapes)) {
        diagnostics.report(
            Code.FALSE_GUARD,
            definition.span(),
            "`" + definition.title() + "` can never happen: its guard is false in every state");
      }
    }
  }

  private static Stream<Term> guards(Term formula) {
    return Conjuncts.opening(NormalForm::isAlias).of(formula).stream()
        .filter(each -> !Reads.of(each).hasPrime());
  }

  private static boolean clashes(List<Term> guards, Shapes shapes) {
    Set<Term> all = new HashSet<>(guards);
    Map<Term, Atom> values = new HashMap<>();
    for (Term guard : guards) {
      if (guard.equals(Terms.FALSE) || all.contains(Terms.not(guard))) {
        return true;
      }
      if (guard instanceof Term.Size size
          && size.min() > 0
          && (all.contains(Terms.no(size.relation()))
              || (Reads.of(size).freeVariables().isEmpty()
                  && shapes.maxSize(size.relation()) == 0))) {
        return true;
      }
      if (guard instanceof Term.Compare equation
          && equation.op() == Term.Compare.Op.EQUAL
          && (differs(values, equation.left(), equation.right())
              || differs(values, equation.right(), equation.left()))) {
        return true;
      }
    }
    return false;
  }

  /** Notes that a term equals a constant, and says whether it also has to equal another. */
  private static boolean differs(Map<Term, Atom> values, Term term, Term value) {
    // Only a number that needs no wrapping at any useful width is surely not another one.
    Term constant =
        (value instanceof Term.Box box
                && box.number() instanceof Term.Literal number
                && number.value() >= -4
                && number.value() < 4)
            ? Atom.integer(number.value())
            : value;
    if (!(constant instanceof Atom atom)) {
      return false;
    }
    Atom earlier = term instanceof Atom itself ? itself : values.putIfAbsent(term, atom);
    return earlier != null && !earlier.equals(atom);
  }
}
