package alloy2tla.translator.lower;

import alloy2tla.translator.core.Multiplicity;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.resolve.Sig;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The signatures that own atoms, top-level and {@code extends}, as a forest. */
final class SigTree {
  private final Map<Relation, Sig> sigs = new LinkedHashMap<>();
  private final Map<Relation, List<Sig>> children = new HashMap<>();

  SigTree(List<Sig> all) {
    for (Sig sig : all) {
      if (sig.kind() == Sig.Kind.TOP_LEVEL || sig.kind() == Sig.Kind.EXTENDS) {
        sigs.put(sig.relation(), sig);
        parent(sig)
            .ifPresent(
                parent ->
                    children.computeIfAbsent(parent.relation(), key -> new ArrayList<>()).add(sig));
      }
    }
  }

  /** Each after its parent. */
  Collection<Sig> sigs() {
    return sigs.values();
  }

  List<Sig> roots() {
    return sigs().stream().filter(sig -> sig.kind() == Sig.Kind.TOP_LEVEL).toList();
  }

  Optional<Sig> find(Term relation) {
    return Optional.ofNullable(relation instanceof Relation key ? sigs.get(key) : null);
  }

  Optional<Sig> parent(Sig sig) {
    return sig.parents().stream().findFirst().flatMap(this::find);
  }

  List<Sig> children(Sig sig) {
    return children.getOrDefault(sig.relation(), List.of());
  }

  /** Whether all a signature's atoms are its children's. */
  boolean isAbstract(Sig sig) {
    return (sig.is(Sig.Trait.ABSTRACT) || sig.is(Sig.Trait.ENUM)) && !children(sig).isEmpty();
  }

  static boolean isSingleton(Sig sig) {
    return sig.multiplicity() == Multiplicity.ONE && !sig.relation().variable();
  }
}
