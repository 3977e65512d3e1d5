package alloy2tla.translator.emit;

import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.plan.form.PlannedMachine;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the relations that two states may differ in and still have the same future. */
final class History {
  private History() {}

  /**
   * The relations that the planner found inert, and the history relations that no step and no goal
   * reads in the state that it starts from.
   */
  static Set<Relation> hidden(PlannedMachine planned) {
    Machine machine = planned.machine();
    Set<Relation> unread = new HashSet<>();
    machine.declarations().stream()
        .filter(each -> each.role() == Declaration.Role.HISTORY)
        .forEach(each -> unread.add(each.relation()));
    if (!unread.isEmpty()) {
      Stream.concat(
              machine.step().stream().map(Constraint::formula), machine.objective().formulas())
          .forEach(formula -> unread.removeAll(Reads.of(formula).current()));
    }
    unread.addAll(planned.inert());
    return unread;
  }
}
