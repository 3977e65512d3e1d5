package alloy2tla.bench.speed;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import alloy2tla.grammar.Source;
import alloy2tla.translator.Programs;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** ABC reads our circuits, and finds in them the verdicts that the Analyzer found in the models. */
class ReachabilityTest {
  private static final double LIMIT = 600;

  @Test
  void abcAndIc3GiveTheKnownVerdicts(@TempDir Path folder)
      throws IOException, InterruptedException {
    assumeTrue(
        Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
            .anyMatch(each -> Files.isExecutable(Path.of(each, Reachability.ABC))));
    Set<String> verdicts = new HashSet<>();
    for (Case job : Case.protocols(Path.of("testdata/bench"))) {
      Optional<Reachability> question =
          job.size() == 1 && job.name().matches("(twophase|queue|chairs) .*")
              ? Reachability.of(Programs.load(Source.read(job.model())).problem(job.command()))
              : Optional.empty();
      if (question.isPresent()) {
        verdicts.add(job.verdict());
        assertEquals(job.verdict(), question.get().byIc3(LIMIT).verdict(), job.name());
        assertEquals(
            job.verdict(), question.get().byAbc(true, folder, LIMIT).verdict(), job.name());
        assertEquals(
            job.verdict(), question.get().byAbc(false, folder, LIMIT).verdict(), job.name());
      }
    }
    assertEquals(Set.of("sat", "unsat"), verdicts);
  }
}
