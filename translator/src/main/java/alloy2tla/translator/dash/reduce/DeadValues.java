package alloy2tla.translator.dash.reduce;

import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.dash.chart.Chart;
import alloy2tla.translator.dash.chart.Region;
import alloy2tla.translator.dash.chart.State;
import alloy2tla.translator.dash.chart.Transition;
import alloy2tla.translator.dash.step.Move;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Gives one value to a variable that a transition leaves free, if no later transition can read it
 * before it is overwritten. The frame rule frees each variable that an action merely reads, and a
 * relation of 30 tuples would otherwise give each step a billion successors that all behave alike.
 */
final class DeadValues {
  private final Chart chart;
  private final List<Move> moves;

  /** For each move, the relations whose current values it reads, other than to keep them. */
  private final List<Set<Relation>> reads;

  DeadValues(Chart chart, List<Move> moves) {
    this.chart = chart;
    this.moves = moves;
    reads = moves.stream().map(DeadValues::readBy).toList();
  }

  private static Set<Relation> readBy(Move move) {
    List<Term> parts = new ArrayList<>(List.of(move.enabled(), move.control()));
    Terms.conjuncts(move.data()).stream().filter(each -> !Move.isFrame(each)).forEach(parts::add);
    move.marked().forEach(marks -> parts.add(Terms.some(marks)));
    Reads reads = Reads.of(Terms.and(parts));
    Set<Relation> read = new HashSet<>(reads.current());
    // The next value of a variable that is kept is its current one.
    reads.next().stream().filter(move::keeps).forEach(read::add);
    return read;
  }

  /**
   * The moves, each with values for what it frees in vain.
   *
   * @param variables those that nothing but the transitions reads, and whose types read nothing
   *     variable
   */
  List<Move> pinned(List<Declaration> variables) {
    List<Move> result = new ArrayList<>(moves);
    for (Declaration variable : variables) {
      Relation relation = variable.relation();
      Predicate<Move> frees =
          move -> !move.keeps(relation) && !Reads.of(move.effect()).next().contains(relation);
      Set<State> live = moves.stream().anyMatch(frees) ? liveIn(relation) : Set.of();
      Term value =
          FewValues.admitsEmpty(variable.bound()) ? new Term.Empty(relation.arity()) : relation;
      result.replaceAll(
          move ->
              frees.test(move)
                      && live.stream().noneMatch(leaf -> mayBeActiveAfter(move.transition(), leaf))
                  ? move.withData(
                      Terms.and(move.data(), Terms.equal(Terms.primed(relation), value)))
                  : move);
    }
    return result;
  }

  /** Whether no transition can read the value that a variable starts with. */
  boolean isDeadAtFirst(Relation variable) {
    return chart.initial().stream().map(Region::state).noneMatch(liveIn(variable)::contains);
  }

  /** The leaves from which some chain of transitions reads a variable before any overwrites it. */
  private Set<State> liveIn(Relation variable) {
    Set<State> live = new HashSet<>();
    boolean grew = true;
    while (grew) {
      grew = false;
      for (int i = 0; i < moves.size(); i++) {
        Transition transition = moves.get(i).transition();
        boolean keeps = moves.get(i).keeps(variable);
        if (reads.get(i).contains(variable)
            || (keeps
                && chart.entered(transition).stream()
                    .map(Region::state)
                    .anyMatch(live::contains))) {
          grew |=
              live.addAll(transition.source().element().subtree().filter(State::isLeaf).toList());
        }
      }
    }
    return live;
  }

  private boolean mayBeActiveAfter(Transition transition, State leaf) {
    State scope = transition.scope().element();
    if (scope.encloses(leaf)) {
      return scope.level() > 0 || isEntered(transition, leaf);
    }
    // Another instance of a parameterised state can be anywhere in it.
    return scope.isCompatibleWith(leaf) || scope.commonAncestor(leaf).level() > 0;
  }

  private boolean isEntered(Transition transition, State leaf) {
    return chart.entered(transition).stream().anyMatch(region -> region.state().equals(leaf));
  }
}
