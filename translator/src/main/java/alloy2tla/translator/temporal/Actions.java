package alloy2tla.translator.temporal;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Definition;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Objective;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Shapes;
import alloy2tla.translator.core.Sort;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Finds the actions of a machine, and for each a formula that holds on the steps that take it. */
public final class Actions {
  private final Map<String, List<Term>> found = new LinkedHashMap<>();
  private final boolean declared;

  private Actions(boolean declared) {
    this.declared = declared;
  }

  /**
   * One label for each title: the transitions of a language that declares them, and otherwise the
   * predicates among which a step chooses.
   */
  public static List<Objective.Label> of(Machine machine) {
    Term step = Terms.and(machine.step().stream().map(Constraint::formula).toList());
    Actions actions = new Actions(Parts.any(step, Actions::isDeclared));
    actions.search(step, UnaryOperator.identity(), false);
    return actions.found.entrySet().stream()
        .map(
            each ->
                new Objective.Label(
                    each.getKey(),
                    List.of(),
                    recorded(machine, each.getKey()).orElseGet(() -> Terms.or(each.getValue()))))
        .toList();
  }

  /**
   * A history relation that names the action just taken is cheaper to read than the action is to
   * test.
   */
  private static Optional<Term> recorded(Machine machine, String title) {
    Shapes shapes = new Shapes(machine.universe(), machine.declarations());
    Atom name = Atom.named(title);
    List<Term> records =
        machine.declarations().stream()
            .filter(each -> each.role() == Declaration.Role.HISTORY)
            .map(Declaration::relation)
            .filter(
                history ->
                    shapes.columns(history).get(history.arity() - 1).stream()
                        .anyMatch(pool -> pool.atoms().contains(name)))
            .map(
                history ->
                    history.arity() == 1
                        ? Terms.in(name, Terms.primed(history))
                        : Terms.some(Terms.join(Terms.primed(history), name)))
            .toList();
    return records.isEmpty() ? Optional.empty() : Optional.of(Terms.or(records));
  }

  /**
   * Collects the actions in a formula, and says whether it has any.
   *
   * @param context closes a part of the formula under the quantifiers and conditions above it
   * @param offered whether the formula is one of several alternatives
   */
  private boolean search(Term formula, UnaryOperator<Term> context, boolean offered) {
    if (formula.sort() != Sort.FORMULA
        || (declared
            ? !Parts.any(formula, Actions::isDeclared)
            : Reach.of(formula) != Reach.STEP)) {
      return false;
    }
    if (formula instanceof Term.Call call) {
      return inCall(call, context, offered);
    }
    if (formula instanceof Term.Let let) {
      return search(Substitution.unfold(let), context, offered);
    }
    if (formula instanceof Term.Conditional choice) {
      boolean then = search(choice.then(), under(context, choice.condition()), true);
      return search(choice.otherwise(), under(context, Terms.not(choice.condition())), true)
          || then;
    }
    if (formula instanceof Term.Quantified node && node.op() != Term.Quantified.Op.NO) {
      return search(
          node.body(),
          body -> context.apply(Terms.exists(node.bindings(), body)),
          node.op() != Term.Quantified.Op.ALL);
    }
    return formula instanceof Term.Logic logic && inLogic(logic, context, offered);
  }

  private boolean inLogic(Term.Logic logic, UnaryOperator<Term> context, boolean offered) {
    List<Term> operands = logic.operands();
    return switch (logic.op()) {
      case IFF -> false;
      case IMPLIES -> search(operands.get(1), under(context, operands.get(0)), true);
      case OR -> inEach(operands, context, true);
      case AND -> {
        Map<Boolean, List<Term>> guards =
            operands.stream()
                .collect(Collectors.partitioningBy(each -> Reach.of(each).within(Reach.STATE)));
        List<Term> moves = guards.getOrDefault(false, List.of());
        yield inEach(
            moves,
            under(context, Terms.and(guards.getOrDefault(true, List.of()))),
            offered && moves.size() == 1);
      }
    };
  }

  private boolean inEach(List<Term> formulas, UnaryOperator<Term> context, boolean offered) {
    boolean any = false;
    for (Term formula : formulas) {
      any |= search(formula, context, offered);
    }
    return any;
  }

  private boolean inCall(Term.Call call, UnaryOperator<Term> context, boolean offered) {
    Definition definition = call.definition();
    if (!isDeclared(call)) {
      if (definition.kind() == Definition.Kind.LIBRARY) {
        return false;
      }
      Term body = definition.body();
      boolean dispatches =
          body instanceof Term.Quantified || Connectives.is(Term.Logic.Op.OR, body);
      if ((declared || dispatches || !offered)
          && search(Substitution.unfold(call), context, offered)) {
        return true;
      }
      if (declared || !offered) {
        return false;
      }
    }
    found.computeIfAbsent(definition.title(), title -> new ArrayList<>()).add(context.apply(call));
    return true;
  }

  private static UnaryOperator<Term> under(UnaryOperator<Term> context, Term condition) {
    return body -> context.apply(Terms.and(condition, body));
  }

  private static boolean isDeclared(Term term) {
    return term instanceof Term.Call call && call.definition().kind() == Definition.Kind.ACTION;
  }
}
