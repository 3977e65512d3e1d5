package alloy2tla.translator.dash.step;

import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Rewriter;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** Reads a term in the next snapshot, but with the inputs of this one: it primes all the rest. */
final class SameInputs extends Rewriter {
  private final Set<Relation> inputs;

  SameInputs(Set<Relation> inputs) {
    this.inputs = inputs;
  }

  @Override
  public Term rewrite(Term term) {
    Reads reads = Reads.of(term);
    List<Relation> changing = reads.relations().stream().filter(Relation::variable).toList();
    if (reads.isAboutOneState() && inputs.containsAll(changing)) {
      return term;
    }
    Term exposed = Substitution.exposed(term);
    // What a called predicate says of other snapshots, it says of their own inputs.
    return Collections.disjoint(inputs, changing)
            || exposed instanceof Term.Temporal
            || exposed instanceof Term.Primed
        ? Terms.primed(term)
        : super.rewrite(exposed);
  }
}
