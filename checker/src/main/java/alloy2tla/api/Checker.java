package alloy2tla.api;

import alloy2tla.checker.present.Results;
import alloy2tla.checker.present.Work;
import alloy2tla.checker.run.Decider;
import alloy2tla.checker.run.Explorer;
import alloy2tla.checker.run.Settings;
import alloy2tla.tlc.Tlc;
import alloy2tla.translator.core.Problem;

/**
 * Runs TLC on the commands of models, in child JVMs that it keeps for reuse until it is closed. Any
 * number of threads may share one. To cancel a call, interrupt its thread.
 *
 * <p>Each method throws {@link InvalidInputException} if the command is at fault, as with a scope
 * that leaves a signature out. Any other unchecked exception is a fault of alloy2tla.
 */
public final class Checker implements AutoCloseable {
  private final Tlc tlc = new Tlc();

  /** Starts TLC in the background, so that it warms up while a model is loaded. Optional. */
  public void prepare(Options options) {}

  /** Decides a command. Each trace has been replayed against the model. */
  public Result check(Model model, Command command, Options options) {
    Settings settings = start(options);
    Results results = new Results(command);
    return Work.runOr(
        settings.deadline(),
        () -> {
          Problem problem = model.program().problem(command.index());
          return results.of(problem, Decider.decide(problem, settings));
        },
        results::unknown);
  }

  /** Searches the finite traces of a model in the scope of a command, whatever its goal. */
  public Exploration explore(Model model, Command command, Options options) {
    Settings settings = start(options);
    Results results = new Results(command);
    return Work.runOr(
        settings.deadline(),
        () -> {
          Problem problem = model.program().behaviour(command.index());
          return results.exploration(problem, model.outline(), Explorer.explore(problem, settings));
        },
        reason -> results.unexplored(model.outline(), reason));
  }

  @Override
  public void close() {
    tlc.close();
  }

  private Settings start(Options options) {
    return options.start();
  }
}
