package alloy2tla.tlc;

import static alloy2tla.tlc.Modules.job;
import static alloy2tla.tlc.Modules.values;
import static org.junit.jupiter.api.Assertions.assertEquals;

import alloy2tla.tlc.Outcome.Ending;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A state comes back from disk as it was. */
class StoredStatesTest {
  /** Each kind of value that TLC keeps lazy, alone and within others. The view reads none. */
  private static final String LAZY =
      """
      CONSTANTS Pad, a, b
      VARIABLES x, y
      Kinds(n) ==
        LET S == {a, b}
            Lazy == (1..n) \\X S
        IN  << Lazy, SUBSET S, [S -> 1..n], [f : S, g : 1..n], {p \\in Lazy : p[1] = n},
               Lazy \\cup ({0} \\X S), Lazy \\cap Lazy, Lazy \\ {<<1, a>>}, UNION {Lazy},
               (SUBSET S) \\cup (SUBSET {a}), (SUBSET S) \\cap (SUBSET {a}), (SUBSET S) \\ {{a}},
               [k \\in S |-> Lazy], [[k \\in 1..n |-> S] EXCEPT ![1] = Lazy], [k \\in Lazy |-> b],
               {Lazy}, [f |-> Lazy, g |-> "s"], 1..n, TRUE, b >>
      Init == x = 1 /\\ y = Kinds(1)
      Next == y = Kinds(x) /\\ x < 4 /\\ x' = x + 1 /\\ y' = Kinds(x + 1)
      View == x
      Inv == x < 4
      """;

  /** A level of more states than TLC's queue keeps in its buffers. */
  private static final String BROAD =
      """
      CONSTANTS Pad, a, b
      VARIABLES x, y
      Init == x \\in 1..30000 /\\ y = {a} \\X {b}
      Next == x > 0 /\\ y = {<<a, b>>} /\\ x' = -x /\\ y' = {b} \\X {a}
      View == x
      """;

  @TempDir Path folder;

  /** So many model values, of which {@code a} and {@code b} have the highest indexes. */
  private static String constants(int modelValues) {
    return IntStream.range(2, modelValues)
        .mapToObj(index -> "p" + index)
        .collect(Collectors.joining(", ", "CONSTANTS Pad = {", "} a = a b = b "));
  }

  static Job lazyValues(int modelValues, Limits limits) {
    return job(LAZY, constants(modelValues) + "VIEW View INVARIANT Inv", Task.Safety.FIRST, limits);
  }

  static Job broad(Limits limits) {
    return job(BROAD, constants(66_000) + "VIEW View", Task.Safety.FIRST, limits);
  }

  static void assertReachesTheEnd(Outcome outcome) {
    assertEquals(Ending.FOUND, outcome.ending(), outcome::message);
    assertEquals(List.of(1, 2, 3, 4), values(outcome.traces().get(0), "x"));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, Spec.NARROW_MODEL_VALUES + 1})
  void everyKindOfValueIsSavedAndResumed(int modelValues) {
    try (Tlc tlc = new Tlc()) {
      Job first = lazyValues(modelValues, Limits.DEFAULT.withDepth(1));
      Outcome saved = tlc.run(first.withCheckpoint(new Checkpoint(folder, false)));
      assertEquals(Ending.DEPTH, saved.ending(), saved::message);
      Job rest = lazyValues(modelValues, Limits.DEFAULT);
      assertReachesTheEnd(tlc.run(rest.withCheckpoint(new Checkpoint(folder, true))));
    }
  }

  @Test
  void aQueueOnDiskKeepsModelValuesPastSixteenBits() {
    Limits small = Limits.DEFAULT.withMemory(128L << 20);
    try (Tlc tlc = new Tlc()) {
      Outcome outcome = tlc.run(broad(small));
      assertEquals(Ending.COMPLETE, outcome.ending(), outcome::message);
      assertEquals(60_000, outcome.statistics().distinct());
    }
  }

  @Test
  void aQueueOfTlcsOwnStatesKeepsThemToo() {
    Limits small = Limits.DEFAULT.withMemory(128L << 20);
    try (Tlc tlc = new Tlc()) {
      Outcome outcome = tlc.run(job(BROAD, constants(66_000), new Task.Liveness(), small));
      assertEquals(Ending.COMPLETE, outcome.ending(), outcome::message);
      assertEquals(60_000, outcome.statistics().distinct());
    }
  }
}
