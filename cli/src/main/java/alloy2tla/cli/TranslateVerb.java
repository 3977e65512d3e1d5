package alloy2tla.cli;

import alloy2tla.api.Command;
import alloy2tla.api.Model;
import alloy2tla.api.Options;
import alloy2tla.api.Specification;
import alloy2tla.api.Translation;
import alloy2tla.api.UndecidedException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code translate}: writes a folder that stock TLC runs. */
@CommandLine.Command(
    description = "Write a .tla and a .cfg file for each command.",
    footer = {
      "  alloy2tla translate library.als -o tla",
      "  alloy2tla translate ring.als -c 0 -o tla --explain",
      "  alloy2tla translate ring.als -o tla --spec"
    })
final class TranslateVerb extends Verb {
  @Parameters(paramLabel = "MODEL", description = "An .als, .dsh, .dals or .md file.")
  Path file = Path.of("");

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "The folder to write to.")
  Path folder = Path.of("");

  @Mixin CommandFlags commands = new CommandFlags();
  @Mixin ModelFlags reading = new ModelFlags();
  @Mixin SearchFlags search = new SearchFlags();
  @Mixin OutputFiles output = new OutputFiles();

  @Option(names = "--explain", description = "Show each command's plan and its costly choices.")
  boolean explain;

  @Option(
      names = "--spec",
      description =
          "Write one module for the model, and a thin one that extends it for each command.")
  boolean shared;

  TranslateVerb(Terminal terminal) {
    super(terminal);
  }

  @Override
  Status run() {
    return LongRun.of(this, search, this::translate);
  }

  private Status translate(LongRun run) {
    Options options = search.options();
    Model model = run.load(file, () -> reading.load(file));
    show(model.warnings());
    Specification specification = model.specification(run.limiting(options));
    List<Command> done = new ArrayList<>();
    List<Translation> translations = new ArrayList<>();
    Status status = Status.OK;
    for (Command command : commands.required(model)) {
      try {
        translations.addAll(
            run.command(
                command,
                options,
                own -> {
                  if (!shared) {
                    return List.of(model.translate(command, own));
                  }
                  specification.add(command);
                  return List.of();
                }));
        done.add(command);
      } catch (UndecidedException none) {
        terminal.tell(command + " is not translated: " + none.getMessage() + "\n");
        status = Status.UNKNOWN;
      }
    }
    if (shared) {
      translations.addAll(
          run.report(specification::translations)
              .orElseThrow(() -> run.cutShort("before the modules were written")));
    }
    Map<Path, String> files = new LinkedHashMap<>();
    StringBuilder listing = new StringBuilder();
    for (int i = 0; i < done.size(); i++) {
      translations.get(i).files().forEach((name, text) -> files.put(folder.resolve(name), text));
      listing.append(entry(done.get(i), translations.get(i)));
    }
    output.write(files);
    terminal.print(listing.toString());
    return status;
  }

  private String entry(Command command, Translation translation) {
    return folder.resolve(translation.module() + ".tla")
        + ": "
        + command
        + "\n"
        + translation.notes().stream()
            .map(note -> "  note: " + note + "\n")
            .collect(Collectors.joining())
        + (explain ? translation.plan().indent(2) : "");
  }
}
