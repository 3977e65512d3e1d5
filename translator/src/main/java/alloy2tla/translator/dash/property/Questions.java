package alloy2tla.translator.dash.property;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Heading;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.UnsupportedException;
import alloy2tla.translator.dash.chart.Reference;
import alloy2tla.translator.dash.chart.Transition;
import alloy2tla.translator.dash.step.Behaviour;
import alloy2tla.translator.dash.step.Register;
import alloy2tla.translator.dash.step.Snapshot;
import alloy2tla.translator.resolve.Sig;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Reads commands by the method that their words show. CTL is read on the state graph, a formula
 * over snapshots on finite traces, and anything else as Alloy 6 does, on infinite ones.
 */
public final class Questions {
  private static final int DEFAULT_SNAPSHOTS = 3;

  /** What the user assumes of every command, and whether properties see stable snapshots only. */
  public record Premises(List<Assumption> assumptions, List<Fairness> fairness, boolean bigSteps) {
    public Premises {
      assumptions = List.copyOf(assumptions);
      fairness = List.copyOf(fairness);
    }
  }

  private final Behaviour behaviour;
  private final Snapshot snapshot;
  private final List<Constraint> facts;
  private final Premises premises;
  private final OpenPath.Reader paths;

  /** Prepares to read the commands of a model, some of whose facts speak of snapshots or time. */
  public Questions(Behaviour behaviour, List<Sig> sigs, List<Constraint> facts, Premises premises) {
    this.behaviour = behaviour;
    this.facts = List.copyOf(facts);
    this.premises = premises;
    snapshot = behaviour.snapshot();
    Stream<Relation> signatures =
        sigs.stream().filter(sig -> sig.multiplicity().min() > 0).map(Sig::relation);
    Stream<Relation> variables =
        snapshot.declarations().stream()
            .filter(
                each -> each.bound() instanceof Bound.Subset set && set.multiplicity().min() > 0)
            .map(Declaration::relation);
    paths =
        new OpenPath.Reader(
            snapshot.register(Register.Kind.CONF).relations().get(0),
            new Emptiness(Stream.concat(signatures, variables).collect(Collectors.toSet())));
  }

  /** Whether a fact is for this class to read, and not about the signatures alone. */
  public static boolean isAboutBehaviour(Constraint fact) {
    return Snapshots.occurIn(fact.formula()) || !Reads.of(fact.formula()).isStatic();
  }

  /** An expression about the current snapshot. */
  public static Term expression(Term term) {
    if (Snapshots.occurIn(term)) {
      throw new UnsupportedException(
          "a snapshot in an expression; names mean the current one", Span.NONE);
    }
    return term;
  }

  /** Whether a dead end can be reached. */
  public Question deadEnds() {
    return new Reading(Problem.Semantics.DEAD_END, Span.NONE).withFacts().ask(Terms.TRUE);
  }

  /**
   * What a command asks.
   *
   * @param count the number of snapshots in its scope
   */
  public Question of(Heading.Kind kind, Term formula, OptionalInt count, Span span) {
    List<Term> goal =
        Polarity.conjuncts(
            Snapshots.unfolded(kind == Heading.Kind.CHECK ? Terms.not(formula) : formula));
    boolean coverage =
        kind == Heading.Kind.RUN && goal.stream().anyMatch(Assumption.ENOUGH_OPS::isCall);
    if (Parts.any(formula, Snapshots.ONE_INITIAL::equals)) {
      return fromOneInitial(kind, goal, coverage, count, span);
    }
    Question question;
    if (coverage || Reads.of(formula).has(Term.Temporal.Tense.BRANCHING)) {
      question = onGraph(goal, coverage, kind, span);
    } else if (isAboutSnapshots(formula, goal, count)) {
      int length = count.orElse(DEFAULT_SNAPSHOTS);
      question = onOpenPath(goal, length, span).orElseGet(() -> onBoundedPath(goal, length, span));
    } else {
      Reading reading = new Reading(Problem.Semantics.INFINITE, span).withFacts();
      Term plain = kind == Heading.Kind.CHECK ? Terms.not(formula) : formula;
      question =
          reading.ask(
              reading.observed(Snapshots.occurIn(plain) ? reading.open(Terms.and(goal)) : plain));
    }
    List<String> notes = new ArrayList<>(question.notes());
    if (count.isPresent() && notes.isEmpty()) {
      notes.add(
          "the number of snapshots in the scope is no bound here: all reachable snapshots are"
              + " searched");
    }
    Stream.of(Assumption.values())
        .filter(
            each ->
                premises.assumptions().contains(each)
                    || (Parts.any(formula, each::isCall)
                        && !(coverage && each == Assumption.ENOUGH_OPS)))
        .forEach(each -> each.note().ifPresent(notes::add));
    return new Question(
        question.semantics(), question.declarations(), question.facts(), question.goal(), notes);
  }

  /** A trace has one initial snapshot, so a {@code run} that asks for no more has its wish. */
  private Question fromOneInitial(
      Heading.Kind kind, List<Term> goal, boolean coverage, OptionalInt count, Span span) {
    Term rest =
        Terms.and(goal.stream().filter(each -> !each.equals(Snapshots.ONE_INITIAL)).toList());
    if (kind == Heading.Kind.CHECK
        || coverage
        || Parts.any(rest, Snapshots.ONE_INITIAL::equals)
        || Reads.of(rest).has(Term.Temporal.Tense.BRANCHING)) {
      throw new UnsupportedException(
          "a count of `ks_s0`, which here is all the initial snapshots: leave the count out, or"
              + " write `some ks_s0 & ...` for a property of one of them",
          span);
    }
    return of(kind, rest, count, span);
  }

  /**
   * Whether a command is in the traces style: it has snapshots, and no temporal logic of its own.
   */
  private static boolean isAboutSnapshots(Term formula, List<Term> goal, OptionalInt count) {
    if (Snapshots.occurIn(formula)) {
      return goal.stream()
          .allMatch(
              each -> !Reads.of(each).isTemporal() || Polarity.asRestriction(each).isPresent());
    }
    return count.isPresent() && !Reads.of(formula).isTemporal() && !Reads.of(formula).hasPrime();
  }

  private Question onGraph(List<Term> goal, boolean coverage, Heading.Kind kind, Span span) {
    Reading reading = new Reading(Problem.Semantics.BRANCHING, span).withFacts();
    List<Term> rest = new ArrayList<>();
    for (Term conjunct : goal) {
      boolean branches = Reads.of(conjunct).has(Term.Temporal.Tense.BRANCHING);
      Optional<Term> restriction =
          branches
              ? Optional.empty()
              : paths
                  .finite(conjunct, 1)
                  .map(reading::observedPremise)
                  .flatMap(Polarity::asRestriction);
      restriction.ifPresentOrElse(reading::assume, () -> rest.add(reading.open(conjunct)));
    }
    for (Transition transition :
        coverage ? snapshot.chart().transitions() : List.<Transition>of()) {
      Term taken =
          transition
              .home()
              .forSome(snapshot.register(Register.Kind.TAKEN).holds(Reference.current(transition)));
      rest.add(Terms.not(initially(Terms.temporal(Term.Temporal.Op.AG, Terms.not(taken)))));
    }
    Term whole = coverage ? Terms.and(rest) : reading.observed(Terms.and(rest));
    if (Parts.any(
        whole,
        part -> part instanceof Term.Temporal each && each.op() == Term.Temporal.Op.INITIALLY)) {
      return reading.ask(whole);
    }
    // The oldest files leave out ctl_mc, which goes around the command's own formula.
    return reading.ask(
        kind == Heading.Kind.CHECK ? Terms.not(initially(Terms.not(whole))) : initially(whole));
  }

  /**
   * The reading for any number of snapshots, if the goal is something that a path comes to meet.
   */
  private Optional<Question> onOpenPath(List<Term> goal, int length, Span span) {
    Reading reading = new Reading(Problem.Semantics.FINITE, span);
    List<Term> events = new ArrayList<>();
    boolean restricts = false;
    for (Term conjunct : Lists.concat(goal, reading.addRestrictions())) {
      Optional<Term> read = paths.finite(conjunct, length);
      if (read.isEmpty()) {
        return Optional.empty();
      }
      for (Term part : Polarity.conjuncts(reading.observed(read.get()))) {
        Optional<Term> restriction = Polarity.asRestriction(part);
        restriction.ifPresentOrElse(reading::assume, () -> events.add(part));
        restricts |= restriction.isPresent() && Snapshots.occurIn(conjunct);
      }
    }
    Term whole = Terms.and(events);
    boolean needsLength =
        !Polarity.isMetForGood(whole) || (restricts && !Reads.of(whole).isTemporal());
    return needsLength ? Optional.empty() : Optional.of(reading.ask(whole));
  }

  private Question onBoundedPath(List<Term> goal, int length, Span span) {
    if (premises.bigSteps() && snapshot.chart().hasBigSteps()) {
      throw new UnsupportedException(
          "--big-steps on a command that counts snapshots or pairs them", span);
    }
    Reading reading = new Reading(Problem.Semantics.FINITE, span);
    List<Term> parts = new ArrayList<>();
    for (Term conjunct : Lists.concat(goal, reading.addRestrictions())) {
      paths
          .finite(conjunct, 1)
          .flatMap(Polarity::asRestriction)
          .filter(restriction -> !Snapshots.occurIn(conjunct) || !Reads.of(restriction).hasPrime())
          .ifPresentOrElse(
              reading::assume,
              () -> parts.add(BoundedPath.read(conjunct, length).orElseThrow(reading::beyond)));
    }
    parts.add(Terms.reaches(length - 1, paths.clock()));
    reading.notes.add(
        "this command depends on the number of snapshots, so the verdict is for paths of exactly "
            + length);
    return reading.ask(Terms.and(parts));
  }

  private static Term initially(Term formula) {
    return Terms.temporal(Term.Temporal.Op.INITIALLY, formula);
  }

  /** A question in the making. */
  private final class Reading {
    private final Problem.Semantics semantics;
    private final Span span;
    private final List<Constraint> assumed = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final BigSteps bigSteps = new BigSteps(snapshot);

    Reading(Problem.Semantics semantics, Span span) {
      this.semantics = semantics;
      this.span = span;
      premises
          .assumptions()
          .forEach(
              each ->
                  Polarity.conjuncts(Substitution.exposed(each.formula(snapshot)))
                      .forEach(this::assume));
      if (isInfinite()) {
        premises.fairness().forEach(each -> assumed.add(each.fact(behaviour)));
      }
    }

    private boolean isInfinite() {
      return semantics == Problem.Semantics.INFINITE || semantics == Problem.Semantics.BRANCHING;
    }

    void assume(Term formula) {
      assumed.add(
          new Constraint("", Constraint.Kind.GOAL, formula, formula.origin().span().or(span)));
    }

    /**
     * Adds the facts that restrict the first snapshot, or each snapshot or step, and those in
     * temporal logic if traces are infinite. Gives the conjuncts of the others.
     */
    List<Term> addRestrictions() {
      List<Term> rest = new ArrayList<>();
      for (Constraint fact : facts) {
        if (!Snapshots.occurIn(fact.formula())) {
          assumed.add(fact);
          continue;
        }
        for (Term conjunct : Polarity.conjuncts(Snapshots.unfolded(fact.formula()))) {
          (semantics == Problem.Semantics.INFINITE
                  ? paths.infinite(conjunct)
                  : paths.finite(conjunct, 1))
              .flatMap(
                  read ->
                      Reads.of(read).isTemporal() || Reads.of(read).hasPrime()
                          ? Polarity.asRestriction(read)
                          : Optional.of(read))
              .ifPresentOrElse(
                  read -> assumed.add(fact.withFormula(read)), () -> rest.add(conjunct));
        }
      }
      return rest;
    }

    /** Adds all the facts. Only an infinite trace can meet those that are no restrictions. */
    Reading withFacts() {
      for (Term conjunct : addRestrictions()) {
        if (semantics != Problem.Semantics.INFINITE) {
          throw new UnsupportedException(
              "a fact about snapshots that is not about each one, or each step",
              conjunct.origin().span());
        }
        assume(open(conjunct));
      }
      return this;
    }

    /** A formula on the graph, or else on infinite traces. */
    Term open(Term formula) {
      return (semantics == Problem.Semantics.BRANCHING
              ? paths.onGraph(formula)
              : paths.infinite(formula))
          .orElseThrow(this::beyond);
    }

    UnsupportedException beyond() {
      return new UnsupportedException(
          "this use of snapshots, which has no form in temporal logic", span);
    }

    /** A formula as the user means it: on stable snapshots, or on all. */
    Term observed(Term formula) {
      return premises.bigSteps() && snapshot.chart().hasBigSteps()
          ? bigSteps.rewrite(formula)
          : formula;
    }

    /** An assumption means what its option does, which is about small steps. */
    Term observedPremise(Term premise) {
      return Stream.of(Assumption.values())
              .anyMatch(each -> Substitution.exposed(each.formula(snapshot)).equals(premise))
          ? premise
          : observed(premise);
    }

    Question ask(Term goal) {
      if (semantics != Problem.Semantics.INFINITE) {
        assumed.addAll(
            assumed.stream()
                .map(each -> each.withFormula(Polarity.withoutSteps(each.formula())))
                .filter(each -> !each.formula().equals(Terms.TRUE))
                .toList());
      }
      bigSteps
          .definitions()
          .forEach(each -> assumed.add(new Constraint("", Constraint.Kind.STRUCTURE, each, span)));
      return new Question(semantics, bigSteps.declarations(), assumed, goal, notes);
    }
  }
}
