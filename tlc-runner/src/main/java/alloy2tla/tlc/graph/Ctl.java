package alloy2tla.tlc.graph;

import java.util.List;

/**
 * A CTL formula in its existential basis. A dead end has no path, so it satisfies no {@link
 * Globally}. With fairness conditions, every path quantifier ranges over fair infinite paths.
 */
public sealed interface Ctl {
  Ctl TRUE = new And(List.of());

  <R> R accept(Visitor<R> visitor);

  /** One case for each kind of formula. */
  interface Visitor<R> {
    R label(Label node);

    R not(Not node);

    R and(And node);

    R next(Next node);

    R until(Until node);

    R globally(Globally node);

    R someInitial(SomeInitial node);
  }

  /** The states where a Boolean label holds. */
  record Label(String name) implements Ctl {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.label(this);
    }
  }

  /** A negation. */
  record Not(Ctl operand) implements Ctl {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.not(this);
    }
  }

  /** A conjunction. */
  record And(List<Ctl> operands) implements Ctl {
    public And {
      operands = List.copyOf(operands);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.and(this);
    }
  }

  /** {@code EX operand}. */
  record Next(Ctl operand) implements Ctl {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.next(this);
    }
  }

  /** {@code E[through U target]}. */
  record Until(Ctl through, Ctl target) implements Ctl {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.until(this);
    }
  }

  /** {@code EG operand}. */
  record Globally(Ctl operand) implements Ctl {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.globally(this);
    }
  }

  /** The operand holds in some initial state of this state's configuration. */
  record SomeInitial(Ctl operand) implements Ctl {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.someInitial(this);
    }
  }

  static Ctl not(Ctl operand) {
    return operand instanceof Not not ? not.operand() : new Not(operand);
  }

  static Ctl or(List<Ctl> operands) {
    return not(new And(operands.stream().map(Ctl::not).toList()));
  }

  static Ctl ef(Ctl operand) {
    return new Until(TRUE, operand);
  }

  static Ctl ax(Ctl operand) {
    return not(new Next(not(operand)));
  }

  static Ctl af(Ctl operand) {
    return not(new Globally(not(operand)));
  }

  static Ctl ag(Ctl operand) {
    return not(ef(not(operand)));
  }

  static Ctl au(Ctl through, Ctl target) {
    Ctl stuck = new Until(not(target), new And(List.of(not(through), not(target))));
    return new And(List.of(not(stuck), af(target)));
  }

  static Ctl allInitial(Ctl operand) {
    return not(new SomeInitial(not(operand)));
  }
}
