package alloy2tla.translator.tcmc;

import alloy2tla.translator.core.Definition;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.resolve.Field;
import alloy2tla.translator.resolve.Model;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The parts of a resolved model that make up its transition system.
 *
 * @param variables for each field of the states, the variable that stands for one state's row
 * @param hidden the signatures that are gone once the states are no longer atoms
 */
record Structure(
    Relation states,
    Map<Relation, Relation> variables,
    Map<Relation, Part> parts,
    Set<Term> hidden) {
  static final String FOLDER = "tcmc/";

  /** What the model's facts define. */
  enum Part {
    INITIAL,
    NEXT,
    FAIR
  }

  private static final Map<String, Part> FIELDS =
      Map.of("starts", Part.INITIAL, "moves", Part.NEXT, "recurring", Part.FAIR);

  static Structure of(Model model, Relation states) {
    Map<Relation, Relation> variables = new LinkedHashMap<>();
    Map<Relation, Part> parts = new HashMap<>();
    Set<Term> hidden = new HashSet<>(List.of(states));
    for (Field field : model.fields()) {
      Relation relation = field.relation();
      if (field.bound().owners().equals(states)) {
        variables.put(
            relation,
            new Relation(relation.name(), relation.shortName(), relation.arity() - 1, true));
      } else if (field.span().file().startsWith(FOLDER)
          && FIELDS.containsKey(relation.shortName())) {
        parts.put(relation, FIELDS.get(relation.shortName()));
        hidden.add(field.bound().owners());
      }
    }
    return new Structure(states, variables, parts, hidden);
  }

  /** The name of the module's function that a term calls, or empty. */
  static String operator(Term term) {
    return (term instanceof Term.Call call
            && call.definition().kind() == Definition.Kind.LIBRARY
            && call.definition().title().startsWith(FOLDER))
        ? call.definition().name()
        : "";
  }

  static boolean isCheck(Term term) {
    return operator(term).equals("ctl_mc") || operator(term).equals("ctlfc_mc");
  }

  /** Whether a term reads a part, as each CTL operator does. */
  boolean hasPartIn(Term term) {
    return Reads.of(term).relations().stream().anyMatch(parts::containsKey);
  }

  /** The part that a term is, as a whole. */
  Optional<Part> part(Term term) {
    return (Substitution.exposed(term) instanceof Term.Binary join
            && join.op() == Term.Binary.Op.JOIN
            && join.right() instanceof Relation field)
        ? Optional.ofNullable(parts.get(field))
        : Optional.empty();
  }
}
