package alloy2tla.translator.resolve;

import alloy2tla.grammar.Code;
import alloy2tla.grammar.Diagnostics;
import alloy2tla.grammar.Span;
import alloy2tla.grammar.syntax.Expr;
import alloy2tla.grammar.syntax.Paragraph.Sigs.Link;
import alloy2tla.grammar.syntax.Paragraph.Sigs.Qualifier;
import alloy2tla.translator.core.Multiplicity;
import alloy2tla.translator.core.Relation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Places each signature under its parents, which gives it a relation and a type. */
final class Hierarchy {
  private static final int MOST_LEVELS = 250;

  private final List<SigSymbol> ordered = new ArrayList<>();
  private final Set<SigSymbol> placing = new HashSet<>();
  private final Map<SigSymbol, Integer> levels = new HashMap<>();

  private final Diagnostics diagnostics;

  Hierarchy(Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
  }

  /** The signatures placed so far, each after its parents. */
  List<SigSymbol> symbols() {
    return List.copyOf(ordered);
  }

  void place(SigSymbol sig) {
    if (sig.isPlaced()) {
      return;
    }
    Expr.Name name = sig.name();
    if (!placing.add(sig)) {
      throw new Fault(Code.HIERARCHY, name.span(), "`" + name.text() + "` is its own ancestor");
    }
    requireWithinLimit(placing.size(), sig);
    List<SigSymbol> parents =
        sig.syntax().parents().stream().map(each -> parent(each, sig)).distinct().toList();
    parents.forEach(this::place);
    placing.remove(sig);
    int level = 1 + parents.stream().mapToInt(each -> levels.getOrDefault(each, 0)).max().orElse(0);
    requireWithinLimit(level, sig);
    levels.put(sig, level);
    place(sig, parents);
  }

  void place(SigSymbol sig, List<SigSymbol> parents) {
    checkQualifiers(sig);
    Relation relation =
        new Relation(
            sig.module().prefix() + sig.name().text(), sig.name().text(), 1, sig.is(Qualifier.VAR));
    if (isSubset(sig)) {
      Type type = parents.stream().map(SigSymbol::type).reduce(Type.INVALID, Type::merge);
      sig.place(new SigSymbol.Placing(new Typed(relation, type), parents, Optional.empty()));
    } else {
      SigSymbol parent = parents.isEmpty() ? SigSymbol.UNIV : parents.get(0);
      Sector sector = new Sector(relation.name(), extensible(parent, sig));
      sig.place(
          new SigSymbol.Placing(
              new Typed(relation, Type.of(sector)),
              parent == SigSymbol.UNIV ? List.of() : parents,
              Optional.of(sector)));
    }
    sig.addTrait(Sig.Trait.ABSTRACT, sig.is(Qualifier.ABSTRACT));
    sig.addTrait(Sig.Trait.HIDDEN, sig.isPrivate() && sig.module().isLibrary());
    ordered.add(sig);
  }

  /** For an editor, a parent that is not known reads as {@code univ}. */
  private SigSymbol parent(Expr.Name name, SigSymbol child) {
    try {
      return child.module().sig(name);
    } catch (Fault fault) {
      diagnostics.tolerate(fault.fatal(diagnostics));
      return SigSymbol.UNIV;
    }
  }

  /** The sets whose union is {@code univ}. */
  List<Relation> roots() {
    return Stream.concat(
            ordered.stream()
                .filter(sig -> kind(sig) == Sig.Kind.TOP_LEVEL)
                .map(SigSymbol::relation),
            Stream.of(Builtins.INT, Builtins.STRING))
        .toList();
  }

  List<Sig> sigs(List<Module> modules) {
    Map<SigSymbol, Integer> ranks = new HashMap<>();
    modules.forEach(
        module -> module.all(SigSymbol.class).forEach(sig -> ranks.put(sig, ranks.size())));
    // A subset of univ is one of every root, so it must follow them all.
    return ordered.stream()
        .sorted(Comparator.comparing(sig -> isSubset(sig) && sig.descendsFrom(SigSymbol.UNIV)))
        .map(
            sig ->
                new Sig(
                    sig.relation(),
                    kind(sig),
                    parents(sig),
                    multiplicity(sig),
                    sig.traits(),
                    Objects.requireNonNull(ranks.get(sig)),
                    sig.name().span()))
        .toList();
  }

  private List<Relation> parents(SigSymbol sig) {
    List<SigSymbol> parents = sig.placing().parents();
    return parents.contains(SigSymbol.UNIV)
        ? roots()
        : parents.stream()
            .filter(parent -> parent != SigSymbol.NONE)
            .map(SigSymbol::relation)
            .toList();
  }

  private static void requireWithinLimit(int level, SigSymbol sig) {
    if (level > MOST_LEVELS) {
      throw new Fault(
          Code.LIMIT,
          sig.name().span(),
          "signatures nest deeper than the limit of " + MOST_LEVELS + " levels");
    }
  }

  private static Sector extensible(SigSymbol parent, SigSymbol child) {
    Span span = child.name().span();
    String name = "`" + parent.name().text() + "`";
    if (parent.isBuiltIn() && parent != SigSymbol.UNIV) {
      throw new Fault(Code.HIERARCHY, span, name + " is built in and cannot be extended: use `in`");
    }

    return parent
        .placing()
        .sector()
        .orElseThrow(
            () ->
                new Fault(
                    Code.HIERARCHY,
                    span,
                    name + " is a subset signature and cannot be extended: use `in`"));
  }

  private static void checkQualifiers(SigSymbol sig) {
    if (Stream.of(Qualifier.LONE, Qualifier.ONE, Qualifier.SOME).filter(sig::is).count() > 1) {
      throw new Fault(
          Code.HIERARCHY,
          sig.name().span(),
          "a signature is at most one of `lone`, `one` and `some`");
    }
    if (isSubset(sig) && sig.is(Qualifier.ABSTRACT)) {
      throw new Fault(Code.HIERARCHY, sig.name().span(), "a subset signature cannot be abstract");
    }
  }

  private static boolean isSubset(SigSymbol sig) {
    return sig.syntax().link() == Link.IN || sig.syntax().link() == Link.EQUALS;
  }

  private static Sig.Kind kind(SigSymbol sig) {
    return switch (sig.syntax().link()) {
      case IN -> Sig.Kind.IN;
      case EQUALS -> Sig.Kind.EQUALS;
      case NONE, EXTENDS ->
          sig.placing().parents().isEmpty() ? Sig.Kind.TOP_LEVEL : Sig.Kind.EXTENDS;
    };
  }

  private static Multiplicity multiplicity(SigSymbol sig) {
    return sig.is(Qualifier.ONE)
        ? Multiplicity.ONE
        : sig.is(Qualifier.LONE)
            ? Multiplicity.LONE
            : sig.is(Qualifier.SOME) ? Multiplicity.SOME : Multiplicity.SET;
  }
}
