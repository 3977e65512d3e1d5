package alloy2tla.translator.temporal;

import alloy2tla.translator.core.Definition;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Sort;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Picks the definitions that count as a step's actions: those that the language declares, and
 * otherwise the predicates among which the step chooses. One that is missed is merely not reported.
 */
final class Alternatives {
  private final Set<String> titles = new LinkedHashSet<>();
  private final boolean declared;

  private Alternatives(boolean declared) {
    this.declared = declared;
  }

  /** The actions' titles, in order of first use. */
  static List<String> of(Term step) {
    Alternatives alternatives = new Alternatives(Parts.any(step, Alternatives::isDeclared));
    alternatives.search(step, false);
    return List.copyOf(alternatives.titles);
  }

  /**
   * Collects the actions in a formula, and says whether it has any.
   *
   * @param offered whether the formula is one of several alternatives
   */
  private boolean search(Term formula, boolean offered) {
    if (formula.sort() != Sort.FORMULA
        || (declared
            ? !Parts.any(formula, Alternatives::isDeclared)
            : Reach.of(formula) != Reach.STEP)) {
      return false;
    }
    if (formula instanceof Term.Call call) {
      return inCall(call, offered);
    }
    if (formula instanceof Term.Let let) {
      return search(Substitution.unfold(let), offered);
    }
    if (formula instanceof Term.Conditional choice) {
      return inEach(List.of(choice.then(), choice.otherwise()), true);
    }
    if (formula instanceof Term.Quantified node && node.op() != Term.Quantified.Op.NO) {
      return search(node.body(), node.op() != Term.Quantified.Op.ALL);
    }
    return formula instanceof Term.Logic logic && inLogic(logic, offered);
  }

  private boolean inLogic(Term.Logic logic, boolean offered) {
    List<Term> operands = logic.operands();
    return switch (logic.op()) {
      case IFF -> false;
      case IMPLIES -> search(operands.get(1), true);
      case OR -> inEach(operands, true);
      case AND -> {
        List<Term> moves =
            operands.stream().filter(each -> !Reach.of(each).within(Reach.STATE)).toList();
        yield inEach(moves, offered && moves.size() == 1);
      }
    };
  }

  private boolean inEach(List<Term> formulas, boolean offered) {
    boolean any = false;
    for (Term formula : formulas) {
      any |= search(formula, offered);
    }
    return any;
  }

  private boolean inCall(Term.Call call, boolean offered) {
    Definition definition = call.definition();
    if (!isDeclared(call)) {
      if (definition.kind() == Definition.Kind.LIBRARY) {
        return false;
      }
      Term body = definition.body();
      boolean dispatches = body instanceof Term.Quantified || Terms.is(Term.Logic.Op.OR, body);
      if ((declared || dispatches || !offered) && search(Substitution.unfold(call), offered)) {
        return true;
      }
      if (declared || !offered) {
        return false;
      }
    }
    titles.add(definition.title());
    return true;
  }

  private static boolean isDeclared(Term term) {
    return term instanceof Term.Call call && call.definition().kind() == Definition.Kind.ACTION;
  }
}
