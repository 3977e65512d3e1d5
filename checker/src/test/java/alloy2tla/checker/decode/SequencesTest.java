package alloy2tla.checker.decode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.grammar.Source;
import alloy2tla.tlc.Job;
import alloy2tla.tlc.Limits;
import alloy2tla.tlc.Outcome;
import alloy2tla.tlc.Task;
import alloy2tla.tlc.Tlc;
import alloy2tla.translator.Programs;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.emit.Emitted;
import alloy2tla.translator.emit.Emitter;
import alloy2tla.translator.eval.Evaluator;
import alloy2tla.translator.plan.Planner;
import alloy2tla.translator.temporal.Machines;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** Sets TLC's values for {@code util/sequniv} against the evaluator's, on all short sequences. */
class SequencesTest {
  /** Of up to three items, each one of two. */
  private static final int SEQUENCES = 15;

  private static final int INTEGERS = 8;
  private static final Tlc TLC = new Tlc();

  @AfterAll
  static void stop() {
    TLC.close();
  }

  @Test
  void operationsOnOneSequence() {
    String module =
        check(
            "e: A, f: lone A",
            SEQUENCES * 2 * 3,
            "s.add[e]",
            "s.add[f]",
            "s.add[e].add[X]",
            "s.add[e + f]",
            "s.rest",
            "s.rest.rest",
            "s.butlast",
            "s.add[e].butlast",
            "s.insert[0, e]",
            "s.delete[0]",
            "s.delete[1]",
            "s.delete[s.idxOf[e]]",
            "s.lastIdx -> X",
            "s.afterLastIdx -> X",
            "s.inds -> X",
            "s.lastIdxOf[e] -> X",
            "0 -> s.first",
            "0 -> s.last",
            "0 -> s[2]",
            "0 -> s.elems",
            "(#s) -> X",
            "s - s.lastIdx -> A",
            "(some f => s else none -> none).add[e]",
            "(s.hasDups => s.rest else s)",
            "(s.add[e] = s => s else s.butlast)");
    Stream.of("Append(s, e)", "Tail(s)", "Head(s)", "s[Len(s)]")
        .forEach(words -> assertTrue(module.contains(words), words));
  }

  @Test
  void operationsAtAnyInteger() {
    check(
        "i: Int",
        SEQUENCES * INTEGERS,
        "0 -> s[i]",
        "s.setAt[i, X]",
        "s.insert[i, X]",
        "s.delete[i]",
        "s.subseq[i, 1]",
        "s.subseq[1, i]");
  }

  @Test
  void operationsAtAnIndex() {
    check("i, j: seq/Int", SEQUENCES * 9, "s.subseq[i, j]", "s.delete[i]", "s.insert[i, Y]");
  }

  @Test
  void appendingDropsWhatDoesNotFit() {
    check("t: seq A", SEQUENCES * SEQUENCES, "s.append[t]", "s.rest.append[t].butlast");
  }

  /** An index may be 0 to the length, and at most 2. */
  @Test
  void aRelationWithAGapIsNotStored() {
    solve("i: Int, t: seq A", "t = s.setAt[i, X]", 1 + 2 * 2 + 4 * 3 + 8 * 3);
    solve("i: Int, t: seq A", "t = s + i -> X", 7 + (2 * 1 + 4 * 2 + 8 * 3) / 2);
  }

  @Test
  void aShortSequenceMayGrowToTheFullLength() {
    solve("", "some t: seq A | #t <= 1 and s = t.add[X].add[Y]", 3);
  }

  private static String check(String operands, int cases, String... values) {
    return solve(
        operands
            + IntStream.range(0, values.length)
                .mapToObj(i -> ", r" + i + ": Int -> A")
                .collect(Collectors.joining()),
        IntStream.range(0, values.length)
            .mapToObj(i -> "r" + i + " = (" + values[i] + ")")
            .collect(Collectors.joining(" and ")),
        cases);
  }

  /** Lists all solutions, has the evaluator confirm each, and gives the module. */
  private static String solve(String fields, String fact, int solutions) {
    String text =
        "abstract sig A {} one sig X, Y extends A {} one sig Box { s: seq A, %s } { %s } run {} for 3 seq, 3 Int";
    Problem problem = Programs.load(Source.of("m.als", text.formatted(fields, fact))).problem(0);
    Emitted emitted =
        Emitter.emit(Planner.plan(Machines.ofStatic(problem), Planner.Options.PLANNED));
    Outcome outcome =
        TLC.run(new Job(Specs.of(emitted), new Task.Safety(solutions + 1, false), Limits.DEFAULT));
    assertEquals("", outcome.message());
    assertEquals(solutions, outcome.traces().size());
    outcome.traces().stream()
        .map(new Decoder(emitted.legend())::instance)
        .forEach(
            instance -> {
              Evaluator evaluator = new Evaluator(problem.universe(), instance);
              assertTrue(
                  problem.facts().stream().allMatch(each -> evaluator.holds(each.formula(), 0)),
                  instance::toString);
            });
    return emitted.module();
  }
}
