package alloy2tla.checker.engine;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Relation;
import java.util.List;

/**
 * An inductive invariant of a problem's machine: no state is in the target, or in any of some
 * cubes. It stays inductive when interchangeable atoms are renamed.
 */
public record Proof(List<List<Literal>> excluded) {
  public Proof {
    excluded = List.copyOf(excluded);
  }

  /** That a relation holds a tuple, or that it does not. */
  public record Literal(Relation relation, List<Atom> tuple, boolean holds) {
    public Literal {
      tuple = List.copyOf(tuple);
    }
  }
}
