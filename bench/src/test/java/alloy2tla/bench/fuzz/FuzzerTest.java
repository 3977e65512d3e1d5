package alloy2tla.bench.fuzz;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class FuzzerTest {
  @Test
  void everyMutantGetsAResultOrADiagnostic() throws Exception {
    Fuzzer.Tally tally = Fuzzer.run(1500, 1, Path.of("testdata"));
    assertEquals(List.of(), tally.failures());
    assertTrue(tally.accepted() > 50, "too few mutants get past the resolver: " + tally.accepted());
  }
}
