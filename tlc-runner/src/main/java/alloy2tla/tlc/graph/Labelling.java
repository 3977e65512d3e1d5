package alloy2tla.tlc.graph;

import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Works out, bottom up, the states of a graph where each CTL formula holds. The graph may be part
 * of a larger one, in which its <em>open</em> states have more edges. A formula then
 * <em>surely</em> holds where it does whatever those edges are, and <em>possibly</em> where that is
 * not ruled out. With no open state the two are the same.
 */
public final class Labelling {
  private final StateGraph graph;
  private final Function<String, BitSet> labels;
  private final IntUnaryOperator configurations;
  private final Predecessors predecessors;
  private final Estimate surely;
  private final Estimate possibly;

  /**
   * Prepares to label a graph.
   *
   * @param open the states that may have edges which the graph lacks
   * @param labels the states where each label holds
   * @param configurations the number of each state's configuration
   * @param fairPathsOnly whether a step counts only if a fair infinite path goes on from it
   */
  public Labelling(
      StateGraph graph,
      BitSet open,
      Function<String, BitSet> labels,
      IntUnaryOperator configurations,
      boolean fairPathsOnly) {
    this.graph = graph;
    this.labels = labels;
    this.configurations = configurations;
    predecessors = new Predecessors(graph);
    surely = new Estimate(new BitSet(), fairPathsOnly);
    possibly = open.isEmpty() ? surely : new Estimate(open, fairPathsOnly);
  }

  /**
   * If some initial state surely satisfies a formula: a walk from it that shows as much as one can.
   */
  public Optional<Walk> witness(Ctl formula) {
    BitSet starts = states(formula);
    starts.and(graph.initial());
    return starts.isEmpty()
        ? Optional.empty()
        : Optional.of(new Evidence(graph, this).of(formula, starts));
  }

  /** Whether a formula surely fails in every initial state. */
  public boolean rulesOut(Ctl formula) {
    return !possibleStates(formula).intersects(graph.initial());
  }

  /** The states where a formula surely holds, as a set that the caller may change. */
  BitSet states(Ctl formula) {
    return surely.states(formula);
  }

  /** The states where a formula possibly holds. */
  BitSet possibleStates(Ctl formula) {
    return possibly.states(formula);
  }

  /** The states where a formula surely holds, and where a path may end. */
  BitSet targets(Ctl formula) {
    return surely.targets(formula);
  }

  /** The states that share a configuration with one of the given ones. */
  BitSet sameConfiguration(BitSet states) {
    BitSet numbers = new BitSet();
    states.stream().map(configurations).forEach(numbers::set);
    BitSet found = new BitSet();
    IntStream.range(0, graph.states())
        .filter(state -> numbers.get(configurations.applyAsInt(state)))
        .forEach(found::set);
    return found;
  }

  /** The labelling in which a path may go on from the free states as its formula needs it to. */
  private final class Estimate implements Ctl.Visitor<BitSet> {
    private final BitSet free;
    private final BitSet fair;
    private final IdentityHashMap<Ctl, BitSet> known = new IdentityHashMap<>();

    Estimate(BitSet free, boolean fairPathsOnly) {
      this.free = free;
      fair = fairPathsOnly ? staying(graph.all()) : graph.all();
    }

    BitSet states(Ctl formula) {
      BitSet states = known.get(formula);
      if (states == null) {
        states = formula.accept(this);
        known.put(formula, states);
      }
      return (BitSet) states.clone();
    }

    BitSet targets(Ctl formula) {
      BitSet states = states(formula);
      states.and(fair);
      return states;
    }

    private BitSet staying(BitSet within) {
      return reaching(within, new FairCycles(graph, within).states());
    }

    private BitSet reaching(BitSet through, BitSet targets) {
      BitSet ends = (BitSet) free.clone();
      ends.and(through);
      ends.or(targets);
      return predecessors.reaching(through, ends);
    }

    @Override
    public BitSet label(Ctl.Label node) {
      return labels.apply(node.name()).get(0, graph.states());
    }

    @Override
    public BitSet not(Ctl.Not node) {
      BitSet states = (equals(surely) ? possibly : surely).states(node.operand());
      states.flip(0, graph.states());
      return states;
    }

    @Override
    public BitSet and(Ctl.And node) {
      BitSet states = graph.all();
      node.operands().forEach(operand -> states.and(states(operand)));
      return states;
    }

    @Override
    public BitSet next(Ctl.Next node) {
      BitSet states = predecessors.of(targets(node.operand()));
      states.or(free);
      return states;
    }

    @Override
    public BitSet until(Ctl.Until node) {
      return reaching(states(node.through()), targets(node.target()));
    }

    @Override
    public BitSet globally(Ctl.Globally node) {
      return staying(states(node.operand()));
    }

    @Override
    public BitSet someInitial(Ctl.SomeInitial node) {
      BitSet states = states(node.operand());
      states.and(graph.initial());
      return sameConfiguration(states);
    }
  }
}
