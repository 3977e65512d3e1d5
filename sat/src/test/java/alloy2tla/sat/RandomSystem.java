package alloy2tla.sat;

import alloy2tla.sat.circuit.Circuit;
import alloy2tla.sat.circuit.Literals;
import alloy2tla.sat.circuit.Valuation;
import alloy2tla.sat.system.Fairness;
import alloy2tla.sat.system.Path;
import alloy2tla.sat.system.TransitionSystem;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A small random system, with its state graph written out as the judge of the searches. */
public final class RandomSystem {
  private final Circuit circuit = new Circuit(Long.MAX_VALUE);
  private final TransitionSystem system = new TransitionSystem(circuit);
  private final int input = circuit.variable();
  private final int target;
  private final Fairness fairness;
  private final List<BitSet> states;

  public RandomSystem(long seed) {
    Random random = new Random(seed);
    int frozen = circuit.variable();
    system.addLatch(frozen, frozen);
    int[] flags = IntStream.generate(system::flag).limit(5).toArray();
    circuit.exclude(new int[] {flags[0], flags[1]});
    circuit.exclude(new int[] {system.next(flags[0]), system.next(flags[1])});
    int[] latches = system.latches();
    int[] leaves = Literals.concat(latches, input);
    Literals actions = new Literals();
    for (int action = 0; action < 5; action++) {
      Literals parts = new Literals().add(RandomCircuits.gate(circuit, random, leaves, 1));
      for (int flag : flags) {
        int value = random.nextInt(3) > 0 ? flag : RandomCircuits.gate(circuit, random, leaves, 1);
        parts.add(circuit.iff(system.next(flag), value));
      }
      actions.add(circuit.and(parts));
    }
    system.requireOfSteps(circuit.or(actions));
    system.requireAlways(circuit.or(-flags[2], RandomCircuits.gate(circuit, random, latches, 1)));
    target = circuit.and(flags[3], flags[4], RandomCircuits.pick(random, latches));
    fairness =
        new Fairness(RandomCircuits.pick(random, latches), RandomCircuits.pick(random, latches));
    states =
        RandomCircuits.subsets(circuit, latches).stream()
            .filter(state -> holds(state, system.constraint()))
            .toList();
  }

  public TransitionSystem system() {
    return system;
  }

  public int target() {
    return target;
  }

  /** A condition whose literals read one state. */
  public Fairness fairness() {
    return fairness;
  }

  public boolean holds(BitSet state, int literal) {
    return new Valuation(circuit, state::get).holds(literal);
  }

  /** Whether each state of a path exists, and follows from the one before. */
  public boolean allows(Path path) {
    List<BitSet> own = new ArrayList<>(path.states().stream().map(this::ownLatches).toList());
    path.loop().ifPresent(loop -> own.add(own.get(loop)));
    return states.containsAll(own)
        && holds(own.get(0), system.init())
        && IntStream.range(1, own.size()).allMatch(i -> isStep(own.get(i - 1), own.get(i)));
  }

  public OptionalInt fewestSteps() {
    Set<BitSet> reached = meeting(system.init());
    for (int steps = 0; steps <= states.size(); steps++) {
      if (reached.stream().anyMatch(state -> holds(state, target))) {
        return OptionalInt.of(steps);
      }
      reached = successors(reached, Circuit.TRUE);
    }
    return OptionalInt.empty();
  }

  /**
   * Whether a path through the target ends in a cycle with the response, or without the trigger.
   */
  public boolean hasFairPath() {
    Set<BitSet> targets = reachable(meeting(system.init()), Circuit.TRUE);
    targets.retainAll(meeting(target));
    return reachable(targets, Circuit.TRUE).stream()
        .anyMatch(
            state ->
                isOnCycle(
                    state, holds(state, fairness.response()) ? Circuit.TRUE : -fairness.trigger()));
  }

  private boolean isOnCycle(BitSet state, int within) {
    return reachable(successors(Set.of(state), within), within).contains(state);
  }

  private Set<BitSet> reachable(Set<BitSet> from, int within) {
    Set<BitSet> reached = new HashSet<>(from);
    return reached.addAll(successors(from, within)) ? reachable(reached, within) : reached;
  }

  private Set<BitSet> successors(Set<BitSet> from, int within) {
    Set<BitSet> successors = meeting(within);
    successors.removeIf(next -> from.stream().noneMatch(state -> isStep(state, next)));
    return successors;
  }

  private Set<BitSet> meeting(int literal) {
    return states.stream()
        .filter(state -> holds(state, literal))
        .collect(Collectors.toCollection(HashSet::new));
  }

  private boolean isStep(BitSet from, BitSet to) {
    BitSet both = (BitSet) from.clone();
    for (int latch : system.latches()) {
      if (system.isFrozen(latch) && from.get(latch) != to.get(latch)) {
        return false;
      }
      both.set(system.next(latch), to.get(latch));
    }
    boolean withoutInput = holds(both, system.step());
    both.set(input);
    return withoutInput || holds(both, system.step());
  }

  private BitSet ownLatches(BitSet state) {
    BitSet own = new BitSet();
    state.stream().filter(system::isLatch).forEach(own::set);
    return own;
  }
}
