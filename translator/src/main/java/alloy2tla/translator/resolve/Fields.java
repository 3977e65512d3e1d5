package alloy2tla.translator.resolve;

import alloy2tla.grammar.Code;
import alloy2tla.grammar.Span;
import alloy2tla.grammar.syntax.Decl;
import alloy2tla.grammar.syntax.Expr;
import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Resolves the fields of all signatures, and states what their {@code disj} words mean. */
final class Fields {
  /** A field under its name and declaration. */
  record Entry(Expr.Name name, Decl decl, FieldSymbol symbol) {}

  private final Session session;
  private final Map<SigSymbol, List<Entry>> entries = new LinkedHashMap<>();
  private final Map<String, List<SigSymbol>> ownersByName = new HashMap<>();
  private final List<Field> resolved = new ArrayList<>();

  Fields(Session session) {
    this.session = session;
  }

  /** Declares a signature's fields. Those of its ancestors must be declared already. */
  void declare(SigSymbol sig) {
    List<Entry> own = new ArrayList<>();
    entries.put(sig, own);
    for (Decl decl : sig.syntax().fields()) {
      for (Expr.Name name : decl.names()) {
        Entry entry =
            new Entry(name, decl, new FieldSymbol(sig, name, decl.is(Decl.Modifier.PRIVATE)));
        session.recover(
            () -> {
              checkUnique(name, sig);
              sig.module().declare(name.text(), entry.symbol());
              own.add(entry);
              if (decl.is(Decl.Modifier.DEFINED)) {
                entry.symbol().defer(() -> session.recover(() -> resolve(entry)));
              } else {
                resolve(entry);
              }
            });
      }
    }
  }

  List<Entry> of(SigSymbol sig) {
    return entries.getOrDefault(sig, List.of());
  }

  /** All the fields, each after those that its bound reads. */
  List<Field> all() {
    entries.values().forEach(own -> own.forEach(entry -> entry.symbol().force()));
    return resolved;
  }

  /**
   * The formulas that the {@code disj} words among a signature's fields stand for, by where they
   * are.
   */
  Map<Span, Term> disjointness(SigSymbol sig) {
    Map<Span, Term> formulas = new LinkedHashMap<>();
    Map<Span, List<Entry>> byDecl =
        of(sig).stream()
            .collect(
                Collectors.groupingBy(
                    entry -> entry.decl().span(), LinkedHashMap::new, Collectors.toList()));
    byDecl.forEach(
        (span, group) -> {
          Decl decl = group.get(0).decl();
          List<Term> relations =
              group.stream()
                  .flatMap(entry -> entry.symbol().value().stream())
                  .map(Typed::term)
                  .toList();
          List<Term> parts = new ArrayList<>();
          if (decl.is(Decl.Modifier.DISJOINT_NAMES)) {
            parts.add(Binders.disjoint(relations));
          }
          if (decl.is(Decl.Modifier.DISJOINT_VALUES)) {
            relations.forEach(relation -> parts.add(apart(sig.relation(), relation)));
          }
          if (!parts.isEmpty()) {
            formulas.put(span, Terms.at(span, Terms.and(parts)));
          }
        });
    return formulas;
  }

  private static Term apart(Term owners, Term field) {
    Variable a = Variable.atom("a");
    Variable b = Variable.atom("b");
    return Terms.all(
        List.of(Binding.of(a, owners), Binding.of(b, owners)),
        Terms.implies(
            Binders.disjoint(List.of(a, b)),
            Binders.disjoint(List.of(Terms.join(a, field), Terms.join(b, field)))));
  }

  private void checkUnique(Expr.Name name, SigSymbol sig) {
    List<SigSymbol> owners = ownersByName.computeIfAbsent(name.text(), key -> new ArrayList<>());
    for (SigSymbol other : owners) {
      if (other == sig || other.type().intersects(sig.type())) {
        throw new Fault(
            Code.DUPLICATE_NAME,
            name.span(),
            "`"
                + other.name().text()
                + "` already has a field `"
                + name.text()
                + "`"
                + (other == sig ? "" : ", and shares atoms with `" + sig.name().text() + "`"));
      }
    }
    owners.add(sig);
  }

  private void resolve(Entry entry) {
    SigSymbol sig = entry.symbol().owner();
    Variable owner = Variable.atom("this");
    boolean defined = entry.decl().is(Decl.Modifier.DEFINED);
    Place place = Place.in(sig.module(), session).within(sig, new Typed(owner, sig.type()));
    TypedBound row =
        Binders.bound(
            entry.decl(),
            defined ? place : place.as(Place.Role.FIELD_BOUND).under(Environment.EMPTY));
    Relation relation =
        new Relation(
            sig.relation().name() + "." + entry.name().text(),
            entry.name().text(),
            1 + row.bound().arity(),
            entry.decl().is(Decl.Modifier.VAR));
    resolved.add(
        new Field(
            relation, new Bound.Rows(owner, sig.relation(), row.bound()), entry.name().span()));
    entry.symbol().define(new Typed(relation, sig.type().product(row.type())));
    session.diagnostics().mention(entry.name().span(), entry.symbol()::symbol);
  }
}
