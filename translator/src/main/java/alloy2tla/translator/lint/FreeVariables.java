package alloy2tla.translator.lint;

import alloy2tla.grammar.Code;
import alloy2tla.grammar.Diagnostics;
import alloy2tla.translator.core.Definition;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Finds forgotten frame conditions in Alloy 6: among the alternatives of a step, a predicate that
 * does not prime a variable which the others do, and which no other constraint on steps settles.
 */
final class FreeVariables {
  private final Diagnostics diagnostics;
  private final List<Term> steps = new ArrayList<>();

  FreeVariables(Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
  }

  void warn(List<Term> formulas) {
    formulas.forEach(formula -> collect(formula, false));
    Map<Relation, Long> settlers =
        steps.stream()
            .flatMap(step -> Reads.of(step).next().stream())
            .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
    for (Term step : steps) {
      search(
          step,
          Reads.of(step).next().stream()
              .filter(variable -> settlers.getOrDefault(variable, 0L) == 1)
              .toList(),
          false);
    }
  }

  /** Gathers the conjuncts that must hold of every step. */
  private void collect(Term formula, boolean always) {
    Reads reads = Reads.of(formula);
    if (!reads.hasPrime()) {
      return;
    }
    if (Terms.conjuncts(formula).size() > 1) {
      Terms.conjuncts(formula).forEach(conjunct -> collect(conjunct, always));
    } else if (formula instanceof Term.Temporal node && node.op() == Term.Temporal.Op.ALWAYS) {
      collect(node.operands().get(0), true);
    } else if (formula instanceof Term.Not not
        && not.operand() instanceof Term.Logic claim
        && claim.op() == Term.Logic.Op.IMPLIES
        && !always) {
      collect(claim.operands().get(0), false);
    } else if (formula instanceof Term.Call call && reads.isTemporal()) {
      collect(Substitution.unfold(call), always);
    } else if (always && !reads.isTemporal()) {
      steps.add(formula);
    }
  }

  /**
   * Looks below a formula, which may be one of several alternatives, for actions that leave a
   * variable open.
   */
  private void search(Term formula, List<Relation> open, boolean offered) {
    if (formula instanceof Term.Logic logic && logic.op() == Term.Logic.Op.OR) {
      logic.operands().forEach(option -> search(option, open, true));
    } else if (formula instanceof Term.Logic logic && logic.op() == Term.Logic.Op.AND) {
      List<Term> moves =
          logic.operands().stream().filter(each -> Reads.of(each).hasPrime()).toList();
      for (Term move : moves) {
        search(
            move,
            open.stream()
                .filter(
                    variable ->
                        moves.stream()
                            .noneMatch(
                                other ->
                                    !other.equals(move)
                                        && Reads.of(other).next().contains(variable)))
                .toList(),
            offered && moves.size() == 1);
      }
    } else if (formula instanceof Term.Quantified node
        && (node.op() == Term.Quantified.Op.SOME || node.op() == Term.Quantified.Op.ONE)) {
      search(node.body(), open, offered);
    } else if (formula instanceof Term.Call call
        && call.definition().kind() == Definition.Kind.USER
        && Reads.of(call).hasPrime()) {
      Set<Relation> primed = Reads.of(call).next();
      List<Relation> free =
          offered
              ? open.stream().filter(variable -> !primed.contains(variable)).toList()
              : List.of();
      if (!free.isEmpty()) {
        report(call.definition(), free);
      }
      search(
          Substitution.unfold(call),
          open.stream().filter(variable -> !free.contains(variable)).toList(),
          false);
    }
  }

  /** The field {@code Node.inbox} as {@code (Node <: @inbox)}, and a signature with its module. */
  private static String qualified(Relation variable) {
    String name = variable.name().contains("/") ? variable.name() : "this/" + variable.name();
    return name.contains(".") ? "(" + variable.name().replace(".", " <: @") + ")" : name;
  }

  private void report(Definition action, List<Relation> free) {
    diagnostics
        .editor()
        .ifPresent(
            editor ->
                free.forEach(
                    each ->
                        editor.missingFrame(
                            action.span(), action.span(), each.shortName(), qualified(each))));
    String first = free.get(0).shortName();
    diagnostics.report(
        Code.FREE_VARIABLE,
        action.span(),
        "`"
            + action.title()
            + "` does not constrain "
            + free.stream()
                .map(variable -> "`" + variable.shortName() + "'`")
                .collect(Collectors.joining(", "))
            + ", which may take any value; to keep it, add `"
            + first
            + "' = "
            + first
            + "`");
  }
}
