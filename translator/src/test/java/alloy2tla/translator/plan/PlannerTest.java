package alloy2tla.translator.plan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.grammar.Source;
import alloy2tla.translator.Programs;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.plan.PlanRunner.Values;
import alloy2tla.translator.plan.form.PlannedMachine;
import alloy2tla.translator.plan.form.Plans;
import alloy2tla.translator.temporal.Machines;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each rule saves the work that it is there to save. {@link PlannerRandomTest} checks that they are
 * right.
 */
class PlannerTest {
  private static final String STATE =
      "sig N { var f: set N } var sig S in N {} one sig O { var at: one N }\n";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "f' = f and S = S' and O.at' = O.at",
        "no f' and no N.f' and S' = O.at' and at' = at",
        "some n: N | n.f' = n.f + n and (all m: N - n | m.f' = m.f) and S' = S and O.at' = n",
        "some n, k: N | n.f' = k and k.f' = n and (all m: N | m != n and m != k implies m.f' = m.f)"
            + " and S' = S and at' = at",
        "(all n: N | n.f' = f.n) and (all n: N | n in S' iff no n.f) and at' = at",
        "(some S implies no S' else S' = N) and (O.at in S implies f' = f) and (O.at not in S"
            + " implies no f') and at' = at",
        "one n: N | S' = S + n and f' = f and O.at' = n",
        "some { n: N | S' = S + n and f' = f and at' = at }"
      })
  void equationsAreSolvedAndNothingIsEnumerated(String step) {
    String explanation = steps(STATE + "fact { always (" + step + ") } run {} for exactly 4 N");
    assertFalse(explanation.contains("choose"), explanation);
  }

  @Test
  void aGuardNarrowsTheRangeOfItsVariable() {
    String explanation =
        steps(
            STATE
                + "pred go[n: N] { n = O.at and S' = S + n and f' = f and at' = at }\n"
                + "fact { always some n: N | go[n] } run {} for exactly 4 N");
    assertTrue(explanation.contains("for each n (line 3): up to 1 value\n"), explanation);
    assertTrue(explanation.contains("go (line 2)"), explanation);
  }

  @Test
  void aForgottenFrameIsReportedAsCostly() {
    String explanation =
        steps(STATE + "fact { always (S' = S and at' = at) } run {} for exactly 4 N");
    assertTrue(
        explanation.contains("choose N.f' (line 1): up to 65536 values, costly"), explanation);
  }

  @Test
  void declarationsThatAreProvedAreNotTested() {
    String explanation =
        steps(
            "sig N { var best: one N } fact { always some n, m: N | best' = best ++ n->m } run {}"
                + " for 3");
    assertFalse(explanation.contains("test"), explanation);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "sig A {} run {} for 4 # 5",
        "sig A {} sig B, C extends A {} run {} for exactly 3 A # 10",
        "sig A {} run { some x, y, z: A | x + y + z in A } for exactly 4 A # 5",
        "sig A { f: one A } fact { f in A one -> one A } run {} for exactly 5 A # 120",
        "sig A { r: set A } fact { r = ~r and no iden & r } run {} for exactly 5 A # 1024",
        "sig A { s: one A } fact { all a: A | A in a.^s } run {} for exactly 5 A # 24"
      })
  void configurationsAreListedOnceEach(String model, int count) {
    Machine machine = Machines.ofStatic(problem(model));
    assertEquals(
        count,
        new PlanRunner(machine)
            .run(Planner.plan(machine, Planner.Options.PLANNED).config(), Values.NONE)
            .size());
  }

  @Test
  void aStaticFieldOfVariableAtomsIsNotTrustedToMeetItsDeclaration() {
    Machine machine =
        Machines.behaviour(problem("sig T {} var sig A { tag: one T } run {}")).machine();
    assertTrue(
        Planner.plan(machine, Planner.Options.PLANNED).machine().declarations().stream()
            .allMatch(each -> each.relation().variable() || Reads.of(each.bound()).isStatic()));
  }

  @Test
  void aLogThatNothingReadsIsInert() {
    String model =
        """
        sig N {} var sig Lit, Fuel, Log, Seen in N {}
        pred stutter { Lit' = Lit and Fuel' = Fuel and Log' = Log and Seen' = Seen }
        fact { always (stutter or some n: N - Seen | Lit' = Fuel and Fuel' = Fuel + n and Log' = Log + Lit and Seen' = n) }
        check { always lone Lit } for exactly 2 N
        """;
    Machine machine = Machines.prefixes(problem(model)).safety();
    PlannedMachine planned = Planner.plan(machine, Planner.Options.PLANNED);
    assertEquals(List.of("Log"), planned.inert().stream().map(Relation::name).toList());
    assertTrue(Explanation.of(planned).contains("stutter"));
    assertFalse(Explanation.of(planned.withoutStutter()).contains("stutter"));
  }

  @Test
  void aPrimeOnAParameterSurvivesTheNarrowingOfRanges() {
    Machine machine =
        Machines.behaviour(
                problem(
                    """
                    sig N {} var sig S in N {}
                    pred keepsNone[s: set N] { all m: N, n: s | n in s' implies m != m }
                    fact { no S and always keepsNone[S] } run {} for exactly 2 N
                    """))
            .machine();
    PlannedMachine planned = Planner.plan(machine, Planner.Options.PLANNED);
    PlanRunner runner = new PlanRunner(machine);
    Values first = runner.run(Plans.sequence(planned.config(), planned.init()), Values.NONE).get(0);
    assertEquals(4, runner.run(planned.step(), first).size());
  }

  private static Problem problem(String model) {
    return Programs.load(Source.of("m.als", model)).problem(0);
  }

  private static String steps(String model) {
    String explanation =
        Explanation.of(
            Planner.plan(Machines.behaviour(problem(model)).machine(), Planner.Options.PLANNED));
    return explanation.substring(explanation.indexOf("step:"));
  }
}
