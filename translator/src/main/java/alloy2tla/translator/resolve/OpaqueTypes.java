package alloy2tla.translator.resolve;

/** Types for the atoms that another language adds, such as a statechart's states. */
public final class OpaqueTypes {
  private OpaqueTypes() {}

  /** The type of a set of atoms that no signature holds. Each call gives another. */
  public static Type named(String name) {
    return Type.of(new Sector(name, Sector.UNIV));
  }
}
