package alloy2tla.translator.spec;

import alloy2tla.translator.core.Objective;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.plan.form.Plan;
import alloy2tla.translator.plan.form.PlannedMachine;
import alloy2tla.translator.plan.form.Plans;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A temporal problem, ready to write: a system that no question changes, and a question about it.
 *
 * @param fairness the system's own conditions; none if TLA+ has no words for one of them
 * @param whole the system under the question, with the declarations of both. Its objective is what
 *     TLC looks for, unless there is a claim
 * @param added the question's own plans
 * @param claim the question as a temporal property
 * @param positions the flags that no plan gives a value. Each holds in the state with its number
 * @param meanings what each monitor follows, in words
 * @param proof what the question's form rests on
 */
public record Specification(
    PlannedMachine system,
    List<Property> fairness,
    PlannedMachine whole,
    Added added,
    Optional<Claim> claim,
    Map<Relation, Integer> positions,
    Map<Relation, String> meanings,
    Proof proof) {
  public Specification {
    fairness = List.copyOf(fairness);
    positions = Map.copyOf(positions);
    meanings = Map.copyOf(meanings);
  }

  /** A machine that is its own system, and is searched for a broken invariant or a dead end. */
  public static Specification of(PlannedMachine planned) {
    return new Specification(
        planned,
        List.of(),
        planned,
        Added.NOTHING,
        Optional.empty(),
        Map.of(),
        Map.of(),
        Proof.FORM);
  }

  /** The plans that TLC runs. */
  public PlannedMachine searched() {
    return new PlannedMachine(
        whole.machine(),
        whole.encoding(),
        added.ownInit() ? Plan.SKIP : system.config(),
        added.ownInit() ? added.init() : Plans.sequence(system.init(), added.init()),
        added.ownStep() ? added.step() : Plans.sequence(system.step(), added.step()),
        whole.symmetric(),
        whole.records());
  }

  /** Whether TLC has to search for cycles. */
  public boolean isLiveness() {
    return claim
        .map(each -> !(each.conclusion() instanceof Property.Step))
        .orElse(whole.machine().objective() instanceof Objective.FairTrace);
  }

  /**
   * How a question's first states and steps are made.
   *
   * @param ownInit whether {@code init} stands in the place of the system's, and does not follow it
   * @param ownStep the same for {@code step}
   */
  public record Added(Plan init, boolean ownInit, Plan step, boolean ownStep) {
    static final Added NOTHING = new Added(Plan.SKIP, false, Plan.SKIP, false);
  }

  /**
   * The conclusion holds of each behaviour that meets the system's fairness and the premises.
   *
   * @param progress whether it is also assumed that a behaviour stops only where it may stutter
   */
  public record Claim(boolean progress, List<Property> premises, Property conclusion) {
    public Claim {
      premises = List.copyOf(premises);
    }
  }

  /** Why a question may be asked in TLA+'s own words. */
  public enum Proof {
    /** By the form of the model, at any scope. */
    FORM,
    /** By the SAT solver, at this scope. */
    SCOPE,
    /** As {@code SCOPE}, and no state lacks a successor, which TLC can confirm. */
    NO_DEADLOCK
  }
}
