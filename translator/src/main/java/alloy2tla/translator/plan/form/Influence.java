package alloy2tla.translator.plan.form;

import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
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
  /** For each relation, primed or not, the relations whose values flow into it. */
  private final Map<Term, Set<Term>> sources = new HashMap<>();

  private final Set<Procedure> seen = new HashSet<>();

  private Influence() {}

  /** The variables that neither a formula nor the existence of any later step depends on. */
  static Set<Relation> inert(PlannedMachine planned, Term observed) {
    Influence influence = new Influence();
    List<Declaration> declarations = planned.machine().declarations();
    declarations.forEach(
        each -> Parts.of(each.bound()).forEach(part -> influence.flows(part, each.relation())));
    Deque<Term> pending =
        Stream.concat(Stream.of(observed), planned.step().accept(influence))
            .flatMap(Influence::leaves)
            .collect(Collectors.toCollection(ArrayDeque::new));
    // A test of a next value alone does not make the value matter once the step is over.
    Set<Term> relevant = new HashSet<>();
    while (!pending.isEmpty()) {
      Term leaf = pending.pop();
      if (relevant.add(leaf)) {
        pending.addAll(influence.sources.getOrDefault(leaf, Set.of()));
        if (leaf instanceof Relation) {
          pending.add(Terms.primed(leaf));
        }
      }
    }
    return declarations.stream()
        .map(Declaration::relation)
        .filter(each -> each.variable() && !relevant.contains(each))
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private static Stream<Term> leaves(Term term) {
    Reads reads = Reads.of(term);
    return Stream.concat(reads.current().stream(), reads.next().stream().map(Terms::primed));
  }

  private Stream<Term> flows(Term value, Relation into) {
    leaves(value).forEach(sources.computeIfAbsent(Terms.primed(into), key -> new HashSet<>())::add);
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
    return plan.relations().stream().flatMap(each -> flows(each, each));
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
