package alloy2tla.translator.dash.step;

import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.dash.chart.Reference;
import alloy2tla.translator.dash.chart.State;
import java.util.ArrayList;
import java.util.List;

/**
 * What the semantics makes true of every reachable snapshot's control, whatever the chart's actions
 * say.
 */
public final class WellFormed {
  private WellFormed() {}

  public static Term of(Behaviour behaviour) {
    Snapshot snapshot = behaviour.snapshot();
    Term marks = Terms.iff(snapshot.isStable(), snapshot.register(Register.Kind.USED).isEmpty());
    Term idle = behaviour.parts().idle();
    Term goesOn =
        Reads.of(idle).isAboutOneState()
            ? Terms.or(snapshot.isStable(), Terms.not(idle))
            : Terms.TRUE;
    // A transition that names its instances can pick none or several, and so leave any leaves
    // active.
    boolean plain =
        snapshot.chart().transitions().stream()
            .allMatch(each -> each.source().isCurrent() && each.target().isCurrent());
    return plain ? Terms.and(marks, goesOn, configuration(snapshot)) : goesOn;
  }

  /** The root is active, and an active state has exactly one of its alternatives active in full. */
  private static Term configuration(Snapshot snapshot) {
    State root = snapshot.chart().root();
    List<Term> rules = new ArrayList<>(List.of(snapshot.isActive(Reference.current(root))));
    root.subtree()
        .filter(state -> !state.isLeaf())
        .forEach(state -> rules.add(state.forAll(alternatives(snapshot, state))));
    Term inhabited =
        Terms.and(
            root.subtree()
                .flatMap(state -> state.parameter().stream())
                .map(each -> Terms.some(each.atoms()))
                .toList());
    return Terms.implies(inhabited, Terms.and(rules));
  }

  private static Term alternatives(Snapshot snapshot, State state) {
    List<Term> alternatives = new ArrayList<>();
    List<Term> some = new ArrayList<>();
    List<Term> all = new ArrayList<>();
    for (State child : state.children()) {
      Term active = snapshot.isActive(Reference.current(child));
      List<Binding> own = child.instances().subList(state.level(), child.level());
      (child.isConcurrent() ? some : alternatives).add(Terms.exists(own, active));
      all.add(child.isConcurrent() ? Terms.all(own, active) : Terms.TRUE);
    }
    alternatives.add(Terms.or(some));
    return Terms.and(Terms.implies(Terms.or(some), Terms.and(all)), atMostOne(alternatives));
  }

  private static Term atMostOne(List<Term> formulas) {
    if (formulas.size() <= 1) {
      return Terms.TRUE;
    }
    List<Term> left = formulas.subList(0, formulas.size() / 2);
    List<Term> right = formulas.subList(left.size(), formulas.size());
    return Terms.and(
        atMostOne(left), atMostOne(right), Terms.not(Terms.and(Terms.or(left), Terms.or(right))));
  }
}
