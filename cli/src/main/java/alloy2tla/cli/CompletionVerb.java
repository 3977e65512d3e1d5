package alloy2tla.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** {@code completion}: prints a script that completes verbs and flags. */
@Command(
    description = "Print a completion script for bash and zsh.",
    footer = "  source <(alloy2tla completion)")
final class CompletionVerb extends Verb {
  CompletionVerb(Terminal terminal) {
    super(terminal);
  }

  @Override
  Status run() {
    terminal.print(AutoComplete.bash("alloy2tla", Main.commandLine(terminal, "")));
    return Status.OK;
  }
}
