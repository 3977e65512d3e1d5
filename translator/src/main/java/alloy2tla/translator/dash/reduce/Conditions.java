package alloy2tla.translator.dash.reduce;

import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Takes formulas apart into {@link Condition}s. A formula must read each input in one snapshot
 * only, which the caller knows, since a prime on an input is dropped.
 */
record Conditions(Inputs inputs) {
  Condition of(Term formula) {
    return of(formula, true, false);
  }

  private Condition of(Term term, boolean positive, boolean primed) {
    List<Input> read = inputs.readBy(term);
    if (read.isEmpty()) {
      Term formula = primed ? Terms.primed(term) : term;
      return new Condition.Plain(positive ? formula : Terms.not(formula));
    }
    Term formula = Substitution.exposed(term);
    if (formula instanceof Term.Not not) {
      return of(not.operand(), !positive, primed);
    }
    if (formula instanceof Term.Primed next) {
      return of(next.operand(), positive, true);
    }
    if (formula instanceof Term.Logic logic) {
      List<Term> operands = logic.operands();
      return switch (logic.op()) {
        case AND, OR ->
            junction(
                positive == (logic.op() == Term.Logic.Op.AND),
                operands.stream().map(each -> of(each, positive, primed)).toList());
        case IMPLIES ->
            junction(
                !positive,
                List.of(
                    of(operands.get(0), !positive, primed), of(operands.get(1), positive, primed)));
        case IFF ->
            choice(
                operands.get(0),
                of(operands.get(1), positive, primed),
                of(operands.get(1), !positive, primed),
                primed);
      };
    }
    if (formula instanceof Term.Conditional conditional) {
      return choice(
          conditional.condition(),
          of(conditional.then(), positive, primed),
          of(conditional.otherwise(), positive, primed),
          primed);
    }
    return byValue(formula, read, positive, primed);
  }

  private static Condition junction(boolean all, List<Condition> parts) {
    return all ? Condition.all(parts) : Condition.any(parts);
  }

  private Condition choice(Term test, Condition then, Condition otherwise, boolean primed) {
    Condition holds = of(test, true, primed);
    return holds instanceof Condition.Plain plain
        ? Condition.branch(plain.formula(), then, otherwise)
        : Condition.any(
            List.of(
                Condition.all(List.of(holds, then)),
                Condition.all(List.of(of(test, false, primed), otherwise))));
  }

  /** A case for each set of values of the first input that leave the same formula. */
  private Condition byValue(Term formula, List<Input> read, boolean positive, boolean primed) {
    if (Input.combinations(read) > TooWide.MOST_CASES) {
      throw new TooWide(read);
    }
    Input input = read.get(0);
    Map<Condition, Set<Integer>> parts = new LinkedHashMap<>();
    for (int value : input.everything()) {
      Term rest = inputs.fix(formula, input, value);
      if (inputs.readBy(rest).contains(input)) {
        throw new TooWide(List.of(input));
      }
      parts.computeIfAbsent(of(rest, positive, primed), key -> new TreeSet<>()).add(value);
    }
    // Where there are two cases and one holds outright, the other needs no word on this input.
    boolean outright = parts.size() == 2 && parts.containsKey(Condition.TRUE);
    return Condition.any(
        parts.entrySet().stream()
            .map(
                each ->
                    parts.size() == 1 || (outright && !each.getKey().equals(Condition.TRUE))
                        ? each.getKey()
                        : Condition.all(
                            List.of(new Condition.Within(input, each.getValue()), each.getKey())))
            .toList());
  }
}
