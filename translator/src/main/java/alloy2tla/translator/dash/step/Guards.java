package alloy2tla.translator.dash.step;

import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import alloy2tla.translator.dash.chart.Chart;
import alloy2tla.translator.dash.chart.Event;
import alloy2tla.translator.dash.chart.Reference;
import alloy2tla.translator.dash.chart.Region;
import alloy2tla.translator.dash.chart.State;
import alloy2tla.translator.dash.chart.Transition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** When a transition may be taken: in this snapshot, and in the next one of the same big step. */
public final class Guards {
  private final Snapshot snapshot;
  private final Chart chart;
  private final Register used;
  private final Map<String, Term> readiness = new HashMap<>();
  private final Map<String, Operator> preconditions = new HashMap<>();

  Guards(Snapshot snapshot) {
    this.snapshot = snapshot;
    chart = snapshot.chart();
    used = snapshot.register(Register.Kind.USED);
  }

  /** That the current instance of a transition may be taken, if no outer one may. */
  public Operator pre(Transition transition) {
    return preconditions.computeIfAbsent(
        transition.name(),
        name -> {
          Term body =
              Terms.and(
                  unblocked(transition, used.relations(), UnaryOperator.identity()),
                  ready(transition),
                  transition.trigger().map(this::triggered).orElse(Terms.TRUE));
          return Operator.of(
              "_pre_" + transition.flatName(), transition.home().self(), body, transition.span());
        });
  }

  /** That the current instance of a transition may be taken, priority included. */
  public Term enabled(Transition transition) {
    return Terms.and(
        Stream.concat(
                Stream.of(pre(transition).call()),
                chart.outranking(transition).stream()
                    .map(outer -> Terms.not(preempts(outer, transition))))
            .toList());
  }

  /** That no instance of any transition may be taken. */
  public Term idle() {
    return Terms.and(
        chart.transitions().stream()
            .map(each -> each.home().forAll(Terms.not(pre(each).call())))
            .toList());
  }

  /**
   * That the big step is over: no transition can follow this small step. It reads the next
   * snapshot, but this one's environment events.
   *
   * @param marked variables for the marks of the big step so far, one for each family that has any
   */
  Operator nextIsStable(List<Variable> marked) {
    List<Term> none = new ArrayList<>();
    for (Transition transition : chart.transitions()) {
      Term body =
          Terms.and(
              unblocked(transition, marked, Guards::next),
              Terms.primed(ready(transition)),
              transition.trigger().map(this::carried).orElse(Terms.TRUE));
      Set<Variable> read = Reads.of(body).freeVariables();
      List<Term> parameters = new ArrayList<>(transition.home().self());
      marked.stream().filter(read::contains).forEach(parameters::add);
      Operator enabled =
          Operator.of("_enabled_" + transition.flatName(), parameters, body, transition.span());
      none.add(transition.home().forAll(Terms.not(enabled.call())));
    }
    return Operator.of("_next_is_stable", marked, Terms.and(none), chart.root().span());
  }

  /** The source is active and the guard holds. With big steps this is needed twice, so is named. */
  private Term ready(Transition transition) {
    return readiness.computeIfAbsent(
        transition.name(),
        name -> {
          Term body = Terms.and(snapshot.isActive(transition.source()), transition.guard());
          return chart.hasBigSteps() && !transition.guard().equals(Terms.TRUE)
              ? Operator.of(
                      "_ready_" + transition.flatName(),
                      transition.home().self(),
                      body,
                      transition.span())
                  .call()
              : body;
        });
  }

  private Term unblocked(
      Transition transition, List<? extends Term> marked, UnaryOperator<Term> when) {
    Reference<State> scope = transition.scope();
    List<Term> tests = new ArrayList<>();
    for (Region blocker : snapshot.marks().blockers(transition)) {
      State state = blocker.state();
      Term value = marked.get(used.relations().indexOf(used.relation(state)));
      List<Term> arguments = scope.arguments().stream().limit(state.level()).map(when).toList();
      tests.add(Terms.not(used.holds(new Reference<>(state, arguments), value)));
    }
    return Terms.and(tests);
  }

  /**
   * An internal event that is left in a stable snapshot triggers nothing, if the environment can.
   */
  private Term triggered(Reference<Event> trigger) {
    boolean expires =
        !trigger.element().external()
            && chart.hasBigSteps()
            && chart.events().stream().anyMatch(Event::external);
    return Terms.and(
        expires ? Terms.not(snapshot.isStable()) : Terms.TRUE,
        snapshot.registerOf(trigger.element()).holds(trigger));
  }

  private Term carried(Reference<Event> trigger) {
    Event event = trigger.element();
    Register register = snapshot.registerOf(event);
    Relation events = register.relation(event);
    return register.holds(
        new Reference<>(event, trigger.arguments().stream().map(Guards::next).toList()),
        event.external() ? events : Terms.primed(events));
  }

  /** An argument as the next snapshot reads it. */
  private static Term next(Term argument) {
    return Reads.of(argument).isStatic() ? argument : Terms.primed(argument);
  }

  /** That an outer transition may be taken from the instance in which an inner one's source is. */
  private Term preempts(Transition outer, Transition inner) {
    List<Term> instance = inner.source().arguments().subList(0, outer.source().element().level());
    if (inner.source().isCurrent()
        && outer.source().isCurrent()
        && outer.level() == instance.size()) {
      return pre(outer).call();
    }
    // The two may share `this` variables, so the outer one's are renamed.
    Map<Variable, Variable> renamed = outer.home().otherInstance();
    List<Binding> bindings = outer.home().instances(renamed);
    List<Term> body = new ArrayList<>();
    for (int i = 0; i < instance.size(); i++) {
      body.add(
          Terms.some(
              Terms.intersection(
                  Substitution.apply(outer.source().arguments().get(i), renamed),
                  instance.get(i))));
    }
    body.add(pre(outer).call(List.copyOf(renamed.values())));
    return Terms.exists(bindings, Terms.and(body));
  }
}
