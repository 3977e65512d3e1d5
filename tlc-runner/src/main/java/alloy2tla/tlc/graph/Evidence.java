package alloy2tla.tlc.graph;

import java.util.BitSet;
import java.util.List;

/**
 * Follows the existential part of a CTL formula through a labelled graph. The walk stops where the
 * rest of the formula speaks of all paths, which no one path can show.
 */
final class Evidence {
  private final StateGraph graph;
  private final Labelling labelling;
  private final ShortestPaths paths;

  Evidence(StateGraph graph, Labelling labelling) {
    this.graph = graph;
    this.labelling = labelling;
    paths = new ShortestPaths(graph);
  }

  /** A walk from one of some initial states, in all of which the formula holds. */
  Walk of(Ctl formula, BitSet starts) {
    return formula.accept(new Showing(true, starts, true));
  }

  /** Shows that a formula holds, or fails, in one of some states where that is known. */
  private final class Showing implements Ctl.Visitor<Walk> {
    private final boolean holds;
    private final BitSet from;

    /** No step has been taken yet, so the walk may still move to another initial state. */
    private final boolean atStart;

    Showing(boolean holds, BitSet from, boolean atStart) {
      this.holds = holds;
      this.from = from;
      this.atStart = atStart;
    }

    @Override
    public Walk label(Ctl.Label node) {
      return stay();
    }

    @Override
    public Walk not(Ctl.Not node) {
      return node.operand().accept(new Showing(!holds, from, atStart));
    }

    @Override
    public Walk and(Ctl.And node) {
      Walk standing = null;
      for (Ctl operand : node.operands()) {
        BitSet starts = where(operand, from);
        if (!starts.isEmpty()) {
          Walk walk = operand.accept(new Showing(holds, starts, atStart));
          if (walk.states().size() > 1 || walk.loop().isPresent()) {
            return walk;
          }
          // An operand that chose its initial state says more than one that took the first.
          if (standing == null || standing.last() == from.nextSetBit(0)) {
            standing = walk;
          }
        }
      }
      return standing == null ? stay() : standing;
    }

    @Override
    public Walk next(Ctl.Next node) {
      if (!holds) {
        return stay();
      }
      BitSet targets = labelling.targets(node.operand());
      return goOn(
          paths.toEdge(from, edge -> false, edge -> targets.get(graph.target(edge))).orElseThrow(),
          node.operand());
    }

    @Override
    public Walk until(Ctl.Until node) {
      if (!holds) {
        return stay();
      }
      return goOn(
          paths
              .toState(from, labelling.states(node.through()), labelling.targets(node.target()))
              .orElseThrow(),
          node.target());
    }

    @Override
    public Walk globally(Ctl.Globally node) {
      return holds
          ? new FairCycles(graph, labelling.states(node.operand())).lasso(from).orElseThrow()
          : stay();
    }

    @Override
    public Walk someInitial(Ctl.SomeInitial node) {
      if (!atStart) {
        return stay();
      }
      BitSet starts = labelling.sameConfiguration(from);
      starts.and(graph.initial());
      return node.operand().accept(new Showing(holds, where(node.operand(), starts), true));
    }

    private BitSet where(Ctl formula, BitSet among) {
      BitSet states = (BitSet) among.clone();
      if (holds) {
        states.and(labelling.states(formula));
      } else {
        states.andNot(labelling.possibleStates(formula));
      }
      return states;
    }

    private Walk goOn(Walk walk, Ctl formula) {
      return walk.then(formula.accept(new Showing(true, ShortestPaths.only(walk.last()), false)));
    }

    private Walk stay() {
      return Walk.of(List.of(from.nextSetBit(0)));
    }
  }
}
