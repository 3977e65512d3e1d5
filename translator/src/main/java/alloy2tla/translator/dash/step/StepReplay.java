package alloy2tla.translator.dash.step;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import alloy2tla.translator.dash.chart.Reference;
import alloy2tla.translator.dash.chart.State;
import alloy2tla.translator.dash.chart.StateVariable;
import alloy2tla.translator.dash.chart.Transition;
import alloy2tla.translator.eval.Evaluator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Asks what one set of rules says of the steps of a trace. The trace may have been made under
 * others, so its marks are ignored, and those of the big step so far are kept here.
 */
final class StepReplay {
  /** An instance of a transition. */
  record Taken(Transition transition, Map<Variable, Term> instance) {}

  /** What the rules say of a transition's current instance, in the problem's scope. */
  private record Rules(
      Term taken,
      Term unblocked,
      Term unblockedNext,
      Term cannotFollow,
      List<Term> marked,
      Map<StateVariable, Term> frames) {}

  private final Snapshot snapshot;
  private final Guards guards;
  private final Actions actions;
  private final UnaryOperator<Term> lower;
  private final Evaluator evaluator;
  private final Term isStable;
  private final List<Variable> used;
  private final Map<Variable, Term> marks = new HashMap<>();
  private final Map<String, Rules> rules = new HashMap<>();
  private final Map<State, List<Map<Variable, Term>>> instances = new HashMap<>();

  StepReplay(Snapshot snapshot, UnaryOperator<Term> lower, Evaluator evaluator) {
    this.snapshot = snapshot;
    this.lower = lower;
    this.evaluator = evaluator;
    guards = new Guards(snapshot);
    actions = new Actions(snapshot);
    isStable = lower.apply(snapshot.isStable());
    used =
        snapshot.register(Register.Kind.USED).relations().stream()
            .map(each -> Variable.relation("used", each.arity()))
            .toList();
    used.forEach(each -> marks.put(each, new Term.Empty(each.arity())));
  }

  boolean isStable(int state) {
    return evaluator.holds(isStable, state);
  }

  /** The transition of the step from a state; nothing if it stutters. */
  Optional<Taken> taken(int state) {
    return all().filter(each -> holds(rules(each).taken, each, state)).findFirst();
  }

  /** The variables that the step from a state changes, and that its transition must keep. */
  List<StateVariable> wronglyChanged(Taken taken, int state) {
    return rules(taken).frames.entrySet().stream()
        .filter(each -> changes(each.getKey(), state) && !holds(each.getValue(), taken, state))
        .map(Map.Entry::getKey)
        .toList();
  }

  boolean changes(StateVariable variable, int state) {
    return !evaluator.holds(Terms.unchanged(variable.relation()), state);
  }

  /** Whether a transition keeps the value of a variable, whatever the state. */
  boolean keeps(Transition transition, StateVariable variable) {
    return actions.frame(transition, variable).equals(Terms.unchanged(variable.relation()));
  }

  /** Whether an instance of a transition is enabled, by the marks that the trace has. */
  boolean isEnabled(Transition transition, int state) {
    return evaluator.holds(
        lower.apply(transition.home().forSome(guards.enabled(transition))), state);
  }

  boolean isBlocked(Taken taken, int state) {
    return !holds(rules(taken).unblocked, taken, state);
  }

  /** Whether the marks so far keep a transition from following the step from a state. */
  boolean isBlockedNext(Taken taken, int state) {
    return !holds(rules(taken).unblockedNext, taken, state);
  }

  /** The transitions that may follow the step from a state, given the marks so far. */
  Stream<Taken> followers(int state) {
    return snapshot.chart().hasBigSteps()
        ? all().filter(each -> !holds(rules(each).cannotFollow, each, state))
        : Stream.empty();
  }

  Term mayFollow(Transition transition) {
    return guards.follows(transition, used);
  }

  State region(Transition transition) {
    return snapshot.marks().region(transition);
  }

  /** Whether some instance of one transition leaves a mark that blocks another. */
  boolean canBlock(Transition earlier, Transition later) {
    List<State> blockers = snapshot.marks().blockers(later);
    return snapshot.marks().of(earlier).stream().anyMatch(each -> blockers.contains(each.state()));
  }

  void mark(Taken taken, int state) {
    List<Term> marked = rules(taken).marked;
    for (int i = 0; i < used.size(); i++) {
      marks.put(used.get(i), evaluator.tuples(closed(marked.get(i), taken), state).asTerm());
    }
  }

  void endBigStep() {
    marks.replaceAll((variable, any) -> new Term.Empty(variable.arity()));
  }

  private boolean holds(Term formula, Taken taken, int state) {
    return evaluator.holds(closed(formula, taken), state);
  }

  private Term closed(Term term, Taken taken) {
    Map<Variable, Term> values = new HashMap<>(marks);
    values.putAll(taken.instance);
    return Substitution.apply(term, values);
  }

  private Stream<Taken> all() {
    return snapshot.chart().transitions().stream()
        .flatMap(
            transition ->
                instances.computeIfAbsent(transition.home(), this::instancesOf).stream()
                    .map(instance -> new Taken(transition, instance)));
  }

  private List<Map<Variable, Term>> instancesOf(State state) {
    List<State.Parameter> parameters = state.parameters();
    if (parameters.isEmpty()) {
      return List.of(Map.of());
    }
    Term every = Terms.product(parameters.stream().map(State.Parameter::atoms).toList());
    return evaluator.tuples(lower.apply(every), 0).stream()
        .map(atoms -> instance(parameters, atoms))
        .toList();
  }

  private static Map<Variable, Term> instance(List<State.Parameter> parameters, List<Atom> atoms) {
    Map<Variable, Term> instance = new HashMap<>();
    parameters.forEach(each -> instance.put(each.self(), atoms.get(instance.size())));
    return instance;
  }

  private Rules rules(Taken taken) {
    return rules.computeIfAbsent(taken.transition.name(), name -> rulesOf(taken.transition));
  }

  private Rules rulesOf(Transition transition) {
    Map<StateVariable, Term> frames = new LinkedHashMap<>();
    snapshot
        .chart()
        .variables()
        .forEach(each -> frames.put(each, lower.apply(actions.frame(transition, each))));
    Term taken = snapshot.register(Register.Kind.TAKEN).holds(Reference.current(transition));
    return new Rules(
        lower.apply(Terms.primed(taken)),
        lower.apply(guards.unblocked(transition, used, UnaryOperator.identity())),
        lower.apply(guards.unblocked(transition, used, guards::next)),
        lower.apply(Terms.not(mayFollow(transition))),
        snapshot.marked(transition, used).stream().map(lower).toList(),
        frames);
  }
}
