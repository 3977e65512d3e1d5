package alloy2tla.translator.resolve;

import alloy2tla.grammar.Code;
import alloy2tla.grammar.InvalidModelException;
import alloy2tla.grammar.Span;
import alloy2tla.grammar.Symbol;
import alloy2tla.grammar.syntax.Expr;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where an expression stands: all that decides what its names mean.
 *
 * @param owner the signature whose fact or field this is in, and whose fields mean {@code this.f}
 */
record Place(
    Session session,
    Module module,
    Environment environment,
    Role role,
    @Nullable SigSymbol owner,
    @Nullable Local locals) {
  /** Which names a place sees. */
  enum Role {
    /** Everything. */
    BODY,
    /** A function's parameters and result: functions only where nothing else has the name. */
    HEADER,
    /** No function, and only the fields declared so far. */
    FIELD_BOUND,
    /** Everything, in the body of a macro, which draws no warnings for one use of it. */
    MACRO
  }

  /** A bound name, where it is declared, and the names outside it. */
  record Local(String name, Span span, Draft value, @Nullable Local outer, AtomicBoolean used) {
    Symbol symbol() {
      return new Symbol(Symbol.Kind.LOCAL, name, span, name, value.type().toString());
    }
  }

  static Place in(Module module, Session session) {
    return new Place(session, module, session.environment(module), Role.BODY, null, null);
  }

  Place as(Role newRole) {
    return new Place(session, module, environment, newRole, owner, locals);
  }

  Place under(Environment other) {
    return new Place(session, module, other, role, owner, locals);
  }

  Place within(SigSymbol sig, Typed self) {
    return new Place(session, module, environment, role, sig, locals).with("this", self);
  }

  Place with(Expr.Name name, Draft value) {
    Local local = new Local(name.text(), name.span(), value, locals, new AtomicBoolean());
    session.diagnostics().mention(name.span(), local::symbol);
    return new Place(session, module, environment, role, owner, local);
  }

  Place with(Expr.Name name, Typed value) {
    return with(name, Draft.of(value, Span.NONE));
  }

  /** This place with a name that no text declares. */
  Place with(String name, Typed value) {
    return with(new Expr.Name(name, Span.NONE), value);
  }

  Optional<Draft> local(String name) {
    return local(new Expr.Name(name, Span.NONE));
  }

  Optional<Draft> local(Expr.Name name) {
    for (Local each = locals; each != null; each = each.outer()) {
      if (each.name().equals(name.text())) {
        each.used().set(true);
        session.diagnostics().mention(name.span(), each::symbol);
        return Optional.of(each.value());
      }
    }
    return Optional.empty();
  }

  /** Warns of each of the innermost names, given in the order bound, that nothing has looked up. */
  void warnUnused(List<Expr.Name> names) {
    Local each = locals;
    for (int i = names.size() - 1; i >= 0 && each != null; i--, each = each.outer()) {
      if (!each.used().get() && !each.name().startsWith("_")) {
        warn(Code.UNUSED_NAME, names.get(i).span(), "`" + each.name() + "` is never used");
      }
    }
  }

  Stream<Local> boundNames() {
    return Stream.iterate(locals, Objects::nonNull, Local::outer);
  }

  /** All the readings of an expression. */
  Draft draft(Expr expr) {
    session.charge(expr.span());
    if (environment != Environment.EMPTY
        && !(expr instanceof Expr.Name name && local(name.text()).isPresent())) {
      List<Typed> meanings = environment.meanings(expr, new PlaceSite(this));
      if (!meanings.isEmpty()) {
        return Choice.of(
            expr instanceof Expr.Name name ? name.text() : "",
            meanings.stream().map(each -> Draft.of(each, expr.span())).toList(),
            expr.span(),
            session);
      }
    }
    try {
      return session.nested(expr.span(), () -> expr.accept(new Drafter(this)));
    } catch (Fault fault) {
      return new Draft.Broken(fault, expr.span());
    }
  }

  /**
   * A formula. If it is at fault that is reported, and it reads as true, so that later faults are
   * found too.
   */
  Term formula(Expr expr) {
    try {
      return Terms.at(expr.span(), Drafts.formula(draft(expr)));
    } catch (Fault fault) {
      fault.report(session.diagnostics());
      return Terms.TRUE;
    } catch (InvalidModelException failure) {
      session.diagnostics().tolerate(failure);
      return Terms.TRUE;
    }
  }

  void warn(Code code, Span span, String message) {
    if (!module.isLibrary() && role != Role.MACRO) {
      session.warn(code, span, message);
    }
  }
}
