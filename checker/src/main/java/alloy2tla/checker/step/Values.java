package alloy2tla.checker.step;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.plan.form.Domain;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Offers each value of a domain to {@code rest}. Each case is true if the search is over, as in
 * {@link Runs}.
 */
record Values(Order order, Point point, Predicate<Tuples> rest) implements Domain.Visitor<Boolean> {
  @Override
  public Boolean atoms(Domain.Atoms domain) {
    return order.any(point.value(domain.set()).atoms(), atom -> rest.test(Tuples.of(atom)));
  }

  @Override
  public Boolean exactly(Domain.Exactly domain) {
    return rest.test(point.value(domain.value()));
  }

  @Override
  public Boolean subsets(Domain.Subsets domain) {
    Tuples lower = point.value(domain.lower());
    Tuples upper = point.value(domain.upper());
    List<List<Atom>> free =
        upper.stream().filter(tuple -> !lower.tuples().contains(tuple)).toList();
    return upper.tuples().containsAll(lower.tuples())
        && order.any(
            sizes(Math.max(domain.min(), lower.size()), domain.max(), upper.size()),
            size -> grow(lower, free, size));
  }

  @Override
  public Boolean prefixes(Domain.Prefixes domain) {
    List<Atom> held = point.value(domain.set()).atoms();
    List<Atom> atoms = domain.pool().atoms().stream().filter(held::contains).toList();
    return order.any(
        sizes(domain.min(), domain.max(), atoms.size()),
        size -> rest.test(Tuples.ofAtoms(atoms.subList(0, size))));
  }

  @Override
  public Boolean rows(Domain.Rows domain) {
    return rows(
        point.value(domain.owners()).atoms(),
        Tuples.empty(domain.arity()),
        (owner, then) ->
            domain
                .row()
                .accept(new Values(order, point.with(domain.owner(), Tuples.of(owner)), then)));
  }

  @Override
  public Boolean sequences(Domain.Sequences domain) {
    Tuples earlier = point.value(Terms.transpose(Terms.closure(domain.next())));
    List<Atom> indices =
        point.value(domain.indices()).atoms().stream()
            .sorted(
                Comparator.comparingLong(
                    index -> earlier.stream().filter(pair -> pair.get(0).equals(index)).count()))
            .toList();
    Tuples items = point.value(domain.items());
    return order.any(
        sizes(0, indices.size(), indices.size()),
        length ->
            rows(
                indices.subList(0, length),
                Tuples.empty(domain.arity()),
                (index, then) ->
                    order.any(
                        items.tuples(),
                        item -> then.test(new Tuples(items.arity(), Set.of(item))))));
  }

  @Override
  public Boolean filtered(Domain.Filtered domain) {
    return domain
        .domain()
        .accept(
            new Values(
                order,
                point,
                value ->
                    point.with(domain.value(), value).holds(domain.condition())
                        && rest.test(value)));
  }

  @Override
  public Boolean conditional(Domain.Conditional domain) {
    return (point.holds(domain.condition()) ? domain.then() : domain.otherwise()).accept(this);
  }

  @Override
  public Boolean union(Domain.Union domain) {
    return order.any(domain.parts(), part -> part.accept(this));
  }

  @Override
  public Boolean over(Domain.Over domain) {
    return domain
        .range()
        .accept(
            new Values(
                order,
                point,
                value ->
                    domain
                        .body()
                        .accept(new Values(order, point.with(domain.variable(), value), rest))));
  }

  /** The supersets of {@code chosen} that have a given size, with the rest from {@code free}. */
  private boolean grow(Tuples chosen, List<List<Atom>> free, int size) {
    int missing = size - chosen.size();
    if (missing == 0) {
      return rest.test(chosen);
    }
    return order.any(
        IntStream.rangeClosed(0, free.size() - missing).boxed().toList(),
        at -> grow(plus(chosen, Stream.of(free.get(at))), free.subList(at + 1, free.size()), size));
  }

  /** The ways to add a row for each owner. */
  private boolean rows(List<Atom> owners, Tuples chosen, RowChoice choice) {
    if (owners.isEmpty()) {
      return rest.test(chosen);
    }
    Atom owner = owners.get(0);
    return choice.any(
        owner,
        row ->
            rows(
                Lists.tail(owners),
                plus(chosen, row.stream().map(tuple -> Lists.prepend(owner, tuple))),
                choice));
  }

  private interface RowChoice {
    boolean any(Atom owner, Predicate<Tuples> then);
  }

  private static Tuples plus(Tuples tuples, Stream<List<Atom>> more) {
    return Tuples.of(tuples.arity(), Stream.concat(tuples.stream(), more));
  }

  private static List<Integer> sizes(int min, int max, int available) {
    return IntStream.rangeClosed(
            min, max == Term.Size.UNBOUNDED ? available : Math.min(max, available))
        .boxed()
        .toList();
  }
}
