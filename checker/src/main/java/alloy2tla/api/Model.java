package alloy2tla.api;

import alloy2tla.checker.engine.Deadline;
import alloy2tla.checker.engine.SearchSpace;
import alloy2tla.checker.engine.Settings;
import alloy2tla.grammar.Buffers;
import alloy2tla.grammar.Code;
import alloy2tla.grammar.Diagnostics;
import alloy2tla.grammar.Source;
import alloy2tla.grammar.Span;
import alloy2tla.translator.Programs;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Program;
import alloy2tla.translator.dash.DashOptions;
import alloy2tla.translator.dash.DashProgram;
import alloy2tla.translator.dash.Outline;
import alloy2tla.translator.dash.chart.Semantics;
import alloy2tla.translator.lint.Lint;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A model in Alloy 6, Dash+ or DynAlloy, parsed and resolved. Any number of threads may share one.
 * A {@link Checker} decides its commands:
 *
 * <pre>{@code
 * Model model = Model.load(Path.of("library.als"));
 * try (Checker checker = new Checker()) {
 *   Result result = checker.check(model, model.commands().get(0), Options.DEFAULT);
 * }
 * }</pre>
 */
public final class Model {
  private final Source source;
  private final LoadOptions options;
  private final Diagnostics diagnostics;
  private final AlloyXml xml = new AlloyXml(this);
  private final Program program;
  private final List<Command> commands;
  private final List<Diagnostic> warnings;

  private Model(Path file, LoadOptions options, Buffers buffers) {
    this.diagnostics = new Diagnostics(buffers, Optional.empty());
    this.source = buffers.read(file);
    this.options = options;
    if (!source.extension().equals("dsh") && options.hasDashOptions()) {
      throw new InvalidInputException(
          source.name(), "assumptions, fairness and big steps are options of Dash+ models only");
    }
    program = program(options, diagnostics);
    commands = program.commands().stream().map(Records::command).toList();
    warnings = diagnostics.warnings().stream().map(Records::diagnostic).toList();
  }

  public static Model load(Path file) {
    return load(file, LoadOptions.DEFAULT);
  }

  /**
   * Reads a file, whose extension gives its language.
   *
   * @throws InvalidInputException if it cannot be read, or has errors
   */
  public static Model load(Path file, LoadOptions options) {
    return load(file, options, Map.of());
  }

  /** The same, with some texts in place of their files, as an editor has them before saving. */
  public static Model load(Path file, LoadOptions options, Map<Path, String> unsaved) {
    for (Path folder : options.libraries()) {
      if (!Files.isDirectory(folder)) {
        throw new InvalidInputException(folder.toString(), "there is no such folder");
      }
    }
    return Work.run(() -> new Model(file, options, new Buffers(unsaved)));
  }

  public Path file() {
    return source.path().orElseThrow();
  }

  /** The commands in order, or the language's default one. */
  public List<Command> commands() {
    return commands;
  }

  public List<Diagnostic> warnings() {
    return warnings;
  }

  /** The warnings, and the errors that show only when each command's scope is applied. */
  public List<Diagnostic> lint() {
    Set<Diagnostic> errors = new LinkedHashSet<>();
    for (Command command : commands) {
      try {
        // What we cannot decide is no fault of the model's.
        Work.runOr(
            Deadline.NEVER,
            () -> {
              Lint.warn(program.problem(command.index()), diagnostics);
              return true;
            },
            unsupported -> false);
      } catch (InvalidInputException invalid) {
        errors.addAll(invalid.diagnostics());
      }
    }
    return Stream.concat(errors.stream(), diagnostics.warnings().stream().map(Records::diagnostic))
        .toList();
  }

  /** The warnings, with those that show only when one command's scope is applied. */
  public List<Diagnostic> lint(Command command) {
    return Work.run(
        () -> {
          Lint.warn(program.problem(command.index()), diagnostics);
          return diagnostics.warnings().stream().map(Records::diagnostic).toList();
        });
  }

  /** In words, how many configurations and states the declarations allow in a command's scope. */
  public String searchSpace(Command command) {
    return Work.run(() -> SearchSpace.of(program.problem(command.index())));
  }

  /**
   * The text of the model and of each file of the user's that it opens, by the name that ranges
   * give it.
   */
  public Map<String, String> sources() {
    Map<String, String> texts = new LinkedHashMap<>(Map.of(source.name(), source.text()));
    diagnostics.sources().stream()
        .filter(each -> each.path().isPresent())
        .forEach(each -> texts.put(each.name(), each.text()));
    return Collections.unmodifiableMap(texts);
  }

  /** The chart of a Dash+ model. */
  public Optional<Statechart> statechart() {
    return Work.run(() -> outline().map(Records::statechart));
  }

  /**
   * A command as files for stock TLC.
   *
   * @throws UndecidedException if the command has no form in TLA+, or the time runs out
   */
  public Translation translate(Command command, Options options) {
    Settings settings = options.start();
    return Work.run(
        settings.deadline(),
        () -> {
          Problem problem = program.problem(command.index());
          var translation = alloy2tla.checker.engine.tlc.Translation.of(problem, settings);
          return new Translation(
              translation.module(),
              translation.files(),
              translation.explanation(),
              Lists.concat(problem.notes(), translation.notes()));
        });
  }

  /** Starts a specification, to which commands are then added. */
  public Specification specification(Options options) {
    return new Specification(program, options);
  }

  /** A trace of a command as XML that the Alloy Analyzer's visualiser opens. */
  public String alloyXml(Command command, Trace trace) {
    return Work.run(() -> xml.of(command, trace));
  }

  /** Opens a stepper, whose random choices follow from the seed. */
  public Stepper stepper(Command command, long seed) {
    return Work.run(() -> new Stepper(this, command, seed));
  }

  /** All that gives a command its meaning. */
  String subject(Command command) {
    return List.of(
            command.index(),
            options.scope(),
            options.noOverflow(),
            options.assumptions(),
            options.fairness(),
            options.bigSteps(),
            List.copyOf(sources().values()),
            properties().stream().map(Source::text).toList())
        // Checkpoints hold this text, so an option adds to it only where it is not the default.
        + (options.semantics() == LoadOptions.Semantics.CURRENT ? "" : " " + options.semantics())
        + (options.recursion().isEmpty() ? "" : " recursion " + options.recursion().getAsInt());
  }

  Source source() {
    return source;
  }

  List<Source> properties() {
    return Work.run(() -> options.properties().stream().map(diagnostics.buffers()::read).toList());
  }

  /** The model's own file, and then its property files. */
  List<Source> withProperties() {
    return Lists.prepend(source, properties());
  }

  /** Those as one text, which is how the Analyzer is given them. */
  String wholeText() {
    return withProperties().stream().map(Source::text).collect(Collectors.joining("\n"));
  }

  boolean isAlloy() {
    return !List.of("dsh", "dals").contains(source.extension());
  }

  /**
   * Two lines: the source line where a range starts, and a mark under the range. Empty if there is
   * no such line.
   */
  public String excerpt(Range range) {
    Span span =
        new Span(range.file(), range.line(), range.column(), range.endLine(), range.endColumn());
    return Records.diagnostic(diagnostics.describe(Code.PROPERTY, span, "")).excerpt();
  }

  Program program() {
    return program;
  }

  LoadOptions options() {
    return options;
  }

  Optional<Outline> outline() {
    return program instanceof DashProgram dash ? Optional.of(dash.outline()) : Optional.empty();
  }

  /** The model read again, with another scope for its commands. */
  Program inScope(String scope) {
    return program(
        options.withScope(scope), new Diagnostics(diagnostics.buffers(), Optional.empty()));
  }

  private Program program(LoadOptions how, Diagnostics reported) {
    DashOptions reading =
        new DashOptions(
            how.properties(),
            how.scope(),
            how.assumptions(),
            how.fairness(),
            how.bigSteps(),
            Semantics.valueOf(how.semantics().name()));
    return Programs.load(
        source,
        new alloy2tla.translator.LoadOptions(
            reading, how.libraries(), how.noOverflow(), how.recursion()),
        reported);
  }
}
