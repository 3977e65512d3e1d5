package alloy2tla.translator.plan.order;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Origin;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.plan.form.Costs;
import alloy2tla.translator.plan.form.Domain;
import alloy2tla.translator.plan.form.Plan;
import alloy2tla.translator.plan.form.Plans;
import alloy2tla.translator.plan.known.Context;
import alloy2tla.translator.plan.known.Vocabulary;
import alloy2tla.translator.plan.narrow.AtomClasses;
import alloy2tla.translator.plan.narrow.Gain;
import alloy2tla.translator.plan.narrow.Narrowed;
import alloy2tla.translator.plan.narrow.Narrowing;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Plans a set of constraints. It tests what is known, assigns what is defined, takes apart the
 * disjunction that defines most, and only then enumerates; and repeats until every target has a
 * value.
 */
public final class Solver {
  private final Splitter splitter;
  private final @Nullable AtomClasses classes;
  private final List<Term> inherited;
  private final List<Term> items = new ArrayList<>();
  private final List<Plan> steps = new ArrayList<>();
  private Context context;
  private boolean failed;

  /**
   * Prepares to plan.
   *
   * @param classes the symmetry to break, if any
   * @param inherited constraints that other cases of an enclosing split have too
   */
  public Solver(
      Splitter splitter, Context context, @Nullable AtomClasses classes, List<Term> inherited) {
    this.splitter = splitter;
    this.context = context;
    this.classes = classes;
    this.inherited = inherited;
  }

  /**
   * A plan whose runs are the values of the unknowns that meet their declarations and the
   * constraints.
   */
  public Plan solve(List<Term> constraints) {
    // Case splits can take exponential time, which must end when the command's limit does.
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("planning was interrupted");
    }
    admit(Lists.concat(constraints, inherited));
    while (!context.unknown().isEmpty() && !failed) {
      if (!unfold(false) && !define() && !chooseSignature() && !split() && !unfold(true)) {
        choose(agenda().choice(), items);
      }
    }
    return Plans.sequence(steps);
  }

  private Agenda agenda() {
    return new Agenda(items, context, splitter.gains());
  }

  /** Makes these the constraints to meet, and tests at once those that read no unknown. */
  private void admit(List<Term> constraints) {
    List<Term> pending = List.copyOf(constraints);
    items.clear();
    pending.forEach(this::admit);
  }

  private void admit(Term constraint) {
    Term formula = context.prover().simplify(constraint);
    boolean known = context.isKnown(formula);
    Term exposed = known || !isWorthOpening(formula) ? formula : context.forms().expose(formula);
    if (Terms.is(Term.Logic.Op.AND, exposed)) {
      Terms.conjuncts(exposed).forEach(part -> admit(Terms.at(exposed.origin().span(), part)));
    } else if (!known) {
      items.add(formula);
    } else if (!formula.equals(Terms.TRUE)) {
      add(Plans.test(formula));
      context = context.assuming(formula);
    }
  }

  /** What may well end as a test stays in one piece, as it was written. */
  private boolean isWorthOpening(Term formula) {
    Gain gain = agenda().gain(formula);
    return !(formula instanceof Term.Call)
        && (Terms.is(Term.Quantified.Op.ALL, formula) ? gain.worth() > 0 : gain.mayEquate());
  }

  private void add(Plan plan) {
    steps.add(plan);
    failed |= plan.equals(Plan.FAIL);
  }

  /** Records a plan that gives some targets their values. */
  private void advance(Plan plan, Set<Term> targets) {
    add(plan);
    context = context.knowing(targets);
    if (plan instanceof Plan.Keep keep) {
      context = context.assuming(keep.relations().stream().map(Terms::unchanged).toList());
    }
    List<Term> ripe = items.stream().filter(context::isKnown).toList();
    items.removeIf(context::isKnown);
    ripe.forEach(this::admit);
  }

  /**
   * Opens a call that can be no procedure of its own, because it needs the constraints beside it.
   *
   * @param impatient whether to open one that might stand alone once others have had their turn
   */
  private boolean unfold(boolean impatient) {
    for (int i = 0; i < items.size(); i++) {
      if (items.get(i) instanceof Term.Call call
          && agenda().gain(call).mayEquate()
          && (impatient || !(standsAlone(call) || agenda().waits(call)))) {
        List<Term> opened = new ArrayList<>(items);
        opened.set(i, Substitution.unfold(call));
        admit(opened);
        return true;
      }
    }
    return false;
  }

  private boolean standsAlone(Term.Call call) {
    Agenda agenda = agenda();
    return classes == null
        && splitter.procedures().accepts(call, false, context)
        && agenda.group(call).companions().stream()
            .allMatch(other -> agenda.gain(other).best().isEmpty());
  }

  /**
   * Takes the first constraint that defines something: an equation, or a call of a whole action.
   */
  private boolean define() {
    Agenda agenda = agenda();
    Set<Term> tried = new HashSet<>();
    for (Term item : items) {
      if (item instanceof Term.Call call && agenda.gain(call).mayEquate() && standsAlone(call)) {
        Set<Term> targets = agenda.closure(context.unknownsOf(call));
        items.remove(item);
        advance(splitter.procedures().invoke(call, List.of(), context.seeking(targets)), targets);
        return true;
      }
      Set<Term> unknowns = context.unknownsOf(item);
      List<Term> definers =
          unknowns.size() == 1 && tried.addAll(unknowns)
              ? agenda.definers(unknowns.iterator().next())
              : List.of();
      if (!definers.isEmpty()) {
        choose(unknowns.iterator().next(), definers);
        return true;
      }
    }
    Optional<Term> declared =
        context.unknown().stream()
            .filter(
                target -> agenda.bound(target) instanceof Bound.Exactly && agenda.isReady(target))
            .findFirst();
    declared.ifPresent(target -> choose(target, List.of()));
    return declared.isPresent();
  }

  /** Symmetry is broken only outside splits, so signatures go before them. */
  private boolean chooseSignature() {
    Optional<Term> signature = classes == null ? Optional.empty() : agenda().signature();
    signature.ifPresent(target -> choose(target, items));
    return signature.isPresent();
  }

  private boolean split() {
    Optional<Term> head =
        agenda()
            .splitter(
                item ->
                    (inherited.isEmpty() || splitter.mayCopy())
                        && (classes == null || agenda().fixesMoreThanWitnesses(item)));
    if (head.isEmpty()) {
      return false;
    }
    Agenda.Group group = agenda().group(head.get());
    Plan plan =
        splitter.split(
            group.head(),
            group.companions(),
            context.seeking(group.targets()),
            !inherited.isEmpty());
    items.remove(group.head());
    group.companions().forEach(items::remove);
    advance(plan, group.targets());
    return true;
  }

  /**
   * Gives a target each value that some of the constraints leave it, and drops those that this
   * meets.
   */
  private void choose(Term target, List<Term> sources) {
    Map<Term, List<Term>> parts = new LinkedHashMap<>();
    sources.stream()
        .filter(item -> context.reads(item, target))
        .forEach(item -> parts.put(item, context.forms().conjuncts(item)));
    List<Term> conjuncts =
        parts.values().stream()
            .flatMap(List::stream)
            .filter(part -> context.reads(part, target))
            .toList();
    Context single = context.seeking(List.of(target));
    List<Term> usable =
        Stream.concat(conjuncts.stream(), agenda().demandsOn(target).stream())
            .flatMap(
                part ->
                    isAbout(part, target)
                        ? Stream.of(part)
                        : single.forms().conjuncts(context.forms().weakened(part, target)).stream()
                            .filter(hint -> context.reads(hint, target)))
            .distinct()
            .toList();
    Declaration declaration = context.vocabulary().declaration(target);
    Narrowing narrowing = new Narrowing(splitter.gains());
    Narrowed narrowed =
        classes == null
            ? narrowing.narrow(target, declaration.bound(), usable, single)
            : narrowing.narrowSparingly(target, declaration.bound(), usable, single);
    List<Term> own = items.stream().filter(item -> isAbout(item, target)).toList();
    if (!sources.containsAll(own) && isLarge(narrowed.domain())) {
      // The constraints that seemed to define the target do not, so the others must help.
      choose(target, own);
      return;
    }
    Set<Term> left = new HashSet<>(narrowed.left());
    Predicate<Term> met = part -> isAbout(part, target) && !left.contains(part);
    List<Term> remaining =
        items.stream()
            .flatMap(item -> remainder(item, parts.get(item), met, target).stream())
            .toList();
    items.clear();
    items.addAll(remaining);
    Domain domain =
        classes == null ? narrowed.domain() : classes.narrow(target, narrowed.domain(), single);
    Span span =
        conjuncts.stream()
            .filter(met)
            .map(part -> part.origin().span())
            .reduce(Span.NONE, Span::or)
            .or(declaration.span());
    Origin origin = new Origin(span);
    advance(
        RowSearch.of(target, domain, narrowed.left(), single, origin)
            .orElseGet(() -> Choices.of(target, domain, origin, single)),
        Set.of(target));
  }

  private boolean isLarge(Domain domain) {
    Vocabulary vocabulary = context.vocabulary();
    return new Costs(vocabulary.shapes()).bits(domain) > vocabulary.smallBits();
  }

  private boolean isAbout(Term formula, Term target) {
    return context.unknownsOf(formula).equals(Set.of(target));
  }

  /**
   * What is left of a constraint. One that can now be tested whole keeps the form that it was
   * written in.
   */
  private List<Term> remainder(
      Term item, @Nullable List<Term> parts, Predicate<Term> met, Term target) {
    if (parts == null) {
      return List.of(item);
    }
    List<Term> unmet = parts.stream().filter(met.negate()).toList();
    boolean untouched = unmet.size() == parts.size();
    boolean whole;
    if (isAbout(item, target)) {
      whole =
          untouched
              || (!unmet.isEmpty() && item instanceof Term.Call call && call.arguments().isEmpty());
    } else {
      whole =
          untouched
              && unmet.stream().noneMatch(part -> context.isKnown(part) || isAbout(part, target));
    }
    return whole ? List.of(item) : unmet;
  }
}
