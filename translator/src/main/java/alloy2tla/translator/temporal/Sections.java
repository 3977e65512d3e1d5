package alloy2tla.translator.temporal;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Heading;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Objective;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.logic.Conjuncts;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Sorts formulas over at most one step into the four kinds of constraint that a machine has. */
final class Sections {
  private final List<Constraint> config = new ArrayList<>();
  private final List<Constraint> init = new ArrayList<>();
  private final List<Constraint> invariant = new ArrayList<>();
  private final List<Constraint> step = new ArrayList<>();
  private final List<Constraint> updates = new ArrayList<>();
  private final List<Constraint> lasting = new ArrayList<>();
  private final IdlePrimes idlePrimes = new IdlePrimes();
  private final boolean infinite;

  /**
   * @param infinite whether every state has a successor, so that what each step asks of its first
   *     state is an invariant
   */
  Sections(boolean infinite) {
    this.infinite = infinite;
  }

  /** Adds a state formula that holds in the first state. */
  void initially(Constraint source, Term formula) {
    for (Term part : conjuncts(formula, true)) {
      (Reach.of(part) == Reach.CONFIG ? config : init).add(constraint(source, part));
    }
  }

  /**
   * Adds a formula that holds on every step.
   *
   * @param lasts false if it asks nothing once the trace has met its goal
   */
  void always(Constraint source, Term formula, boolean lasts) {
    for (Term part :
        infinite || Reach.of(formula) != Reach.STEP
            ? conjuncts(formula, false)
            : List.of(formula)) {
      Constraint constraint = constraint(source, part);
      Reach reach = Reach.of(part);
      (reach == Reach.CONFIG ? config : reach == Reach.STATE ? invariant : step).add(constraint);
      if (lasts) {
        lasting.add(constraint);
      }
    }
  }

  /** Gives a monitor its first and next values. These rule out no trace. */
  void define(Span span, Term first, Term next) {
    Constraint source = new Constraint("", Constraint.Kind.STRUCTURE, Terms.TRUE, span);
    init.add(constraint(source, first));
    updates.add(constraint(source, next));
  }

  /** The constraints that still bind a trace after it has met its goal. */
  List<Constraint> lasting() {
    return lasting;
  }

  /**
   * The machine of the lasting constraints, over the relations that are not monitors of a trace.
   */
  Optional<Machine> future(Heading heading, Auxiliaries auxiliaries, Objective objective) {
    List<Declaration> own =
        auxiliaries.declarations().stream()
            .filter(
                each -> each.role() != Declaration.Role.AUXILIARY || !each.relation().variable())
            .toList();
    List<Relation> relations = own.stream().map(Declaration::relation).toList();
    Machine future =
        new Machine(
            heading,
            auxiliaries.universe(),
            own,
            config,
            init.stream()
                .filter(each -> relations.containsAll(Reads.of(each.formula()).relations()))
                .toList(),
            invariant.stream().filter(lasting::contains).toList(),
            step.stream().filter(lasting::contains).toList(),
            objective);
    return Optional.of(future)
        .filter(
            each ->
                each.formulas()
                    .allMatch(formula -> relations.containsAll(Reads.of(formula).relations())));
  }

  Term tidy(Term formula) {
    return idlePrimes.dropFrom(formula);
  }

  /**
   * The monitors' updates come after the model's own steps, which give the values that they read.
   */
  Machine machine(Heading heading, Auxiliaries auxiliaries, Objective objective) {
    return new Machine(
        heading,
        auxiliaries.universe(),
        auxiliaries.declarations(),
        config,
        init,
        invariant,
        Lists.concat(step, updates),
        objective);
  }

  private Constraint constraint(Constraint source, Term formula) {
    return new Constraint(
        source.name(), source.kind(), tidy(formula), source.span().or(formula.origin().span()));
  }

  /**
   * The conjuncts of a formula. A call, negation or {@code all} is opened only if its parts belong
   * in different sections.
   *
   * @param openActions whether to part a called action from its guards
   */
  static List<Term> conjuncts(Term formula, boolean openActions) {
    Predicate<Term> opens =
        term ->
            Reach.of(term) != Reach.CONFIG
                && (openActions || !(term instanceof Term.Call) || Reach.of(term) != Reach.STEP);
    return Conjuncts.opening(opens)
        .distributing(opens.and(Term.Quantified.class::isInstance))
        .keepingWhole(
            (whole, parts) -> parts.stream().allMatch(part -> Reach.of(part) == Reach.of(whole)))
        .of(formula);
  }
}
