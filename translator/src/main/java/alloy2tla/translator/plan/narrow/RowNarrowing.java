package alloy2tla.translator.plan.narrow;

import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Multiplicity;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import alloy2tla.translator.plan.form.Domain;
import alloy2tla.translator.plan.known.Algebra;
import alloy2tla.translator.plan.known.Context;
import alloy2tla.translator.plan.known.Projection;
import alloy2tla.translator.plan.known.RowView;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * Narrows a relation of several columns a row at a time. Where a frame keeps all rows but a few,
 * the result is an update of the old value.
 */
final class RowNarrowing {
  private final Narrowing narrowing;
  private final Context context;
  private final Term unknown;
  private final Bound bound;

  RowNarrowing(Narrowing narrowing, Context context, Term unknown, Bound bound) {
    this.narrowing = narrowing;
    this.context = context;
    this.unknown = unknown;
    this.bound = bound;
  }

  /** The narrowed domain, unless the bound is a plain subset that is better chosen whole. */
  Optional<Narrowed> narrow(List<Term> conjuncts) {
    if (bound instanceof Bound.Sequence sequence
        && sequence.items() instanceof Bound.Subset items
        && items.multiplicity() == Multiplicity.SET) {
      return Optional.of(
          new Narrowed(
              new Domain.Sequences(usable(sequence, conjuncts), sequence.next(), items.of()),
              conjuncts));
    }
    if (bound instanceof Bound.Subset subset
        && (subset.multiplicity().max() == 1 || conjuncts.isEmpty())) {
      return Optional.empty();
    }
    return RowView.of(bound, context.bounds()).map(view -> byRows(view, conjuncts));
  }

  /** The indices that a sequence may use: with at most n items, the first n. */
  private Term usable(Bound.Sequence sequence, List<Term> conjuncts) {
    int most = Term.Size.UNBOUNDED;
    for (Term conjunct : conjuncts) {
      if (conjunct instanceof Term.Size size && size.relation().equals(unknown)) {
        most = Math.min(most, size.max());
      }
    }
    if (most >= context.vocabulary().shapes().maxSize(sequence.indices())) {
      return sequence.indices();
    }
    Term later = sequence.indices();
    for (int i = 0; i < most; i++) {
      later = Terms.join(later, sequence.next());
    }
    return Terms.difference(sequence.indices(), later);
  }

  private Narrowed byRows(RowView view, List<Term> conjuncts) {
    Variable owner = Variable.atom(ownerName(view.owners(), conjuncts));
    Variable row = Variable.relation("row", unknown.arity() - 1);
    Context inner = context.with(owner, Bound.one(view.owners()));
    Projection projection = new Projection(inner, unknown, owner, view.owners(), row);
    List<Term> conditions = new ArrayList<>();
    List<Term> left = new ArrayList<>();
    for (Term conjunct : conjuncts) {
      Projection.Image image = projection.of(conjunct);
      conditions.add(image.condition());
      if (!image.exact()) {
        left.add(conjunct);
      }
    }
    List<Term> points =
        projection.points().stream().filter(point -> !context.reads(point, owner)).toList();
    BiFunction<Term, Context, Domain> rowOf =
        (atom, where) ->
            rowDomain(
                view,
                row,
                conditions.stream().map(each -> Algebra.substitute(each, owner, atom)).toList(),
                atom,
                where);
    Domain domain;
    if (context.prover().isAtom(view.owners())) {
      domain = onlyRow(owner, view.owners(), rowOf.apply(view.owners(), context));
    } else {
      Context elsewhere =
          inner.assuming(
              points.stream().map(point -> Terms.not(Terms.equal(owner, point))).toList());
      Domain others = rowDomain(view, row, conditions, owner, elsewhere);
      Map<Term, Domain> named = new LinkedHashMap<>();
      for (Term point : points) {
        // Where two owners are one atom, the earlier row has been tested for both, and it wins.
        Domain apart =
            rowOf.apply(
                point,
                context.assuming(
                    named.keySet().stream()
                        .map(earlier -> Terms.not(Terms.equal(point, earlier)))
                        .toList()));
        named.put(
            point,
            apart instanceof Domain.Exactly || named.isEmpty()
                ? apart
                : rowOf.apply(point, context));
      }
      domain =
          update(owner, view.owners(), named, others)
              .orElseGet(() -> table(owner, view.owners(), named, others));
    }
    return new Narrowed(
        Domains.filtered(domain, unknown, view.rest().apply(unknown), context), left);
  }

  private static String ownerName(Term owners, List<Term> conjuncts) {
    return conjuncts.stream()
        .filter(Term.Quantified.class::isInstance)
        .map(each -> ((Term.Quantified) each).bindings().get(0))
        .filter(binding -> binding.bound().equals(Bound.one(owners)))
        .map(binding -> binding.variable().name())
        .findFirst()
        .orElse("x");
  }

  private Domain rowDomain(
      RowView view, Variable row, List<Term> conditions, Term owner, Context where) {
    Bound rowBound = view.row().apply(owner);
    return narrowing.solve(row, rowBound, conditions, where.with(row, rowBound));
  }

  private Domain onlyRow(Variable owner, Term atom, Domain row) {
    if (Domains.isNothing(row)) {
      return Domains.nothing(row.arity() + 1);
    }
    return Domains.sole(row)
        .map(
            sole ->
                new Domains.Sole(
                        sole.guard(),
                        source(atom, atom, sole.value()).orElse(Terms.product(atom, sole.value())))
                    .domain())
        .orElse(new Domain.Rows(owner, atom, row));
  }

  /** The old value with the named rows replaced, if that is what the other rows come to. */
  private Optional<Domain> update(
      Variable owner, Term owners, Map<Term, Domain> named, Domain others) {
    Optional<Term> old =
        others instanceof Domain.Exactly exactly
            ? source(owner, owners, exactly.value())
            : Optional.empty();
    if (old.isEmpty()) {
      return Optional.empty();
    }
    Term value = old.get();
    List<Term> guards = new ArrayList<>();
    for (Map.Entry<Term, Domain> entry : latestFirst(named)) {
      Optional<Domains.Sole> sole = Domains.sole(entry.getValue());
      if (sole.isEmpty()) {
        Domain range = entry.getValue();
        Variable row =
            range instanceof Domain.Atoms
                ? Variable.atom("v")
                : Variable.relation("row", range.arity());
        return named.size() > 1
            ? Optional.empty()
            : Optional.of(
                Domains.over(
                    row, range, new Domain.Exactly(Algebra.withRow(value, entry.getKey(), row))));
      }
      guards.add(sole.get().guard());
      if (!value.equals(old.get())
          || !sole.get().value().equals(Terms.join(entry.getKey(), value))) {
        value = Algebra.withRow(value, entry.getKey(), sole.get().value());
      }
    }
    return Optional.of(Domains.guarded(Terms.and(guards), new Domain.Exactly(value)));
  }

  private static List<Map.Entry<Term, Domain>> latestFirst(Map<Term, Domain> named) {
    List<Map.Entry<Term, Domain>> entries = new ArrayList<>(named.entrySet());
    Collections.reverse(entries);
    return entries;
  }

  /** The relation that has a given row for every owner and no other, if it has a name. */
  private Optional<Term> source(Term owner, Term owners, Term row) {
    if (row instanceof Term.Empty) {
      return Optional.of(new Term.Empty(row.arity() + 1));
    }
    return Optional.ofNullable(Algebra.as(Term.Binary.Op.JOIN, row))
        .filter(
            join ->
                join.left().equals(owner)
                    && !context.reads(join.right(), owner)
                    && context.prover().ownedBy(join.right(), owners))
        .map(Term.Binary::right);
  }

  private static Domain table(Variable owner, Term owners, Map<Term, Domain> named, Domain others) {
    Domain row = others;
    for (Map.Entry<Term, Domain> entry : latestFirst(named)) {
      row = Domains.conditional(Terms.equal(owner, entry.getKey()), entry.getValue(), row);
    }
    Optional<Domains.Sole> sole = Domains.sole(row);
    if (sole.isEmpty()) {
      return new Domain.Rows(owner, owners, row);
    }
    return Domains.guarded(
        Terms.all(owner, owners, sole.get().guard()),
        new Domain.Rows(owner, owners, new Domain.Exactly(sole.get().value())));
  }
}
