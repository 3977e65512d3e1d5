package alloy2tla.translator.plan.form;

import alloy2tla.translator.core.Origin;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Variable;
import java.util.List;

/**
 * A nondeterministic program, run left to right as TLC runs an action. Each run that does not fail
 * gives every target one value, once, and no term reads a target before that.
 */
public sealed interface Plan {
  /** Does nothing. */
  Plan SKIP = new Sequence(List.of());

  /** Has no run. */
  Plan FAIL = new Branch(List.of());

  <R> R accept(Visitor<R> visitor);

  /** One case for each kind of plan. */
  interface Visitor<R> {
    R test(Test plan);

    R assign(Assign plan);

    R choose(Choose plan);

    R keep(Keep plan);

    R sequence(Sequence plan);

    R branch(Branch plan);

    R ifElse(If plan);

    R each(Each plan);

    R once(Once plan);

    R invoke(Invoke plan);
  }

  /** Goes on, once, if a formula holds. */
  record Test(Term formula) implements Plan {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.test(this);
    }
  }

  /**
   * Gives a target a value.
   *
   * @param conforms whether the value is known to meet the relation's declaration. If it is not, a
   *     later test decides that, and the run must fail here if the representation cannot hold it
   */
  record Assign(Target target, Term value, boolean conforms) implements Plan {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.assign(this);
    }
  }

  /**
   * Goes on with each value of a domain as the target's.
   *
   * @param conforms as for {@link Assign}, of every value
   * @param origin the constraint or declaration that gave the domain
   */
  record Choose(Target target, Domain domain, boolean conforms, Origin origin) implements Plan {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.choose(this);
    }
  }

  /** {@code UNCHANGED}, of variable relations. No plan mentions that static relations stay. */
  record Keep(List<Relation> relations) implements Plan {
    public Keep {
      relations = List.copyOf(relations);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.keep(this);
    }
  }

  /** One plan after another. */
  record Sequence(List<Plan> steps) implements Plan {
    public Sequence {
      steps = List.copyOf(steps);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.sequence(this);
    }
  }

  /** The runs of each alternative. */
  record Branch(List<Plan> alternatives) implements Plan {
    public Branch {
      alternatives = List.copyOf(alternatives);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.branch(this);
    }
  }

  /** One of two plans. */
  record If(Term condition, Plan then, Plan otherwise) implements Plan {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.ifElse(this);
    }
  }

  /** Runs the body with each value of a domain. An atom variable has a domain of single atoms. */
  record Each(Variable variable, Domain domain, Plan body, Origin origin) implements Plan {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.each(this);
    }
  }

  /** Runs the body with a value that is worked out once. An atom variable's value is one atom. */
  record Once(Variable variable, Term value, Plan body) implements Plan {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.once(this);
    }
  }

  /** Runs a procedure. Arguments are values; that of an atom parameter is provably one atom. */
  record Invoke(Procedure procedure, List<Term> arguments) implements Plan {
    public Invoke {
      arguments = List.copyOf(arguments);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.invoke(this);
    }
  }
}
