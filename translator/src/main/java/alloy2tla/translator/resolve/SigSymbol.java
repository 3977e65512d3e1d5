package alloy2tla.translator.resolve;

import alloy2tla.grammar.Span;
import alloy2tla.grammar.Symbol;
import alloy2tla.grammar.syntax.Expr;
import alloy2tla.grammar.syntax.Paragraph;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A signature while it is resolved: declared by the loader, then placed by {@link Hierarchy}. */
final class SigSymbol implements Module.Member {
  static final SigSymbol UNIV = builtIn("univ", Sector.UNIV, Terms.NONE);
  static final SigSymbol NONE = builtIn("none", Sector.NONE, Terms.NONE);

  private static final List<SigSymbol> BUILT_IN =
      List.of(
          UNIV,
          NONE,
          builtIn("Int", Sector.INT, Builtins.INT),
          builtIn("seq/Int", Sector.SEQ_INT, Builtins.SEQ_INT),
          builtIn("String", Sector.STRING, Builtins.STRING));

  /**
   * Where a signature stands among the others.
   *
   * @param sector its node of the {@code extends} tree; a subset has none
   */
  record Placing(Typed value, List<SigSymbol> parents, Optional<Sector> sector) {}

  private final @Nullable Module module;
  private final Expr.Name name;
  private final Paragraph.Sigs syntax;
  private final Set<Sig.Trait> traits = EnumSet.noneOf(Sig.Trait.class);
  private @Nullable Placing placing;
  private Optional<String> exactThrough = Optional.empty();

  SigSymbol(@Nullable Module module, Expr.Name name, Paragraph.Sigs syntax) {
    this.module = module;
    this.name = name;
    this.syntax = syntax;
  }

  static Optional<SigSymbol> builtIn(String name) {
    for (SigSymbol sig : BUILT_IN) {
      if (sig.name.text().equals(name)) {
        return Optional.of(sig);
      }
    }
    return Optional.empty();
  }

  private static SigSymbol builtIn(String text, Sector sector, Term term) {
    Expr.Name name = new Expr.Name(text, Span.NONE);
    SigSymbol sig = new SigSymbol(null, name, Paragraph.Sigs.plain(name));
    sig.place(new Placing(new Typed(term, Type.of(sector)), List.of(), Optional.of(sector)));
    return sig;
  }

  Module module() {
    return Objects.requireNonNull(module);
  }

  @Override
  public boolean isPrivate() {
    return is(Paragraph.Sigs.Qualifier.PRIVATE);
  }

  @Override
  public Symbol symbol() {
    return new Symbol(Symbol.Kind.SIGNATURE, name.text(), name.span());
  }

  boolean isBuiltIn() {
    return module == null;
  }

  Expr.Name name() {
    return name;
  }

  Paragraph.Sigs syntax() {
    return syntax;
  }

  boolean is(Paragraph.Sigs.Qualifier qualifier) {
    return syntax.qualifiers().contains(qualifier);
  }

  Set<Sig.Trait> traits() {
    return traits;
  }

  void addTrait(Sig.Trait trait, boolean applies) {
    if (applies && !isBuiltIn()) {
      traits.add(trait);
    }
  }

  /** The module that the user opened on it, and that makes its scope exact. */
  Optional<String> exactThrough() {
    return exactThrough;
  }

  void setExactThrough(String path) {
    if (!isBuiltIn()) {
      exactThrough = Optional.of(path);
    }
  }

  boolean isPlaced() {
    return placing != null;
  }

  void place(Placing where) {
    placing = where;
  }

  Placing placing() {
    return Objects.requireNonNull(placing);
  }

  Type type() {
    return placing().value().type();
  }

  /** The signature as a set, in a model. Only {@code univ} differs between models. */
  Typed value(Session session) {
    return this == UNIV ? new Typed(session.univ(), Type.UNIV) : placing().value();
  }

  /** The relation of any signature but {@code univ} and {@code none}. */
  Relation relation() {
    return (Relation) placing().value().term();
  }

  /** Whether it is the other, or lies below it by {@code extends} or {@code in}. */
  boolean descendsFrom(SigSymbol other) {
    Set<SigSymbol> seen = new HashSet<>(List.of(this));
    Deque<SigSymbol> open = new ArrayDeque<>(seen);
    while (!open.isEmpty()) {
      open.remove().placing().parents().stream().filter(seen::add).forEach(open::add);
    }
    return seen.contains(other);
  }
}
