package alloy2tla.translator.emit.rewrite;

import alloy2tla.templates.Logic;
import alloy2tla.templates.Operator;
import alloy2tla.templates.Tla;
import alloy2tla.templates.TlaModule;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.emit.names.Definitions;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Says in each action that the static relations stay as they are. So {@code Next} remains a
 * disjunction of calls, which TLC names in its traces, and each action can stand in {@code
 * ENABLED}.
 */
public final class Frames {
  private final Definitions definitions;
  private final Optional<Tla> config;
  private final List<Tla> changing;
  private final Tla all;
  private final Set<String> framed = new HashSet<>();
  private final Set<String> closed = new HashSet<>();

  /**
   * @param config the static variable, or the name of the tuple of them
   * @param all the name of the tuple of all variables
   */
  public Frames(Definitions definitions, Optional<Tla> config, List<Tla> changing, Tla all) {
    this.definitions = definitions;
    this.config = config;
    this.changing = changing;
    this.all = all;
  }

  /** From now on, these definitions are left as they are. */
  public void close(Set<String> names) {
    closed.addAll(names);
  }

  /** An action that also keeps the static relations. Definitions that it calls may be changed. */
  public Tla complete(Tla action) {
    if (config.isEmpty() || action.equals(Logic.FALSE)) {
      return action;
    }
    if (action.is(Operator.OR)) {
      return action.map(this::complete);
    }
    if (action instanceof Tla.Binding some && some.binder() == Tla.Binder.EXISTS) {
      return new Tla.Binding(some.binder(), some.ranges(), complete(some.body()));
    }
    if (action instanceof Tla.Name call && completes(call.text())) {
      return action;
    }
    List<Tla> conjuncts = Logic.conjuncts(action);
    if (conjuncts.size() > 1 && conjuncts.stream().filter(this::isStep).count() == 1) {
      return Logic.and(
          conjuncts.stream().map(each -> isStep(each) ? complete(each) : each).toList());
    }
    return withFrame(conjuncts, config.get());
  }

  private boolean completes(String name) {
    Optional<TlaModule.Definition> definition = definitions.find(name);
    if (definition.isPresent() && !closed.contains(name) && framed.add(name)) {
      definitions.replace(definition.get().withBody(complete(definition.get().body())));
    }
    return framed.contains(name);
  }

  private Tla withFrame(List<Tla> conjuncts, Tla kept) {
    if (reaches(definitions, Logic.and(conjuncts), this::mayReadNextConfig)) {
      return Logic.and(Lists.prepend(Operator.UNCHANGED.of(kept), conjuncts));
    }
    List<Tla> result = new ArrayList<>(conjuncts);
    for (int i = result.size() - 1; i >= 0; i--) {
      if (result.get(i).is(Operator.UNCHANGED)) {
        Tla operand = result.get(i).parts().get(0);
        List<Tla> names = operand.is(Operator.TUPLE) ? operand.parts() : List.of(operand);
        result.set(
            i,
            Operator.UNCHANGED.of(
                names.containsAll(changing) ? all : Operator.TUPLE.of(Lists.prepend(kept, names))));
        return Logic.and(result);
      }
    }
    return Logic.and(Lists.append(conjuncts, Operator.UNCHANGED.of(kept)));
  }

  /** Whether a part of an expression, or of a definition that it leads to, passes a test. */
  public static boolean reaches(Definitions definitions, Tla expression, Predicate<Tla> test) {
    Set<String> names = new HashSet<>();
    expression.collectNames(names);
    return expression.has(test)
        || definitions.usedBy(names).stream().anyMatch(each -> each.body().has(test));
  }

  /**
   * A primed definition may, and so may an action that is only tested, since it has a frame too.
   */
  private boolean mayReadNextConfig(Tla part) {
    if (part.is(Operator.PRIME)) {
      return !changing.contains(part.parts().get(0));
    }
    boolean runs =
        part.is(Operator.AND)
            || part.is(Operator.OR)
            || (part instanceof Tla.Binding some && some.binder() == Tla.Binder.EXISTS);
    List<Tla> tested =
        runs ? List.of() : part.is(Operator.IF) ? part.parts().subList(0, 1) : part.parts();
    return tested.stream()
        .anyMatch(
            each ->
                each.has(
                    inner -> inner instanceof Tla.Name call && isStep(new Tla.Name(call.text()))));
  }

  private boolean isStep(Tla formula) {
    return definitions.level(formula) == Definitions.Level.STEP;
  }
}
