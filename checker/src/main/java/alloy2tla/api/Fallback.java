package alloy2tla.api;

import alloy2tla.analyzer.Analyzer;
import alloy2tla.analyzer.AnalyzerException;
import alloy2tla.checker.engine.Stats;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Program;
import alloy2tla.translator.core.UnsupportedException;
import alloy2tla.translator.eval.AtomMatching;
import alloy2tla.translator.eval.Observation;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * Has the Alloy Analyzer answer what our engines left unknown.
 *
 * @param text the model with its properties
 */
record Fallback(Program program, Path file, String text, LoadOptions options) {
  /** The Analyzer's result; or, if it has none either, the given one with a note. */
  Result answer(Result unknown, Results results, Optional<Duration> limit) {
    Command command = unknown.command();
    Optional<Observation> found;
    try {
      Analyzer analyzer = Analyzer.load(file, text, options.noOverflow(), options.recursion());
      analyzer.requireCommands(program.commands().size());
      found = analyzer.solve(command.index(), limit.orElse(Analyzer.FOR_EVER));
    } catch (AnalyzerException none) {
      return Results.noting(
          unknown, List.of("the Analyzer gave no answer either: " + none.getMessage()));
    }
    // `unsat` speaks of every depth, which a search up to a bound cannot.
    boolean bounded = found.isEmpty() && command.steps().isPresent();
    Verdict verdict = found.isPresent() ? Verdict.SAT : bounded ? Verdict.UNKNOWN : Verdict.UNSAT;
    Optional<Reason> reason =
        Optional.of(new Reason("bounded", "nothing found")).filter(unused -> bounded);
    return new Result(
        command,
        verdict,
        reason,
        Result.Engine.ANALYZER,
        results.stats(Stats.NONE),
        found.flatMap(observed -> trace(command, observed)).stream().toList(),
        List.of(),
        List.of("alloy2tla gave no answer: " + unknown.reason().orElseThrow().message()));
  }

  private Optional<Trace> trace(Command command, Observation observed) {
    try {
      Problem problem = program.problem(command.index());
      return Optional.of(Traces.of(problem, AtomMatching.renamed(problem, observed)));
    } catch (UnsupportedException | AtomMatching.Misfit cannotBeShown) {
      return Optional.empty();
    }
  }
}
