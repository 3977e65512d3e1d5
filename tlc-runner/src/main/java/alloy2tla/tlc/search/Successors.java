package alloy2tla.tlc.search;

import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tlc2.tool.Action;
import tlc2.tool.INextStateFunctor;
import tlc2.tool.ITool;
import tlc2.tool.TLCState;

/** Looks through initial states or successors, and stops TLC at the first one that will do. */
public final class Successors implements INextStateFunctor {
  private final Predicate<TLCState> wanted;
  private @Nullable TLCState found;

  private Successors(Predicate<TLCState> wanted) {
    this.wanted = wanted;
  }

  public static boolean exist(ITool tool, TLCState state) {
    return first(tool, state, successor -> true).isPresent();
  }

  public static Optional<TLCState> first(ITool tool, TLCState state, Predicate<TLCState> wanted) {
    Successors search = new Successors(wanted);
    return search.during(() -> tool.getNextStates(search, state));
  }

  public static Optional<TLCState> firstInitial(ITool tool, Predicate<TLCState> wanted) {
    Successors search = new Successors(wanted);
    return search.during(() -> tool.getInitStates(search));
  }

  private Optional<TLCState> during(Runnable enumeration) {
    try {
      enumeration.run();
    } catch (Halt.Unwind unwind) {
      if (found == null) {
        throw unwind;
      }
    }
    return Optional.ofNullable(found);
  }

  @Override
  public Object addElement(TLCState state) {
    if (wanted.test(state)) {
      found = state;
      throw new Halt.Unwind();
    }
    return this;
  }

  @Override
  public Object addElement(TLCState source, Action action, TLCState target) {
    return addElement(target);
  }
}
