package alloy2tla.translator.resolve;

import alloy2tla.grammar.Span;
import alloy2tla.grammar.syntax.Decl;
import alloy2tla.grammar.syntax.Expr;
import alloy2tla.grammar.syntax.Paragraph;
import alloy2tla.grammar.syntax.Paragraph.Sigs.Link;
import alloy2tla.grammar.syntax.Paragraph.Sigs.Qualifier;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Terms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The meta signatures, which exist once a name has a {@code $}: an atom {@code A$} in {@code sig$}
 * for each signature, and {@code A$f} in {@code field$} for each field. Their fields are terms, and
 * no unknowns.
 */
final class MetaModel {

  private final Hierarchy hierarchy;
  private final Map<SigSymbol, SigSymbol> ofSig = new LinkedHashMap<>();
  private final Map<SigSymbol, Map<String, SigSymbol>> ofFields = new HashMap<>();
  private final List<Constraint> facts = new ArrayList<>();

  /** Declares the meta signatures of all that is placed, if any module uses them. */
  MetaModel(List<Module> modules, Hierarchy hierarchy) {
    this.hierarchy = hierarchy;
    if (modules.stream()
        .anyMatch(
            module ->
                module
                    .file()
                    .contains(
                        expr -> expr instanceof Expr.Name name && name.text().contains("$")))) {
      declare(modules);
    }
  }

  /** That a root with no atoms under it is empty, as an abstract signature would not be. */
  List<Constraint> facts() {
    return facts;
  }

  /** Gives the meta signatures their fields, once the model's own are declared. */
  void define(Fields fields, Session session) {
    ofSig.forEach(
        (sig, meta) -> {
          field(meta, "value", () -> Optional.of(sig.value(session)), session);
          field(meta, "fields", () -> Optional.of(union(fieldAtoms(sig))), session);
          field(
              meta,
              "subfields",
              () ->
                  Optional.of(
                      union(
                          ofSig.keySet().stream()
                              .filter(other -> other == sig || extendsSig(other, sig))
                              .flatMap(this::fieldAtoms))),
              session);
          field(
              meta,
              "parent",
              () ->
                  Optional.of(
                      union(
                          sig.placing().parents().stream()
                              .filter(parent -> sig.syntax().link() == Link.EXTENDS)
                              .map(ofSig::get))),
              session);
          for (Fields.Entry entry : fields.of(sig)) {
            field(
                Objects.requireNonNull(
                    Objects.requireNonNull(ofFields.get(sig)).get(entry.name().text())),
                "value",
                entry.symbol()::force,
                session);
          }
        });
  }

  private void declare(List<Module> modules) {
    Module main = modules.get(0);
    List<SigSymbol> sigs = hierarchy.symbols();
    SigSymbol sigRoot = add(main, "sig$", Qualifier.ABSTRACT, Link.NONE, List.of());
    SigSymbol fieldRoot = add(main, "field$", Qualifier.ABSTRACT, Link.NONE, List.of());
    Map<Boolean, List<SigSymbol>> byVariability =
        Map.of(true, new ArrayList<>(), false, new ArrayList<>());
    for (SigSymbol sig : sigs) {
      String name = sig.name().text() + "$";
      SigSymbol meta = add(sig.module(), name, Qualifier.ONE, Link.EXTENDS, List.of(sigRoot));
      ofSig.put(sig, meta);
      Objects.requireNonNull(byVariability.get(sig.is(Qualifier.VAR))).add(meta);
      Map<String, SigSymbol> own = new LinkedHashMap<>();
      ofFields.put(sig, own);
      for (Decl decl : sig.syntax().fields()) {
        for (Expr.Name field : decl.names()) {
          SigSymbol atom =
              add(
                  sig.module(),
                  name + field.text(),
                  Qualifier.ONE,
                  Link.EXTENDS,
                  List.of(fieldRoot));
          own.put(field.text(), atom);
          Objects.requireNonNull(byVariability.get(decl.is(Decl.Modifier.VAR))).add(atom);
        }
      }
    }
    add(main, "static$", Qualifier.PRIVATE, Link.EQUALS, orNone(byVariability.get(false)));
    add(main, "var$", Qualifier.PRIVATE, Link.EQUALS, orNone(byVariability.get(true)));
    emptyIf(sigs.isEmpty(), sigRoot);
    emptyIf(ofFields.values().stream().allMatch(Map::isEmpty), fieldRoot);
  }

  private static boolean extendsSig(SigSymbol sig, SigSymbol ancestor) {
    return sig.syntax().link() == Link.EXTENDS && sig.descendsFrom(ancestor);
  }

  private static List<SigSymbol> orNone(@Nullable List<SigSymbol> atoms) {
    return atoms == null || atoms.isEmpty() ? List.of(SigSymbol.NONE) : atoms;
  }

  private void emptyIf(boolean childless, SigSymbol root) {
    if (childless) {
      facts.add(
          new Constraint("", Constraint.Kind.STRUCTURE, Terms.no(root.relation()), Span.NONE));
    }
  }

  private SigSymbol add(
      Module module, String text, Qualifier qualifier, Link link, List<SigSymbol> parents) {
    Expr.Name name = new Expr.Name(text, Span.NONE);
    SigSymbol sig =
        new SigSymbol(
            module,
            name,
            new Paragraph.Sigs(
                List.of(name),
                Set.of(qualifier),
                link,
                List.of(),
                List.of(),
                Optional.empty(),
                Span.NONE));
    sig.addTrait(Sig.Trait.HIDDEN, true);
    module.declare(text, sig);
    hierarchy.place(sig, parents);
    return sig;
  }

  private Stream<SigSymbol> fieldAtoms(SigSymbol sig) {
    return ofFields.getOrDefault(sig, Map.of()).values().stream();
  }

  private static Typed union(Stream<SigSymbol> atoms) {
    List<SigSymbol> all = atoms.toList();
    return new Typed(
        Terms.union(all.stream().map(SigSymbol::relation).toList()),
        all.stream().map(SigSymbol::type).reduce(Type.NONE, Type::merge));
  }

  private static void field(
      SigSymbol meta, String name, Supplier<Optional<Typed>> value, Session session) {
    FieldSymbol field = new FieldSymbol(meta, new Expr.Name(name, Span.NONE), false);
    field.defer(
        () ->
            value
                .get()
                .ifPresent(
                    row ->
                        field.define(
                            new Typed(
                                Terms.product(meta.relation(), row.term()),
                                meta.type().product(row.type())))));
    meta.module().declare(name, field);
    session.metaAtoms().put(meta.relation(), meta.type());
  }
}
