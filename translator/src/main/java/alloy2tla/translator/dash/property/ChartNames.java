package alloy2tla.translator.dash.property;

import alloy2tla.grammar.Span;
import alloy2tla.grammar.syntax.Expr;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.dash.chart.Chart;
import alloy2tla.translator.dash.chart.Element;
import alloy2tla.translator.dash.chart.Event;
import alloy2tla.translator.dash.chart.Reference;
import alloy2tla.translator.dash.chart.State;
import alloy2tla.translator.dash.chart.StateVariable;
import alloy2tla.translator.dash.read.Names;
import alloy2tla.translator.dash.read.Variables;
import alloy2tla.translator.dash.step.Register;
import alloy2tla.translator.dash.step.Snapshot;
import alloy2tla.translator.resolve.Environment;
import alloy2tla.translator.resolve.Type;
import alloy2tla.translator.resolve.Typed;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What the names of a chart, and the words of the reference tool's translations, mean in the
 * current snapshot. A state, event or transition is both a formula (it is active, present, or just
 * taken) and a set of atoms; the formula comes first.
 */
final class ChartNames {
  private static final Pattern REGISTER = Pattern.compile("(conf|events|taken|sc_used)(\\d?)");
  private static final String SCOPE = "_Scope";

  private final Snapshot snapshot;
  private final Variables variables;
  private final Type bool;
  private final Names<Element> elements;
  private final Type stateType = Type.opaque("State");
  private final Type eventType = Type.opaque("Event");
  private final Type transitionType = Type.opaque("Transition");
  private final Type scopeType = Type.opaque("Scope");

  ChartNames(Snapshot snapshot, Variables variables, Type bool) {
    this.snapshot = snapshot;
    this.variables = variables;
    this.bool = bool;
    Chart chart = snapshot.chart();
    elements = variables.newNames("state, event, transition or variable");
    Stream.of(
            chart.root().subtree().toList(), chart.events(), chart.transitions(), chart.variables())
        .forEach(kind -> kind.forEach(elements::add));
  }

  /** A name without the prefix that a version of the reference tool put on it. */
  static String bare(String name) {
    return name.replaceFirst("^(__|dsh_|Dsh(?=[A-Z]))", "");
  }

  Optional<Element> element(String name, Span span) {
    return elements.findAnywhere(name, span).or(() -> elements.findAnywhere(bare(name), span));
  }

  Stream<String> spellings() {
    return elements.spellings();
  }

  /** The meanings of a name; none if it is not the chart's. */
  List<Typed> meanings(Expr.Name name) {
    String word = bare(name.text());
    Optional<Element> element = element(name.text(), name.span());
    if (element.isPresent()) {
      return whole(element.get());
    }
    if (word.equals("stable")) {
      return List.of(Typed.formula(snapshot.isStable()), new Typed(snapshot.stability(), bool));
    }
    Matcher register = REGISTER.matcher(word);
    if (register.matches()) {
      return List.of(
          register(
              register.group(1),
              register.group(2).isEmpty() ? 0 : Integer.parseInt(register.group(2))));
    }
    if (word.endsWith(SCOPE)) {
      return element(word.substring(0, word.length() - SCOPE.length()), name.span())
          .filter(State.class::isInstance)
          .map(
              state ->
                  snapshot.marks().states().contains(state)
                      ? snapshot.register(Register.Kind.USED).atom(state)
                      : Terms.NONE)
          .map(mark -> new Typed(mark, scopeType))
          .stream()
          .toList();
    }
    return signature(word).stream().toList();
  }

  /** What {@code Path[arguments]/name}, or {@code Path[arguments]} of a state, means. */
  Typed instance(Element element, List<Expr> arguments, Environment.Site site, Span span) {
    return meaning(reference(element, arguments, site, span));
  }

  <T extends Element> Reference<T> reference(
      T element, List<Expr> arguments, Environment.Site site, Span span) {
    return variables.reference(element, arguments, site, span);
  }

  /** The element that {@code Path[arguments]/name} names. */
  Element member(Expr.Member member) {
    String name = member.path() + "/" + member.member();
    return element(name, member.span()).orElseThrow(() -> elements.unknown(name, member.span()));
  }

  private Typed meaning(Reference<?> reference) {
    Element element = reference.element();
    if (element instanceof StateVariable variable) {
      return new Typed(reference.rowOf(variable.relation()), variables.rowType(variable));
    }
    return Typed.formula(
        element instanceof State state
            ? snapshot.isActive(new Reference<>(state, reference.arguments()))
            : registerOf(element).holds(reference));
  }

  /** With no arguments, a formula speaks of some instance. */
  private List<Typed> whole(Element element) {
    if (element instanceof StateVariable variable) {
      return List.of(variables.whole(variable));
    }
    Typed set =
        element instanceof State state
            ? new Typed(snapshot.leaves(state), stateType)
            : new Typed(
                registerOf(element).atom(element),
                element instanceof Event ? eventType : transitionType);
    return List.of(
        Typed.formula(element.home().forSome(meaning(Reference.current(element)).term())), set);
  }

  private Register registerOf(Element element) {
    return element instanceof Event event
        ? snapshot.registerOf(event)
        : snapshot.register(Register.Kind.TAKEN);
  }

  private Typed register(String word, int level) {
    Function<Register.Kind, Term> of = kind -> snapshot.register(kind).atLevel(level);
    Typed row =
        switch (word) {
          case "conf" -> new Typed(of.apply(Register.Kind.CONF), stateType);
          case "events" ->
              new Typed(
                  Terms.union(of.apply(Register.Kind.EVENTS), of.apply(Register.Kind.INPUTS)),
                  eventType);
          case "taken" -> new Typed(of.apply(Register.Kind.TAKEN), transitionType);
          default -> new Typed(of.apply(Register.Kind.USED), scopeType);
        };
    return level == 0 ? row : new Typed(row.term(), Type.any(level).product(row.type()));
  }

  private Optional<Typed> signature(String word) {
    Function<Register.Kind, Term> of = kind -> snapshot.register(kind).atoms();
    return Optional.ofNullable(
        switch (word) {
          case "States", "StateLabel" -> new Typed(of.apply(Register.Kind.CONF), stateType);
          case "Transitions", "TransitionLabel" ->
              new Typed(of.apply(Register.Kind.TAKEN), transitionType);
          case "Scopes" -> new Typed(of.apply(Register.Kind.USED), scopeType);
          case "IntEvents", "InternalEvent" -> new Typed(of.apply(Register.Kind.EVENTS), eventType);
          case "EnvEvents", "EnvironmentEvent" ->
              new Typed(of.apply(Register.Kind.INPUTS), eventType);
          case "Events", "EventLabel" ->
              new Typed(
                  Terms.union(of.apply(Register.Kind.EVENTS), of.apply(Register.Kind.INPUTS)),
                  eventType);
          case "Ids", "Identifiers" ->
              new Typed(
                  Terms.union(
                      snapshot
                          .chart()
                          .root()
                          .subtree()
                          .flatMap(state -> state.parameter().stream())
                          .map(State.Parameter::atoms)
                          .distinct()
                          .toList()),
                  Type.UNIV);
          default -> null;
        });
  }
}
