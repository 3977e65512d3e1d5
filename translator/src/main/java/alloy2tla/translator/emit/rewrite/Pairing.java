package alloy2tla.translator.emit.rewrite;

import alloy2tla.templates.Logic;
import alloy2tla.templates.Operator;
import alloy2tla.templates.Tla;
import alloy2tla.translator.core.Lists;

/**
 * Writes a statement about all pairs of a set with one quantifier: {@code \A a \in S : p => \A b
 * \in S : q} becomes {@code \A a \in S, b \in S : p => q}. TLC then tests {@code p} for each pair,
 * so this is only for readers.
 */
public final class Pairing {
  private Pairing() {}

  public static Tla pair(Tla node) {
    Tla whole = node.isLeaf() ? node : node.map(Pairing::pair);
    if (whole instanceof Tla.Binding outer
        && outer.binder() == Tla.Binder.FOR_ALL
        && outer.ranges().size() == 1
        && outer.body().is(Operator.IMPLIES)
        && outer.body().parts().get(1) instanceof Tla.Binding inner
        && inner.binder() == Tla.Binder.FOR_ALL
        && inner.ranges().size() == 1
        && inner.ranges().get(0).set().isLeaf()
        && inner.ranges().get(0).set().equals(outer.ranges().get(0).set())) {
      return new Tla.Binding(
          Tla.Binder.FOR_ALL,
          Lists.concat(outer.ranges(), inner.ranges()),
          Logic.implies(outer.body().parts().get(0), inner.body()));
    }
    return whole;
  }
}
