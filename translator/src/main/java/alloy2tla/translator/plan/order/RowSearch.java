package alloy2tla.translator.plan.order;

import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Origin;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Term.Binary.Op;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import alloy2tla.translator.plan.form.Costs;
import alloy2tla.translator.plan.form.Domain;
import alloy2tla.translator.plan.form.Plan;
import alloy2tla.translator.plan.form.Plans;
import alloy2tla.translator.plan.form.Procedure;
import alloy2tla.translator.plan.form.Target;
import alloy2tla.translator.plan.known.Algebra;
import alloy2tla.translator.plan.known.Context;
import alloy2tla.translator.plan.known.Estimates;
import alloy2tla.translator.plan.known.Inclusion;
import alloy2tla.translator.plan.narrow.Domains;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Chooses a relation one row after another in a recursive procedure, and abandons a partial value
 * as soon as it breaks a constraint across rows. An injection takes only unused targets, and a
 * symmetric relation mirrors the rows that it has. Of interchangeable targets that are unused, only
 * one is tried.
 */
final class RowSearch {

  private final Term target;
  private final Domain.Rows rows;
  private final Context context;
  private final Variable todo = Variable.relation("todo", 1);
  private final Variable chosen;
  private Term required = Terms.NONE;
  private Term forbidden = Terms.NONE;

  private RowSearch(Term target, Domain.Rows rows, Context context) {
    this.target = target;
    this.rows = rows;
    this.context = context;
    this.chosen = Variable.relation("chosen", target.arity());
  }

  /**
   * A plan for a domain of rows, if it is large and something prunes it.
   *
   * @param constraints read no unknown but the target; the caller still tests them afterwards
   */
  static Optional<Plan> of(
      Term target, Domain domain, List<Term> constraints, Context context, Origin origin) {
    if (domain instanceof Domain.Conditional node && Domains.isNothing(node.otherwise())) {
      return of(target, node.then(), constraints, context, origin)
          .map(plan -> Plans.sequence(Plans.test(node.condition()), plan));
    }
    Domain inner = domain instanceof Domain.Filtered filtered ? filtered.domain() : domain;
    if (!(inner instanceof Domain.Rows rows)
        || context.prover().isLone(rows.owners())
        || (rows.values().isEmpty()
            && new Costs(context.vocabulary().shapes()).bits(rows)
                <= context.vocabulary().smallBits())) {
      return Optional.empty();
    }
    Term filter =
        domain instanceof Domain.Filtered filtered
            ? Algebra.substitute(filtered.condition(), filtered.value(), target)
            : Terms.TRUE;
    return new RowSearch(target, rows, context).plan(constraints, filter, origin);
  }

  private Optional<Plan> plan(List<Term> constraints, Term filter, Origin origin) {
    List<Term> all =
        Stream.concat(constraints.stream(), acrossRows(filter).stream())
            .filter(each -> !steers(each) && Algebra.isSmall(each))
            .toList();
    Variable owner = rows.owner();
    Variable fresh = Variable.relation("fresh", 1);
    rows.values()
        .ifPresent(
            values -> forbidden = Terms.union(forbidden, Terms.difference(unused(values), fresh)));
    Domain domain = restricted(rows.row());
    Variable row =
        domain instanceof Domain.Atoms
            ? Variable.atom("v")
            : Variable.relation("row", domain.arity());
    Term rest = Terms.difference(todo, owner);
    Term extended = Terms.union(chosen, Terms.product(owner, row));
    Variable more = Variable.relation("more", target.arity());
    Term upper = context.bounds().upper(context.boundOf(target).orElseThrow());
    Estimates estimates =
        new Estimates(
            target, more, Terms.union(more, Terms.binary(Op.DOMAIN, rest, upper)), context);
    Term prune = Terms.and(all.stream().map(estimates::possible).toList());
    if (prune.equals(Terms.TRUE) && domain.equals(rows.row())) {
      return Optional.empty();
    }
    Plan finish =
        Plans.sequence(
            Plans.test(Domains.plugged(filter, target, chosen, context)),
            new Plan.Assign(Target.of(target), chosen, true));
    List<Variable> outer = context.variables();
    Procedure fill =
        new Procedure(
            "choose_" + Target.of(target).relation().shortName(),
            "the rows of " + Target.of(target) + ", one at a time",
            parameters(outer),
            origin.span(),
            self ->
                Plans.ifElse(
                    Terms.no(todo),
                    finish,
                    Plans.each(
                        owner,
                        next(),
                        withFresh(
                            fresh,
                            origin,
                            Plans.each(
                                row,
                                domain,
                                new Plan.Once(
                                    more,
                                    extended,
                                    Plans.sequence(
                                        Plans.test(prune),
                                        new Plan.Invoke(self, arguments(rest, more, outer)))),
                                origin)),
                        origin)));
    return Optional.of(
        new Plan.Invoke(fill, arguments(rows.owners(), new Term.Empty(target.arity()), outer)));
  }

  private Term unused(Domain.Interchangeable values) {
    return Terms.difference(values.atoms(), Terms.join(rows.owners(), chosen));
  }

  /** Runs a plan with the first interchangeable atom that no row has yet, or with none. */
  private Plan withFresh(Variable fresh, Origin origin, Plan plan) {
    return rows.values()
        .map(
            values ->
                Domains.conditional(
                    Terms.some(unused(values)),
                    new Domain.Prefixes(values.pool(), unused(values), 1, 1),
                    new Domain.Exactly(Terms.NONE)))
        .map(first -> Plans.each(fresh, first, plan, origin))
        .orElse(plan);
  }

  private List<Variable> parameters(List<Variable> outer) {
    return Stream.concat(Stream.of(todo, chosen), outer.stream()).toList();
  }

  private static List<Term> arguments(Term owners, Term value, List<Variable> outer) {
    return Stream.<Term>concat(Stream.of(owners, value), outer.stream()).toList();
  }

  /**
   * The conjuncts of what the declaration asks across rows, which must not be proved from itself.
   */
  private List<Term> acrossRows(Term filter) {
    return Terms.conjuncts(filter).stream()
        .map(context.forms()::expose)
        .flatMap(each -> Terms.conjuncts(each).stream())
        .toList();
  }

  /** Some one of the owners that have no row yet. */
  private Domain next() {
    Domain domain = Domains.nothing(1);
    Set<Pool> pools = new Inclusion(context).pools(rows.owners());
    for (Pool pool : pools) {
      Term own = pools.size() == 1 ? todo : Terms.intersection(todo, pool);
      Domain first =
          Algebra.atom(pool).isPresent()
              ? new Domain.Atoms(own)
              : new Domain.Prefixes(pool, own, 1, 1);
      domain =
          Domains.isNothing(domain) ? first : Domains.conditional(Terms.some(own), first, domain);
    }
    return domain;
  }

  /** Notes what a constraint requires and forbids of the next row, and says whether it does. */
  private boolean steers(Term constraint) {
    if (target.arity() != 2) {
      return false;
    }
    Term mirror = Terms.transpose(target);
    if (constraint instanceof Term.Compare node
        && Set.of(target, mirror).equals(new HashSet<>(Parts.of(node)))) {
      Term incoming = Terms.join(chosen, rows.owner());
      required = Terms.union(required, incoming);
      forbidden =
          Terms.union(forbidden, Terms.difference(Terms.difference(rows.owners(), todo), incoming));
      return true;
    }
    Optional<Term> once = usedOnce(constraint);
    once.ifPresent(used -> forbidden = Terms.union(forbidden, used));
    return once.isPresent();
  }

  /** For {@code all y: S | lone target.y}, the atoms of S that the rows so far have used. */
  private Optional<Term> usedOnce(Term constraint) {
    if (!(constraint instanceof Term.Quantified node)
        || node.op() != Term.Quantified.Op.ALL
        || !node.bindings().get(0).variable().isAtom()) {
      return Optional.empty();
    }
    Binding binding = node.bindings().get(0);
    if (!(context.forms().expose(node.body()) instanceof Term.Size size)
        || size.max() != 1
        || !size.relation().equals(Terms.join(target, binding.variable()))) {
      return Optional.empty();
    }
    Term used = Terms.join(rows.owners(), chosen);
    return new Estimates(
            target, chosen, context.bounds().upper(context.boundOf(target).orElseThrow()), context)
        .estimate(Algebra.range(binding), false)
        .map(
            range ->
                range.equals(used)
                        || context.prover().within(Terms.join(rows.owners(), target), range)
                    ? used
                    : Terms.intersection(used, range));
  }

  private Domain restricted(Domain domain) {
    if (required.equals(Terms.NONE) && forbidden.equals(Terms.NONE)) {
      return domain;
    }
    if (domain instanceof Domain.Conditional node) {
      return Domains.conditional(
          node.condition(), restricted(node.then()), restricted(node.otherwise()));
    }
    if (domain instanceof Domain.Filtered node) {
      return new Domain.Filtered(node.value(), restricted(node.domain()), node.condition());
    }
    if (domain instanceof Domain.Subsets node) {
      return new Domain.Subsets(
          Terms.union(node.lower(), required),
          Terms.difference(node.upper(), forbidden),
          node.min(),
          node.max());
    }
    if (domain instanceof Domain.Atoms node && required.equals(Terms.NONE)) {
      return new Domain.Atoms(Terms.difference(node.set(), forbidden));
    }
    Variable row = Variable.relation("row", 1);
    return Domains.filtered(
        domain,
        row,
        Terms.and(Terms.in(required, row), Terms.no(Terms.intersection(row, forbidden))),
        context);
  }
}
