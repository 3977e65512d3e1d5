package alloy2tla.translator.resolve;

import alloy2tla.grammar.Code;
import alloy2tla.grammar.Span;
import alloy2tla.grammar.syntax.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** Gives a name its readings: a variable hides a macro, which hides everything else. */
final class Names {
  private final Place place;
  private final String name;
  private final Span span;
  private final List<Draft> readings = new ArrayList<>();

  private Names(Place place, String name, Span span) {
    this.place = place;
    this.name = name;
    this.span = span;
  }

  static Draft draft(Expr.Name name, Place place) {
    Optional<Draft> local = place.local(name.text());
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

  /** {@code @name}, which takes no implicit {@code this}. */
  static Draft whole(Expr.WholeField name, Place place) {
    return new Names(place, name.text(), name.span()).declared(false);
  }

  private static Draft macro(Module.Macro macro, Span span, Place caller) {
    List<Expr.Name> parameters = macro.syntax().parameters();
    BiFunction<List<Draft>, Span, Draft> expand =
        (arguments, whole) -> {
          Place place = Place.in(macro.module(), caller.session()).as(Place.Role.MACRO);
          if (caller.role() == Place.Role.FIELD_BOUND) {
            place = place.under(Environment.EMPTY);
          }
          for (int i = 0; i < parameters.size(); i++) {
            place = place.with(parameters.get(i).text(), settled(arguments.get(i)));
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
    place
        .module()
        .sigs(name)
        .forEach(sig -> readings.add(Draft.of(sig.value(place.session()), span)));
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
    return Choice.of(name, readings, span, place.session());
  }

  private void addField(FieldSymbol field, Optional<Draft> self) {
    (place.role() == Place.Role.FIELD_BOUND ? field.value() : field.force())
        .ifPresent(
            value -> {
              SigSymbol owner = place.owner();
              boolean inherited = owner != null && owner.descendsFrom(field.owner());
              Draft whole =
                  new Draft.Value(
                      value.type(), owner == null || inherited ? 0 : 1, span, relevant -> value);
              readings.add(
                  inherited && self.isPresent() ? whole.applyTo(self.get(), span, place) : whole);
            });
  }

  private void addFunction(FunctionSymbol function, Optional<Draft> self) {
    List<Type> types = function.header(place.session()).types();
    if (self.isPresent() && !types.isEmpty() && types.get(0).intersects(self.get().type())) {
      readings.add(Calls.draft(function, List.of(self.get()), 1, span, place));
    }
    readings.add(Calls.draft(function, List.of(), 0, span, place));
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
                          place.localNames(),
                          module.names(Module.Member.class),
                          place.environment().names())
                      .flatMap(Function.identity()));
    }
    return new Fault(Code.UNKNOWN_NAME, span, message);
  }
}
