package alloy2tla.translator.temporal;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Objective;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Shapes;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Universe;
import alloy2tla.translator.core.UnusedArguments;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The machines that stand for a problem. */
public final class Machines {
  private final Problem problem;
  private final Auxiliaries auxiliaries;
  private final Sections sections;
  private final Monitors monitors;
  private final LtlBuilder ltl;
  private final Obligations obligations;

  private Machines(Problem original) {
    problem = withPlainBounds(Witnesses.of(original).rewritten(new UnusedArguments()));
    auxiliaries = new Auxiliaries(problem);
    sections = new Sections(problem.semantics() == Problem.Semantics.INFINITE);
    monitors = new Monitors(auxiliaries, sections);
    ltl = new LtlBuilder(new Delay(auxiliaries, sections));
    obligations = new Obligations(auxiliaries, sections);
    problem.facts().forEach(fact -> obligations.require(normal(fact.formula()), fact));
  }

  /** A static problem, with the goal's outermost existential variables as witnesses. */
  public static Machine ofStatic(Problem problem) {
    Machines machines = new Machines(problem);
    machines.requireGoal(machines.goal());
    return machines.machine(new Objective.Solution());
  }

  /**
   * The behaviour that a problem's facts describe, whatever its goal and fairness, with an
   * objective of the caller's.
   */
  public static Machine ofBehaviour(Problem problem, Objective objective) {
    return withObjective(behaviour(problem).machine(), objective);
  }

  /**
   * As {@link #ofBehaviour}, with what the command itself says of the first state and of every
   * step: many models give their behaviour as a premise, or in a {@code run}.
   */
  public static Machine ofScenario(Problem problem, Objective objective) {
    Term assumed = Premises.assumedBy(problem);
    Machines machines =
        new Machines(
            problem.withGoal(
                problem.semantics() == Problem.Semantics.BRANCHING ? Terms.TRUE : assumed,
                problem.semantics()));
    machines.requireGoal(
        Ltls.and(Ltls.conjuncts(machines.goal()).stream().filter(Ltls::isBehaviour).toList()));
    return withObjective(machines.automaton(Terms.TRUE).machine(), objective);
  }

  /** The traces that a problem's facts allow, whatever its goal. */
  public static Automaton behaviour(Problem problem) {
    return traces(problem.withGoal(Terms.TRUE, problem.semantics()));
  }

  /** The traces that solve a problem. */
  public static Automaton traces(Problem problem) {
    Machines machines = new Machines(problem);
    machines.requireGoal(machines.goal());
    return machines.automaton(machines.obligations.target());
  }

  /**
   * As {@link #traces}, but the commonest goal, that one state formula comes to hold, gets no
   * monitor: only the target speaks of it. So the solutions are the fair traces that also pass
   * through the target.
   */
  public static Automaton prefixes(Problem problem) {
    Machines machines = new Machines(problem);
    return machines.automaton(machines.requireUpToTarget(machines.goal()));
  }

  /**
   * The system that a problem's facts describe, and its goal on top of that.
   *
   * @param prefixes whether the goal is as in {@link #prefixes}, or as in {@link #traces}
   */
  public static Layers layers(Problem problem, boolean prefixes) {
    return new Machines(problem.withGoal(Terms.TRUE, problem.semantics()))
        .layers(problem.goal(), prefixes);
  }

  /** The static problem whose solutions are a machine's configurations. */
  public static Machine configurations(Machine machine) {
    return new Machine(
        machine.heading(),
        machine.universe(),
        machine.declarations().stream()
            .filter(each -> !each.relation().variable())
            .map(
                each ->
                    Reach.of(each.bound()) == Reach.CONFIG
                        ? each
                        : widened(each, machine.universe(), machine.declarations()))
            .toList(),
        machine.config(),
        List.of(),
        List.of(),
        List.of(),
        new Objective.Solution());
  }

  /** The same machine, to be searched for something else. */
  public static Machine withObjective(Machine machine, Objective objective) {
    return new Machine(
        machine.heading(),
        machine.universe(),
        machine.declarations(),
        machine.config(),
        machine.init(),
        machine.invariant(),
        machine.step(),
        objective);
  }

  /**
   * A declaration whose bound reads beyond its own state becomes a fact, and leaves only the pools
   * as its bound.
   */
  public static Problem withPlainBounds(Problem problem) {
    List<Constraint> facts = new ArrayList<>(problem.facts());
    List<Declaration> declarations = new ArrayList<>();
    for (Declaration declaration : problem.declarations()) {
      Reads reads = Reads.of(declaration.bound());
      if (reads.hasPrime() || reads.isTemporal()) {
        facts.add(
            new Constraint(
                "",
                Constraint.Kind.STRUCTURE,
                Terms.always(declaration.formula()),
                declaration.span()));
        declarations.add(widened(declaration, problem.universe(), problem.declarations()));
      } else {
        declarations.add(declaration);
      }
    }
    return problem.withDeclarations(declarations).withFacts(facts);
  }

  private static Declaration widened(
      Declaration declaration, Universe universe, List<Declaration> all) {
    return declaration.withBound(
        Bound.set(Auxiliaries.pools(new Shapes(universe, all), declaration.relation())));
  }

  private Layers layers(Term formula, boolean prefixes) {
    Machine system = automaton(Terms.TRUE).machine();
    int known = system.declarations().size();
    Problem asked =
        withPlainBounds(
            Witnesses.of(
                    problem
                        .withDeclarations(system.declarations())
                        .withUniverse(system.universe())
                        .withFacts(List.of())
                        .withGoal(formula, problem.semantics()))
                .rewritten(new UnusedArguments()));
    auxiliaries.declareAll(asked.declarations().subList(known, asked.declarations().size()));
    Ltl goal = normal(asked.goal());
    Term target = prefixes ? requireUpToTarget(goal) : requireWhole(goal);
    Automaton whole = automaton(target);
    Map<Relation, Integer> positions = new HashMap<>(obligations.positions());
    system.declarations().forEach(each -> positions.remove(each.relation()));
    return new Layers(
        system,
        whole,
        obligations.opensLate()
            ? Optional.empty()
            : sections.future(
                problem.heading(),
                auxiliaries,
                new Objective.FairTrace(obligations.lastingFairness())),
        positions,
        auxiliaries.meanings());
  }

  /** Requires a goal, and gives the target. */
  private Term requireWhole(Ltl goal) {
    requireGoal(goal);
    return obligations.target();
  }

  /**
   * The same, but a state formula that is to come to hold is the target, if nothing else is owed.
   */
  private Term requireUpToTarget(Ltl goal) {
    List<Ltl> conjuncts = new ArrayList<>(Ltls.conjuncts(goal));
    for (Ltl conjunct : conjuncts) {
      if (conjunct instanceof Ltl.Until until
          && until.meanwhile().equals(Ltls.TRUE)
          && until.end() instanceof Ltl.Now end
          && Reach.of(end.formula()) == Reach.STATE) {
        conjuncts.remove(conjunct);
        return requireWhole(Ltls.and(conjuncts)).equals(Terms.TRUE)
            ? end.formula()
            : requireWhole(conjunct);
      }
    }
    return requireWhole(goal);
  }

  private Ltl normal(Term formula) {
    return ltl.of(monitors.removeFrom(formula));
  }

  private Ltl goal() {
    return normal(problem.goal());
  }

  private void requireGoal(Ltl goal) {
    obligations.require(
        goal, new Constraint("", Constraint.Kind.GOAL, problem.goal(), problem.heading().span()));
  }

  private Automaton automaton(Term target) {
    if (auxiliaries.declarations().stream().noneMatch(each -> each.relation().variable())) {
      // A machine with nothing variable has no steps, but this problem's one state repeats.
      Monitor idle = auxiliaries.monitor("idle", List.of(), true, Span.NONE);
      sections.define(Span.NONE, idle.isEmpty(), idle.becomes(Terms.FALSE));
    }
    List<Objective.Fairness> fairness = obligations.fairness();
    return new Automaton(
        machine(new Objective.FairTrace(fairness)),
        fairness,
        sections.tidy(target),
        prospect(target));
  }

  private Automaton.Prospect prospect(Term target) {
    if (problem.semantics() != Problem.Semantics.INFINITE) {
      return Automaton.Prospect.CERTAIN;
    }
    if (obligations.opensLate()
        || (!obligations.lastingFairness().isEmpty() && target.equals(Terms.TRUE))) {
      return Automaton.Prospect.OPEN;
    }
    return obligations.lastingFairness().isEmpty()
            && Stuttering.isAllowed(sections.lasting(), auxiliaries.declarations())
        ? Automaton.Prospect.CERTAIN
        : Automaton.Prospect.LIKELY;
  }

  private Machine machine(Objective objective) {
    return sections.machine(problem.heading(), auxiliaries, objective);
  }
}
