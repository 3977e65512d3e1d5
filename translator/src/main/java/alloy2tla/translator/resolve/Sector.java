package alloy2tla.translator.resolve;

import org.jspecify.annotations.Nullable;

/** A node of the {@code extends} tree, whose root is {@code univ}. Types are built from these. */
final class Sector {
  static final Sector UNIV = new Sector("univ", null);

  /** Below every other node. It gives an empty relation's type its arity. */
  static final Sector NONE = new Sector("none", null);

  static final Sector INT = new Sector("Int", UNIV);
  static final Sector SEQ_INT = new Sector("seq/Int", INT);
  static final Sector STRING = new Sector("String", UNIV);

  private final String name;
  private final @Nullable Sector parent;

  Sector(String name, @Nullable Sector parent) {
    this.name = name;
    this.parent = parent;
  }

  boolean isWithin(Sector other) {
    for (Sector each = this; each != null; each = each.parent) {
      if (each == other) {
        return true;
      }
    }
    return this == NONE;
  }

  Sector meet(Sector other) {
    return isWithin(other) ? this : other.isWithin(this) ? other : NONE;
  }

  @Override
  public String toString() {
    return name;
  }
}
