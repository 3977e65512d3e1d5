package alloy2tla.checker.invariant;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;

/** Makes an inductive set of lemmas small, greedily: it drops lemmas, and strengthens the rest. */
final class Reduction {
  private final Lemmas lemmas;
  private final Prover prover;
  private final Map<Lemma, Prover.Claim> claims = new HashMap<>();
  private List<Lemma> kept = List.of();

  Reduction(Lemmas lemmas, Prover prover) {
    this.lemmas = lemmas;
    this.prover = prover;
  }

  /** The smallest inductive set so far, shortest lemma first. */
  List<Lemma> kept() {
    return kept;
  }

  /** Keeps those of some lemmas that the proof needs, unless they do not suffice. */
  boolean adopt(List<Lemma> candidates) {
    List<Lemma> sorted = candidates.stream().sorted(Comparator.comparingInt(Lemma::size)).toList();
    Optional<Set<Prover.Claim>> needed = prover.support(claims(sorted));
    needed.ifPresent(
        open -> kept = sorted.stream().filter(lemma -> open.remove(claim(lemma))).toList());
    return needed.isPresent();
  }

  /** Goes on until nothing more can be gained, or time is up. */
  void improve(BooleanSupplier hasTime) {
    Set<Lemma> tried = new HashSet<>();
    for (Optional<Lemma> next = kept.stream().findFirst();
        next.isPresent() && hasTime.getAsBoolean();
        next = kept.stream().filter(lemma -> !tried.contains(lemma)).findFirst()) {
      tried.add(next.get());
      strengthen(next.get());
    }
    List<Lemma> all = kept;
    for (int i = all.size() - 1; i >= 0 && hasTime.getAsBoolean(); i--) {
      if (kept.contains(all.get(i))) {
        adopt(without(all.get(i)));
      }
    }
  }

  private void strengthen(Lemma lemma) {
    for (Lemma stronger : lemmas.stronger(lemma)) {
      List<Lemma> trial = without(lemma);
      trial.add(0, stronger);
      if (prover.follows(claim(stronger), claims(trial)) && adopt(trial)) {
        return;
      }
    }
  }

  private List<Lemma> without(Lemma lemma) {
    List<Lemma> rest = new ArrayList<>(kept);
    rest.remove(lemma);
    return rest;
  }

  private List<Prover.Claim> claims(List<Lemma> some) {
    return some.stream().map(this::claim).toList();
  }

  private Prover.Claim claim(Lemma lemma) {
    return claims.computeIfAbsent(lemma, each -> prover.claim(lemmas.formula(each)));
  }
}
