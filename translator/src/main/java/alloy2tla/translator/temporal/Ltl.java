package alloy2tla.translator.temporal;

import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Term;
import java.util.List;

/**
 * A formula about the future, in negation normal form. {@link Ltls} has the factories, which
 * simplify.
 */
sealed interface Ltl {
  <R> R accept(Visitor<R> visitor);

  /** One case for each kind of formula. */
  interface Visitor<R> {
    R now(Now node);

    R and(And node);

    R or(Or node);

    R all(All node);

    R some(Some node);

    R next(Next node);

    R until(Until node);

    R releases(Releases node);

    R fair(Fair node);
  }

  /** A formula over at most one step. */
  record Now(Term formula) implements Ltl {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.now(this);
    }
  }

  /** A conjunction. */
  record And(List<Ltl> operands) implements Ltl {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.and(this);
    }
  }

  /** A disjunction. If one side is over one step, it is the left. */
  record Or(Ltl left, Ltl right) implements Ltl {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.or(this);
    }
  }

  /** A universal quantifier, whose bounds read at most one step. */
  record All(List<Binding> bindings, Ltl body) implements Ltl {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.all(this);
    }
  }

  /** An existential quantifier, whose bounds read at most one step. */
  record Some(List<Binding> bindings, Ltl body) implements Ltl {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.some(this);
    }
  }

  /** {@code after operand}. */
  record Next(Ltl operand) implements Ltl {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.next(this);
    }
  }

  /** {@code meanwhile until end}; {@code eventually end} if {@code meanwhile} is true. */
  record Until(Ltl meanwhile, Ltl end) implements Ltl {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.until(this);
    }
  }

  /** {@code end releases meanwhile}; {@code always meanwhile} if {@code end} is false. */
  record Releases(Ltl end, Ltl meanwhile) implements Ltl {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.releases(this);
    }
  }

  /**
   * If {@code trigger} holds infinitely often, so does {@code response}. It is the same in every
   * state of a trace.
   */
  record Fair(Term trigger, Term response) implements Ltl {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.fair(this);
    }
  }
}
