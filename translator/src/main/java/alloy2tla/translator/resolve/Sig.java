package alloy2tla.translator.resolve;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Multiplicity;
import alloy2tla.translator.core.Relation;
import java.util.List;
import java.util.Set;

/**
 * A signature. Its relation's name is the user's, with the module's alias if it is not the main
 * one.
 *
 * @param parents one for {@code extends}, any for a subset (built-in sets too), none at the top
 *     level
 * @param rank its place in the order of declaration, module by module
 */
public record Sig(
    Relation relation,
    Kind kind,
    List<Relation> parents,
    Multiplicity multiplicity,
    Set<Trait> traits,
    int rank,
    Span span) {
  /** How a signature relates to its parents. */
  public enum Kind {
    TOP_LEVEL,
    EXTENDS,
    IN,
    EQUALS
  }

  /** What else is declared of a signature. */
  public enum Trait {
    ABSTRACT,
    /** An {@code enum}: its children are in their order in {@link Model#sigs}. */
    ENUM,
    /** Passed to a module's {@code exactly} parameter. */
    EXACT,
    /** Left out of instances: a library's private signature, or a meta signature. */
    HIDDEN
  }

  public Sig {
    parents = List.copyOf(parents);
    traits = Set.copyOf(traits);
  }

  public String name() {
    return relation.name();
  }

  public boolean is(Trait trait) {
    return traits.contains(trait);
  }
}
