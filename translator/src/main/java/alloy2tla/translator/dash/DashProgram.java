package alloy2tla.translator.dash;

import alloy2tla.grammar.Diagnostic;
import alloy2tla.grammar.Diagnostics;
import alloy2tla.grammar.InvalidModelException;
import alloy2tla.grammar.Source;
import alloy2tla.grammar.Span;
import alloy2tla.grammar.parser.Syntax;
import alloy2tla.grammar.syntax.AlloyFile;
import alloy2tla.grammar.syntax.DashFile;
import alloy2tla.grammar.syntax.Paragraph;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Heading;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Program;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.View;
import alloy2tla.translator.dash.chart.Chart;
import alloy2tla.translator.dash.chart.Semantics;
import alloy2tla.translator.dash.property.Question;
import alloy2tla.translator.dash.property.Questions;
import alloy2tla.translator.dash.property.Snapshots;
import alloy2tla.translator.dash.property.Vocabulary;
import alloy2tla.translator.dash.read.ChartReader;
import alloy2tla.translator.dash.read.FrameWarnings;
import alloy2tla.translator.dash.read.Preamble;
import alloy2tla.translator.dash.reduce.ChartReducer;
import alloy2tla.translator.dash.step.Behaviour;
import alloy2tla.translator.dash.step.Departures;
import alloy2tla.translator.dash.step.Snapshot;
import alloy2tla.translator.dash.step.WellFormed;
import alloy2tla.translator.lower.Lowering;
import alloy2tla.translator.resolve.Command;
import alloy2tla.translator.resolve.Model;
import alloy2tla.translator.resolve.Recursion;
import alloy2tla.translator.resolve.ResolveOptions;
import alloy2tla.translator.resolve.Resolver;
import alloy2tla.translator.resolve.Scope;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A Dash+ model with its properties. A command's problem is the model's Alloy part in the command's
 * scope, the chart's snapshots and small steps, and the question that the command asks of them.
 */
public final class DashProgram implements Program {
  private static final String DEFAULT_LABEL = "NoDeadEnd";
  private static final int DEFAULT_STEPS = 10;
  private static final int DEFAULT_CAPACITY = 3;

  private final Resolver resolver;
  private final Behaviour behaviour;
  private final Questions questions;
  private final Model signatures;
  private final List<Relation> indexSignatures;
  private final boolean hasOwnCommands;
  private final List<Command> commands;
  private final Optional<Scope> givenScope;
  private final boolean noOverflow;
  private final Diagnostics diagnostics;

  private DashProgram(
      Source source,
      DashOptions options,
      ResolveOptions resolving,
      boolean noOverflow,
      Diagnostics diagnostics) {
    this.noOverflow = noOverflow;
    this.diagnostics = diagnostics;
    DashFile syntax = Syntax.dash(source, diagnostics);
    Preamble preamble = new Preamble(syntax.root());
    AlloyFile alloy = syntax.alloy();
    for (Path properties : options.properties()) {
      alloy =
          alloy.plus(
              Syntax.properties(diagnostics.buffers().read(properties), diagnostics).paragraphs());
    }
    Globals globals = new Globals(preamble);
    resolver = Resolver.of(preamble.complete(alloy), resolving, globals, diagnostics);

    ChartReader reader =
        new ChartReader(new DashFile(alloy, syntax.root()), preamble, resolver, diagnostics);
    globals.see(reader.variables(), resolver);
    Chart chart = reader.chart();
    if (options.semantics() == Semantics.CURRENT) {
      FrameWarnings.report(chart, diagnostics);
    }
    behaviour = new Behaviour(chart, options.semantics());
    Vocabulary vocabulary =
        new Vocabulary(behaviour, reader.variables(), reader.truth("Bool").type(), diagnostics);
    globals.see(vocabulary, resolver);

    Model model = resolver.model();
    Map<Boolean, List<Constraint>> facts =
        model.facts().stream().collect(Collectors.partitioningBy(Questions::isAboutBehaviour));
    signatures =
        new Model(
            model.file(),
            model.sigs(),
            model.fields(),
            facts.getOrDefault(false, List.of()),
            List.of());
    questions =
        new Questions(
            behaviour,
            model.sigs(),
            facts.getOrDefault(true, List.of()),
            GivenPremises.of(options, vocabulary, source, diagnostics));
    indexSignatures =
        preamble.indexSignatures().stream()
            .map(name -> (Relation) resolver.sig(name).orElseThrow().term())
            .toList();
    givenScope = options.scope().map(resolver::scope);
    hasOwnCommands = !alloy.all(Paragraph.Command.class).isEmpty();
    commands = hasOwnCommands ? model.commands() : defaultCommands(syntax.root().span());
  }

  /** The search for a dead end, and then a check of each assertion. */
  private List<Command> defaultCommands(Span root) {
    Command deadEnds =
        new Command(
            0,
            DEFAULT_LABEL,
            Heading.Kind.CHECK,
            Terms.TRUE,
            Scope.DEFAULT,
            OptionalInt.empty(),
            root);
    return Lists.concat(List.of(deadEnds), resolver.checksOfAssertions(1));
  }

  /**
   * Loads a model, and leaves its warnings in {@code diagnostics}.
   *
   * @param noOverflow whether to rule out integer overflow
   */
  public static DashProgram load(
      Source source,
      DashOptions options,
      ResolveOptions resolving,
      boolean noOverflow,
      Diagnostics diagnostics) {
    return new DashProgram(source, options, resolving, noOverflow, diagnostics);
  }

  public Outline outline() {
    return Outlines.of(behaviour.snapshot().chart());
  }

  @Override
  public List<Heading> commands() {
    return IntStream.range(0, commands.size()).mapToObj(this::heading).toList();
  }

  @Override
  public Problem problem(int index) {
    if (!hasOwnCommands && index == 0) {
      return behaviour(index);
    }
    Command command = commands.get(index);
    return problem(
        index,
        questions.of(command.kind(), command.formula(), snapshotCount(index), command.span()));
  }

  /** The behaviour comes as the search for a dead end, which has no goal. */
  @Override
  public Problem behaviour(int index) {
    return problem(index, questions.deadEnds());
  }

  @Override
  public synchronized Term expression(String text, int index) {
    Term term = Questions.expression(resolver.expression(text));
    return lowering(index, List.of(term)).lower(term);
  }

  /** Where the trace depends on a rule that the classic semantics changes. */
  @Override
  public List<String> notes(Problem problem, Instance solution) {
    Lowering lowering = lowering(problem.heading().index(), List.of());
    return Departures.of(behaviour, lowering::lower, problem, solution);
  }

  private Problem problem(int index, Question question) {
    Snapshot snapshot = behaviour.snapshot();
    List<Constraint> own = new ArrayList<>(behaviour.initial());
    own.addAll(behaviour.invariants());
    own.addAll(question.facts());
    Lowering lowering =
        lowering(
            index,
            Stream.concat(own.stream().map(Constraint::formula), Stream.of(question.goal()))
                .toList());

    List<Declaration> declarations = new ArrayList<>(lowering.declarations());
    Stream.concat(snapshot.declarations().stream(), question.declarations().stream())
        .forEach(each -> declarations.add(each.withBound(lowering.lower(each.bound()))));
    List<Constraint> facts = new ArrayList<>(lowering.facts());
    own.forEach(fact -> facts.add(fact.withFormula(lowering.lower(fact.formula()))));
    Constraint steps = behaviour.steps().withFormula(lowering.lower(behaviour.steps().formula()));
    facts.add(steps);
    List<View> views = new ArrayList<>(lowering.views());
    views.addAll(snapshot.views());
    Problem problem =
        new Problem(
            heading(index),
            lowering.universe().plus(snapshot.pools()),
            declarations,
            facts,
            lowering.lower(question.goal()),
            question.semantics(),
            views,
            question.notes());
    // The guards against overflow depend on where a formula stands, so its parts cannot be lowered
    // apart.
    return noOverflow
        ? problem
        : problem.withReducer(
            new ChartReducer(
                snapshot,
                behaviour.parts().rewritten(lowering::lower),
                steps,
                lowering.lower(WellFormed.of(behaviour))));
  }

  /**
   * The Alloy part in a command's scope, with atoms for the strings of the chart and of some terms.
   */
  private Lowering lowering(int index, List<Term> terms) {
    Scope written = scope(index);
    List<Scope.Entry> entries = new ArrayList<>(written.entries());
    entries.removeIf(entry -> entry.sig().equals(Snapshots.ALL));
    OptionalInt overall =
        written.overall().isEmpty()
                && indexSignatures.containsAll(entries.stream().map(Scope.Entry::sig).toList())
            ? OptionalInt.of(DEFAULT_CAPACITY)
            : written.overall();
    for (Relation places : indexSignatures) {
      if (entries.stream().noneMatch(entry -> entry.sig().equals(places))) {
        entries.add(
            new Scope.Entry(places, overall.orElse(DEFAULT_CAPACITY), true, written.span()));
      }
    }
    Scope scope =
        new Scope(
            written.text(),
            overall,
            entries,
            written.bitWidth(),
            written.maxSequence(),
            written.steps(),
            written.span());
    List<Term> all = new ArrayList<>(terms);
    all.add(behaviour.smallStep());
    behaviour.snapshot().declarations().forEach(each -> all.add(each.formula()));
    all.forEach(term -> Recursion.refuse(signatures, term, diagnostics));
    try {
      return new Lowering(signatures, scope, heading(index).span(), all, noOverflow);
    } catch (InvalidModelException bare) {
      Diagnostic fault = bare.diagnostics().get(0);
      throw diagnostics.fatal(fault.code(), fault.span(), fault.message());
    }
  }

  private Scope scope(int index) {
    return givenScope.orElse(commands.get(index).scope());
  }

  private OptionalInt snapshotCount(int index) {
    return Stream.concat(
            givenScope.stream(), commands.stream().skip(index).limit(1).map(Command::scope))
        .flatMap(scope -> scope.entries().stream())
        .filter(entry -> entry.sig().equals(Snapshots.ALL))
        .mapToInt(entry -> Math.max(1, entry.size()))
        .findFirst();
  }

  private Heading heading(int index) {
    Scope scope = scope(index);
    int steps = scope.steps().orElse(snapshotCount(index).orElse(DEFAULT_STEPS));
    Command command = commands.get(index);
    return new Heading(
        signatures.file(),
        index,
        command.label(),
        command.kind(),
        scope.text(),
        command.expect(),
        steps,
        command.span());
  }
}
