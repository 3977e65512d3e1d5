package alloy2tla.translator.spec;

import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.plan.form.Plan;
import java.util.List;

/**
 * A temporal formula that TLA+ can state and TLC can check. Stuttering does not change its value.
 */
public sealed interface Property {
  Property FALSE = new State(Terms.FALSE);

  <R> R accept(Visitor<R> visitor);

  /** One case for each kind of formula. */
  interface Visitor<R> {
    R state(State node);

    R step(Step node);

    R fair(Fair node);

    R compound(Compound node);

    R forAll(ForAll node);
  }

  /** A formula about one state. */
  record State(Term formula) implements Property {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.state(this);
    }
  }

  /**
   * {@code [][action]_vars} if it is about every step, and otherwise {@code []<><<action>>_vars}.
   */
  record Step(boolean every, Term action) implements Property {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.step(this);
    }
  }

  /** {@code SF_vars(action)} or {@code WF_vars(action)}. */
  record Fair(boolean strong, Plan action) implements Property {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.fair(this);
    }
  }

  /** A connective or a temporal operator. */
  record Compound(Op op, List<Property> operands) implements Property {
    public Compound {
      operands = List.copyOf(operands);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.compound(this);
    }
  }

  /** A quantifier over constant sets. */
  record ForAll(List<Binding> bindings, Property body) implements Property {
    public ForAll {
      bindings = List.copyOf(bindings);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.forAll(this);
    }
  }

  /** The operators of a {@link Compound}. */
  enum Op {
    NOT,
    AND,
    OR,
    IMPLIES,
    ALWAYS,
    EVENTUALLY;

    Property of(Property... operands) {
      return new Compound(this, List.of(operands));
    }
  }
}
