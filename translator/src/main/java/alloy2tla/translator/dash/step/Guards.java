package alloy2tla.translator.dash.step;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Definition;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import alloy2tla.translator.dash.chart.Chart;
import alloy2tla.translator.dash.chart.Event;
import alloy2tla.translator.dash.chart.Reference;
import alloy2tla.translator.dash.chart.Semantics;
import alloy2tla.translator.dash.chart.State;
import alloy2tla.translator.dash.chart.Transition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** When a transition may be taken: in this snapshot, and in the next one of the same big step. */
public final class Guards {
  /** What the transitions of one region share: their instances, and the test of their marks. */
  private record Blocking(State family, Term unblocked) {}

  private final Snapshot snapshot;
  private final Chart chart;
  private final Register used;
  private final SameInputs sameInputs;
  private final Map<String, Operator> readiness = new HashMap<>();
  private final Map<String, Operator> preconditions = new HashMap<>();

  Guards(Snapshot snapshot) {
    this.snapshot = snapshot;
    chart = snapshot.chart();
    used = snapshot.register(Register.Kind.USED);
    sameInputs =
        new SameInputs(
            snapshot.declarations().stream()
                .filter(each -> each.role() == Declaration.Role.INPUT)
                .map(Declaration::relation)
                .collect(Collectors.toSet()));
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
                  input(transition, UnaryOperator.identity()),
                  hasExpiringTrigger(transition) ? Terms.not(snapshot.isStable()) : Terms.TRUE);
          return Operator.part("_pre_", transition, body);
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
   * snapshot, but this one's environment events, and under the classic rules all its inputs.
   *
   * @param marked variables for the marks of the big step so far, one for each family that has any
   */
  Operator nextIsStable(List<Variable> marked) {
    Map<Blocking, List<Term>> groups = new LinkedHashMap<>();
    for (Transition transition : chart.transitions()) {
      groups
          .computeIfAbsent(
              new Blocking(transition.home().family(), unblocked(transition, marked, this::next)),
              key -> new ArrayList<>())
          .add(Terms.not(readyNext(transition)));
    }
    List<Term> none = new ArrayList<>();
    groups.forEach(
        (blocking, idle) ->
            none.add(
                blocking.family().forAll(Terms.implies(blocking.unblocked(), Terms.and(idle)))));
    return Operator.of(
        "_next_is_stable",
        "No transition can follow, given the scopes that this big step has used",
        Definition.Kind.GENERATED,
        marked,
        Terms.and(none),
        Span.NONE);
  }

  /** What {@link #nextIsStable} says, with a conjunct for each transition. */
  Term noneFollows(List<Variable> marked) {
    return Terms.and(
        chart.transitions().stream()
            .map(each -> each.home().forAll(Terms.not(follows(each, marked))))
            .toList());
  }

  /** That the current instance of a transition can follow this small step in its big step. */
  Term follows(Transition transition, List<Variable> marked) {
    return Terms.and(unblocked(transition, marked, this::next), readyNext(transition));
  }

  /**
   * The source is active, the guard holds and an internal trigger is present: all that the end of a
   * big step asks of the next snapshot.
   */
  private Term ready(Transition transition) {
    return readiness
        .computeIfAbsent(
            transition.name(),
            name ->
                Operator.of(
                    "_enabled_" + transition.flatName(),
                    transition.home().self(),
                    Terms.and(
                        snapshot.isActive(transition.source()),
                        transition.guard(),
                        transition
                            .trigger()
                            .filter(trigger -> !trigger.element().external())
                            .map(snapshot.register(Register.Kind.EVENTS)::holds)
                            .orElse(Terms.TRUE)),
                    transition.span()))
        .call();
  }

  private Term readyNext(Transition transition) {
    Term ready = ready(transition);
    return Terms.and(
        isClassic() ? next(ready) : Terms.primed(ready), input(transition, this::next));
  }

  /**
   * That some marks let the current instance of a transition be taken. A scope that covers several
   * instances is blocked once all are marked, and under the classic rules once any is.
   */
  Term unblocked(Transition transition, List<? extends Term> marked, UnaryOperator<Term> when) {
    Reference<State> scope = transition.scope();
    List<Term> tests = new ArrayList<>();
    for (State state : snapshot.marks().blockers(transition)) {
      Term value = marked.get(used.relations().indexOf(used.relation(state)));
      List<Term> arguments = scope.arguments().stream().limit(state.level()).map(when).toList();
      tests.add(
          Terms.not(
              isClassic()
                  ? used.holdsInAny(state, arguments, value)
                  : used.holds(new Reference<>(state, arguments), value)));
    }
    return Terms.and(tests);
  }

  /**
   * An internal event that is left in a stable snapshot triggers nothing, if the environment can.
   */
  private boolean hasExpiringTrigger(Transition transition) {
    return transition.trigger().filter(trigger -> !trigger.element().external()).isPresent()
        && chart.hasBigSteps()
        && chart.events().stream().anyMatch(Event::external);
  }

  /** That this snapshot has the environment event that a transition waits for, if there is one. */
  private Term input(Transition transition, UnaryOperator<Term> when) {
    return transition
        .trigger()
        .filter(trigger -> trigger.element().external())
        .map(each -> new Reference<>(each.element(), each.arguments().stream().map(when).toList()))
        .map(snapshot.register(Register.Kind.INPUTS)::holds)
        .orElse(Terms.TRUE);
  }

  /** A term as the test for the end of a big step reads it. */
  Term next(Term term) {
    if (isClassic()) {
      return sameInputs.rewrite(term);
    }
    return Reads.of(term).isStatic() ? term : Terms.primed(term);
  }

  private boolean isClassic() {
    return snapshot.semantics() == Semantics.CLASSIC;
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
