package alloy2tla.translator.temporal;

import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;

/** What the present alone says of a formula about the future. */
final class Present implements Ltl.Visitor<Term> {
  private final boolean sufficient;

  private Present(boolean sufficient) {
    this.sufficient = sufficient;
  }

  /** A formula over one step that the given one implies. */
  static Term necessary(Ltl formula) {
    return formula.accept(new Present(false));
  }

  /** A state formula that implies the given one, however the trace goes on. */
  static Term sufficient(Ltl formula) {
    return formula.accept(new Present(true));
  }

  @Override
  public Term now(Ltl.Now node) {
    return sufficient && Reach.of(node.formula()) == Reach.STEP ? open() : node.formula();
  }

  @Override
  public Term and(Ltl.And node) {
    return Terms.and(node.operands().stream().map(each -> each.accept(this)).toList());
  }

  @Override
  public Term or(Ltl.Or node) {
    return Terms.or(node.left().accept(this), node.right().accept(this));
  }

  @Override
  public Term all(Ltl.All node) {
    return now(new Ltl.Now(Terms.all(node.bindings(), node.body().accept(this))));
  }

  @Override
  public Term some(Ltl.Some node) {
    return now(new Ltl.Now(Terms.exists(node.bindings(), node.body().accept(this))));
  }

  @Override
  public Term next(Ltl.Next node) {
    return open();
  }

  @Override
  public Term until(Ltl.Until node) {
    return sufficient
        ? node.end().accept(this)
        : Terms.or(node.end().accept(this), node.meanwhile().accept(this));
  }

  @Override
  public Term releases(Ltl.Releases node) {
    return sufficient
        ? Terms.and(node.end().accept(this), node.meanwhile().accept(this))
        : node.meanwhile().accept(this);
  }

  @Override
  public Term fair(Ltl.Fair node) {
    return open();
  }

  private Term open() {
    return Terms.truth(!sufficient);
  }
}
