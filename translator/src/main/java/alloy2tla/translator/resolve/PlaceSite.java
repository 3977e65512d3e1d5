package alloy2tla.translator.resolve;

import alloy2tla.grammar.Diagnostics;
import alloy2tla.grammar.syntax.Expr;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import java.util.Optional;
import java.util.function.Supplier;

/** A {@link Place} as other languages see it: a fault leaves as an exception with diagnostics. */
record PlaceSite(Place place) implements Environment.Site {
  @Override
  public Typed resolve(Expr expr) {
    return checked(
        () -> {
          Typed value = Drafts.value(place.draft(expr));
          return value.type().isFormula()
              ? Typed.formula(Terms.at(expr.span(), value.term()))
              : Drafts.boxed(value);
        });
  }

  @Override
  public Term formula(Expr expr) {
    return checked(() -> place.formula(expr));
  }

  @Override
  public Environment.Site with(String name, Typed value) {
    return new PlaceSite(place.with(name, value));
  }

  @Override
  public Environment.Site with(Expr.Name name, Typed value) {
    return new PlaceSite(place.with(name, value));
  }

  @Override
  public Optional<Typed> variable(Expr.Name name) {
    return place.local(name).flatMap(draft -> place.session().trial(() -> Drafts.value(draft)));
  }

  @Override
  public boolean isDeclared(String name) {
    return !place.module().sigs(name).isEmpty()
        || place.module().visible(name, Module.Member.class).stream()
            .anyMatch(member -> !(member instanceof Module.Assertion));
  }

  @Override
  public TypedBound bound(Expr expr) {
    return checked(() -> Binders.bound(expr, place));
  }

  /** The result of a step, which must leave no error behind, except for an editor. */
  <T> T checked(Supplier<T> step) {
    Diagnostics diagnostics = place.session().diagnostics();
    try {
      T result = step.get();
      if (diagnostics.editor().isEmpty()) {
        diagnostics.throwIfErrors();
      }
      return result;
    } catch (Fault fault) {
      throw fault.fatal(diagnostics);
    }
  }
}
