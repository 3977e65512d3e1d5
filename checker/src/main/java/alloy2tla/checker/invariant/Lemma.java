package alloy2tla.checker.invariant;

import alloy2tla.checker.engine.Proof.Literal;
import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Pool;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The claim that some literals never all hold. The atoms of a quantified pool stand for variables,
 * and {@link #ANY} matches every atom.
 *
 * @param ranges for each quantified pool, what its variables range over
 * @param missing for some pools, a further literal: that so many atoms, or more, do not exist
 */
record Lemma(List<Literal> literals, Map<Pool, Range> ranges, Map<Pool, Integer> missing) {
  static final Atom ANY = Atom.named("");

  /** What the variables of one pool range over. */
  enum Range {
    /** Different atoms of the pool that exist; in an ordered pool, in the order of their names. */
    DISTINCT,
    /** Any atoms of the pool's signature. */
    FREE
  }

  Lemma {
    literals = literals.stream().distinct().toList();
    Set<Atom> used = new HashSet<>();
    literals.forEach(literal -> used.addAll(literal.tuple()));
    ranges =
        ranges.entrySet().stream()
            .filter(entry -> entry.getKey().atoms().stream().anyMatch(used::contains))
            .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));
    missing = Map.copyOf(missing);
  }

  /** The atoms of a pool that the literals speak of, in the pool's order. */
  List<Atom> atomsOf(Pool pool) {
    return pool.atoms().stream()
        .filter(atom -> literals.stream().anyMatch(literal -> literal.tuple().contains(atom)))
        .toList();
  }

  int size() {
    return literals.size() + missing.size();
  }

  Lemma withLiterals(List<Literal> others) {
    return new Lemma(others, ranges, missing);
  }

  Lemma withRange(Pool pool, Range range) {
    Map<Pool, Range> changed = new HashMap<>(ranges);
    changed.put(pool, range);
    return new Lemma(literals, changed, missing);
  }

  Lemma withMissing(Map<Pool, Integer> others) {
    return new Lemma(literals, ranges, others);
  }
}
