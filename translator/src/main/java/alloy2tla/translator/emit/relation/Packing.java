package alloy2tla.translator.emit.relation;

import alloy2tla.templates.Integers;
import alloy2tla.templates.Library;
import alloy2tla.templates.Logic;
import alloy2tla.templates.Operator;
import alloy2tla.templates.Sets;
import alloy2tla.templates.Simplifier;
import alloy2tla.templates.Tla;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.emit.layout.Layout;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Goes between relations and the TLA+ values that stand for them under a layout. */
public final class Packing {
  private final Function<Term, Rel> domains;

  /** The domain of each function that has been read. */
  private final Map<Tla, Term> functions = new HashMap<>();

  public Packing(Function<Term, Rel> domains) {
    this.domains = domains;
  }

  public Rel domain(Layout.Rows layout) {
    return domains.apply(layout.domain());
  }

  Places places(Layout.Sequence layout) {
    return new Places(layout, domains.apply(layout.indices()));
  }

  public Item owner(Layout.Owned layout) {
    return ((Single) domains.apply(layout.owner())).item();
  }

  public Rel unpack(Tla value, Shape shape) {
    List<Kind> columns = shape.columns();
    return shape
        .layout()
        .accept(
            new Layout.Visitor<>() {
              @Override
              public Rel flag(Layout.Flag layout) {
                return new Flag(value);
              }

              @Override
              public Rel table(Layout.Table layout) {
                return new Table(value, columns, Rel.Cost.AT_HAND);
              }

              @Override
              public Rel scalar(Layout.Scalar layout) {
                return layout.optional()
                    ? Single.optional(value, columns.get(0))
                    : Single.of(new Item(value, columns.get(0)));
              }

              @Override
              public Rel owned(Layout.Owned layout) {
                return Rels.product(
                    Single.of(owner(layout)),
                    unpack(value, new Shape(layout.row(), Lists.tail(columns))));
              }

              @Override
              public Rel sequence(Layout.Sequence layout) {
                return new Sequence(value, places(layout), columns.get(1));
              }

              @Override
              public Rel rows(Layout.Rows layout) {
                if (value instanceof Tla.Name && value.isLeaf()) {
                  functions.put(value, layout.domain());
                }
                Shape row = new Shape(layout.row(), Lists.tail(columns));
                return Rows.stored(
                    new Packed(value, shape),
                    domain(layout),
                    key -> unpack(Sets.index(value, key.value()), row));
              }
            });
  }

  /** The value that stands for a relation. It may be evaluated only where the relation fits. */
  public Tla pack(Rel relation, Layout wanted) {
    return wanted.accept(
        new Layout.Visitor<>() {
          @Override
          public Tla flag(Layout.Flag layout) {
            return relation.some();
          }

          @Override
          public Tla table(Layout.Table layout) {
            return relation.asSet();
          }

          @Override
          public Tla owned(Layout.Owned layout) {
            return pack(relation.row(owner(layout)), layout.row());
          }

          @Override
          public Tla scalar(Layout.Scalar layout) {
            if (relation instanceof Choice choice) {
              return choice.value(side -> pack(side, layout));
            }
            return relation
                .singles()
                .map(atoms -> first(atoms, layout))
                .orElseGet(() -> Library.ANY_ATOM.of(relation.asSet()));
          }

          @Override
          public Tla sequence(Layout.Sequence layout) {
            return relation instanceof Choice choice
                ? choice.value(side -> pack(side, layout))
                : asSequence(relation, places(layout));
          }

          @Override
          public Tla rows(Layout.Rows layout) {
            if (relation instanceof Choice choice && !choice.isGuarded()) {
              return choice.value(side -> pack(side, layout));
            }
            Optional<Rel.Patch> patch = patch(relation, layout);
            if (patch.isEmpty()) {
              Item key = domain(layout).kind().fresh();
              return function(layout, key, pack(relation.row(key), layout.row()));
            }
            Tla function = patch.get().function();
            for (Single key : patch.get().keys()) {
              Single inside = key.where(domain(layout)::contains, domain(layout).kind());
              Tla changed =
                  Sets.except(
                      function,
                      inside.item().value(),
                      pack(relation.row(inside.item()), layout.row()));
              function = Logic.choose(inside.guard(), changed, function);
            }
            return function;
          }
        });
  }

  /** {@code [key \in domain |-> row]}, as an {@code EXCEPT} if it changes one row of a variable. */
  Tla function(Layout.Rows layout, Item key, Tla row) {
    Tla keys = domain(layout).asSet();
    Tla whole = Tla.Binder.FUNCTION.of(new Tla.Range(key.local(), keys), row);
    if (!row.is(Operator.IF) || !row.parts().get(2).is(Operator.INDEX)) {
      return whole;
    }
    Tla old = row.parts().get(2).parts().get(0);
    List<Tla> tests = Logic.conjuncts(row.parts().get(0));
    Tla last = Lists.last(tests);
    if (!row.parts().get(2).equals(Sets.index(old, key.value()))
        || !layout.domain().equals(functions.get(old))
        || !last.is(Operator.EQUAL)
        || !last.parts().contains(key.value())) {
      return whole;
    }
    Tla changed = last.parts().get(1 - last.parts().indexOf(key.value()));
    Tla patched =
        Logic.choose(
            Logic.and(Lists.append(Lists.front(tests), Sets.in(changed, keys))),
            Sets.except(
                old,
                changed,
                Simplifier.assuming(
                    Operator.UNEQUAL.of(changed, Library.NO_ATOM.of()), row.parts().get(1))),
            old);
    return patched.mentions(List.of(key.local())) ? whole : patched;
  }

  /** Whether a layout can hold a relation. */
  public Tla fits(Rel relation, Layout wanted) {
    if (relation instanceof Choice choice) {
      return choice.test(side -> fits(side, wanted));
    }
    return wanted.accept(
        new Layout.Visitor<>() {
          @Override
          public Tla flag(Layout.Flag layout) {
            return Logic.TRUE;
          }

          @Override
          public Tla table(Layout.Table layout) {
            return Logic.TRUE;
          }

          @Override
          public Tla scalar(Layout.Scalar layout) {
            return Sizes.between(relation, layout.optional() ? 0 : 1, 1);
          }

          @Override
          public Tla owned(Layout.Owned layout) {
            return Logic.and(
                keysWithin(relation, Single.of(owner(layout))),
                fits(relation.row(owner(layout)), layout.row()));
          }

          @Override
          public Tla sequence(Layout.Sequence layout) {
            return isSequence(relation, places(layout));
          }

          @Override
          public Tla rows(Layout.Rows layout) {
            Rel domain = domain(layout);
            Optional<Rel.Patch> patch = patch(relation, layout);
            if (patch.isEmpty()) {
              return Logic.and(
                  keysWithin(relation, domain),
                  domain.all(key -> fits(relation.row(key.get(0)), layout.row())));
            }
            return Logic.and(
                patch.get().keys().stream()
                    .map(
                        key ->
                            Logic.implies(
                                key.guard(),
                                Logic.test(
                                    domain.contains(key.item()),
                                    fits(
                                        relation.row(key.item().narrowed(domain.kind())),
                                        layout.row()),
                                    relation.row(key.item()).none())))
                    .toList());
          }
        });
  }

  /** Whether the first column of a relation lies in a set. */
  static Tla keysWithin(Rel relation, Rel set) {
    if (relation.isEmpty() || set.covers(List.of(relation.kind()))) {
      return Logic.TRUE;
    }
    return relation.keys().all(key -> Logic.or(set.contains(key), relation.row(key.get(0)).none()));
  }

  /** {@code left = right}, for relations, numbers and formulas. */
  public Tla equal(Rel left, Rel right) {
    if (left.arity() == 0) {
      return Logic.iff(left.some(), right.some());
    }
    if (left.isEmpty() || right.isEmpty() || !left.kind().meets(right.kind())) {
      return Logic.and(left.none(), right.none());
    }
    if (left instanceof Single first && right instanceof Single second) {
      if (first.isTotal() || second.isTotal()) {
        return first.isTotal() ? second.contains(first.item()) : first.contains(second.item());
      }
      return Logic.equal(first.orNoAtom(), second.orNoAtom());
    }
    if (left instanceof Sequence first
        && right instanceof Sequence second
        && first.places().startWith(second.places())) {
      return first.equalTo(second);
    }
    if (left.arity() == 1 || left instanceof Table || right instanceof Table) {
      return Logic.equal(left.asSet(), right.asSet());
    }
    Optional<Tla> stored = equalToStored(left, right).or(() -> equalToStored(right, left));
    return stored.orElseGet(
        () ->
            Union.of(left.keys(), right.keys())
                .all(key -> equal(left.row(key.get(0)), right.row(key.get(0)))));
  }

  private Tla asSequence(Rel relation, Places places) {
    if (relation.isEmpty()) {
      return Sequence.EMPTY;
    }
    if (relation instanceof Sequence sequence && sequence.places().startWith(places)) {
      return sequence.value();
    }
    Tla length = Sizes.count(Rows.filter(places.indices(), index -> relation.row(index).some()));
    Tla.Local position = new Tla.Local("i");
    Item index = new Item(places.index(Integers.plus(position, -1)), places.kind());
    return Tla.Binder.FUNCTION.of(
        new Tla.Range(position, Operator.INTERVAL.of(Integers.of(1), length)),
        pack(relation.row(index), new Layout.Scalar(false)));
  }

  /** Whether a relation has at most one item at each place, none elsewhere, and no gap. */
  private static Tla isSequence(Rel relation, Places places) {
    if (relation instanceof Sequence sequence && sequence.places().startWith(places)) {
      return sequence.kind().implies(places.kind())
          ? Logic.TRUE
          : Operator.AT_MOST.of(sequence.length(), places.capacity());
    }
    return Logic.and(
        keysWithin(relation, places.indices()),
        places.indices().all(index -> Sizes.between(relation.row(index.get(0)), 0, 1)),
        places
            .later()
            .all(
                index ->
                    Logic.implies(
                        relation.row(index.get(0)).some(),
                        relation
                            .row(new Item(Integers.plus(index.get(0).value(), -1), places.kind()))
                            .some())));
  }

  /** One comparison of functions, if the other side is at hand or nearly so. */
  private Optional<Tla> equalToStored(Rel stored, Rel other) {
    return stored
        .packed()
        .filter(
            each ->
                each.shape().layout() instanceof Layout.Rows rows && patch(other, rows).isPresent())
        .map(
            each ->
                Logic.and(
                    fits(other, each.shape().layout()),
                    Logic.equal(each.value(), pack(other, each.shape().layout()))));
  }

  /**
   * A patch whose keys, but for the first, need no guard: each guard doubles the text before it.
   */
  private Optional<Rel.Patch> patch(Rel relation, Layout.Rows layout) {
    return relation
        .patch(layout)
        .filter(
            patch ->
                patch.keys().stream()
                    .skip(2)
                    .allMatch(key -> key.isTotal() && domain(layout).covers(key.columns())));
  }

  /** The first of some atoms that is there. */
  private static Tla first(List<Single> atoms, Layout.Scalar layout) {
    Optional<Single> sure = atoms.stream().filter(Single::isTotal).findFirst();
    if (sure.isPresent() || atoms.isEmpty()) {
      return sure.map(Single::orNoAtom).orElse(Library.NO_ATOM.of());
    }
    Single head = atoms.get(0);
    if (atoms.size() == 1) {
      return layout.optional() ? head.orNoAtom() : head.item().value();
    }
    return Logic.choose(head.guard(), head.item().value(), first(Lists.tail(atoms), layout));
  }
}
