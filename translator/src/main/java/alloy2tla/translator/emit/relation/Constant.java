package alloy2tla.translator.emit.relation;

import alloy2tla.templates.Logic;
import alloy2tla.templates.Sets;
import alloy2tla.templates.Tla;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** A set of several atoms that no choice and no step changes. */
public final class Constant extends Rel {
  private final BitSet atoms;
  private final Vocabulary vocabulary;

  private Constant(Kind kind) {
    super(List.of(kind));
    this.atoms = kind.atoms();
    this.vocabulary = kind.vocabulary();
  }

  /** All the atoms of a kind that names no static set. */
  public static Rel of(Kind kind) {
    if (kind.isEmpty()) {
      return Rels.empty(List.of(kind));
    }
    boolean single = kind.isOneAtom() && kind.vocabulary().size(kind.atoms()) == 1;
    return single
        ? Single.of(kind.vocabulary().item(kind.atoms().nextSetBit(0)))
        : new Constant(kind);
  }

  @Override
  Tla has(List<Item> tuple) {
    Item item = tuple.get(0);
    BitSet outside = Kind.minus(item.kind().atoms(), atoms);
    BitSet inside = Kind.minus(item.kind().atoms(), outside);
    if (item.kind().implies(vocabulary.variants(variant -> true))) {
      return Sets.in(Sets.field(item.value(), Vocabulary.TYPE), vocabulary.tags(inside));
    }
    if (outside.cardinality() == 1 && inside.cardinality() > 1 && vocabulary.isFixed(outside)) {
      return Logic.not(Sets.in(item.value(), vocabulary.set(outside)));
    }
    Tla narrow = vocabulary.set(inside);
    Tla whole = vocabulary.set(atoms);
    return Sets.in(item.value(), whole.isLeaf() && inside.cardinality() > 1 ? whole : narrow);
  }

  @Override
  public boolean covers(List<Kind> kinds) {
    return Kind.minus(kinds.get(0).atoms(), atoms).isEmpty();
  }

  @Override
  Loop newLoop(String name) {
    return Loop.over(asSet(), columns(), name);
  }

  @Override
  Tla newSet() {
    return vocabulary.set(atoms);
  }

  @Override
  Tla isInhabited() {
    return vocabulary.isInhabited(atoms) ? Logic.TRUE : Sets.nonEmpty(asSet());
  }

  @Override
  Optional<Tla> size() {
    return vocabulary.length(atoms);
  }

  @Override
  Cost cost() {
    return isVast() ? Cost.BY_TEST : Cost.AT_HAND;
  }

  @Override
  public boolean isVast() {
    return vocabulary.variants(variant -> true).meets(kind());
  }

  @Override
  public Optional<BitSet> constant() {
    return Optional.of(atoms);
  }
}
