package alloy2tla.translator.plan.witness;

import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import java.util.List;
import java.util.stream.Stream;

/**
 * Ties the rows that {@link WitnessRows} makes to their witnesses and fields. Two witnesses that
 * are one atom have the same rows, and each field is made from its rows.
 *
 * @param derived the witnesses whose large rows equations define. Each is chosen after its rows, so
 *     that the goal is not tried again for each way in which witnesses can coincide. Any other is
 *     chosen first, so that its rows are not searched when no atom is left for it.
 */
record RowLinks(
    Term signature, List<Relation> witnesses, List<Declaration> fields, List<Relation> derived) {

  /** The relation that stands for {@code witness.field}. */
  static Relation row(Relation witness, Declaration field) {
    Relation whole = field.relation();
    return new Relation(
        witness.name() + "." + whole.name(),
        witness.shortName() + "_" + whole.shortName(),
        whole.arity() - 1,
        false);
  }

  /**
   * A witness's declaration. That of a derived one reads its rows, which makes the planner wait.
   */
  Declaration declaration(Declaration own) {
    Relation witness = own.relation();
    if (!derived.contains(witness)) {
      return own;
    }
    Term unlike =
        Terms.union(
            before(witness)
                .map(earlier -> Terms.conditional(alike(earlier, witness), Terms.NONE, earlier))
                .toList());
    return own.withBound(Bound.one(Terms.difference(((Bound.Subset) own.bound()).of(), unlike)));
  }

  List<Constraint> constraints() {
    return fields.stream()
        .flatMap(
            field ->
                Stream.concat(agreements(field), Stream.of(definition(field)))
                    .map(each -> new Constraint("", Constraint.Kind.STRUCTURE, each, field.span())))
        .toList();
  }

  private Stream<Relation> before(Relation witness) {
    return witnesses.subList(0, witnesses.indexOf(witness)).stream();
  }

  private Term alike(Relation one, Relation other) {
    return Terms.and(
        fields.stream().map(field -> Terms.equal(row(one, field), row(other, field))).toList());
  }

  private Stream<Term> agreements(Declaration field) {
    return witnesses.stream()
        .filter(later -> !derived.contains(later))
        .flatMap(
            later ->
                before(later)
                    .map(
                        earlier ->
                            Terms.implies(
                                Terms.equal(earlier, later),
                                eachInOther(row(earlier, field), row(later, field)))));
  }

  /** For an equation, the planner would copy the goal into two cases. */
  private static Term eachInOther(Term one, Term other) {
    return Terms.and(Terms.in(one, other), Terms.in(other, one));
  }

  /** Gives a field the rows of the witnesses, and the first witness's row everywhere else. */
  private Term definition(Declaration field) {
    Variable owner = Variable.atom("x");
    Term row = row(witnesses.get(0), field);
    for (Relation witness : Lists.tail(witnesses)) {
      row = Terms.conditional(Terms.equal(owner, witness), row(witness, field), row);
    }
    return Terms.all(owner, signature, Terms.equal(Terms.join(owner, field.relation()), row));
  }
}
