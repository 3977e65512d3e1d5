package alloy2tla.translator.resolve;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A field of one signature. Its value is known once its bound is resolved. */
final class FieldSymbol implements Module.Member {
  private final SigSymbol owner;
  private final boolean isPrivate;
  private @Nullable Typed value;
  private @Nullable Runnable deferred;

  FieldSymbol(SigSymbol owner, boolean isPrivate) {
    this.owner = owner;
    this.isPrivate = isPrivate;
  }

  @Override
  public boolean isPrivate() {
    return isPrivate || owner.isPrivate();
  }

  SigSymbol owner() {
    return owner;
  }

  /** The value, if the field is declared by now. */
  Optional<Typed> value() {
    return Optional.ofNullable(value);
  }

  void define(Typed newValue) {
    value = newValue;
  }

  /** Puts off a defined field until it is needed, since its definition may call any function. */
  void defer(Runnable definition) {
    deferred = definition;
  }

  /**
   * The value, after running a deferred definition. A field is unknown within its own definition.
   */
  Optional<Typed> force() {
    Runnable definition = deferred;
    deferred = null;
    if (definition != null) {
      definition.run();
    }
    return value();
  }
}
