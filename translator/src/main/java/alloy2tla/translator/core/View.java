package alloy2tla.translator.core;

/**
 * Something that the user sees in an instance, and the term that gives its value in each state.
 *
 * @param name the user's name: {@code Node}, {@code Node.inbox}, {@code Root/A/v}
 * @param parent the name of the signature that this one extends, or empty
 */
public record View(String name, Kind kind, Term value, boolean variable, String parent) {
  /** What a view shows. */
  public enum Kind {
    /**
     * A top-level or {@code extends} signature, listed after its parent. The last to hold an atom
     * names it.
     */
    SIGNATURE,
    SUBSET,
    FIELD,
    /** The {@code next} of an ordering, named as its signature with {@code /next}. */
    ORDER,
    /** A Dash+ or DynAlloy variable. */
    VARIABLE,
    /** An environment variable, or the environment's events. */
    INPUT,
    /** Active states, internal events, stability, a program counter. */
    CONTROL
  }

  public View(String name, Kind kind, Term value, boolean variable) {
    this(name, kind, value, variable, "");
  }

  public View withValue(Term newValue) {
    return new View(name, kind, newValue, variable, parent);
  }
}
