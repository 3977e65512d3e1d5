package alloy2tla.translator.dash.reduce;

import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Rewriter;
import alloy2tla.translator.core.Sort;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.core.Universe;
import alloy2tla.translator.eval.Evaluator;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Works out terms that read no relation and no variable. */
record Constants(Universe universe) {
  private static final Instance NOTHING = new Instance(Map.of(), List.of(), OptionalInt.empty());

  static boolean isConstant(Term term) {
    Reads reads = Reads.of(term);
    return reads.relations().isEmpty()
        && reads.freeVariables().isEmpty()
        && reads.isAboutOneState();
  }

  Tuples value(Term relation) {
    return new Evaluator(universe, NOTHING).tuples(relation, 0);
  }

  /** True or false in the place of a constant formula; any other term as it is. */
  Term fold(Term term) {
    return term.sort() == Sort.FORMULA && isConstant(term)
        ? Terms.truth(new Evaluator(universe, NOTHING).holds(term, 0))
        : term;
  }

  /** A term in which some relations have constant values. */
  Term fix(Term term, Map<Relation, Tuples> values) {
    return replace(
        term,
        values.keySet(),
        part ->
            Optional.ofNullable(part instanceof Relation ? values.get(part) : null)
                .map(Tuples::asTerm));
  }

  /**
   * A term with others in the place of some of its parts, and the formulas that become constant
   * folded.
   *
   * @param relations those that the parts read; calls that read none of them stay calls
   */
  Term replace(Term term, Set<Relation> relations, Function<Term, Optional<Term>> replacement) {
    return replace(term, reads -> !Collections.disjoint(reads.relations(), relations), replacement);
  }

  /** A term over one step, with each outermost primed part put in terms of the current state. */
  Term unprime(Term term, UnaryOperator<Term> inNext) {
    return replace(
        term,
        Reads::hasPrime,
        part ->
            part instanceof Term.Primed next
                ? Optional.of(inNext.apply(unprime(next.operand(), UnaryOperator.identity())))
                : Optional.empty());
  }

  private Term replace(
      Term term, Predicate<Reads> concerned, Function<Term, Optional<Term>> replacement) {
    return new Rewriter() {
      @Override
      public Term rewrite(Term part) {
        if (!concerned.test(Reads.of(part))) {
          return part;
        }
        Term exposed = Substitution.exposed(part);
        return fold(replacement.apply(exposed).orElseGet(() -> exposed.accept(this)));
      }

      @Override
      public Term primed(Term.Primed node) {
        Term operand = rewrite(node.operand());
        return isConstant(operand) ? operand : Terms.primed(operand);
      }
    }.rewrite(term);
  }
}
