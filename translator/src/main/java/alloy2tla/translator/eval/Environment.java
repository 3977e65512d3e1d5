package alloy2tla.translator.eval;

import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.core.Variable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The variables in scope, innermost first. */
record Environment(Variable variable, Meaning meaning, @Nullable Environment outer) {
  static final Environment EMPTY =
      new Environment(Variable.atom(""), new Fixed(Tuples.empty(1)), null);

  /** What a variable stands for. */
  sealed interface Meaning {}

  /** The value of a quantified variable. */
  record Fixed(Tuples value) implements Meaning {}

  /** The term of an alias, which is read in whichever state the alias is. */
  record Deferred(Term term, Environment environment) implements Meaning {}

  Environment with(Variable name, Meaning value) {
    return new Environment(name, value, this);
  }

  Meaning lookUp(Variable name) {
    for (Environment at = this; at != null; at = at.outer) {
      if (at.variable.equals(name)) {
        return at.meaning;
      }
    }
    throw new IllegalArgumentException("unbound variable " + name);
  }

  /** The variables in scope, outermost first. */
  List<Variable> variables() {
    return outer == null ? List.of() : Lists.append(outer.variables(), variable);
  }
}
