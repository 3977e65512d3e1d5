package alloy2tla.translator.lower;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.resolve.Sig;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Deals the atoms of a scope into pools. An exact signature reserves a pool, and a top-level one
 * has another for its loose descendants to share. An ordered signature is one pool in a fixed
 * order, so its descendants, exact or not, reserve nothing: they may stand anywhere in that order.
 */
final class Allocation {
  private final SigTree tree;
  private final Sizes sizes;
  private final Set<Relation> ordered;
  private final List<Pool> pools = new ArrayList<>();
  private final Map<Sig, List<Term>> reserved = new HashMap<>();
  private final Map<Sig, Pool> shared = new HashMap<>();
  private final Map<Relation, Pool> orders = new HashMap<>();

  Allocation(SigTree tree, Sizes sizes, Set<Relation> ordered) {
    this.tree = tree;
    this.sizes = sizes;
    this.ordered = ordered;
    tree.roots().forEach(this::allocate);
  }

  /** Those of children before those of their parents. */
  List<Pool> pools() {
    return pools;
  }

  /** The pools and atoms that a signature is sure to hold. */
  List<Term> reserved(Sig sig) {
    return reserved.getOrDefault(sig, List.of());
  }

  int reservedSize(Sig sig) {
    return reserved(sig).stream()
        .mapToInt(each -> each instanceof Pool pool ? pool.size() : 1)
        .sum();
  }

  /** The atoms that a loose top-level signature may hold besides. */
  Optional<Pool> shared(Sig root) {
    return Optional.ofNullable(shared.get(root));
  }

  /** The pool whose order may stand for a signature's. */
  Optional<Pool> order(Relation sig) {
    return Optional.ofNullable(orders.get(sig));
  }

  /** Whether a signature holds what it reserves and nothing else. */
  boolean isConstant(Sig sig) {
    return !sig.relation().variable()
        && (reservedSize(sig) == sizes.of(sig)
            || (!sizes.isExact(sig)
                && tree.isAbstract(sig)
                && tree.children(sig).stream().allMatch(this::isConstant)));
  }

  private void allocate(Sig sig) {
    List<Sig> children = tree.children(sig);
    boolean isOrdered = ordered.contains(sig.relation()) && sizes.isExact(sig);
    if (sig.is(Sig.Trait.ENUM) || (!isOrdered && isEnumeration(sig))) {
      Pool pool =
          add(
              sig,
              sig.relation().shortName(),
              Pool.Kind.NAMED,
              children.stream().map(child -> atom(child, 0)).toList());
      children.forEach(child -> reserved.put(child, List.of(atom(child, 0))));
      reserved.put(sig, List.of(pool));
      orders.put(sig.relation(), pool);
    } else if (isOrdered && sizes.of(sig) > 0) {
      Pool pool =
          add(sig, sig.relation().shortName(), Pool.Kind.ORDERED, atoms(sig, sizes.of(sig)));
      reserved.put(sig, List.of(pool));
      orders.put(sig.relation(), pool);
    } else {
      children.forEach(this::allocate);
      reserved.put(sig, children.stream().flatMap(child -> reserved(child).stream()).toList());
      allocateRest(sig);
    }
  }

  private void allocateRest(Sig sig) {
    int rest = sizes.of(sig) - reservedSize(sig);
    String name = sig.relation().shortName();
    if (rest == 0 || isConstant(sig)) {
      return;
    }
    if (SigTree.isSingleton(sig)) {
      reserved.put(
          sig, List.of(add(sig, name + "_set", Pool.Kind.NAMED, atoms(sig, 1)).atoms().get(0)));
    } else if (sizes.isExact(sig)) {
      Pool pool =
          add(
              sig,
              reserved(sig).isEmpty() ? name : name + "_rest",
              Pool.Kind.SYMMETRIC,
              atoms(sig, rest));
      reserved.put(sig, Lists.append(reserved(sig), pool));
    } else if (sig.kind() == Sig.Kind.TOP_LEVEL) {
      shared.put(sig, add(sig, name + "_set", Pool.Kind.SYMMETRIC, atoms(sig, rest)));
    }
  }

  /** An abstract signature with only {@code one} children, which fill it. */
  private boolean isEnumeration(Sig sig) {
    List<Sig> children = tree.children(sig);
    return tree.isAbstract(sig)
        && !sig.relation().variable()
        && sizes.of(sig) == children.size()
        && children.stream()
            .allMatch(
                child ->
                    SigTree.isSingleton(child)
                        && tree.children(child).isEmpty()
                        && !ordered.contains(child.relation()));
  }

  private Pool add(Sig sig, String name, Pool.Kind kind, List<Atom> atoms) {
    Pool pool = new Pool(name, sig.name(), kind, atoms);
    pools.add(pool);
    return pool;
  }

  private static List<Atom> atoms(Sig sig, int count) {
    return IntStream.range(0, count).mapToObj(index -> atom(sig, index)).toList();
  }

  private static Atom atom(Sig sig, int index) {
    return Atom.named(sig.name() + "$" + index);
  }
}
