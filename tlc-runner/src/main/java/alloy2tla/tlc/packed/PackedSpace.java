package alloy2tla.tlc.packed;

import alloy2tla.tlc.TlaValue;
import alloy2tla.tlc.compile.Compiled;
import alloy2tla.tlc.search.Halt;
import alloy2tla.tlc.search.Label;
import alloy2tla.tlc.search.StateSpace;
import alloy2tla.tlc.search.Successors;
import alloy2tla.tlc.search.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import tlc2.tool.ITool;
import tlc2.tool.TLCState;

/** The states and steps that a compiled module makes. */
public final class PackedSpace implements StateSpace<long[]> {
  private final ITool tool;
  private final Compiled module;
  private final long seed;
  private final Supplier<Fingerprinter> fingerprinters;

  @SuppressWarnings("ThreadLocalUsage") // Each job has routines of its own.
  private final ThreadLocal<Steps> steps = ThreadLocal.withInitial(this::newSteps);

  /** The seed picks the hash, so that two runs do not have the same collisions. */
  public PackedSpace(ITool tool, Compiled module, long seed) {
    this.tool = tool;
    this.module = module;
    this.seed = seed;
    fingerprinters = Fingerprinter.of(module.layout(), module.view(), seed);
  }

  int words() {
    return module.layout().words();
  }

  public long seed() {
    return seed;
  }

  /** The routines of this thread. */
  Steps steps() {
    return steps.get();
  }

  private Steps newSteps() {
    return new Steps(module, fingerprinters.get());
  }

  @Override
  public Label<long[]> label(String name) {
    Compiled.Label label = module.label(name);
    return new Label<>() {
      @Override
      public String name() {
        return name;
      }

      @Override
      public boolean readsStep() {
        return label.readsStep();
      }

      @Override
      public void indices(long[] state, long[] successor, LongConsumer each) {
        steps().indices(label, state, successor, each);
      }
    };
  }

  @Override
  public boolean merges() {
    return tool.getViewSpec() != null;
  }

  @Override
  public ToLongFunction<long[]> digest(List<String> variables) {
    return Fingerprinter.ofBits(module.layout().bitsOf(variables), seed)::of;
  }

  @Override
  public Optional<long[]> firstInitial(Predicate<long[]> test) {
    if (module.interpretedStart().isEmpty()) {
      return first(steps()::initial, test);
    }
    Function<TLCState, long[]> packed = state -> module.layout().encode(Values.of(state));
    return Successors.firstInitial(tool, state -> test.test(packed.apply(state))).map(packed);
  }

  /** The first successor of a state that passes a test. */
  Optional<long[]> firstSuccessor(long[] state, Predicate<long[]> test) {
    return first(onEach -> steps().successors(state, onEach), test);
  }

  private Optional<long[]> first(Consumer<LongConsumer> making, Predicate<long[]> test) {
    long[] made = steps().made();
    List<long[]> found = new ArrayList<>();
    try {
      making.accept(
          any -> {
            long[] state = made.clone();
            if (test.test(state)) {
              found.add(state);
              throw new Halt.Unwind();
            }
          });
    } catch (Halt.Unwind unwind) {
      if (found.isEmpty()) {
        throw unwind;
      }
    }
    return found.stream().findFirst();
  }

  @Override
  public Optional<long[]> randomSuccessor(long[] state, Random random) {
    Steps own = steps();
    long[] chosen = new long[state.length];
    long[] count = {0};
    own.successors(
        state,
        any -> {
          if (random.nextLong(++count[0]) == 0) {
            System.arraycopy(own.made(), 0, chosen, 0, chosen.length);
          }
        });
    return count[0] == 0 ? Optional.empty() : Optional.of(chosen);
  }

  @Override
  public boolean breaksInvariant(long[] state) {
    return steps().breaksInvariant(state);
  }

  @Override
  public Map<String, TlaValue> values(long[] state) {
    return module.layout().decode(state);
  }
}
