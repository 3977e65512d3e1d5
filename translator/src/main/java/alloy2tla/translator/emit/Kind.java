package alloy2tla.translator.emit;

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
 * What is known of an atom before TLC runs: it lies in one of some cells. This is what lets {@code
 * n.succ} be {@code succ[n]} with no test that {@code n} is in the domain. It holds in every state.
 */
record Kind(Vocabulary vocabulary, List<Cell> cells) {
  /** Those of some atoms that are in each of some static sets. Nothing changes the bits. */
  record Cell(BitSet atoms, Set<Relation> within) {
    boolean implies(Cell other) {
      return within.containsAll(other.within) && minus(atoms, other.atoms).isEmpty();
    }
  }

  Kind {
    Map<Set<Relation>, BitSet> merged = new LinkedHashMap<>();
    for (Cell cell : cells) {
      if (!cell.atoms().isEmpty()) {
        merged.computeIfAbsent(cell.within(), key -> new BitSet()).or(cell.atoms());
      }
    }
    List<Cell> all =
        merged.entrySet().stream().map(each -> new Cell(each.getValue(), each.getKey())).toList();
    cells =
        all.size() == 1
            ? all
            : all.stream()
                .filter(
                    cell ->
                        all.stream().noneMatch(other -> !other.equals(cell) && cell.implies(other)))
                .toList();
  }

  static Kind of(Vocabulary vocabulary, BitSet atoms) {
    return new Kind(vocabulary, List.of(new Cell(atoms, Set.of())));
  }

  /** Column by column. */
  static List<Kind> or(List<Kind> left, List<Kind> right) {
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

  BitSet atoms() {
    BitSet atoms = new BitSet();
    cells.forEach(cell -> atoms.or(cell.atoms()));
    return atoms;
  }

  boolean isEmpty() {
    return cells.isEmpty();
  }

  /** Whether just one atom is possible. */
  boolean isOneAtom() {
    return atoms().cardinality() == 1;
  }

  boolean meets(Kind other) {
    return atoms().intersects(other.atoms());
  }

  boolean implies(Kind other) {
    return equals(other)
        || other.or(this).equals(other)
        || cells.stream().allMatch(cell -> other.cells.stream().anyMatch(cell::implies));
  }

  Kind or(Kind other) {
    return equals(other) ? this : new Kind(vocabulary, Lists.concat(cells, other.cells));
  }

  Kind and(Kind other) {
    if (equals(other)) {
      return this;
    }
    List<Cell> both = new ArrayList<>();
    for (Cell left : cells) {
      for (Cell right : other.cells) {
        BitSet atoms = (BitSet) left.atoms().clone();
        atoms.and(right.atoms());
        Set<Relation> within = new LinkedHashSet<>(left.within());
        within.addAll(right.within());
        both.add(new Cell(atoms, within));
      }
    }
    return new Kind(vocabulary, both);
  }

  Kind within(Relation set) {
    return and(new Kind(vocabulary, List.of(new Cell(atoms(), Set.of(set)))));
  }

  Kind without(BitSet atoms) {
    return map(cell -> new Cell(minus(cell.atoms(), atoms), cell.within()));
  }

  /** This kind, with what it says of other static sets forgotten. */
  Kind knowingOnly(Set<Relation> sets) {
    return map(
        cell ->
            new Cell(
                cell.atoms(),
                cell.within().stream()
                    .filter(sets::contains)
                    .collect(Collectors.toCollection(LinkedHashSet::new))));
  }

  /** This kind, with no atom of a pool told from another. */
  Kind widened() {
    return map(cell -> new Cell(vocabulary.wholePools(cell.atoms()), cell.within()));
  }

  /** A kind for each cell. */
  Stream<Kind> split() {
    return cells.stream().map(cell -> new Kind(vocabulary, List.of(cell)));
  }

  /** A constant set that holds each atom of this kind. */
  Rel cover() {
    return Constant.of(vocabulary.kind(atoms()));
  }

  /** The set of exactly the atoms of this kind. */
  Rel extent() {
    Rel extent = Rels.empty(List.of(this));
    for (Cell cell : cells) {
      Rel part = vocabulary.kind(cell.atoms()).cover();
      for (Relation set : cell.within()) {
        part = Restriction.intersection(part, vocabulary.staticSet(set));
      }
      extent = Union.of(extent, part);
    }
    return extent;
  }

  /** A new bound name for an atom of this kind. */
  Item fresh() {
    return fresh(vocabulary.letter(atoms()));
  }

  Item fresh(String name) {
    return new Item(new Tla.Local(name), this);
  }

  private Kind map(UnaryOperator<Cell> change) {
    return new Kind(vocabulary, cells.stream().map(change).toList());
  }
}
