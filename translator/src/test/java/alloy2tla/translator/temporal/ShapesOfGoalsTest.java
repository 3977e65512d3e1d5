package alloy2tla.translator.temporal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import alloy2tla.grammar.Source;
import alloy2tla.grammar.Span;
import alloy2tla.translator.Programs;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.UnsupportedException;
import alloy2tla.translator.temporal.Automaton.Prospect;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What the common shapes of goal cost, since each added relation multiplies the states. */
class ShapesOfGoalsTest {
  private static final String MODEL =
      """
      sig N {}
      var sig Ready, Done in N {}
      pred act[n: N] { n in Ready and Done' = Done + n and Ready' = Ready - n }
      pred stutter { Done' = Done and Ready' = Ready }
      fact { no Done and always (stutter or some n: N | act[n]) }
      """;

  @Test
  void invariantNeedsNothing() {
    Automaton automaton =
        Machines.prefixes(check("all n: N | always (n in Done implies n not in Ready)"));
    assertEquals(List.of(), added(automaton));
    assertEquals(Prospect.CERTAIN, automaton.prospect());
  }

  @Test
  void weakAndStrongFairnessNeedNothing() {
    for (String fairness :
        List.of(
            "all n: N | (eventually always n in Ready) implies always eventually act[n]",
            "all n: N | (always eventually n in Ready) implies always eventually act[n]",
            "always all n: N | (always n in Ready) implies eventually act[n]",
            "all n: N | always ((always n in Ready) implies always eventually act[n])")) {
      Automaton automaton =
          Machines.traces(check("(" + fairness + ") implies eventually always no Ready"));
      assertEquals(List.of(), added(automaton), fairness);
      assertEquals(2, automaton.fairness().size(), fairness);
    }
  }

  @Test
  void responseAsAPremiseNeedsOneMonitor() {
    assertEquals(
        List.of("awaits_Done"),
        added(
            Machines.traces(
                check(
                    "(always all n: N | n in Ready implies eventually n in Done) implies eventually"
                        + " no Ready"))));
  }

  @Test
  void pastOfAWitnessNeedsOneFlag() {
    assertEquals(
        List.of("n", "once_Ready"),
        added(Machines.prefixes(check("all n: N | always (n in Done implies once n in Ready)"))));
  }

  @Test
  void fairnessKeepsAViolationFromBeingCertain() {
    assertEquals(
        Prospect.LIKELY,
        Machines.prefixes(check("(always eventually some Ready) implies always lone Done"))
            .prospect());
  }

  @Test
  void primeInABoundBecomesAStep() {
    Problem plain = check("always lone Done");
    Declaration last = plain.declarations().get(plain.declarations().size() - 1);
    Declaration extra =
        new Declaration(
            new Relation("f", "f", 1, true),
            Bound.set(Terms.primed(last.relation())),
            Declaration.Role.DATA,
            Span.NONE);
    Machine machine =
        Machines.traces(
                plain.withDeclarations(
                    Stream.concat(plain.declarations().stream(), Stream.of(extra)).toList()))
            .machine();
    assertEquals(
        List.of(),
        machine.declarations().stream().filter(each -> Reads.of(each.bound()).hasPrime()).toList());
    assertEquals(
        1,
        machine.step().stream()
            .filter(each -> Reads.of(each.formula()).has(extra.relation()))
            .count());
  }

  @Test
  void futureOfEachSetIsRefused() {
    assertThrows(
        UnsupportedException.class,
        () -> Machines.traces(check("some s: set N | always s = Done")));
  }

  private static Problem check(String assertion) {
    return Programs.load(Source.of("m.als", MODEL + "check { " + assertion + " }")).problem(0);
  }

  private static List<String> added(Automaton automaton) {
    return automaton.machine().declarations().stream()
        .filter(
            each ->
                each.role() == Declaration.Role.AUXILIARY
                    || each.role() == Declaration.Role.WITNESS)
        .map(each -> each.relation().shortName())
        .toList();
  }
}
