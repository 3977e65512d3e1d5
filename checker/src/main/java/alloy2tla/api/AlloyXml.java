package alloy2tla.api;

import alloy2tla.analyzer.Analyzer;
import alloy2tla.analyzer.AnalyzerException;
import alloy2tla.analyzer.InstanceWriter;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.lower.AlloyProgram;
import java.util.Optional;

/** The traces of one model in the Analyzer's XML. */
final class AlloyXml {
  private final Model model;
  private boolean loaded;
  private Optional<Analyzer> analyzer = Optional.empty();

  AlloyXml(Model model) {
    this.model = model;
  }

  String of(Command command, Trace trace) {
    Problem problem = model.program().problem(command.index());
    return InstanceWriter.write(
        model.program(),
        problem,
        Traces.observation(problem, trace),
        Traces.witnesses(problem, trace),
        analyzer());
  }

  /** The Analyzer's reading of the model with its properties, if it has one. */
  private synchronized Optional<Analyzer> analyzer() {
    if (!loaded && model.program() instanceof AlloyProgram) {
      try {
        analyzer = Optional.of(Analyzer.load(model.file(), model.wholeText(), false));
      } catch (AnalyzerException refused) {
        // Its evaluator would refuse the model too, and its visualiser needs none.
        analyzer = Optional.empty();
      }
    }
    loaded |= !Thread.currentThread().isInterrupted();
    return analyzer;
  }
}
