package alloy2tla.tlc.compile;

import alloy2tla.tlc.code.Code;
import alloy2tla.tlc.code.Memory;
import alloy2tla.tlc.staged.Staged;
import alloy2tla.tlc.staged.StateLayout;
import alloy2tla.tlc.staged.Uncompilable;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The variables of the routine that is being compiled, and which of them have their new values. */
final class Variables {
  /** A formula has no value of its own, so it is to be run as an action. */
  static final class Unassigned extends Uncompilable {
    private static final long serialVersionUID = 1;

    Unassigned(String cause) {
      super(cause);
    }
  }

  private final StateLayout layout;

  /** Whether the routine makes initial states, whose variables have no prime. */
  private final boolean initial;

  private Set<String> assigned;
  private int newReads;

  private Variables(StateLayout layout, boolean initial, Set<String> assigned) {
    this.layout = layout;
    this.initial = initial;
    this.assigned = assigned;
  }

  /** For a routine that makes states. */
  static Variables toAssign(StateLayout layout, boolean initial) {
    return new Variables(layout, initial, Set.of());
  }

  /** For a formula on states that are given. */
  static Variables given(StateLayout layout) {
    return new Variables(
        layout,
        false,
        layout.slots().stream().map(StateLayout.Slot::name).collect(Collectors.toSet()));
  }

  StateLayout layout() {
    return layout;
  }

  Set<String> assigned() {
    return assigned;
  }

  boolean allAssigned() {
    return assigned.size() == layout.slots().size();
  }

  /** Whether a variable, under a prime or not, is that of the state being made. */
  boolean isNew(boolean primed) {
    return initial || primed;
  }

  /** Rises with each read of the state being made. */
  int newReads() {
    return newReads;
  }

  Staged read(String variable, boolean primed) {
    if (isNew(primed)) {
      noteRead(List.of(variable));
    }
    StateLayout.Slot slot = layout.slot(variable);
    return slot.layout().read(layout.stage(), slot.place(isNew(primed) ? Memory.NEXT : Memory.NOW));
  }

  void noteRead(List<String> variables) {
    newReads++;
    for (String each : variables) {
      if (!assigned.contains(each)) {
        throw new Unassigned("a read of " + each + " before it has a value");
      }
    }
  }

  /** Code for the point at which some more variables have their values. */
  Code after(Collection<String> more, Supplier<Code> rest) {
    Set<String> before = assigned;
    assigned = new HashSet<>(before);
    assigned.addAll(more);
    try {
      return rest.get();
    } finally {
      assigned = before;
    }
  }
}
