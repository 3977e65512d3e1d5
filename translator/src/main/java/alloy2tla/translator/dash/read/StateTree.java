package alloy2tla.translator.dash.read;

import alloy2tla.grammar.Code;
import alloy2tla.grammar.Diagnostics;
import alloy2tla.grammar.Span;
import alloy2tla.grammar.Symbol;
import alloy2tla.grammar.syntax.DashFile;
import alloy2tla.grammar.syntax.Expr;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Variable;
import alloy2tla.translator.dash.chart.Element;
import alloy2tla.translator.dash.chart.Event;
import alloy2tla.translator.dash.chart.State;
import alloy2tla.translator.resolve.Resolver;
import alloy2tla.translator.resolve.Type;
import alloy2tla.translator.resolve.Typed;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The states of a chart and all that they declare, with unique names and sound defaults. */
final class StateTree {
  /** Something that a state declares, with its expressions still as written. */
  record Item<S>(String name, State home, S syntax, Span span) implements Element {}

  /** A variable, buffer or predicate: what a name in an expression can mean. */
  sealed interface Value {}

  record Plain(DashFile.StateVariable syntax) implements Value {}

  record Buffered(DashFile.Buffer syntax) implements Value {}

  record Macro(Expr body) implements Value {}

  private final Resolver resolver;
  private final Diagnostics diagnostics;
  private final ChartSymbols symbols;
  private final Map<Variable, Type> parameterTypes = new HashMap<>();
  private final State root;
  private final Names<State> states;
  private final Names<Event> events;
  private final Names<Item<Value>> values;
  private final List<Item<DashFile.Transition>> transitions = new ArrayList<>();
  private final List<Item<DashFile.Condition>> conditions = new ArrayList<>();

  StateTree(DashFile.State syntax, Resolver resolver, Diagnostics diagnostics) {
    this.resolver = resolver;
    this.diagnostics = diagnostics;
    symbols = new ChartSymbols(diagnostics);
    states = new Names<>("state", symbols, diagnostics);
    events = new Names<>("event", symbols, diagnostics);
    values = new Names<>("variable", symbols, diagnostics);
    root = State.root(syntax.name().text(), syntax.name().span());
    symbols.declare(Symbol.Kind.STATE, root.name(), syntax.name());
    read(root, syntax);
    if (transitions.isEmpty()) {
      diagnostics.report(Code.STATECHART, root.span(), "the statechart has no transition");
    }
    diagnostics.throwIfErrors();
  }

  ChartSymbols symbols() {
    return symbols;
  }

  State root() {
    return root;
  }

  Names<State> states() {
    return states;
  }

  Names<Event> events() {
    return events;
  }

  Names<Item<Value>> values() {
    return values;
  }

  List<Item<DashFile.Transition>> transitions() {
    return transitions;
  }

  List<Item<DashFile.Condition>> conditions(DashFile.Condition.Kind kind) {
    return conditions.stream().filter(each -> each.syntax().kind() == kind).toList();
  }

  Type typeOf(State.Parameter parameter) {
    return Objects.requireNonNull(parameterTypes.get(parameter.self()));
  }

  private void read(State state, DashFile.State syntax) {
    states.add(state);
    syntax
        .events()
        .forEach(
            each ->
                events.add(
                    new Event(
                        declare(Symbol.Kind.EVENT, state, each.name()),
                        state,
                        each.env(),
                        each.name().span())));
    syntax
        .variables()
        .forEach(
            each -> values.add(item(Symbol.Kind.VARIABLE, state, each.name(), new Plain(each))));
    syntax
        .buffers()
        .forEach(
            each -> values.add(item(Symbol.Kind.VARIABLE, state, each.name(), new Buffered(each))));
    for (DashFile.Condition condition : syntax.conditions()) {
      if (condition.kind() == DashFile.Condition.Kind.PRED) {
        values.add(
            item(
                Symbol.Kind.PREDICATE,
                state,
                condition.name().orElseThrow(),
                new Macro(condition.body())));
      } else {
        conditions.add(
            new Item<>(
                condition.name().map(Expr.Name::text).orElse(""),
                state,
                condition,
                condition.span()));
      }
    }
    syntax
        .transitions()
        .forEach(each -> transitions.add(item(Symbol.Kind.TRANSITION, state, each.name(), each)));
    for (DashFile.State child : syntax.states()) {
      declare(Symbol.Kind.STATE, state, child.name());
      Optional<State.Parameter> parameter =
          child
              .parameter()
              .flatMap(signature -> diagnostics.attempt(() -> parameter(child, signature)));
      read(
          state.addChild(
              child.name().text(),
              child.concurrent(),
              child.isDefault(),
              parameter,
              child.name().span()),
          child);
    }
    checkDefaults(state);
  }

  private <S> Item<S> item(Symbol.Kind kind, State home, Expr.Name name, S syntax) {
    return new Item<>(declare(kind, home, name), home, syntax, name.span());
  }

  private String declare(Symbol.Kind kind, State home, Expr.Name name) {
    String full = home.name() + "/" + name.text();
    if (!symbols.declare(kind, full, name)) {
      diagnostics.report(
          Code.DUPLICATE_NAME,
          name.span(),
          "`"
              + full
              + "` is declared twice: rename one, since the states, events, variables and transitions of a state share their names");
    }
    return full;
  }

  private State.Parameter parameter(DashFile.State state, Expr.Name name) {
    Typed signature =
        resolver
            .sig(name)
            .orElseThrow(
                () ->
                    diagnostics.fatal(
                        Code.UNKNOWN_NAME,
                        name.span(),
                        "no signature is named `" + name.text() + "`"));
    if (!Reads.of(signature.term()).isStatic()) {
      throw diagnostics.fatal(
          Code.STATECHART, name.span(), "the instances of a state cannot be a var signature");
    }
    Variable self = Variable.atom("this" + state.name().text());
    parameterTypes.put(self, signature.type());
    return new State.Parameter(self, signature.term(), name.text());
  }

  /** The children are alternatives, except that all the concurrent ones together are one. */
  private void checkDefaults(State state) {
    List<State> marked = state.children().stream().filter(State::isMarkedDefault).toList();
    List<State> concurrent = state.children().stream().filter(State::isConcurrent).toList();
    if (marked.isEmpty()) {
      if (state.children().size() > 1 && concurrent.size() < state.children().size()) {
        diagnostics.report(
            Code.STATECHART,
            state.span(),
            "no substate of `" + state.name() + "` is marked `default`");
      }
    } else if (marked.size() > 1 && !concurrent.containsAll(marked)) {
      diagnostics.report(
          Code.STATECHART,
          marked.get(1).span(),
          "`"
              + state.name()
              + "` already has the default substate `"
              + marked.get(0).simpleName()
              + "`");
    } else if (marked.get(0).isConcurrent() && !marked.equals(concurrent)) {
      diagnostics.report(
          Code.STATECHART,
          marked.get(0).span(),
          "the `conc` substates of `"
              + state.name()
              + "` are entered together: mark all of them `default`, or none");
    }
  }
}
