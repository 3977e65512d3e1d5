package alloy2tla.translator.emit.term;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.plan.form.Domain;
import alloy2tla.translator.plan.form.Plan;
import alloy2tla.translator.plan.form.Procedure;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Which static sets surely have their values when a plan gives a relation its own. Only those may
 * be the domain of that relation's function, or be trusted to hold its atoms.
 */
final class Precedence implements Plan.Visitor<Boolean> {
  private record Visit(Procedure procedure, Set<Relation> known) {}

  private final Map<Relation, Set<Relation>> before = new HashMap<>();
  private final Map<Relation, Set<Term>> surely = new HashMap<>();
  private final Map<Visit, Optional<Set<Relation>>> visits = new HashMap<>();
  private Set<Relation> known = Set.of();

  private Precedence() {}

  static Precedence of(Plan config) {
    Precedence precedence = new Precedence();
    config.accept(precedence);
    return precedence;
  }

  Set<Relation> before(Relation relation) {
    return relation.variable() ? known : before.getOrDefault(relation, Set.of());
  }

  /** Atoms and pools that every value of a static set holds. */
  Set<Term> surely(Relation set) {
    return surely.getOrDefault(set, Set.of());
  }

  // Each case says whether the plan may run to its end.

  @Override
  public Boolean test(Plan.Test plan) {
    return true;
  }

  @Override
  public Boolean keep(Plan.Keep plan) {
    return true;
  }

  @Override
  public Boolean assign(Plan.Assign plan) {
    return give(plan.target().relation(), plan.value());
  }

  @Override
  public Boolean choose(Plan.Choose plan) {
    return give(
        plan.target().relation(),
        plan.domain() instanceof Domain.Subsets subsets ? subsets.lower() : Terms.NONE);
  }

  @Override
  public Boolean each(Plan.Each plan) {
    return plan.body().accept(this);
  }

  @Override
  public Boolean once(Plan.Once plan) {
    return plan.body().accept(this);
  }

  @Override
  public Boolean ifElse(Plan.If plan) {
    return either(List.of(plan.then(), plan.otherwise()));
  }

  @Override
  public Boolean branch(Plan.Branch plan) {
    return either(plan.alternatives());
  }

  @Override
  public Boolean sequence(Plan.Sequence plan) {
    boolean ends = true;
    for (Plan step : plan.steps()) {
      ends &= step.accept(this);
    }
    return ends;
  }

  @Override
  public Boolean invoke(Plan.Invoke plan) {
    Visit visit = new Visit(plan.procedure(), known);
    Optional<Set<Relation>> after = visits.get(visit);
    if (after == null) {
      // A recursive call gives the same relations their values as the runs that end without it.
      visits.put(visit, Optional.empty());
      after = plan.procedure().body().accept(this) ? Optional.of(known) : Optional.empty();
      visits.put(visit, after);
    }
    known = after.orElse(known);
    return after.isPresent();
  }

  private boolean give(Relation relation, Term least) {
    surely.merge(relation, constants(least), Precedence::common);
    before.merge(relation, known, Precedence::common);
    if (relation.arity() == 1) {
      known = new HashSet<>(known);
      known.add(relation);
    }
    return true;
  }

  private boolean either(List<Plan> plans) {
    Set<Relation> start = known;
    List<Set<Relation>> ends = new ArrayList<>();
    for (Plan plan : plans) {
      known = start;
      if (plan.accept(this)) {
        ends.add(known);
      }
    }
    known = ends.stream().reduce(Precedence::common).orElse(start);
    return !ends.isEmpty();
  }

  private static Set<Term> constants(Term set) {
    if (set instanceof Term.Binary node && node.op() == Term.Binary.Op.UNION) {
      return Stream.of(node.left(), node.right())
          .flatMap(side -> constants(side).stream())
          .collect(Collectors.toSet());
    }
    return set instanceof Atom || set instanceof Pool ? Set.of(set) : Set.of();
  }

  private static <T> Set<T> common(Set<T> left, Set<T> right) {
    return left.stream().filter(right::contains).collect(Collectors.toSet());
  }
}
