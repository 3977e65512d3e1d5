package alloy2tla.translator.eval;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Definition;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Tuples;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;

/**
 * The innermost part of a formula that alone explains why the whole is false.
 *
 * @param span where that part, or the nearest around it, was written
 * @param value whether the part is true, as under a {@code not}, or false
 * @param state the index of the state in which it is read
 * @param ofStep whether it reads the next state too
 * @param step the step that is to blame, if the part or a condition on the way to it reads a next
 *     state. Step n leaves state n - 1.
 * @param bindings the variables in scope there
 */
public record Failure(
    Span span,
    boolean value,
    int state,
    boolean ofStep,
    OptionalInt step,
    Map<String, Tuples> bindings) {
  /** Descends into a formula that has the given value in a frame. */
  static Failure within(Frame frame, Term formula, boolean value, Span around) {
    return within(frame, formula, value, around, OptionalInt.empty());
  }

  private static Failure within(
      Frame frame, Term formula, boolean value, Span around, OptionalInt step) {
    Span span = formula.origin().span().or(around);
    if (formula instanceof Term.Not not) {
      return within(frame, not.operand(), !value, span, step);
    }
    int state = frame.timeline().state(frame.position());
    OptionalInt leaving = OptionalInt.of(state + 1);
    Optional<Cause> cause = cause(frame, formula, value);
    if (cause.isEmpty()) {
      Reads reads = Reads.of(formula);
      return new Failure(
          span,
          value,
          state,
          reads.hasPrime(),
          isOfStep(reads) ? leaving : step,
          frame.values(frame.environment().variables()));
    }
    // A temporal operator picks a state of its own, whatever step led to it.
    OptionalInt earlier = formula instanceof Term.Temporal ? OptionalInt.empty() : step;
    return within(
        cause.get().frame(),
        cause.get().formula(),
        value,
        span,
        turnsOnStep(formula) ? leaving : earlier);
  }

  /** Whether a descent into a formula goes to the next state, or past a condition that reads it. */
  private static boolean turnsOnStep(Term formula) {
    if (formula instanceof Term.Logic logic && logic.op() == Term.Logic.Op.IMPLIES) {
      return isOfStep(Reads.of(logic.operands().get(0)));
    }
    if (formula instanceof Term.Conditional choice) {
      return isOfStep(Reads.of(choice.condition()));
    }
    if (formula instanceof Term.Quantified node) {
      return node.bindings().stream().anyMatch(each -> isOfStep(Reads.of(each.bound())));
    }
    return formula instanceof Term.Primed;
  }

  private static boolean isOfStep(Reads reads) {
    return reads.hasPrime() && !reads.isTemporal();
  }

  private record Cause(Frame frame, Term formula) {}

  /** A part with the same value as the whole, which decides it. */
  private static Optional<Cause> cause(Frame frame, Term formula, boolean value) {
    Predicate<Cause> decides = part -> part.frame().holdsOr(part.formula(), !value) == value;
    if (formula instanceof Term.Call call && call.definition().kind() != Definition.Kind.LIBRARY) {
      return Optional.of(new Cause(frame.inside(call), call.definition().body()));
    }
    if (formula instanceof Term.Let let) {
      return Optional.of(new Cause(frame.inside(let), let.body()));
    }
    if (formula instanceof Term.Primed primed) {
      return Optional.of(new Cause(frame.at(frame.position() + 1), primed.operand()));
    }
    if (formula instanceof Term.Conditional choice) {
      return Optional.of(
          new Cause(frame, frame.holds(choice.condition()) ? choice.then() : choice.otherwise()));
    }
    if (formula instanceof Term.Logic logic && logic.op() == Term.Logic.Op.IMPLIES && !value) {
      return Optional.of(new Cause(frame, logic.operands().get(1)));
    }
    if (formula instanceof Term.Logic logic
        && logic.op() == (value ? Term.Logic.Op.OR : Term.Logic.Op.AND)) {
      return logic.operands().stream()
          .map(each -> new Cause(frame, each))
          .filter(decides)
          .findFirst();
    }
    if (formula instanceof Term.Quantified node
        && (value
            ? node.op() == Term.Quantified.Op.SOME
            : node.op() == Term.Quantified.Op.ALL || node.op() == Term.Quantified.Op.NO)) {
      Term body = node.op() == Term.Quantified.Op.NO ? Terms.not(node.body()) : node.body();
      return Candidates.first(frame, node.bindings(), each -> decides.test(new Cause(each, body)))
          .map(each -> new Cause(each, body));
    }
    if (formula instanceof Term.Temporal node
        && node.op() == (value ? Term.Temporal.Op.EVENTUALLY : Term.Temporal.Op.ALWAYS)) {
      Term operand = node.operands().get(0);
      return frame
          .throughout(operand)
          .map(each -> new Cause(each, operand))
          .filter(decides)
          .findFirst();
    }
    return Optional.empty();
  }
}
