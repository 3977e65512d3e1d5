package alloy2tla.cli;

import alloy2tla.api.Command;
import alloy2tla.api.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import picocli.CommandLine.Option;

/** The flag that picks commands, as on Alloy's command line. */
final class CommandFlags {
  @Option(
      names = {"-c", "--command"},
      paramLabel = "COMMAND",
      description = "A command's index, from 0, or its name; * and ? are wildcards.")
  List<String> wanted = new ArrayList<>();

  /** The commands that any {@code -c} picks, or all if there is none. */
  List<Command> matching(Model model) {
    return model.commands().stream()
        .filter(
            command -> wanted.isEmpty() || wanted.stream().anyMatch(text -> picks(text, command)))
        .toList();
  }

  /** As {@link #matching}, and each {@code -c} must pick something. */
  List<Command> required(Model model) {
    for (String text : wanted) {
      if (model.commands().stream().noneMatch(command -> picks(text, command))) {
        String known =
            model.commands().stream()
                .map(command -> command.index() + " " + command.label())
                .collect(Collectors.joining(", "));
        throw new UsageException(model.file() + " has no command '" + text + "'; it has " + known);
      }
    }
    return matching(model);
  }

  /** The command whose scope a verb takes if it works on one. */
  Command first(Model model) {
    return required(model).get(0);
  }

  private static boolean picks(String text, Command command) {
    if (text.matches("\\d{1,9}")) {
      return Integer.parseInt(text) == command.index();
    }
    String pattern =
        text.codePoints()
            .mapToObj(
                point ->
                    switch (point) {
                      case '*' -> ".*";
                      case '?' -> ".";
                      default -> Pattern.quote(Character.toString(point));
                    })
            .collect(Collectors.joining());
    return command.label().matches(pattern);
  }
}
