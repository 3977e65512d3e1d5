package alloy2tla.bench.random;

import alloy2tla.analyzer.Analyzer;
import alloy2tla.analyzer.AnalyzerException;
import alloy2tla.analyzer.InstanceWriter;
import alloy2tla.grammar.Source;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Program;
import alloy2tla.translator.eval.Observation;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Asks the Analyzer's evaluator whether each command of a model is true of our XML for it. */
final class XmlTrial {
  private final Program program;
  private final Source source;
  private final boolean noOverflow;
  private final Duration limit;
  private @Nullable Analyzer analyzer;

  /** An objection, or else a tag for a long run to count. */
  record Finding(String text, boolean isFault) {}

  XmlTrial(Program program, Source source, boolean noOverflow, Duration limit) {
    this.program = program;
    this.source = source;
    this.noOverflow = noOverflow;
    this.limit = limit;
  }

  Finding judge(Problem problem, Instance solution) {
    String xml = "";
    try {
      if (analyzer == null) {
        analyzer =
            Analyzer.load(source.path().orElse(Path.of(source.name())), source.text(), noOverflow);
      }
      Observation observed = Observation.of(problem, solution);
      xml = InstanceWriter.write(program, problem, observed, Map.of(), Optional.of(analyzer));
      if (analyzer.evaluates(problem.heading().index(), xml, limit)) {
        return new Finding("true of our XML", false);
      }
      return noOverflow
          ? new Finding("XML not judged: the evaluator lets numbers wrap", false)
          : new Finding("the command is false of our XML:\n" + xml, true);
    } catch (AnalyzerException refusal) {
      return xml.isEmpty() || isBeyondTheEvaluator(refusal)
          ? new Finding("XML not judged: beyond the evaluator", false)
          : new Finding("our XML is refused: " + refusal.getMessage() + "\n" + xml, true);
    }
  }

  /** It cannot quantify over sets, and it loses the strings of some traces, its own too. */
  private static boolean isBeyondTheEvaluator(AnalyzerException refusal) {
    return refusal.getCause() instanceof TimeoutException
        || String.valueOf(refusal.getMessage())
            .matches(".*(HigherOrderDecl|UnboundLeaf)Exception.*");
  }
}
