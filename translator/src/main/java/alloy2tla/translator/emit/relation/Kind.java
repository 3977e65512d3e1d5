package alloy2tla.translator.emit.relation;

import alloy2tla.templates.Tla;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Relation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What is known of an atom before TLC runs: it lies in one of some parts. This is what lets {@code
 * n.succ} be {@code succ[n]} with no test that {@code n} is in the domain. It holds in every state.
 */
public record Kind(Vocabulary vocabulary, List<Part> parts) {
  /** Those of some atoms that are in each of some static sets. Nothing changes the bits. */
  record Part(BitSet atoms, Set<Relation> within) {
    public boolean implies(Part other) {
      return within.containsAll(other.within) && minus(atoms, other.atoms).isEmpty();
    }
  }

  public Kind {
    Map<Set<Relation>, BitSet> merged = new LinkedHashMap<>();
    for (Part part : parts) {
      if (!part.atoms().isEmpty()) {
        merged.computeIfAbsent(part.within(), key -> new BitSet()).or(part.atoms());
      }
    }
    List<Part> all =
        merged.entrySet().stream().map(each -> new Part(each.getValue(), each.getKey())).toList();
    parts =
        all.size() == 1
            ? all
            : all.stream()
                .filter(
                    part ->
                        all.stream().noneMatch(other -> !other.equals(part) && part.implies(other)))
                .toList();
  }

  static Kind of(Vocabulary vocabulary, BitSet atoms) {
    return new Kind(vocabulary, List.of(new Part(atoms, Set.of())));
  }

  /** Column by column. */
  public static List<Kind> or(List<Kind> left, List<Kind> right) {
    return IntStream.range(0, left.size()).mapToObj(i -> left.get(i).or(right.get(i))).toList();
  }

  static List<Kind> and(List<Kind> left, List<Kind> right) {
    return IntStream.range(0, left.size()).mapToObj(i -> left.get(i).and(right.get(i))).toList();
  }

  static BitSet minus(BitSet left, BitSet right) {
    BitSet rest = (BitSet) left.clone();
    rest.andNot(right);
    return rest;
  }

  public BitSet atoms() {
    BitSet atoms = new BitSet();
    parts.forEach(part -> atoms.or(part.atoms()));
    return atoms;
  }

  public boolean isEmpty() {
    return parts.isEmpty();
  }

  /** Whether just one atom is possible. */
  public boolean isOneAtom() {
    return atoms().cardinality() == 1;
  }

  public boolean meets(Kind other) {
    return atoms().intersects(other.atoms());
  }

  public boolean implies(Kind other) {
    return equals(other)
        || other.or(this).equals(other)
        || parts.stream().allMatch(part -> other.parts.stream().anyMatch(part::implies));
  }

  public Kind or(Kind other) {
    return equals(other) ? this : new Kind(vocabulary, Lists.concat(parts, other.parts));
  }

  Kind and(Kind other) {
    if (equals(other)) {
      return this;
    }
    List<Part> both = new ArrayList<>();
    for (Part left : parts) {
      for (Part right : other.parts) {
        BitSet atoms = (BitSet) left.atoms().clone();
        atoms.and(right.atoms());
        Set<Relation> within = new LinkedHashSet<>(left.within());
        within.addAll(right.within());
        both.add(new Part(atoms, within));
      }
    }
    return new Kind(vocabulary, both);
  }

  Kind within(Relation set) {
    return and(new Kind(vocabulary, List.of(new Part(atoms(), Set.of(set)))));
  }

  Kind without(BitSet atoms) {
    return map(part -> new Part(minus(part.atoms(), atoms), part.within()));
  }

  /** This kind, with what it says of other static sets forgotten. */
  public Kind knowingOnly(Set<Relation> sets) {
    return map(
        part ->
            new Part(
                part.atoms(),
                part.within().stream()
                    .filter(sets::contains)
                    .collect(Collectors.toCollection(LinkedHashSet::new))));
  }

  /** This kind, with no atom of a pool told from another. */
  public Kind widened() {
    return map(part -> new Part(vocabulary.wholePools(part.atoms()), part.within()));
  }

  /** A kind for each part. */
  Stream<Kind> split() {
    return parts.stream().map(part -> new Kind(vocabulary, List.of(part)));
  }

  /** A constant set that holds each atom of this kind. */
  public Rel cover() {
    return Constant.of(vocabulary.kind(atoms()));
  }

  /** The set of exactly the atoms of this kind. */
  public Rel extent() {
    Rel extent = Rels.empty(List.of(this));
    for (Part part : parts) {
      Rel atoms = vocabulary.kind(part.atoms()).cover();
      for (Relation set : part.within()) {
        atoms = Restriction.intersection(atoms, vocabulary.staticSet(set));
      }
      extent = Union.of(extent, atoms);
    }
    return extent;
  }

  /** A new bound name for an atom of this kind. */
  public Item fresh() {
    return fresh(vocabulary.letter(atoms()));
  }

  public Item fresh(String name) {
    return new Item(new Tla.Local(name), this);
  }

  private Kind map(UnaryOperator<Part> change) {
    return new Kind(vocabulary, parts.stream().map(change).toList());
  }
}
