package alloy2tla.translator.resolve;

import alloy2tla.grammar.Code;
import alloy2tla.grammar.Span;
import alloy2tla.grammar.Symbol;
import alloy2tla.grammar.syntax.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Gives a name its readings: a variable hides a macro, which hides everything else. */
final class Names {
  private final Place place;
  private final String name;
  private final Span span;
  private final List<Draft> readings = new ArrayList<>();
  private final List<Supplier<Symbol>> meant = new ArrayList<>();

  private Names(Place place, String name, Span span) {
    this.place = place;
    this.name = name;
    this.span = span;
  }

  static Draft draft(Expr.Name name, Place place) {
    place
        .session()
        .diagnostics()
        .askingAt(name.text())
        .ifPresent(editor -> Completions.offer(name, place, Optional.empty(), editor));
    Optional<Draft> local = place.local(name);
    if (local.isPresent()) {
      return Drafts.at(name.span(), local.get());
    }
    List<Module.Macro> macros = place.module().visible(name.text(), Module.Macro.class);
    if (macros.size() > 1) {
      throw new Fault(
          Code.AMBIGUOUS_NAME,
          name.span(),
          "several modules have a macro `" + name.text() + "`: put an alias before it");
    }
    return macros.isEmpty()
        ? new Names(place, name.text(), name.span()).declared(true)
        : macro(macros.get(0), name.span(), place);
  }

  /** An editor's cursor after a dot, where only some names fit. It has no reading. */
  static Draft afterDot(Expr.Name cursor, Type left, Place place) {
    place.environment().meanings(cursor, new PlaceSite(place));
    place
        .session()
        .diagnostics()
        .askingAt(cursor.text())
        .ifPresent(editor -> Completions.offer(cursor, place, Optional.of(left), editor));
    return new Names(place, cursor.text(), cursor.span()).declared(true);
  }

  /** {@code @name}, which takes no implicit {@code this}. */
  static Draft whole(Expr.WholeField name, Place place) {
    return new Names(place, name.text(), name.span()).declared(false);
  }

  private static Draft macro(Module.Macro macro, Span span, Place caller) {
    caller.session().diagnostics().mention(span, macro::symbol);
    List<Expr.Name> parameters = macro.syntax().parameters();
    BiFunction<List<Draft>, Span, Draft> expand =
        (arguments, whole) -> {
          Place place = Place.in(macro.module(), caller.session()).as(Place.Role.MACRO);
          if (caller.role() == Place.Role.FIELD_BOUND) {
            place = place.under(Environment.EMPTY);
          }
          for (int i = 0; i < parameters.size(); i++) {
            place = place.with(parameters.get(i), settled(arguments.get(i)));
          }
          return Drafts.at(whole, place.draft(macro.syntax().body()));
        };
    return parameters.isEmpty()
        ? expand.apply(List.of(), span)
        : new Draft.Template(
            macro.syntax().name().text(), parameters.size(), List.of(), span, expand);
  }

  /**
   * An argument means the same throughout a macro's body. A bound, or a function's name, is passed
   * as it is.
   */
  private static Draft settled(Draft argument) {
    boolean value =
        argument.type().isFormula() != argument.type().isRelation()
            && !(argument instanceof Draft.Constrained);
    return value ? Draft.of(Drafts.value(argument), argument.span()) : argument;
  }

  private Draft declared(boolean implicitThis) {
    Optional<Draft> self =
        implicitThis && place.owner() != null ? place.local("this") : Optional.empty();
    place.module().sigs(name).forEach(this::addSig);
    place.module().visible(name, FieldSymbol.class).forEach(field -> addField(field, self));
    if (place.role() != Place.Role.FIELD_BOUND
        && (place.role() != Place.Role.HEADER || readings.isEmpty())) {
      place
          .module()
          .visible(name, FunctionSymbol.class)
          .forEach(function -> addFunction(function, self));
    }
    if (readings.isEmpty()) {
      return BuiltInForms.draft(name, span, place).orElseThrow(this::unknown);
    }
    // With one meaning, an editor need not wait for a context that may be at fault.
    if (meant.size() == 1) {
      place.session().diagnostics().mention(span, meant.get(0));
    }
    return Choice.of(name, readings, span, place.session());
  }

  /** Notes one meaning of the name, and gives what to run when a reading of it is picked. */
  private Runnable meaning(Supplier<Symbol> symbol) {
    meant.add(symbol);
    return () -> place.session().picked(span, symbol);
  }

  private Draft reading(Typed value, int weight, Supplier<Symbol> symbol) {
    Runnable picked = meaning(symbol);
    return new Draft.Value(
        value.type(),
        weight,
        span,
        relevant -> {
          picked.run();
          return value;
        });
  }

  private void addSig(SigSymbol sig) {
    readings.add(reading(sig.value(place.session()), 0, () -> place.module().symbol(name, sig)));
  }

  private void addField(FieldSymbol field, Optional<Draft> self) {
    (place.role() == Place.Role.FIELD_BOUND ? field.value() : field.force())
        .ifPresent(
            value -> {
              SigSymbol owner = place.owner();
              boolean inherited = owner != null && owner.descendsFrom(field.owner());
              Draft whole = reading(value, owner == null || inherited ? 0 : 1, field::symbol);
              readings.add(
                  inherited && self.isPresent() ? whole.applyTo(self.get(), span, place) : whole);
            });
  }

  private void addFunction(FunctionSymbol function, Optional<Draft> self) {
    List<Type> types = function.header(place.session()).types();
    Runnable picked = meaning(function::symbol);
    if (self.isPresent() && !types.isEmpty() && types.get(0).intersects(self.get().type())) {
      readings.add(Calls.draft(function, picked, List.of(self.get()), 1, span, place));
    }
    readings.add(Calls.draft(function, picked, List.of(), 0, span, place));
  }

  private Fault unknown() {
    Module module = place.module();
    String message;
    if (name.equals("this")) {
      message = "`this` has a meaning only in a signature, or in a function with a receiver";
    } else if (!module.visible(name, FunctionSymbol.class).isEmpty()) {
      message = "the bound of a field cannot call `" + name + "`: state that in a fact";
    } else if (!module.visible(name, FieldSymbol.class).isEmpty()) {
      message = "the field `" + name + "` is not yet declared here";
    } else if (!module.visible(name, Module.Assertion.class).isEmpty()) {
      message = "`" + name + "` is an assertion, which only `check` can name";
    } else if (module.hides(name)) {
      message = "`" + name + "` is private to its module";
    } else {
      message =
          "nothing is named `"
              + name
              + "`"
              + (place.role() == Place.Role.FIELD_BOUND ? " before this field" : "")
              + Suggestions.nearest(
                  name,
                  Stream.of(
                          place.boundNames().map(Place.Local::name),
                          module.names(Module.Member.class),
                          place.environment().names())
                      .flatMap(Function.identity()));
    }
    return new Fault(Code.UNKNOWN_NAME, span, message);
  }
}
