package alloy2tla.translator.dash.read;

import alloy2tla.grammar.Code;
import alloy2tla.grammar.Diagnostics;
import alloy2tla.grammar.Interrupts;
import alloy2tla.grammar.syntax.AlloyFile;
import alloy2tla.grammar.syntax.DashFile;
import alloy2tla.grammar.syntax.Paragraph;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.dash.chart.Block;
import alloy2tla.translator.dash.chart.Chart;
import alloy2tla.translator.dash.chart.Element;
import alloy2tla.translator.dash.chart.Event;
import alloy2tla.translator.dash.chart.Reference;
import alloy2tla.translator.dash.chart.State;
import alloy2tla.translator.dash.chart.Transition;
import alloy2tla.translator.lint.UncheckedAssertions;
import alloy2tla.translator.resolve.Resolver;
import alloy2tla.translator.resolve.Typed;
import java.util.List;
import java.util.Optional;

/** Turns the syntax of a statechart into a {@link Chart}, or throws with what is wrong with it. */
public final class ChartReader {
  private final AlloyFile file;
  private final Resolver resolver;
  private final Diagnostics diagnostics;
  private final StateTree tree;
  private final Variables variables;

  /** Reads the state tree. Expressions wait for {@link #chart}. */
  public ChartReader(
      DashFile syntax, Preamble preamble, Resolver resolver, Diagnostics diagnostics) {
    this.file = syntax.alloy();
    this.resolver = resolver;
    this.diagnostics = diagnostics;
    // With no command at all, every assertion is checked.
    if (!file.all(Paragraph.Command.class).isEmpty()) {
      UncheckedAssertions.warn(file, List.of(), diagnostics);
    }
    tree = new StateTree(syntax.root(), resolver, diagnostics);
    variables = new Variables(tree, preamble, resolver, diagnostics);
  }

  public Variables variables() {
    return variables;
  }

  public Chart chart() {
    Chart chart =
        new Chart(
            tree.root(),
            tree.events().all(),
            variables.all(),
            tree.transitions().stream().map(this::transition).toList(),
            new Chart.Blocks(
                blocks(DashFile.Condition.Kind.INIT, ChartEnvironment.Primes.FORBIDDEN),
                blocks(DashFile.Condition.Kind.INVARIANT, ChartEnvironment.Primes.FORBIDDEN),
                blocks(DashFile.Condition.Kind.ENTER, ChartEnvironment.Primes.IMPLIED),
                blocks(DashFile.Condition.Kind.EXIT, ChartEnvironment.Primes.IMPLIED)),
            truth("True").term(),
            truth("False").term());
    diagnostics.throwIfErrors();
    ChartWarnings.report(chart, diagnostics);
    return chart;
  }

  /** A signature of {@code util/boolean}. */
  public Typed truth(String name) {
    return resolver.sig(Preamble.inBoolean(file, name)).orElseThrow();
  }

  private List<Block> blocks(DashFile.Condition.Kind kind, ChartEnvironment.Primes primes) {
    return tree.conditions(kind).stream()
        .map(
            each ->
                environment(each.home(), primes)
                    .block(each.name(), each.syntax().body(), resolver, each.span()))
        .toList();
  }

  private Transition transition(StateTree.Item<DashFile.Transition> item) {
    Interrupts.check();
    DashFile.Transition syntax = item.syntax();
    State home = item.home();
    ChartEnvironment.Primes none = ChartEnvironment.Primes.FORBIDDEN;
    Reference<State> source =
        syntax
            .from()
            .flatMap(each -> reference(tree.states(), each, home, none))
            .orElse(Reference.current(home));
    Reference<State> target =
        syntax
            .target()
            .flatMap(each -> reference(tree.states(), each, home, none))
            .orElse(Reference.current(home));
    Optional<Reference<Event>> trigger =
        syntax.on().flatMap(each -> reference(tree.events(), each, home, none));
    Optional<Reference<Event>> sent =
        syntax
            .send()
            .flatMap(each -> reference(tree.events(), each, home, ChartEnvironment.Primes.ALLOWED));
    if (sent.isPresent() && sent.get().element().external()) {
      diagnostics.report(
          Code.STATECHART,
          syntax.send().orElseThrow().span(),
          "`" + sent.get().element().name() + "` comes from the environment, and cannot be sent");
    }
    Term guard =
        syntax
            .guard()
            .map(each -> environment(home, none).block("", each, resolver, each.span()).formula())
            .orElse(Terms.TRUE);
    Block action =
        syntax
            .action()
            .map(
                each ->
                    environment(home, ChartEnvironment.Primes.ALLOWED)
                        .block("", each, resolver, each.span()))
            .orElse(Block.empty(home));
    return new Transition(
        item.name(), home, source, target, trigger, sent, guard, action, syntax.span());
  }

  private <T extends Element> Optional<Reference<T>> reference(
      Names<T> names, DashFile.Reference syntax, State home, ChartEnvironment.Primes primes) {
    return diagnostics.attempt(() -> resolved(names, syntax, home, primes));
  }

  private <T extends Element> Reference<T> resolved(
      Names<T> names, DashFile.Reference syntax, State home, ChartEnvironment.Primes primes) {
    T element = names.require(syntax.path(), !syntax.arguments().isEmpty(), home, syntax.span());
    return syntax.arguments().isEmpty()
        ? Reference.current(element)
        : variables.reference(
            element, syntax.arguments(), resolver.site(environment(home, primes)), syntax.span());
  }

  private ChartEnvironment environment(State state, ChartEnvironment.Primes primes) {
    return new ChartEnvironment(tree, variables, state, primes, diagnostics);
  }
}
