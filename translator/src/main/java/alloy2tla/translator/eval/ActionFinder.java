package alloy2tla.translator.eval;

import alloy2tla.translator.core.Definition;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Names a step by following what is true of it: down through the facts to a formula that speaks of
 * that step, and on through the alternatives that hold to a call.
 */
final class ActionFinder {
  private final int state;

  ActionFinder(int state) {
    this.state = state;
  }

  /** A call that could name the step. One that was picked among alternatives names it better. */
  private record Found(Definition definition, Frame inside, Rank rank) {
    Action action() {
      return new Action(
          definition.title(),
          inside.values(definition.parameters()),
          definition.span(),
          DroppedAdds.in(inside, definition.body()));
    }

    Found chosen() {
      return rank == Rank.REQUIRED ? new Found(definition, inside, Rank.CHOSEN) : this;
    }
  }

  private enum Rank {
    DECLARED,
    CHOSEN,
    REQUIRED
  }

  Optional<Action> find(Frame frame, Term formula) {
    return search(frame, formula, true).map(Found::action);
  }

  private Optional<Found> search(Frame frame, Term formula, boolean value) {
    Reads reads = Reads.of(formula);
    if (frame.position() > state || !reads.hasPrime()) {
      return Optional.empty();
    }
    if (formula instanceof Term.Not not) {
      return search(frame, not.operand(), !value);
    }
    if (formula instanceof Term.Let let) {
      return search(frame.inside(let), let.body(), value);
    }
    if (formula instanceof Term.Primed next) {
      return search(frame.at(frame.position() + 1), next.operand(), value);
    }
    if (formula instanceof Term.Conditional choice) {
      return search(
              frame,
              frame.holdsOr(choice.condition(), false) ? choice.then() : choice.otherwise(),
              value)
          .map(Found::chosen);
    }
    if (formula instanceof Term.Call call) {
      return inCall(frame, call, value, reads.isTemporal());
    }
    if (formula instanceof Term.Logic logic) {
      return inLogic(frame, logic, value);
    }
    if (formula instanceof Term.Quantified node && node.op() != Term.Quantified.Op.NO) {
      boolean choice = value != (node.op() == Term.Quantified.Op.ALL);
      List<Frame> frames =
          choice
              ? Candidates.first(
                      frame, node.bindings(), each -> each.holdsOr(node.body(), !value) == value)
                  .stream()
                  .toList()
              : List.of();
      return best(frames.stream().map(each -> search(each, node.body(), value).map(Found::chosen)));
    }
    if (formula instanceof Term.Temporal node
        && node.op().tense() == Term.Temporal.Tense.FUTURE
        && node.operands().size() == 1) {
      Term body = node.operands().get(0);
      return frame.at(state).holdsOr(body, !value) == value
          ? search(frame.at(state), body, value)
          : Optional.empty();
    }
    return Optional.empty();
  }

  private Optional<Found> inLogic(Frame frame, Term.Logic logic, boolean value) {
    List<Term> operands =
        logic.op() == Term.Logic.Op.IMPLIES
            ? List.of(Terms.not(logic.operands().get(0)), logic.operands().get(1))
            : logic.operands();
    boolean choice = value != (logic.op() == Term.Logic.Op.AND);
    return best(
        operands.stream()
            .filter(each -> !choice || frame.holdsOr(each, !value) == value)
            .map(each -> search(frame, each, value).map(found -> choice ? found.chosen() : found)));
  }

  private Optional<Found> inCall(Frame frame, Term.Call call, boolean value, boolean temporal) {
    Definition definition = call.definition();
    Frame inside = frame.inside(call);
    Optional<Found> deeper =
        definition.kind() == Definition.Kind.LIBRARY
            ? Optional.empty()
            : search(inside, definition.body(), value);
    if (!value
        || temporal
        || frame.position() != state
        || definition.kind() == Definition.Kind.LIBRARY
        || !definition.reads().hasPrime()) {
      return deeper;
    }
    boolean declared = definition.kind() == Definition.Kind.ACTION;
    if (!declared
        && deeper.isPresent()
        && (deeper.get().rank() == Rank.DECLARED || onlyDispatches(definition.body()))) {
      return deeper;
    }
    return Optional.of(new Found(definition, inside, declared ? Rank.DECLARED : Rank.REQUIRED));
  }

  /** Whether a predicate, such as {@code next}, does no more than offer other predicates. */
  private static boolean onlyDispatches(Term body) {
    return body instanceof Term.Quantified
        || (body instanceof Term.Logic logic && logic.op() == Term.Logic.Op.OR);
  }

  private static Optional<Found> best(Stream<Optional<Found>> candidates) {
    return candidates.flatMap(Optional::stream).min(Comparator.comparing(Found::rank));
  }
}
