package alloy2tla.translator.resolve;

import alloy2tla.grammar.Symbol;
import alloy2tla.grammar.syntax.Expr;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A field of one signature. Its value is known once its bound is resolved. */
final class FieldSymbol implements Module.Member {
  private final SigSymbol owner;
  private final Expr.Name name;
  private final boolean isPrivate;
  private @Nullable Typed value;
  private @Nullable Runnable deferred;

  FieldSymbol(SigSymbol owner, Expr.Name name, boolean isPrivate) {
    this.name = name;
    this.owner = owner;
    this.isPrivate = isPrivate;
  }

  @Override
  public boolean isPrivate() {
    return isPrivate || owner.isPrivate();
  }

  @Override
  public Symbol symbol() {
    return new Symbol(
        Symbol.Kind.FIELD,
        name.text(),
        name.span(),
        owner.name().text() + "." + name.text(),
        value == null ? "" : value.type().toString());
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
