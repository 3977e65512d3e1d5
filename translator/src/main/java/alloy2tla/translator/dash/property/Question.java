package alloy2tla.translator.dash.property;

import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Term;
import java.util.List;

/**
 * What a command asks of a chart, with no snapshots left in it.
 *
 * @param declarations what it needs besides the snapshot
 * @param facts the model's facts about its behaviour, and what the command assumes
 */
public record Question(
    Problem.Semantics semantics,
    List<Declaration> declarations,
    List<Constraint> facts,
    Term goal,
    List<String> notes) {
  public Question {
    declarations = List.copyOf(declarations);
    facts = List.copyOf(facts);
    notes = List.copyOf(notes);
  }
}
