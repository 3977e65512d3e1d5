package alloy2tla.cli;

import alloy2tla.api.Command;
import alloy2tla.api.Model;
import alloy2tla.api.Stepper;
import alloy2tla.api.Trace;
import alloy2tla.cli.report.SavedTrace;
import alloy2tla.cli.report.StepperText;
import alloy2tla.cli.report.TraceText;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;

/** The interactive stepper: reads a line, acts on a {@link Stepper}, and prints what came of it. */
final class Session {
  private static final int MOST_MOVES = 20;
  private static final String HELP =
      """
      moves [FORMULA]  list the next states, or those that meet a formula
      N                take move N; in the middle of a trace, this forks it
      random [K]       take K random moves
      back, next       go one state back or on
      goto N           go to state N
      state, trace     show the current state, or the whole trace
      EXPRESSION       evaluate in the current state; or: eval EXPRESSION
      why [FORMULA]    show the failing part of a formula, or of the command's
      save FILE        write the trace as JSON
      help, quit
      """;

  private final SimulateVerb verb;
  private final Terminal terminal;
  private final Model model;
  private final Command command;
  private final Stepper stepper;
  private final Random random;
  private final TraceText traceText;
  private int listed;

  Session(SimulateVerb verb, Model model, Command command, Stepper stepper, Random random) {
    this.verb = verb;
    this.terminal = verb.terminal;
    this.model = model;
    this.command = command;
    this.stepper = stepper;
    this.random = random;
    this.traceText = new TraceText(model.statechart().isPresent(), terminal.palette());
  }

  /**
   * Runs to the end of the input. A person's typing errors do not count towards the status; a
   * script's do.
   */
  Status run() {
    terminal.print(
        command
            + "; type `help` for the commands\n"
            + (stepper.length() == 0 ? moves("") : traceText.of(trace())));
    Status status = Status.OK;
    for (Optional<String> line = next(); line.isPresent(); line = next()) {
      String text = line.get();
      status =
          status.and(
              verb.guarded(
                  () -> {
                    terminal.print(answer(text));
                    return Status.OK;
                  }));
    }
    return terminal.interactive() ? Status.OK : status;
  }

  private Optional<String> next() {
    String prompt = (stepper.position() < 0 ? "start" : "state " + stepper.position()) + "> ";
    return terminal
        .ask(prompt)
        .filter(unused -> terminal.lostOutput().isEmpty())
        .map(String::strip)
        .filter(line -> !Set.of("quit", "exit").contains(line));
  }

  private String answer(String line) {
    String word = line.split("\\s", 2)[0];
    String rest = line.substring(word.length()).strip();
    return switch (word) {
      case "moves" -> moves(rest);
      case "random" -> wander(rest.isEmpty() ? 1 : number(rest, 1, 10_000));
      case "goto" -> goTo(number(rest, 0, stepper.length() - 1));
      case "eval" -> stepper.evaluate(rest) + "\n";
      case "why" ->
          StepperText.cause(rest.isEmpty() ? stepper.why() : stepper.why(rest), trace(), model);
      case "save" -> save(rest);
      // These are likely names in a model too, so they are commands only on their own.
      default ->
          switch (line) {
            case "" -> "";
            case "help", "?" -> HELP;
            case "back" -> goTo(stepper.position() - 1);
            case "next" -> goTo(stateAfter());
            case "state" -> traceText.at(trace(), Math.max(0, stepper.position()));
            case "trace" -> traceText.of(trace());
            default -> line.matches("\\d+") ? take(line) : stepper.evaluate(line) + "\n";
          };
    };
  }

  private String moves(String condition) {
    Stepper.Choices choices = stepper.choices(condition, MOST_MOVES);
    listed = choices.traces().size();
    return StepperText.choices(choices, stepper.position() < 0, traceText);
  }

  private String take(String choice) {
    if (listed == 0) {
      throw new UsageException("no moves are listed; type `moves`");
    }
    stepper.take(number(choice, 1, listed) - 1);
    listed = 0;
    return traceText.arrival(trace(), stepper.position()) + moves("");
  }

  private String wander(int steps) {
    listed = 0;
    for (int i = 0; i < steps; i++) {
      int count = stepper.choices("", MOST_MOVES).traces().size();
      if (count == 0) {
        return "no move was found\n";
      }
      stepper.take(random.nextInt(count));
      terminal.print(traceText.arrival(trace(), stepper.position()));
    }
    return "";
  }

  private int stateAfter() {
    int after = stepper.position() + 1;
    return after < stepper.length() ? after : trace().loop().map(Trace.Loop::state).orElse(after);
  }

  private String goTo(int state) {
    if (state < -1 || state >= stepper.length()) {
      throw new UsageException("the trace ends here; type `moves`");
    }
    stepper.goTo(state);
    listed = 0;
    return state < 0 ? moves("") : traceText.at(trace(), state);
  }

  private String save(String name) {
    if (name.isEmpty()) {
      throw new UsageException("`save` takes the name of a file");
    }
    try {
      verb.output.files.write(
          Map.of(Path.of(name), SavedTrace.write(model.file(), command, trace())));
    } catch (InvalidPathException invalid) {
      throw new UsageException(Verb.describe(invalid));
    }
    return "wrote " + name + "\n";
  }

  private Trace trace() {
    return stepper
        .trace()
        .orElseThrow(() -> new UsageException("there is no state yet; take a move"));
  }

  private static int number(String text, int least, int most) {
    if (!text.matches("\\d{1,9}")
        || Integer.parseInt(text) < least
        || Integer.parseInt(text) > most) {
      throw new UsageException(
          most < least
              ? "there is no state yet; take a move"
              : "a number from " + least + " to " + most + " is needed");
    }
    return Integer.parseInt(text);
  }
}
