package alloy2tla.translator.resolve;

import alloy2tla.grammar.syntax.Expr;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Names and forms that another language adds to Alloy's expressions. */
@FunctionalInterface
public interface Environment {
  /** Plain Alloy. */
  Environment EMPTY = (expr, site) -> List.of();

  /**
   * What an expression means here, or nothing if it is left to Alloy's rules. The resolver asks
   * about each node before its children, except about a name that a variable binds. Of several
   * meanings it picks one by type. A fault is reported by throwing {@link Diagnostics#fatal}.
   */
  List<Typed> meanings(Expr expr, Site site);

  /**
   * What a name in a scope stands for, ahead of any signature. It becomes a {@link Scope.Entry}.
   */
  default Optional<Relation> scoped(String name) {
    return Optional.empty();
  }

  /** Whether an entry of this name in a scope means nothing, and is dropped. */
  default boolean isIdleInScope(String name) {
    return false;
  }

  /** The names that it adds, to suggest in place of a misspelt one. */
  default Stream<String> names() {
    return Stream.empty();
  }

  /** The place where an expression stands, with the variables that are bound there. */
  interface Site {
    /** Resolves any expression in this place. An integer comes as a set. */
    Typed resolve(Expr expr);

    /** Resolves a formula in this place. */
    Term formula(Expr expr);

    /** Resolves the right side of a declaration. A bare unary bound means {@code one}. */
    TypedBound bound(Expr expr);

    /** This place with one more variable. */
    Site with(String name, Typed value);

    /** The same, for a variable that the text declares. */
    Site with(Expr.Name name, Typed value);

    /** The value of a variable, parameter or {@code let} name. */
    Optional<Typed> variable(Expr.Name name);

    /** Whether a signature, field, function or macro of this name is visible. */
    boolean isDeclared(String name);
  }
}
