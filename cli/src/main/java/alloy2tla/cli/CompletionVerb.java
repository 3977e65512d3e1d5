package alloy2tla.cli;

import java.util.function.Supplier;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** {@code completion}: prints a script that completes verbs and flags. */
@Command(
    description = "Print a completion script for bash and zsh.",
    footer = "  source <(alloy2tla completion)")
final class CompletionVerb extends Verb {
  private final Supplier<CommandLine> parser;

  CompletionVerb(Terminal terminal, Supplier<CommandLine> parser) {
    super(terminal);
    this.parser = parser;
  }

  @Override
  Status run() {
    terminal.print(AutoComplete.bash("alloy2tla", parser.get()));
    return Status.OK;
  }
}
