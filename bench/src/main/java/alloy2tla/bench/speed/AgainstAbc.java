package alloy2tla.bench.speed;

import alloy2tla.grammar.Source;
import alloy2tla.sat.circuit.Circuit;
import alloy2tla.sat.circuit.TooLargeException;
import alloy2tla.translator.Programs;
import alloy2tla.translator.core.UnsupportedException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Our IC3 against ABC's {@code pdr}, on the same circuits. The exit code is 1 if they disagree. */
@Command(
    name = "abc",
    description = "our IC3 against ABC's pdr, on the safety rows of tables of verdicts",
    mixinStandardHelpOptions = true,
    showDefaultValues = true)
final class AgainstAbc implements Callable<Integer> {
  /** On a row that takes ABC fewer seconds, the ratio is mostly start-up. */
  private static final double HARD = 1;

  @Mixin private Setup setup = new Setup();

  @Parameters(arity = "1..*", paramLabel = "TABLE")
  private List<Path> tables = new ArrayList<>();

  private final Ratios ratios = new Ratios();
  private final List<String> agreed = new ArrayList<>();
  private final List<String> disagreed = new ArrayList<>();
  private final List<String> oursAlone = new ArrayList<>();
  private final List<String> leftOut = new ArrayList<>();

  @Override
  public Integer call() throws IOException, InterruptedException {
    Path folder = Setup.scratch();
    System.out.print(
        Report.head(List.of("Command", "Nodes", "Target", "IC3 (s)", "ABC (s)", "Ratio")));
    for (Case job : setup.rowsOf(tables)) {
      Optional<Reachability> question = job.temporal() ? ground(job) : Optional.empty();
      if (question.isPresent()) {
        System.out.print(row(job.name(), question.get(), folder));
      }
    }
    System.out.printf(
        "%nOur time over ABC's, where it answers in over a second: %s.%nRows that agree: %d.%n",
        ratios.summary(), agreed.size());
    System.out.print(Report.list("Disagreements", disagreed));
    System.out.print(Report.list("Answered by us alone", oursAlone));
    System.out.print(Report.list("Not grounded", leftOut));
    return disagreed.isEmpty() ? 0 : 1;
  }

  private Optional<Reachability> ground(Case job) throws IOException {
    try {
      return Reachability.of(Programs.load(Source.read(job.model())).problem(job.command()));
    } catch (UnsupportedException | TooLargeException beyondUs) {
      leftOut.add(job.name());
      return Optional.empty();
    }
  }

  private String row(String name, Reachability question, Path folder)
      throws IOException, InterruptedException {
    Outcome ours = setup.median().of(() -> question.byIc3(setup.limit()), Outcome::cost);
    Outcome theirs = abc(question, folder);
    if (ours.answered()) {
      (theirs.answered() ? (ours.contradicts(theirs.verdict()) ? disagreed : agreed) : oursAlone)
          .add(name);
    }
    String verdict = (theirs.answered() ? theirs : ours).verdict();
    return Report.line(
        List.of(
            name,
            Report.format("%,d", question.grounding().system().circuit().size()),
            verdict,
            Report.time(ours, verdict),
            Report.time(theirs, verdict),
            theirs.answered() && theirs.cost().wall() > HARD ? ratios.add(ours, theirs) : ""));
  }

  /** The better of ABC's runs with and without symmetry breaking. */
  private Outcome abc(Reachability question, Path folder) throws IOException, InterruptedException {
    Median median = setup.median();
    Outcome broken = median.of(() -> question.byAbc(true, folder, setup.limit()), Outcome::cost);
    if (question.leader() == Circuit.TRUE) {
      return broken;
    }
    return broken.orFaster(
        median.of(() -> question.byAbc(false, folder, broken.cost().wall()), Outcome::cost));
  }
}
