package alloy2tla.api;

import alloy2tla.analyzer.InstanceWriter;
import alloy2tla.translator.core.Problem;

/** The traces of one model in the Analyzer's XML. */
final class AlloyXml {
  private final Model model;

  AlloyXml(Model model) {
    this.model = model;
  }

  String of(Command command, Trace trace) {
    Problem problem = model.program().problem(command.index());
    return InstanceWriter.write(problem, Traces.observation(problem, trace));
  }
}
