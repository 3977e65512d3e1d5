package alloy2tla.checker.invariant;

import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.View;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The hierarchy of a problem's signatures, and where the pools lie in it. */
record Signatures(List<View> views) {
  Optional<View> named(String name) {
    return views.stream()
        .filter(view -> view.kind() == View.Kind.SIGNATURE || view.kind() == View.Kind.SUBSET)
        .filter(view -> view.name().equals(name))
        .findFirst();
  }

  Optional<View> of(Pool pool) {
    return named(pool.signature());
  }

  /** The set that a pool's atoms are in, if they exist. */
  Term extent(Pool pool) {
    return of(pool).map(View::value).orElse(pool);
  }

  /** The atoms of a pool that exist. */
  Term existing(Pool pool) {
    return Terms.intersection(pool, extent(pool));
  }

  boolean isExact(Pool pool) {
    return isConstant(extent(pool));
  }

  boolean isWithin(View inner, View outer) {
    return inner.equals(outer)
        || named(inner.parent()).filter(parent -> isWithin(parent, outer)).isPresent();
  }

  /** The topmost descendants of a signature that have atoms of their own. */
  Stream<View> reservedBelow(View signature) {
    return views.stream()
        .filter(view -> view.parent().equals(signature.name()))
        .flatMap(child -> isConstant(child.value()) ? Stream.of(child) : reservedBelow(child));
  }

  private static boolean isConstant(Term value) {
    return Reads.of(value).relations().isEmpty();
  }
}
