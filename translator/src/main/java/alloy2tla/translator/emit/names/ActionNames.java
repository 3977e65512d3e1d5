package alloy2tla.translator.emit.names;

import alloy2tla.templates.Logic;
import alloy2tla.templates.Operator;
import alloy2tla.templates.Tla;
import alloy2tla.translator.core.Lists;
import java.util.List;

/**
 * Lets TLC name each step of a trace. It looks for an action's name only through disjunctions and
 * through {@code \E} over constant sets, so {@code \E c \in Waiting : enter(c)} becomes a
 * definition of its own, {@code some_enter}.
 */
public final class ActionNames {
  private final Definitions definitions;

  public ActionNames(Definitions definitions) {
    this.definitions = definitions;
  }

  /** The same action, as a disjunction of calls wherever each case has just one. */
  public Tla of(Tla next) {
    return named(next, List.of());
  }

  private Tla named(Tla action, List<Tla.Local> scope) {
    if (action.is(Operator.OR)) {
      return Logic.or(action.parts().stream().map(each -> named(each, scope)).toList());
    }
    if (action instanceof Tla.Binding some
        && some.binder() == Tla.Binder.EXISTS
        && some.ranges().stream()
            .allMatch(range -> definitions.level(range.set()) == Definitions.Level.CONSTANT)) {
      List<Tla.Local> more =
          some.ranges().stream().flatMap(range -> range.names().stream()).toList();
      return new Tla.Binding(
          some.binder(), some.ranges(), named(some.body(), Lists.concat(scope, more)));
    }
    return action instanceof Tla.Name
        ? action
        : Logic.or(cases(action).stream().map(each -> defined(each, scope)).toList());
  }

  private static List<Tla> cases(Tla action) {
    if (action instanceof Tla.Binding some && some.binder() == Tla.Binder.EXISTS) {
      return cases(some.body()).stream()
          .<Tla>map(each -> new Tla.Binding(some.binder(), some.ranges(), each))
          .toList();
    }
    return action.is(Operator.OR)
        ? action.parts().stream().flatMap(each -> cases(each).stream()).toList()
        : List.of(action);
  }

  private Tla defined(Tla action, List<Tla.Local> scope) {
    List<String> calls = calls(action);
    if (calls.size() != 1) {
      return action;
    }
    List<Tla.Local> parameters =
        scope.stream().filter(each -> action.mentions(List.of(each))).toList();
    return new Tla.Name(
        definitions.define("some_" + calls.get(0), parameters, action, ""),
        List.copyOf(parameters));
  }

  private List<String> calls(Tla action) {
    if (action instanceof Tla.Name call && definitions.level(call) == Definitions.Level.STEP) {
      return List.of(call.text());
    }
    return action.parts().stream().flatMap(part -> calls(part).stream()).toList();
  }
}
