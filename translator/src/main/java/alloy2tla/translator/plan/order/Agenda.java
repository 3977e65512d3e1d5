package alloy2tla.translator.plan.order;

import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.plan.known.Context;
import alloy2tla.translator.plan.narrow.Gain;
import alloy2tla.translator.plan.narrow.Gains;
import alloy2tla.translator.plan.narrow.Narrowing;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * The constraints that a plan has still to meet, and the questions that decide which comes next.
 * Each reads some unknown.
 */
record Agenda(List<Term> items, Context context, Gains gains) {
  /** A constraint with those others that must be planned inside its cases, and their unknowns. */
  record Group(Term head, List<Term> companions, Set<Term> targets) {}

  Gain gain(Term item) {
    return gains.of(item, context);
  }

  Bound bound(Term target) {
    return context.vocabulary().declaration(target).bound();
  }

  /** Whether what a target's declaration reads is known. No target gets a value sooner. */
  boolean isReady(Term target) {
    return context.isKnown(bound(target));
  }

  /** Some targets, and the unknowns that their declarations read. */
  Set<Term> closure(Set<Term> targets) {
    Set<Term> all = new LinkedHashSet<>(targets);
    Deque<Term> pending = new ArrayDeque<>(targets);
    while (!pending.isEmpty()) {
      context.unknownsOf(bound(pending.pop())).stream().filter(all::add).forEach(pending::add);
    }
    return new LinkedHashSet<>(context.unknown().stream().filter(all::contains).toList());
  }

  /** Whether a constraint reads, and does not narrow, an unknown that another one fixes. */
  boolean waits(Term item) {
    return gain(item).needs().stream()
        .filter(target -> !gain(item).best().containsKey(target))
        .anyMatch(target -> items.stream().anyMatch(other -> gain(other).fixes(target)));
  }

  /**
   * The group of a constraint: its companions are what may narrow the unknowns that it leaves open.
   */
  Group group(Term head) {
    Gain own = gain(head);
    Set<Term> targets = closure(context.unknownsOf(head));
    List<Term> rest = new ArrayList<>(items);
    rest.remove(head);
    Set<Term> taken = Collections.newSetFromMap(new IdentityHashMap<>());
    int before;
    do {
      before = taken.size();
      for (Term item : rest) {
        Set<Term> reads = context.unknownsOf(item);
        boolean helps =
            reads.stream()
                .anyMatch(
                    each ->
                        targets.contains(each)
                            && !own.fixes(each)
                            && (targets.containsAll(reads) || gain(item).best().containsKey(each)));
        if (helps && taken.add(item)) {
          targets.addAll(closure(reads));
        }
      }
    } while (taken.size() > before);
    return new Group(
        head,
        rest.stream().filter(taken::contains).toList(),
        new LinkedHashSet<>(context.unknown().stream().filter(targets::contains).toList()));
  }

  /**
   * Whether every case of a constraint fixes a signature or field, which repays a split of the
   * configuration.
   */
  boolean fixesMoreThanWitnesses(Term item) {
    return context.unknownsOf(item).stream()
        .anyMatch(
            target ->
                gain(item).fixes(target)
                    && context.vocabulary().declaration(target).role() != Declaration.Role.WITNESS);
  }

  /** Whether a constraint has cases that a plan can take one by one. */
  boolean branches(Term item) {
    Term term = context.forms().expose(item);
    return Terms.is(Term.Logic.Op.OR, term)
        || (term instanceof Term.Conditional node && context.isKnown(node.condition()))
        || (term instanceof Term.Quantified some
            && some.op() == Term.Quantified.Op.SOME
            && context.isKnown(some.bindings().get(0).bound()));
  }

  /** The constraints that fix a target between them, with no branching and no other unknown. */
  List<Term> definers(Term target) {
    if (!isReady(target)) {
      return List.of();
    }
    List<Term> own =
        items.stream()
            .filter(
                item ->
                    context.reads(item, target)
                        && !(item instanceof Term.Call)
                        && context.unknownsOf(item).size() == 1)
            .filter(
                item -> gain(item).sure().getOrDefault(target, 0.0) >= Gain.ROW && !branches(item))
            .toList();
    if (!own.stream().map(this::gain).reduce(Gain.NONE, Gain::and).fixes(target)) {
      return List.of();
    }
    // Rows may have cases of their own, so a disjunction of whole equations is the safer start.
    boolean direct =
        own.stream()
            .anyMatch(
                item ->
                    Narrowing.equated(target, context.forms().expose(item), context).isPresent());
    return direct || items.stream().noneMatch(item -> gain(item).fixes(target) && branches(item))
        ? own
        : List.of();
  }

  /** What other targets' declarations ask of this one, where their values are already defined. */
  List<Term> demandsOn(Term target) {
    List<Term> demands = new ArrayList<>();
    for (Term other : context.unknown()) {
      if (context.unknownsOf(bound(other)).equals(Set.of(target))) {
        items.stream()
            .filter(item -> context.reads(item, other))
            .flatMap(
                item -> Narrowing.equated(other, context.forms().expose(item), context).stream())
            .findFirst()
            .ifPresent(
                value ->
                    demands.addAll(context.forms().conjuncts(Terms.conforms(value, bound(other)))));
      }
    }
    return demands.stream().filter(demand -> context.reads(demand, target)).toList();
  }

  /** The constraint whose cases pin down most, if any is worth taking apart. */
  Optional<Term> splitter(Predicate<Term> allowed) {
    List<Term> candidates =
        items.stream()
            .filter(item -> gain(item).worth() > 0 && allowed.test(item) && branches(item))
            .toList();
    return candidates.stream().max(Comparator.comparingDouble(item -> gain(item).worth()));
  }

  /** A signature that no constraint defines, or that other declarations wait for. */
  Optional<Term> signature() {
    Gain all = total();
    return context.unknown().stream()
        .filter(
            target ->
                context.vocabulary().declaration(target).role() == Declaration.Role.SIGNATURE
                    && isReady(target))
        .filter(
            target ->
                !all.mayEquate(target)
                    || context.unknown().stream()
                        .anyMatch(other -> context.unknownsOf(bound(other)).contains(target)))
        .findFirst();
  }

  /**
   * The target to enumerate when nothing is defined. Those that others wait for come first, those
   * that may yet be defined next to last, and those that nothing reads last. Among equals, the
   * least work until a test can run decides.
   */
  Term choice() {
    Gain all = total();
    Set<Term> needed = closure(all.needs());
    Function<Term, Double> size = target -> gains.bits(target, context);
    Map<Term, Double> toNextTest = new HashMap<>();
    for (Term conjunct :
        items.stream().flatMap(item -> context.forms().conjuncts(item).stream()).toList()) {
      Set<Term> reads = closure(context.unknownsOf(conjunct));
      double work = reads.stream().mapToDouble(size::apply).sum();
      reads.forEach(target -> toNextTest.merge(target, work, Math::min));
    }
    Comparator<Term> order =
        Comparator.<Term, Boolean>comparing(target -> !toNextTest.containsKey(target))
            .thenComparing(all::mayEquate)
            .thenComparing(target -> !needed.contains(target))
            .thenComparing(target -> toNextTest.getOrDefault(target, 0.0))
            .thenComparing(size);
    return context.unknown().stream().filter(this::isReady).min(order).orElseThrow();
  }

  private Gain total() {
    return items.stream().map(this::gain).reduce(Gain.NONE, Gain::and);
  }
}
