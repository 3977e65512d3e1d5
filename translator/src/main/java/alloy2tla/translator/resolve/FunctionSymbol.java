package alloy2tla.translator.resolve;

import alloy2tla.grammar.Code;
import alloy2tla.grammar.Span;
import alloy2tla.grammar.Symbol;
import alloy2tla.grammar.syntax.Decl;
import alloy2tla.grammar.syntax.Expr;
import alloy2tla.grammar.syntax.Operator;
import alloy2tla.grammar.syntax.Paragraph;
import alloy2tla.translator.core.Definition;
import alloy2tla.translator.core.Sort;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A predicate or function. Its header and its body are each resolved when first needed. */
final class FunctionSymbol implements Module.Member {
  /** The parameters as aliases, the place where they are bound, and the result's type. */
  record Header(List<Variable> parameters, List<Type> types, Place place, Type result) {}

  private final Module module;
  private final Paragraph.Function syntax;
  private @Nullable Header header;
  private Session.@Nullable Measured<Definition> definition;

  /** The copies of a function that reaches recursion, by the calls around each. */
  private final Map<Map<FunctionSymbol, Integer>, Session.Measured<Definition>> unrolled =
      new HashMap<>();

  private boolean inHeader;

  FunctionSymbol(Module module, Paragraph.Function syntax) {
    this.module = module;
    this.syntax = syntax;
  }

  Module module() {
    return module;
  }

  @Override
  public boolean isPrivate() {
    return syntax.isPrivate();
  }

  @Override
  public Symbol symbol() {
    return new Symbol(
        syntax.result().isEmpty() ? Symbol.Kind.PREDICATE : Symbol.Kind.FUNCTION,
        name(),
        syntax.name().span(),
        title(),
        header == null || header.result().isFormula() ? "" : header.result().toString());
  }

  Paragraph.Function syntax() {
    return syntax;
  }

  String name() {
    return syntax.name().text();
  }

  String title() {
    return module.isLibrary() ? module.path() + "/" + name() : module.prefix() + name();
  }

  List<Expr.Name> parameterNames() {
    return syntax.parameters().stream().flatMap(decl -> decl.names().stream()).toList();
  }

  Header header(Session session) {
    if (header == null) {
      if (inHeader) {
        throw new Fault(
            Code.RECURSION,
            syntax.name().span(),
            "the declaration of `" + name() + "` depends on itself");
      }
      inHeader = true;
      try {
        header = resolveHeader(session);
        session.diagnostics().mention(syntax.name().span(), this::symbol);
      } finally {
        inHeader = false;
      }
    }
    return header;
  }

  /**
   * The definition for a call; or, if that lies too deep in others, what {@link Recursion} says.
   */
  Definition definition(Session session, Span call) {
    Recursion recursion = session.recursion();
    if (!recursion.endsAt(this)) {
      return recursion.inside(this, () -> resolved(session, call));
    }
    Header own = header(session);
    if (!recursion.isUnrolled()) {
      return Recursion.mark(name(), own.parameters(), nothing(own.result()), call);
    }
    recursion.noteCycle();
    return define(own, own.result().isInt() ? new Term.Literal(0) : nothing(own.result()));
  }

  /** The definition for {@code run}, which to the Analyzer is no call. */
  Definition entered(Session session, Span command) {
    return session.recursion().isUnrolled()
        ? resolved(session, command)
        : definition(session, command);
  }

  private Definition resolved(Session session, Span call) {
    Recursion recursion = session.recursion();
    Session.Measured<Definition> known = definition;
    if (known == null && !unrolled.isEmpty()) {
      recursion.noteCycle();
      known = unrolled.get(recursion.context());
    }
    if (known != null) {
      session.reach(call, known.height());
      return known.value();
    }
    int cycles = recursion.cycles();
    // Copies lie within each other, so each has parameters of its own.
    Header own = recursion.isUnrolled() ? resolveHeader(session) : header(session);
    Session.Measured<Definition> made =
        session.measured(call, () -> define(own, checkedBody(own, session)));
    if (cycles == recursion.cycles() && unrolled.isEmpty()) {
      definition = made;
    } else {
      unrolled.put(recursion.context(), made);
    }
    return made.value();
  }

  private Term checkedBody(Header own, Session session) {
    try {
      return body(own.place(), own.result());
    } catch (Fault fault) {
      fault.report(session.diagnostics());
      return nothing(own.result());
    }
  }

  private Definition define(Header own, Term body) {
    return new Definition(
        name(),
        title(),
        module.isLibrary() ? Definition.Kind.LIBRARY : Definition.Kind.USER,
        own.parameters(),
        body,
        syntax.span());
  }

  /** The body, in a place that binds the parameters. */
  Term body(Place place, Type result) {
    if (result.isFormula()) {
      return place.formula(syntax.body());
    }
    Draft body = place.draft(syntax.body());
    Typed value = Drafts.relation(body, body.type().intersects(result) ? result : body.type());
    if (value.type().arity() != result.arity()) {
      throw new Fault(
          Code.TYPE,
          syntax.body().span(),
          "`"
              + name()
              + "` is declared to give "
              + result
              + ", but its body has the type "
              + value.type());
    }
    return value.term();
  }

  private Header resolveHeader(Session session) {
    Place place = Place.in(module, session).as(Place.Role.HEADER);
    List<Variable> parameters = new ArrayList<>();
    List<Type> types = new ArrayList<>();
    for (Decl decl : syntax.parameters()) {
      refuseTime(decl.bound());
      Type type = Binders.bound(decl, place).type();
      for (Expr.Name name : decl.names()) {
        if (place.local(name.text()).isPresent()) {
          throw new Fault(
              Code.DUPLICATE_NAME,
              name.span(),
              "there is already a parameter `" + name.text() + "`");
        }
        Variable alias = Variable.alias(name.text(), Sort.RELATION, type.arity());
        parameters.add(alias);
        types.add(type);
        place = place.with(name, new Typed(alias, type));
      }
    }
    Type result =
        syntax.result().isPresent()
            ? Binders.bound(syntax.result().get(), place).type()
            : Type.FORMULA;
    return new Header(parameters, types, place.as(Place.Role.BODY), result);
  }

  private static void refuseTime(Expr bound) {
    if (bound.contains(expr -> expr instanceof Expr.Unary unary && unary.op() == Operator.PRIME)) {
      throw new Fault(Code.PRIME, bound.span(), "the bound of a parameter cannot hold a prime");
    }
  }

  private static Term nothing(Type result) {
    return result.isFormula() ? Terms.FALSE : new Term.Empty(result.arity());
  }
}
