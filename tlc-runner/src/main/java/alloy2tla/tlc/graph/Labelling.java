package alloy2tla.tlc.graph;

import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Works out, bottom up, the states of a graph where each CTL formula holds. */
public final class Labelling {
  private final StateGraph graph;
  private final Function<String, BitSet> labels;
  private final IntUnaryOperator configurations;
  private final Predecessors predecessors;
  private final BitSet fair;
  private final IdentityHashMap<Ctl, BitSet> known = new IdentityHashMap<>();

  /**
   * Prepares to label a graph.
   *
   * @param labels the states where each label holds
   * @param configurations the number of each state's configuration
   * @param fairPathsOnly whether a step counts only if a fair infinite path goes on from it
   */
  public Labelling(
      StateGraph graph,
      Function<String, BitSet> labels,
      IntUnaryOperator configurations,
      boolean fairPathsOnly) {
    this.graph = graph;
    this.labels = labels;
    this.configurations = configurations;
    predecessors = new Predecessors(graph);
    fair = fairPathsOnly ? staying(graph.all()) : graph.all();
  }

  /** If some initial state satisfies a formula: a walk from it that shows as much as one can. */
  public Optional<Walk> witness(Ctl formula) {
    BitSet starts = states(formula);
    starts.and(graph.initial());
    return starts.isEmpty()
        ? Optional.empty()
        : Optional.of(new Evidence(graph, this).of(formula, starts));
  }

  /** The states where a formula holds, as a set that the caller may change. */
  BitSet states(Ctl formula) {
    BitSet states = known.get(formula);
    if (states == null) {
      states = formula.accept(new Cases());
      known.put(formula, states);
    }
    return (BitSet) states.clone();
  }

  /** The states where a formula holds, and where a path may end. */
  BitSet targets(Ctl formula) {
    BitSet states = states(formula);
    states.and(fair);
    return states;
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

  private BitSet staying(BitSet within) {
    return predecessors.reaching(within, new FairCycles(graph, within).states());
  }

  private final class Cases implements Ctl.Visitor<BitSet> {
    @Override
    public BitSet label(Ctl.Label node) {
      return labels.apply(node.name()).get(0, graph.states());
    }

    @Override
    public BitSet not(Ctl.Not node) {
      BitSet states = states(node.operand());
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
      return predecessors.of(targets(node.operand()));
    }

    @Override
    public BitSet until(Ctl.Until node) {
      return predecessors.reaching(states(node.through()), targets(node.target()));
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
