package alloy2tla.bench.fuzz;

import alloy2tla.grammar.Diagnostic;
import alloy2tla.grammar.Diagnostics;
import alloy2tla.grammar.InvalidModelException;
import alloy2tla.grammar.Source;
import alloy2tla.translator.LoadOptions;
import alloy2tla.translator.Programs;
import alloy2tla.translator.core.Program;
import alloy2tla.translator.core.UnsupportedException;
import alloy2tla.translator.lint.Lint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;

/**
 * Loads, lowers and lints mutated models. Each must give problems, a diagnostic or a reason why it
 * is unsupported. Arguments: the number of inputs, a seed, and a folder of models.
 */
public final class Fuzzer {
  private static final long STACK_BYTES = 256L << 20;
  private static final int PATIENCE_SECONDS = 60;
  private static final int MOST_COMMANDS = 4;

  /**
   * What became of the inputs.
   *
   * @param failures for each crash or hang, its cause and the input
   */
  public record Tally(int accepted, int refused, List<String> failures) {}

  private Fuzzer() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    Tally tally =
        run(Integer.parseInt(arguments[0]), Long.parseLong(arguments[1]), Path.of(arguments[2]));
    tally.failures().forEach(System.out::println);
    System.out.println(
        tally.accepted()
            + " accepted, "
            + tally.refused()
            + " refused, "
            + tally.failures().size()
            + " crashed or hung");
    System.exit(tally.failures().isEmpty() ? 0 : 1);
  }

  public static Tally run(int inputs, long seed, Path folder)
      throws IOException, InterruptedException {
    List<Source> models = models(folder);
    Mutator mutator = new Mutator(seed);
    List<String> failures = new ArrayList<>();
    int accepted = 0;
    for (int i = 0; i < inputs; i++) {
      Source model = models.get(mutator.pick(models.size()));
      Source mutant = new Source(model.name(), mutator.mutate(model.text()), model.path());
      FutureTask<Boolean> attempt = new FutureTask<>(() -> accepts(mutant));
      Thread thread = new Thread(null, attempt, "fuzz", STACK_BYTES);
      thread.setDaemon(true);
      thread.start();
      try {
        accepted += attempt.get(PATIENCE_SECONDS, TimeUnit.SECONDS) ? 1 : 0;
      } catch (ExecutionException e) {
        failures.add(
            failure(
                String.valueOf(e.getCause()),
                Objects.requireNonNullElse(e.getCause(), e).getStackTrace(),
                mutant));
      } catch (TimeoutException e) {
        // The thread cannot be stopped, and would slow all that follows.
        failures.add(failure("no answer", thread.getStackTrace(), mutant));
        return new Tally(accepted, i + 1 - accepted - failures.size(), failures);
      }
    }
    return new Tally(accepted, inputs - accepted - failures.size(), failures);
  }

  private static boolean accepts(Source source) {
    Diagnostics diagnostics = new Diagnostics();
    try {
      Program program = Programs.load(source, LoadOptions.DEFAULT, diagnostics);
      for (int i = 0; i < Math.min(MOST_COMMANDS, program.commands().size()); i++) {
        Lint.warn(program.problem(i), diagnostics);
      }
      diagnostics.warnings().forEach(Diagnostic::render);
      return true;
    } catch (InvalidModelException | UnsupportedException e) {
      return false;
    }
  }

  private static String failure(String cause, StackTraceElement[] stack, Source input) {
    return "FAILED "
        + input.name()
        + ": "
        + cause
        + " at "
        + Arrays.stream(stack).limit(8).toList()
        + "\n"
        + input.text();
  }

  private static List<Source> models(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .filter(file -> file.toString().matches(".*\\.(als|dsh|dals)"))
          .sorted()
          .map(Source::read)
          .toList();
    }
  }
}
