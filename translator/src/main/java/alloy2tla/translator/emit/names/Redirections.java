package alloy2tla.translator.emit.names;

import alloy2tla.templates.Logic;
import alloy2tla.templates.Operator;
import alloy2tla.templates.Sets;
import alloy2tla.templates.Tla;
import alloy2tla.translator.core.Lists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Turns a test of a predicate into a call of the action that was written for it, so that the
 * predicate has one definition. The action relies on its arguments' types, so the call must stand
 * where they are known: {@code v \in Value => receive_2(v)} becomes {@code v \in Value =>
 * receive(v)}.
 */
public final class Redirections {
  /** An action that means the same as a test, wherever a guard on their parameters holds. */
  public record Target(String action, List<Tla.Local> parameters, Tla guard) {}

  private final Definitions definitions;
  private final Map<String, List<Target>> targets = new HashMap<>();

  Redirections(Definitions definitions) {
    this.definitions = definitions;
  }

  void add(String test, Target target) {
    targets.computeIfAbsent(test, key -> new ArrayList<>()).add(target);
  }

  Tla apply(Tla body) {
    return targets.isEmpty() ? body : rewrite(body, List.of());
  }

  private Tla rewrite(Tla node, List<Tla> known) {
    if (node instanceof Tla.Name call && targets.containsKey(call.text())) {
      return targets.get(call.text()).stream()
          .filter(target -> serves(target, call.arguments(), known))
          .<Tla>map(target -> new Tla.Name(target.action(), call.arguments()))
          .findFirst()
          .orElse(call);
    }
    if (node instanceof Tla.Binding binding
        && binding.binder() != Tla.Binder.LET
        && binding.binder() != Tla.Binder.LAMBDA) {
      List<Tla> ranges =
          binding.ranges().stream()
              .map(range -> Operator.IN.of(Sets.tuple(range.names()), range.set()))
              .toList();
      return new Tla.Binding(
          binding.binder(),
          binding.ranges().stream()
              .map(range -> new Tla.Range(range.names(), rewrite(range.set(), known)))
              .toList(),
          rewrite(binding.body(), Lists.concat(known, ranges)));
    }
    if (node.is(Operator.AND) || node.is(Operator.IMPLIES)) {
      List<Tla> parts = new ArrayList<>();
      List<Tla> before = known;
      for (Tla part : node.parts()) {
        parts.add(rewrite(part, before));
        before = Lists.concat(before, Logic.conjuncts(part));
      }
      return ((Tla.Operation) node).operator().of(parts);
    }
    // Any other operator may be a prime or a temporal one, under which only rigid facts still hold.
    boolean sameState = node.is(Operator.OR) || node.is(Operator.NOT) || node.is(Operator.EQUAL);
    List<Tla> lasting = sameState ? known : known.stream().filter(definitions::isRigid).toList();
    return node.map(part -> rewrite(part, lasting));
  }

  private boolean serves(Target target, List<Tla> arguments, List<Tla> known) {
    Tla guard = Definitions.substituted(target.guard(), target.parameters(), arguments);
    return (guard.equals(Logic.TRUE) || known.containsAll(Logic.conjuncts(guard)))
        && IntStream.range(0, arguments.size())
            .allMatch(i -> definitions.accepts(target.action(), i, arguments.get(i)));
  }
}
