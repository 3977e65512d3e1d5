package alloy2tla.translator.lower;

import alloy2tla.grammar.Code;
import alloy2tla.grammar.InvalidModelException;
import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Multiplicity;
import alloy2tla.translator.resolve.Builtins;
import alloy2tla.translator.resolve.Scope;
import alloy2tla.translator.resolve.Sig;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The most atoms of each signature under a scope, and which have exactly that many, by Alloy's
 * rules.
 */
final class Sizes {
  static final int MAX_ATOMS = 100_000;
  static final int MAX_BIT_WIDTH = 16;
  private static final int DEFAULT_SIZE = 3;
  private static final int DEFAULT_BIT_WIDTH = 4;
  private static final int DEFAULT_SEQUENCE = 4;

  private final SigTree tree;
  private final Scope scope;
  private final Span span;
  private final Map<Sig, Integer> sizes = new HashMap<>();
  private final Set<Sig> exact = new HashSet<>();
  private int strings;

  Sizes(SigTree tree, Scope scope, Span command) {
    this.tree = tree;
    this.scope = scope;
    this.span = scope.span().or(command);
    scope.entries().forEach(this::enter);
    tree.sigs().forEach(this::applyDeclaration);
    // Where an abstract signature can get either its children's sum or its parent's rest, the order
    // of declaration decides.
    List<Sig> declared = tree.sigs().stream().sorted(Comparator.comparingInt(Sig::rank)).toList();
    boolean changed = true;
    while (changed) {
      changed =
          apply(this::shareAbstract, declared)
              || apply(this::takeDefault, declared)
              || apply(this::inherit, tree.sigs());
    }
    tree.roots().forEach(this::raise);
    long atoms = strings + tree.roots().stream().mapToLong(this::of).sum();
    require(
        atoms <= MAX_ATOMS,
        span,
        "this scope has " + atoms + " atoms, and the limit is " + MAX_ATOMS);
    require(bitWidth() <= MAX_BIT_WIDTH, span, "the limit on the bit width is " + MAX_BIT_WIDTH);
    require(
        scope.maxSequence().orElse(0) <= maxInteger(),
        span,
        "with " + bitWidth() + " Int, no sequence can be longer than " + maxInteger());
  }

  int of(Sig sig) {
    return Objects.requireNonNull(sizes.get(sig));
  }

  boolean isExact(Sig sig) {
    return exact.contains(sig);
  }

  /** How many atoms the signatures have between them. */
  int atoms() {
    return tree.roots().stream().mapToInt(this::of).sum();
  }

  int strings() {
    return strings;
  }

  int bitWidth() {
    return scope.bitWidth().orElse(DEFAULT_BIT_WIDTH);
  }

  int maxSequence() {
    return Math.min(
        maxInteger(), scope.maxSequence().orElse(scope.overall().orElse(DEFAULT_SEQUENCE)));
  }

  private int maxInteger() {
    return Math.max(0, (1 << bitWidth()) / 2 - 1);
  }

  private void enter(Scope.Entry entry) {
    Span at = entry.span().or(span);
    String name = "`" + entry.sig().name() + "`";
    if (entry.sig().equals(Builtins.STRING)) {
      require(entry.exact(), at, "the scope of `String` must be exact");
      strings = entry.size();
      return;
    }
    Sig sig =
        tree.find(entry.sig())
            .orElseThrow(
                () ->
                    refusal(at, name + " takes no scope: its atoms are those of other signatures"));
    boolean variable = sig.relation().variable();
    require(!sig.is(Sig.Trait.ENUM), at, name + " is an enum, which takes no scope");
    require(
        !variable || sig.kind() == Sig.Kind.TOP_LEVEL,
        at,
        name + " is a var signature below the top level, which takes no scope");
    require(
        !variable || !entry.exact(), at, name + " is a var signature, whose scope cannot be exact");
    require(
        entry.size() >= sig.multiplicity().min()
            && (variable || entry.size() <= sig.multiplicity().max()),
        at,
        name
            + " is a `"
            + sig.multiplicity().name().toLowerCase(Locale.ROOT)
            + "` signature, so its scope cannot be "
            + entry.size());
    require(entry.size() <= MAX_ATOMS, at, "the limit on a scope is " + MAX_ATOMS + " atoms");
    require(sizes.put(sig, entry.size()) == null, at, name + " already has a scope");
    if (entry.exact()) {
      exact.add(sig);
    }
  }

  private void applyDeclaration(Sig sig) {
    if (sig.relation().variable()) {
      require(
          !sig.is(Sig.Trait.EXACT),
          sig.span(),
          "`" + sig.name() + "` is a var signature, which cannot be exact or ordered");
      return;
    }
    if (sig.multiplicity().max() == 1) {
      sizes.putIfAbsent(sig, 1);
    }
    if (sig.multiplicity() == Multiplicity.ONE || sig.is(Sig.Trait.EXACT)) {
      exact.add(sig);
    }
  }

  private static boolean apply(Predicate<Sig> rule, Collection<Sig> sigs) {
    boolean changed = false;
    for (Sig sig : sigs) {
      changed |= rule.test(sig);
    }
    return changed;
  }

  private boolean shareAbstract(Sig sig) {
    List<Sig> missing =
        tree.children(sig).stream().filter(child -> !sizes.containsKey(child)).toList();
    if (!tree.isAbstract(sig) || missing.size() != (sizes.containsKey(sig) ? 1 : 0)) {
      return false;
    }
    int sum = tree.children(sig).stream().mapToInt(child -> sizes.getOrDefault(child, 0)).sum();
    return missing.isEmpty() ? give(sig, sum) : give(missing.get(0), Math.max(0, of(sig) - sum));
  }

  private boolean takeDefault(Sig sig) {
    if (sig.kind() != Sig.Kind.TOP_LEVEL || sizes.containsKey(sig)) {
      return false;
    }
    require(
        scope.overall().isPresent() || scope.entries().isEmpty(),
        span,
        "`" + sig.name() + "` has no scope: give it one, or a default as in `for 3 but ...`");
    return give(sig, scope.overall().orElse(DEFAULT_SIZE));
  }

  private boolean inherit(Sig sig) {
    return tree.parent(sig)
        .filter(sizes::containsKey)
        .map(parent -> give(sig, of(parent)))
        .orElse(false);
  }

  private boolean give(Sig sig, int size) {
    return sizes.putIfAbsent(sig, size) == null;
  }

  /**
   * Makes room for the exact descendants, and returns how many atoms the signature is sure to have.
   */
  private int raise(Sig sig) {
    int reserved = tree.children(sig).stream().mapToInt(this::raise).sum();
    sizes.merge(sig, reserved, Math::max);
    return isExact(sig) ? of(sig) : reserved;
  }

  private static void require(boolean condition, Span at, String message) {
    if (!condition) {
      throw refusal(at, message);
    }
  }

  static RuntimeException refusal(Span at, String message) {
    return new InvalidModelException(Code.SCOPE, at, message);
  }
}
