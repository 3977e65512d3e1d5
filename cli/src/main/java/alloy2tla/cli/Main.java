package alloy2tla.cli;

import alloy2tla.api.Checker;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code alloy2tla} command: picks a verb, runs it, and turns its end into an exit status. */
@Command(
    name = "alloy2tla",
    synopsisSubcommandLabel = "VERB",
    commandListHeading = "%nVerbs:%n",
    description =
        "Checks Alloy 6, Dash+ and DynAlloy models with TLC and a SAT solver, at every depth.",
    footer = {
      "",
      "Examples:",
      "  alloy2tla check library.als              run every command of a model",
      "  alloy2tla check game.dsh --html out.html show the traces in a browser",
      "  alloy2tla translate library.als -o tla   write TLA+ for stock TLC",
      "  alloy2tla check --help                   the flags of a verb",
      "",
      "Exit status: 0 as expected, 1 against expectation, 2 bad input or usage,",
      "3 unknown, 4 a fault of alloy2tla, 130 or 143 stopped by Ctrl-C or SIGTERM."
    })
public final class Main {
  /** How long a signal waits for a checkpoint to be saved, and the reports written. */
  private static final Duration MOST_TO_END = Duration.ofSeconds(45);

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private Main() {}

  public static void main(String[] arguments) {
    Terminal terminal = Terminal.ofProcess();
    Runtime.getRuntime()
        .addShutdownHook(new Thread(() -> terminal.interruption().requestAndWait(MOST_TO_END)));
    int status;
    try (Checker checker = new Checker()) {
      status = run(terminal, checker, arguments);
    }
    // After a signal the JVM is exiting already, with the signal's status.
    if (!terminal.interruption().isRequested() || terminal.lostOutput().isPresent()) {
      System.exit(status);
    }
  }

  static int run(Terminal terminal, Checker checker, String... arguments) {
    CommandLine line = commandLine(terminal, checker, arguments.length == 0 ? "" : arguments[0]);
    line.setOut(terminal.out()).setErr(terminal.err());
    line.setExecutionStrategy(Main::execute).setParameterExceptionHandler(Main::refuse);
    int status = line.execute(arguments);
    terminal.flush();
    terminal
        .lostOutput()
        .ifPresent(
            cause ->
                terminal.tell(
                    "alloy2tla: error: cannot write to standard output: "
                        + Verb.describe(cause)
                        + "\n"));
    return terminal.lostOutput().isPresent() ? Status.BAD_INPUT.code() : status;
  }

  /** The parser. Reading a verb's annotations takes time, so a known verb is the only one read. */
  private static CommandLine commandLine(Terminal terminal, Checker checker, String firstArgument) {
    CommandLine line = new CommandLine(new Main());
    Map<String, Supplier<Verb>> verbs = verbs(terminal, checker);
    verbs.forEach(
        (name, verb) -> {
          if (name.equals(firstArgument) || !verbs.containsKey(firstArgument)) {
            line.addSubcommand(name, verb.get());
          }
        });
    line.getCommandSpec().versionProvider(() -> new String[] {"alloy2tla " + Version.number()});
    // An argument that starts with @ is a file's name, not a file of arguments.
    return line.setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setOverwrittenOptionsAllowed(true)
        .setColorScheme(
            CommandLine.Help.defaultColorScheme(
                terminal.palette().enabled()
                    ? CommandLine.Help.Ansi.ON
                    : CommandLine.Help.Ansi.OFF));
  }

  private static Map<String, Supplier<Verb>> verbs(Terminal terminal, Checker checker) {
    Map<String, Supplier<Verb>> verbs = new LinkedHashMap<>();
    verbs.put("check", () -> new CheckVerb(terminal, checker));
    verbs.put("translate", () -> new TranslateVerb(terminal));
    verbs.put("explore", () -> new ExploreVerb(terminal, checker));
    verbs.put("lint", () -> new LintVerb(terminal));
    verbs.put("compare", () -> new CompareVerb(terminal, checker));
    verbs.put("simulate", () -> new SimulateVerb(terminal, checker));
    verbs.put("lsp", () -> new LspVerb(terminal, checker));
    verbs.put("worker", () -> new WorkerVerb(terminal, checker));
    verbs.put("keys", () -> new KeysVerb(terminal));
    verbs.put(
        "completion", () -> new CompletionVerb(terminal, () -> commandLine(terminal, checker, "")));
    return verbs;
  }

  private static int execute(CommandLine.ParseResult parsed) {
    if (CommandLine.printHelpIfRequested(parsed)) {
      return Status.OK.code();
    }
    if (!parsed.hasSubcommand()) {
      CommandLine line = parsed.commandSpec().commandLine();
      line.usage(line.getErr());
      return Status.BAD_INPUT.code();
    }
    return ((Verb) parsed.subcommand().commandSpec().userObject()).execute().code();
  }

  private static int refuse(ParameterException cause, String[] unused) {
    CommandLine line = cause.getCommandLine();
    PrintWriter err = line.getErr();
    err.println("alloy2tla: error: " + cause.getMessage());
    UnmatchedArgumentException.printSuggestions(cause, err);
    err.println("Try '" + line.getCommandSpec().qualifiedName() + " --help'.");
    return Status.BAD_INPUT.code();
  }
}
