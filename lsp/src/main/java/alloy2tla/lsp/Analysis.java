package alloy2tla.lsp;

import alloy2tla.api.LoadOptions;
import alloy2tla.grammar.Diagnostic;
import alloy2tla.grammar.Diagnostics;
import alloy2tla.grammar.Editor;
import alloy2tla.grammar.InvalidModelException;
import alloy2tla.grammar.Span;
import alloy2tla.grammar.Symbol;
import alloy2tla.translator.Programs;
import alloy2tla.translator.core.Heading;
import alloy2tla.translator.core.Program;
import alloy2tla.translator.core.UnsupportedException;
import alloy2tla.translator.dash.DashOptions;
import alloy2tla.translator.dash.chart.Semantics;
import alloy2tla.translator.lint.Lint;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.lsp4j.Position;
import org.jspecify.annotations.Nullable;

/** One load of a file with all that it needs, and what the front ends told of it on the way. */
final class Analysis implements Editor {
  /** See {@link Editor#missingFrame}. */
  record MissingFrame(Span warning, Span action, String plain, String qualified) {}

  private record Heard(Span span, List<Symbol> path) {}

  private final Workspace workspace;
  private final Path file;
  private final Diagnostics diagnostics;
  private final Set<Heard> heard = new LinkedHashSet<>();
  private final Map<String, Symbol> offers = new LinkedHashMap<>();
  private final Set<MissingFrame> frames = new LinkedHashSet<>();
  private final Map<String, Text> texts = new HashMap<>();
  private Optional<Program> program = Optional.empty();
  private @Nullable List<Mention> mentions;

  private Analysis(Workspace workspace, Path file) {
    this.workspace = workspace;
    this.file = file;
    diagnostics = new Diagnostics(workspace.buffers(), Optional.of(this));
  }

  static Analysis of(Workspace workspace, Path file) {
    Analysis analysis = new Analysis(workspace, file);
    analysis.reporting(analysis::load);
    return analysis;
  }

  /** With the diagnostics that show only when each command's scope is applied. */
  static Analysis linted(Workspace workspace, Path file) {
    Analysis analysis = of(workspace, file);
    analysis.program.ifPresent(
        program ->
            program
                .commands()
                .forEach(command -> analysis.reporting(() -> analysis.lint(program, command))));
    return analysis;
  }

  @Override
  public void mention(Span span, List<Symbol> path) {
    if (span.isKnown()) {
      heard.add(new Heard(span, path));
    }
  }

  @Override
  public void offer(Symbol symbol) {
    offers.putIfAbsent(symbol.name(), symbol);
  }

  @Override
  public void missingFrame(Span warning, Span action, String plain, String qualified) {
    frames.add(new MissingFrame(warning, action, plain, qualified));
  }

  Path file() {
    return file;
  }

  /** The text of the file itself. */
  Text text() {
    return text(file.toString()).orElseGet(() -> workspace.text(file));
  }

  /** The text of a file that was read, by the name that spans give it. */
  Optional<Text> text(String name) {
    return Optional.ofNullable(
        texts.computeIfAbsent(
            name,
            key ->
                diagnostics.sources().stream()
                    .filter(source -> source.name().equals(name))
                    .findFirst()
                    .map(workspace::text)
                    .orElse(null)));
  }

  /** The user's files that were read. */
  List<Text> userTexts() {
    return diagnostics.sources().stream()
        .filter(source -> source.path().isPresent())
        .flatMap(source -> text(source.name()).stream())
        .toList();
  }

  /** Whether a file is this one, or one that it needs. */
  boolean reads(Path other) {
    return file.equals(other)
        || diagnostics.sources().stream()
            .flatMap(source -> text(source.name()).stream())
            .anyMatch(text -> text.path().equals(other));
  }

  /** The commands, unless there are errors in names or types. */
  List<Heading> commands() {
    return program.map(Program::commands).orElse(List.of());
  }

  List<Diagnostic> errors() {
    return diagnostics.errors();
  }

  /** The warnings, unless errors may have made them false. */
  List<Diagnostic> warnings() {
    return program.isPresent() ? diagnostics.warnings() : List.of();
  }

  Collection<Symbol> offers() {
    return offers.values();
  }

  Set<MissingFrame> frames() {
    return frames;
  }

  /** Every name that means something declared in a text, declarations included. */
  List<Mention> mentions() {
    if (mentions == null) {
      mentions =
          heard.stream()
              .filter(
                  each ->
                      each.path().stream()
                          .allMatch(
                              symbol -> symbol.span().isKnown() && !symbol.name().equals("this")))
              .flatMap(
                  each ->
                      text(each.span().file()).stream()
                          .flatMap(
                              text ->
                                  Mention.in(text, each.span(), each.path(), this::declaration)
                                      .stream()))
              .toList();
    }
    return mentions;
  }

  /** The meanings of the name at a position in the file. In a macro a name can have several. */
  List<Mention> at(Position position) {
    int offset = text().offset(position);
    List<Mention> touching =
        mentions().stream()
            .filter(
                each ->
                    each.text().path().equals(file)
                        && each.start() <= offset
                        && offset <= each.end())
            .toList();
    int start = touching.stream().mapToInt(Mention::start).max().orElse(0);
    return touching.stream().filter(each -> each.start() == start).toList();
  }

  /** The text that declares a symbol. */
  Text home(Symbol symbol) {
    return text(symbol.span().file()).orElseThrow();
  }

  private Mention.Place declaration(Symbol symbol) {
    return new Mention.Place(home(symbol).path(), home(symbol).start(symbol.span()));
  }

  private void load() {
    Workspace.Root root = workspace.root(file);
    LoadOptions how = root.options();
    DashOptions reading =
        new DashOptions(
            how.properties(),
            how.scope(),
            how.assumptions(),
            how.fairness(),
            how.bigSteps(),
            Semantics.valueOf(how.semantics().name()));
    Program loaded =
        Programs.load(
            workspace.buffers().read(root.model()),
            new alloy2tla.translator.LoadOptions(
                reading, how.libraries(), how.noOverflow(), how.recursion()),
            diagnostics);
    program = diagnostics.hasErrors() ? Optional.empty() : Optional.of(loaded);
  }

  private void lint(Program loaded, Heading command) {
    Lint.warn(loaded.problem(command.index()), diagnostics);
  }

  private void reporting(Runnable step) {
    try {
      step.run();
    } catch (InvalidModelException invalid) {
      invalid
          .diagnostics()
          .forEach(each -> diagnostics.report(each.code(), each.span(), each.message()));
    } catch (UnsupportedException beyondUs) {
      // What we cannot decide is no fault of the model's, and running the command will say so.
    }
  }
}
