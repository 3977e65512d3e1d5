package alloy2tla.tlc.graph;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Sets fair cycles and CTL against their definitions, on small random graphs. */
class RandomGraphTest {
  private static final int GRAPHS = 1500;

  private record Edge(int source, int target, BitSet marks) {}

  /** A graph kept as a plain list, with the slow and obvious algorithms. */
  private static final class Naive implements Ctl.Visitor<Set<Integer>> {
    final int size;
    final int conditions;
    final List<Edge> edges = new ArrayList<>();
    final StateGraph graph = new StateGraph();
    final Set<Integer> initial;
    final Map<String, Set<Integer>> labels = new HashMap<>();

    Naive(Random random) {
      size = 2 + random.nextInt(8);
      conditions = random.nextInt(4);
      boolean justice = random.nextBoolean();
      // The two configurations are the even states and the odd ones.
      initial = where(state -> state < 2 || state == size - 1);
      initial.forEach(graph::addInitial);
      double density = 0.2 + 0.5 * random.nextDouble();
      for (int source = 0; source < size; source++) {
        for (int target = source % 2; target < size; target += 2) {
          if (random.nextDouble() < density) {
            BitSet marks = new BitSet();
            for (int i = 0; i < conditions; i++) {
              marks.set(StateGraph.trigger(i), justice || random.nextInt(3) == 0);
              marks.set(StateGraph.response(i), random.nextInt(4) == 0);
            }
            edges.add(new Edge(source, target, marks));
            graph.addEdge(source, target, marks);
          }
        }
      }
      List.of("p", "q").forEach(name -> labels.put(name, where(state -> random.nextBoolean())));
    }

    Set<Integer> where(IntPredicate test) {
      return IntStream.range(0, size).filter(test).boxed().collect(Collectors.toSet());
    }

    Set<Integer> before(Set<Integer> targets, Predicate<Edge> allowed) {
      return edges.stream()
          .filter(allowed)
          .filter(edge -> targets.contains(edge.target()))
          .map(Edge::source)
          .collect(Collectors.toSet());
    }

    Set<Integer> reach(Set<Integer> through, Set<Integer> targets, Predicate<Edge> allowed) {
      Set<Integer> found = new HashSet<>(targets);
      for (int round = 0; round < size; round++) {
        before(found, allowed).stream().filter(through::contains).forEach(found::add);
      }
      return found;
    }

    /**
     * Tries each way to meet the conditions, by response or by avoiding the trigger: Emerson and
     * Lei's fixpoint.
     */
    Set<Integer> staying(Set<Integer> within) {
      Set<Integer> cores = new HashSet<>();
      for (int choice = 0; choice < 1 << conditions; choice++) {
        BitSet avoided = BitSet.valueOf(new long[] {choice});
        Predicate<Edge> allowed =
            edge -> avoided.stream().noneMatch(i -> edge.marks().get(StateGraph.trigger(i)));
        Set<Integer> core = new HashSet<>(within);
        for (int round = 0; round < size; round++) {
          core.retainAll(before(core, allowed));
          for (int i = 0; i < conditions; i++) {
            int response = StateGraph.response(i);
            if (!avoided.get(i)) {
              Set<Integer> answering =
                  new HashSet<>(before(core, allowed.and(edge -> edge.marks().get(response))));
              answering.retainAll(core);
              core.retainAll(reach(core, answering, allowed));
            }
          }
        }
        cores.addAll(core);
      }
      return reach(within, cores, edge -> true);
    }

    Set<Integer> fair(Ctl formula) {
      Set<Integer> states = new HashSet<>(formula.accept(this));
      if (conditions > 0) {
        states.retainAll(staying(where(state -> true)));
      }
      return states;
    }

    @Override
    public Set<Integer> label(Ctl.Label node) {
      return labels.get(node.name());
    }

    @Override
    public Set<Integer> not(Ctl.Not node) {
      Set<Integer> holds = node.operand().accept(this);
      return where(state -> !holds.contains(state));
    }

    @Override
    public Set<Integer> and(Ctl.And node) {
      List<Set<Integer>> each =
          node.operands().stream().map(operand -> operand.accept(this)).toList();
      return where(state -> each.stream().allMatch(holds -> holds.contains(state)));
    }

    @Override
    public Set<Integer> next(Ctl.Next node) {
      return before(fair(node.operand()), edge -> true);
    }

    @Override
    public Set<Integer> until(Ctl.Until node) {
      return reach(node.through().accept(this), fair(node.target()), edge -> true);
    }

    @Override
    public Set<Integer> globally(Ctl.Globally node) {
      return staying(node.operand().accept(this));
    }

    @Override
    public Set<Integer> someInitial(Ctl.SomeInitial node) {
      Set<Integer> holds = node.operand().accept(this);
      return where(
          state ->
              initial.stream().anyMatch(start -> start % 2 == state % 2 && holds.contains(start)));
    }

    /** Fails unless the walk starts initially, follows edges, and is fair if it loops. */
    void confirm(Walk walk) {
      List<Integer> states = new ArrayList<>(walk.states());
      walk.loop().ifPresent(loop -> states.add(states.get(loop)));
      assertTrue(initial.contains(states.get(0)));
      BitSet marks = new BitSet();
      for (int i = 1; i < states.size(); i++) {
        List<Integer> ends = states.subList(i - 1, i + 1);
        Edge step =
            edges.stream()
                .filter(edge -> ends.equals(List.of(edge.source(), edge.target())))
                .findFirst()
                .orElseThrow();
        if (i > walk.loop().orElse(states.size())) {
          marks.or(step.marks());
        }
      }
      IntStream.range(0, conditions)
          .forEach(
              i ->
                  assertTrue(
                      !marks.get(StateGraph.trigger(i)) || marks.get(StateGraph.response(i))));
    }

    Labelling labelling() {
      return labelling(graph, new BitSet());
    }

    /** The labelling of this graph less some edges of some states. */
    Labelling partial(Random random) {
      BitSet open = new BitSet();
      where(state -> random.nextInt(4) == 0).forEach(open::set);
      StateGraph part = new StateGraph();
      initial.forEach(part::addInitial);
      edges.stream()
          .filter(edge -> !open.get(edge.source()) || random.nextInt(3) == 0)
          .forEach(edge -> part.addEdge(edge.source(), edge.target(), edge.marks()));
      return labelling(part, open);
    }

    private Labelling labelling(StateGraph part, BitSet open) {
      return new Labelling(
          part,
          open,
          name -> {
            BitSet states = new BitSet();
            labels.get(name).forEach(states::set);
            return states;
          },
          state -> state % 2,
          conditions > 0);
    }
  }

  private static Ctl formula(Random random, int depth) {
    if (depth == 0) {
      return new Ctl.Label(random.nextBoolean() ? "p" : "q");
    }
    Ctl first = formula(random, depth - 1);
    Ctl second = formula(random, random.nextInt(depth));
    List<Ctl> choices =
        List.of(
            Ctl.not(first),
            new Ctl.And(List.of(first, second)),
            Ctl.or(List.of(first, second)),
            new Ctl.Next(first),
            Ctl.ax(first),
            Ctl.ef(first),
            Ctl.af(first),
            new Ctl.Globally(first),
            Ctl.ag(first),
            new Ctl.Until(first, second),
            Ctl.au(first, second),
            Ctl.allInitial(first));
    return choices.get(random.nextInt(choices.size()));
  }

  @Test
  void aFairLassoIsFoundExactlyWhenOneExists() {
    int found = 0;
    for (int seed = 0; seed < GRAPHS; seed++) {
      Naive naive = new Naive(new Random(seed * 7919L));
      Optional<Walk> lasso = FairCycles.find(naive.graph);
      assertEquals(
          !Collections.disjoint(naive.staying(naive.where(state -> true)), naive.initial),
          lasso.isPresent(),
          "seed " + seed);
      if (lasso.isPresent()) {
        found++;
        assertTrue(lasso.get().loop().isPresent());
        naive.confirm(lasso.get());
      }
    }
    assertTrue(
        found > GRAPHS / 5 && found < GRAPHS * 4 / 5, "both answers should be common: " + found);
  }

  @Test
  void labellingAgreesWithTheFixpoints() {
    for (int seed = 0; seed < GRAPHS; seed++) {
      Random random = new Random(seed * 7919L);
      Naive naive = new Naive(random);
      Ctl formula = formula(random, 3);
      Set<Integer> expected = formula.accept(naive);
      assertEquals(
          expected,
          naive.labelling().states(formula).stream().boxed().collect(Collectors.toSet()),
          "seed " + seed);
      Optional<Walk> witness = naive.labelling().witness(formula);
      assertEquals(!Collections.disjoint(expected, naive.initial), witness.isPresent());
      witness.ifPresent(naive::confirm);
    }
  }

  @Test
  void whatPartOfAGraphSettlesHoldsOfTheWhole() {
    int proved = 0;
    int ruledOut = 0;
    for (int seed = 0; seed < 4 * GRAPHS; seed++) {
      Random random = new Random(seed * 7919L);
      Naive naive = new Naive(random);
      Ctl formula = formula(random, 3);
      Set<Integer> expected = formula.accept(naive);
      Labelling partial = naive.partial(random);
      assertTrue(partial.states(formula).stream().allMatch(expected::contains), "seed " + seed);
      assertTrue(expected.stream().allMatch(partial.possibleStates(formula)::get), "seed " + seed);
      Optional<Walk> witness = partial.witness(formula);
      witness.ifPresent(naive::confirm);
      proved += witness.isPresent() ? 1 : 0;
      ruledOut += partial.rulesOut(formula) ? 1 : 0;
    }
    assertTrue(proved > GRAPHS / 2 && ruledOut > GRAPHS / 2, proved + " and " + ruledOut);
  }

  @Test
  void aWitnessShowsItsFormula() {
    Ctl p = new Ctl.Label("p");
    for (int seed = 0; seed < GRAPHS; seed++) {
      Naive naive = new Naive(new Random(seed * 7919L));
      Set<Integer> ps = naive.labels.get("p");
      naive
          .labelling()
          .witness(Ctl.not(Ctl.allInitial(Ctl.af(p))))
          .ifPresent(
              walk ->
                  assertTrue(walk.loop().isPresent() && Collections.disjoint(ps, walk.states())));
      naive
          .labelling()
          .witness(new Ctl.Until(p, new Ctl.Label("q")))
          .ifPresent(
              walk ->
                  assertTrue(
                      naive.labels.get("q").contains(walk.last())
                          && ps.containsAll(walk.states().subList(0, walk.states().size() - 1))));
    }
  }

  @Test
  void aLongCycleNeedsNoDeepStack() {
    StateGraph graph = new StateGraph();
    graph.addInitial(0);
    int size = 200_000;
    IntStream.range(0, size)
        .forEach(state -> graph.addEdge(state, (state + 1) % size, new BitSet()));
    assertEquals(size, FairCycles.find(graph).orElseThrow().states().size());
  }
}
