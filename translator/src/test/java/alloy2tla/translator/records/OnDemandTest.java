package alloy2tla.translator.records;

import static org.junit.jupiter.api.Assertions.assertEquals;

import alloy2tla.grammar.Source;
import alloy2tla.translator.Programs;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.plan.form.PlannedMachine;
import alloy2tla.translator.temporal.Machines;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which pools become records. That they then mean the same is tested on random protocols. */
class OnDemandTest {
  private static final String STATIC =
      """
      sig Node {}
      abstract sig Msg { src, dst: one Node }
      sig Req, Ack extends Msg {}
      var sig net in Msg {}
      pred send[n: Node] { %s and some m: Req | m.src = n and net' = net + m }
      fact { %s }
      fact { no net and always (net' = net or some n: Node | send[n]) }
      check { always %s } for 2 Node, %s Msg
      """;
  private static final String VAR =
      """
      sig Node {}
      var sig Msg { var src, dst: one Node }
      pred send[n: Node] { some m: Msg' - Msg | Msg' = Msg + m and src' = src + m->n and %s }
      pred idle { Msg' = Msg and src' = src and dst' = dst }
      pred lose[m: Msg] { Msg' = Msg - m and src' = src - m->Node and dst' = dst - m->Node }
      fact { no Msg and always (%s or some n: Node | send[n]) }
      check { always lone Msg } for 2 Node, 3 Msg
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "n = n; ; lone net; 3; net",
        "n not in net.src; all m: Msg | m.src != m.dst; lone net; 3; net",
        "(all m: Msg | m in net implies m.src != n); lone Ack; no net & Ack; 3; net",
        "n = n; all disj a, b: Msg | a.src != b.src; no m: Req | m in net and m.dst = m.src; 3; net",
        "some src.n; ; lone net; 3; ",
        "n = n; some Ack; lone net; 3; ",
        "n = n; ; net != Msg; 3; ",
        "n = n; ; #(Msg - net) < 2; 3; ",
        "n = n; ; lone net; exactly 3; "
      })
  void onlyWhatIgnoresUnusedAtomsBecomesRecords(
      String guard, @Nullable String fact, String goal, String scope, @Nullable String made) {
    assertEquals(
        Optional.ofNullable(made),
        made(STATIC.formatted(guard, Objects.toString(fact, ""), goal, scope)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "dst' = dst + m->n; idle; Msg",
        "m.dst' != n and Msg <: dst' = dst; idle; Msg",
        "m.dst' = n; idle; ",
        "dst' = dst + m->n; (some m: Msg | lose[m]); "
      })
  void varSignaturesBecomeRecordsIfAtomsNeverChangeOrGo(
      String frame, String other, @Nullable String made) {
    assertEquals(Optional.ofNullable(made), made(VAR.formatted(frame, other)));
  }

  /** The name of the set of the records made, if the model is planned on records. */
  private static Optional<String> made(String model) {
    Problem problem = Programs.load(Source.of("m.als", model)).problem(0);
    return OnDemand.plan(Machines.prefixes(problem).safety())
        .flatMap(PlannedMachine::records)
        .map(records -> records.made().shortName());
  }
}
