package alloy2tla.translator.plan;

import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the variables that decide which steps are possible, and those that flow into them. A log or
 * a counter that no test reads is neither, and states that differ only there have the same future.
 */
final class Influence implements Plan.Visitor<Stream<Term>> {
  private final Map<Relation, Set<Relation>> sources = new HashMap<>();
  private final Set<Procedure> seen = new HashSet<>();

  private Influence() {}

  /** The variables that neither a formula nor the existence of any later step depends on. */
  static Set<Relation> inert(PlannedMachine planned, Term observed) {
    Influence influence = new Influence();
    List<Declaration> declarations = planned.machine().declarations();
    declarations.forEach(
        each -> Parts.of(each.bound()).forEach(part -> influence.flows(part, each.relation())));
    Deque<Relation> pending =
        Stream.concat(Stream.of(observed), planned.step().accept(influence))
            .flatMap(term -> Reads.of(term).relations().stream())
            .collect(Collectors.toCollection(ArrayDeque::new));
    Set<Relation> inert =
        declarations.stream()
            .map(Declaration::relation)
            .filter(Relation::variable)
            .collect(Collectors.toCollection(LinkedHashSet::new));
    while (!pending.isEmpty()) {
      Relation relation = pending.pop();
      if (inert.remove(relation)) {
        pending.addAll(influence.sources.getOrDefault(relation, Set.of()));
      }
    }
    return inert;
  }

  private Stream<Term> flows(Term value, Relation into) {
    sources.computeIfAbsent(into, key -> new HashSet<>()).addAll(Reads.of(value).relations());
    return Stream.empty();
  }

  private Stream<Term> all(List<Plan> plans) {
    return plans.stream().flatMap(plan -> plan.accept(this));
  }

  @Override
  public Stream<Term> test(Plan.Test plan) {
    return Stream.of(plan.formula());
  }

  @Override
  public Stream<Term> assign(Plan.Assign plan) {
    return plan.conforms()
        ? flows(plan.value(), plan.target().relation())
        : Stream.of(plan.value());
  }

  @Override
  public Stream<Term> choose(Plan.Choose plan) {
    return plan.domain().terms();
  }

  @Override
  public Stream<Term> keep(Plan.Keep plan) {
    return Stream.empty();
  }

  @Override
  public Stream<Term> sequence(Plan.Sequence plan) {
    return all(plan.steps());
  }

  @Override
  public Stream<Term> branch(Plan.Branch plan) {
    return all(plan.alternatives());
  }

  @Override
  public Stream<Term> ifElse(Plan.If plan) {
    return Stream.concat(Stream.of(plan.condition()), all(List.of(plan.then(), plan.otherwise())));
  }

  @Override
  public Stream<Term> each(Plan.Each plan) {
    return Stream.concat(plan.domain().terms(), plan.body().accept(this));
  }

  @Override
  public Stream<Term> once(Plan.Once plan) {
    return Stream.concat(Stream.of(plan.value()), plan.body().accept(this));
  }

  @Override
  public Stream<Term> invoke(Plan.Invoke plan) {
    return Stream.concat(
        plan.arguments().stream(),
        all(seen.add(plan.procedure()) ? List.of(plan.procedure().body()) : List.of()));
  }
}
