package alloy2tla.translator.emit.layout;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Records;
import alloy2tla.translator.core.Relation;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * How to read a state of a module as relations.
 *
 * @param slots one for each declared relation, in order
 * @param modelValues the atom that each model value stands for
 * @param numbers the atom that each integer stands for; ordered atoms are integers too
 * @param none the model value that stands for no atom
 */
public record Legend(
    List<Slot> slots,
    Map<String, Atom> modelValues,
    Map<Integer, Atom> numbers,
    String none,
    Optional<RecordFields> records) {
  /** How to read the values that stand for the atoms of a pool of records. A slot names a field. */
  public record RecordFields(Records records, String type, String copy, List<Slot> fields) {}

  /** The TLA+ variable that holds a relation. */
  public record Slot(Relation relation, String variable, Layout layout, List<Column> columns) {}

  /**
   * The atoms and the records that a column may hold.
   *
   * @param whole whether it is the domain of a function, and always has them all
   */
  public record Column(List<Atom> atoms, List<Records.Variant> variants, boolean whole) {}

  public Legend {
    slots = List.copyOf(slots);
    modelValues = Map.copyOf(modelValues);
    numbers = Map.copyOf(numbers);
  }

  /** The variables that no step changes. */
  public List<String> configuration() {
    return slots.stream().filter(slot -> !slot.relation().variable()).map(Slot::variable).toList();
  }
}
