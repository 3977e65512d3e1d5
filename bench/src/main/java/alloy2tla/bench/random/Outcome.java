package alloy2tla.bench.random;

import alloy2tla.checker.engine.Decision;
import alloy2tla.translator.core.Lists;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;

/**
 * How one command fared.
 *
 * @param verdict that of any route that has one
 * @param tags what else a long run counts, such as the routes that answered
 */
public record Outcome(
    String command, Decision.Verdict verdict, List<String> tags, List<String> disagreements) {
  public Outcome {
    tags = List.copyOf(tags);
    disagreements = List.copyOf(disagreements);
  }

  /** The outcome of a command that no route answered, with the reason as a tag. */
  public static Outcome unknown(String command, String reason) {
    return new Outcome(command, Decision.Verdict.UNKNOWN, List.of(reason), List.of());
  }

  /** The outcome of a command that ended in an exception, which counts as a disagreement too. */
  public static Outcome fault(String command, RuntimeException fault) {
    StringWriter trace = new StringWriter();
    fault.printStackTrace(new PrintWriter(trace));
    return new Outcome(
        command, Decision.Verdict.UNKNOWN, List.of("faults"), List.of(trace.toString()));
  }

  /** This outcome, after another judge has spoken. */
  public Outcome plusDisagreements(List<String> more) {
    return new Outcome(command, verdict, tags, Lists.concat(disagreements, more));
  }
}
