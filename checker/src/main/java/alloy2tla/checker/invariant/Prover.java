package alloy2tla.checker.invariant;

import alloy2tla.sat.solver.Solver;
import alloy2tla.sat.solver.Watchdog;
import alloy2tla.sat.system.TransitionSystem;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.ground.Grounding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Proves by induction, with the help of claims about one state, that a target is out of reach. */
final class Prover {
  private final Grounding grounding;
  private final Solver first;
  private final Solver step;
  private final Claim safe;

  /** For each claim that has been proved, the literals that its step last rested on. */
  private final Map<Claim, List<Integer>> premises = new HashMap<>();

  /** The literals of a formula in a state and in the next. */
  record Claim(int now, int next) {}

  /**
   * A prover with solvers of its own.
   *
   * @param given what may be assumed of the state before a step
   */
  Prover(Grounding grounding, Term target, Term given, Watchdog watchdog) {
    this.grounding = grounding;
    TransitionSystem system = grounding.system();
    int reached = grounding.target(target);
    safe = new Claim(-reached, -system.primed(reached));
    first = new Solver(system.circuit(), watchdog);
    first.require(system.constraint());
    first.require(system.init());
    step = new Solver(system.circuit(), watchdog);
    step.require(system.constraint());
    step.require(system.step());
    step.require(system.primed(system.constraint()));
    step.require(grounding.possibly(given));
    step.require(safe.now());
  }

  Claim claim(Term formula) {
    return new Claim(grounding.target(formula), grounding.target(Terms.primed(formula)));
  }

  /** Whether a formula says just that a state is not in the target. */
  boolean isSafety(Claim claim, Watchdog watchdog) {
    Solver state = new Solver(grounding.system().circuit(), watchdog);
    state.require(grounding.system().constraint());
    return !state.solve(claim.now(), -safe.now()) && !state.solve(-claim.now(), safe.now());
  }

  /**
   * Some of the claims that make an inductive invariant with the property, if the search finds any.
   */
  Optional<Set<Claim>> support(List<Claim> claims) {
    Map<Integer, Claim> byLiteral = new HashMap<>();
    claims.forEach(claim -> byLiteral.putIfAbsent(claim.now(), claim));
    Set<Claim> needed = new LinkedHashSet<>();
    List<Claim> open = new ArrayList<>(List.of(safe));
    while (!open.isEmpty()) {
      Claim claim = open.remove(open.size() - 1);
      if (!follows(claim, claims)) {
        return Optional.empty();
      }
      premises.getOrDefault(claim, List.of()).stream()
          .map(byLiteral::get)
          .filter(needed::add)
          .forEach(open::add);
    }
    return Optional.of(needed);
  }

  /** Whether a claim holds at first, and after each step from a state that meets some claims. */
  boolean follows(Claim claim, List<Claim> claims) {
    List<Integer> assumed = claims.stream().map(Claim::now).distinct().toList();
    List<Integer> known = premises.get(claim);
    if (known != null && assumed.containsAll(known)) {
      return true;
    }
    int[] literals = assumed.stream().mapToInt(Integer::intValue).toArray();
    int[] question = new int[literals.length + 1];
    question[0] = -claim.next();
    System.arraycopy(literals, 0, question, 1, literals.length);
    if ((known == null && first.solve(-claim.now())) || step.solve(question)) {
      return false;
    }
    premises.put(claim, Arrays.stream(step.needed(literals)).boxed().toList());
    return true;
  }
}
