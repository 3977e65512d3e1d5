package alloy2tla.translator.timeline;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Definition;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Sort;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.core.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A static relation with a column of times, which becomes a variable one without that column.
 *
 * @param at takes a set of times to the relation's tuples at those times
 * @param columns the atoms that each of the other columns may hold
 */
record TimedRelation(
    Relation original, int column, Relation current, Definition at, List<Term> columns) {
  static TimedRelation of(Relation original, int column, List<Term> allColumns, Span span) {
    List<Term> others = new ArrayList<>(allColumns);
    others.remove(column);
    Variable time = Variable.alias("t", Sort.RELATION, 1);
    Term body = Terms.join(time, moved(original, allColumns, column, 0));
    return new TimedRelation(
        original,
        column,
        new Relation(original.name(), original.shortName(), others.size(), true),
        new Definition(
            original.shortName(),
            original.name(),
            Definition.Kind.GENERATED,
            List.of(time),
            body,
            span),
        List.copyOf(others));
  }

  /** The original relation, from one that has its times in the first column. */
  Term restored(Term timeFirst, Term times) {
    return moved(timeFirst, Lists.prepend(times, columns), 0, column);
  }

  /** The tuples of the original relation that one state stands for. */
  Stream<List<Atom>> tuplesAt(Atom time, Tuples state) {
    return state.stream()
        .map(
            tuple -> {
              List<Atom> whole = new ArrayList<>(tuple);
              whole.add(column, time);
              return whole;
            });
  }

  private static Term moved(Term relation, List<Term> columns, int from, int to) {
    if (from == to) {
      return relation;
    }
    List<Binding> tuple =
        new ArrayList<>(columns.stream().map(set -> Binding.of(Variable.atom("x"), set)).toList());
    Term member = Terms.in(Terms.product(tuple.stream().map(Binding::variable).toList()), relation);
    tuple.add(to, tuple.remove(from));
    return new Term.Comprehension(tuple, member);
  }
}
