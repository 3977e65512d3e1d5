package alloy2tla.api;

import alloy2tla.checker.engine.Settings;
import alloy2tla.checker.engine.tlc.Translations;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A model as one TLA+ module, and some of its commands as thin modules that extend it. Commands
 * whose scopes give the system different texts extend different modules. It is for one thread.
 */
public final class Specification {
  private final Program program;
  private final Options options;
  private final List<Translations.Draft> drafts = new ArrayList<>();
  private final List<List<String>> notes = new ArrayList<>();

  Specification(Program program, Options options) {
    this.program = program;
    this.options = options;
  }

  /**
   * Adds a command.
   *
   * @throws UndecidedException if the command has no form in TLA+, or the time runs out
   */
  public void add(Command command) {
    Settings settings = options.start();
    Problem problem = Work.run(settings.deadline(), () -> program.problem(command.index()));
    drafts.add(Work.run(settings.deadline(), () -> Translations.draft(problem, settings)));
    notes.add(problem.notes());
  }

  /** One for each command, in the order added. The files of each include the module it extends. */
  public List<Translation> translations() {
    var shared = Work.run(() -> Translations.sharing(drafts));
    return IntStream.range(0, shared.size())
        .mapToObj(
            i ->
                new Translation(
                    shared.get(i).module(),
                    shared.get(i).files(),
                    shared.get(i).explanation(),
                    Lists.concat(notes.get(i), shared.get(i).notes())))
        .toList();
  }
}
